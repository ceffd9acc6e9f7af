/** The tokens of this process's model and agent calls. The command line records them as it ends. */
export const spent = { calls: 0, input: 0, output: 0 };

export function noteSpending({ input, output }: { readonly input: number; readonly output: number }): void {
  spent.calls++;
  spent.input += input;
  spent.output += output;
}
