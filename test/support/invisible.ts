/** ASCII text as Unicode tag characters, which nothing displays. */
export const tags = (text) => String.fromCodePoint(...[...text].map((letter) => 0xe0000 + letter.charCodeAt(0)));
