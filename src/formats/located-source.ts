export type FieldPath = readonly (string | number)[];

/** Parsed JSON or YAML that can still say where each field stood. */
export interface Source {
  readonly value: unknown;
  /** `file:line` of a field, or of its nearest parent that exists. */
  locate(path: FieldPath): string;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
