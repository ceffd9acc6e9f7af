import { printable, unicodeEscape } from '../base/terminal-text.js';
import { print } from '../system/standard-streams.js';

/** Results go to stdout and everything else to stderr, with control characters made harmless. */
export class Output {
  readonly #json: boolean;
  readonly #warned = new Set<string>();
  #hasResult = false;
  #showsProgress = false;

  constructor(json: boolean) {
    this.#json = json;
  }

  /** Call it once. `text` is what a person gets in place of the JSON value. */
  result(value: unknown, text: () => string | readonly string[]): void {
    this.#hasResult = true;
    this.#clearProgress();
    const body = this.#json ? safeJson(value) : printable([text()].flat().join('\n'));
    if (body !== '') print('stdout', body.endsWith('\n') ? body : `${body}\n`);
  }

  /** Text that goes on to a model or a file. A pipe gets it as written. */
  text(text: string): void {
    print('stdout', process.stdout.isTTY ? printable(text) : text);
  }

  note(message: string): void {
    this.#clearProgress();
    print('stderr', `${printable(message)}\n`);
  }

  warn(...messages: readonly string[]): void {
    for (const message of messages) {
      if (!this.#warned.has(message)) this.note(`warning: ${message}`);
      this.#warned.add(message);
    }
  }

  error(message: string, hint: string | undefined, label = 'error: '): void {
    this.note(`${label}${message}${hint ? `\n${hint}` : ''}`);
    if (this.#json && !this.#hasResult) this.result({ error: { message, hint } }, () => '');
  }

  /** A bar that redraws itself on a terminal; elsewhere a line for each tenth of the work. */
  progress(label: string, done: number, total: number): void {
    const filled = (count: number, width: number): number => Math.floor((count / total) * width);
    const line = printable(`[${'#'.repeat(filled(done, 20)).padEnd(20, '-')}] ${done}/${total} ${label}`);
    if (process.stderr.isTTY) {
      print('stderr', `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
      this.#showsProgress = true;
    } else if (done > 0 && filled(done, 10) > filled(done - 1, 10)) this.note(line);
  }

  #clearProgress(): void {
    if (this.#showsProgress) print('stderr', '\r\x1b[K');
    this.#showsProgress = false;
  }
}

/** JSON escapes most control characters, but not all that a terminal obeys. */
function safeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
}
