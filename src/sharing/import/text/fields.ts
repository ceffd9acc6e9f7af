import { withoutColours } from '../../../base/terminal-text.js';
import { oneLine } from '../../../base/words.js';
import { isRecord } from '../../../formats/located-source.js';

const fold = (key: string): string => key.toLowerCase().replace(/[-_\s]/g, '');

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || isRecord(value)) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === '';
}

function scalarText(value: unknown): string | undefined {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/**
 * Another tool's keys, in any letter case. It remembers which were read, so that the rest can be listed: a key that
 * we do not know, or a value of another shape, is a loss to report and no reason to refuse the file.
 */
export class Fields {
  readonly #unread: Map<string, unknown>;
  readonly #prefix: string;
  readonly #groups: Fields[] = [];

  constructor(values: Readonly<Record<string, unknown>>, prefix = '') {
    this.#unread = new Map(Object.entries(values).filter(([, value]) => !isEmpty(value)));
    this.#prefix = prefix;
  }

  /** The key counts as read only if `convert` makes something of it. */
  take<T>(name: string, convert: (value: unknown) => T | undefined): T | undefined {
    const key = [...this.#unread.keys()].find((written) => fold(written) === fold(name));
    const value = key === undefined ? undefined : convert(this.#unread.get(key));
    if (key !== undefined && value !== undefined) this.#unread.delete(key);
    return value;
  }

  text(name: string): string | undefined {
    return this.take(name, scalarText)?.replace(/\r\n?/g, '\n');
  }

  line(name: string): string | undefined {
    return oneLine(withoutColours(this.text(name) ?? '')) || undefined;
  }

  number(name: string): number | undefined {
    return this.take(name, (value) => (/^-?\d{1,15}(\.\d{1,5})?$/.test(String(value)) ? Number(value) : undefined));
  }

  /** A list of text, or one text. */
  list(name: string): string[] | undefined {
    return this.take(name, (value) => {
      const items = [value].flat().map(scalarText);
      return items.every((item) => item !== undefined) ? items.map((item) => item.replace(/\r\n?/g, '\n')) : undefined;
    });
  }

  group(name: string): Fields {
    return this.#adopt(this.take(name, (value) => (isRecord(value) ? value : undefined)) ?? {}, name);
  }

  groups(name: string): Fields[] {
    const items = this.take(name, (value) => (Array.isArray(value) && value.every(isRecord) ? value : undefined));
    return (items ?? []).map((item) => this.#adopt(item, name));
  }

  unread(): string[] {
    const own = [...this.#unread.keys()].map((key) => this.#prefix + oneLine(key));
    return [...new Set([...own, ...this.#groups.flatMap((group) => group.unread())])];
  }

  #adopt(values: Record<string, unknown>, name: string): Fields {
    const group = new Fields(values, `${this.#prefix}${name}.`);
    this.#groups.push(group);
    return group;
  }
}
