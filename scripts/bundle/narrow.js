/** Text in which every character is one grapheme and one column: Latin letters, punctuation and our own glyphs. */
export const ALL_NARROW = /^[\x20-\x7e\xa0-\xac\xae-\u024f\u2010-\u2027↑↓↵─│┌└▏▲◆◇◻◼❯]*$/;
