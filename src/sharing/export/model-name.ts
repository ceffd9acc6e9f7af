import { UsageError } from '../../base/errors.js';

/** A name goes into other tools' files unquoted, where a space or a brace would mean something. */
export function checkedModelName(name: string): string {
  if (/^[\w@./:+~-]+$/.test(name)) return name;
  throw new UsageError(`"${name}" is not a model name.`, 'Use letters, digits and . _ - : / @ +, as in llama3.2:3b.');
}
