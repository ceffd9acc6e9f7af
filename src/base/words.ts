/** Makes names that differ only in letter case, Unicode form or word separator equal. */
export function foldName(name: string): string {
  if (/^[a-z0-9_]*$/.test(name)) return name;
  return name.trim().normalize('NFC').toLowerCase().replace(/[-\s]/g, '_');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${groupDigits(count)} ${count === 1 ? noun : nouns}`;
}

// Intl formatters would do, but loading their data costs more than a whole build.
function groupDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function listInWords(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Orders by code unit, so that the result is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
