// Small pieces of TypeScript text.

const joiner =
  (separator: string) =>
  (...parts: (string | undefined)[]): string =>
    parts.filter(Boolean).join(separator);

// Each of these leaves out the parts that are empty.
export const joinLines = joiner('\n');
export const joinParagraphs = joiner('\n\n');
export const joinArguments = joiner(', ');

export const braces = (...parts: string[]): string => `{\n${joinLines(...parts)}\n}`;

/** A string literal. */
export const quote = (text: string): string =>
  JSON.stringify(text)
    .replace(
      /[\u007f-\u00a0\u00ad\u200b-\u200f\u2028-\u202f\ufeff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/(?<=(?<!\\)(?:\\\\)*)\\u0000(?!\d)/g, '\\0');

/** The literal for the char of this code. */
export const quoteChar = (code: number): string => quote(String.fromCharCode(code));
