// Rewrites Java's regular expressions as JavaScript's, for the `u` flag.
import { PatternSyntaxException } from '../lang/exceptions.js';

const LINE_ENDS = '\\n\\r\\x85\\u2028\\u2029';
const END = '(?![^])';
const BEFORE_LAST_LINE_END = `(?=(?:\\r\\n|[${LINE_ENDS}])?${END})`;

/** The members of the classes that JavaScript lacks or fills otherwise. */
const CLASSES: Record<string, string | undefined> = {
  '\\s': '\\t-\\r ',
  '\\S': '\\0-\\x08\\x0e-\\x1f!-\\u{10ffff}',
  '\\h': '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000',
  '\\v': '\\n-\\r\\x85\\u2028\\u2029',
  '\\e': '\\x1b',
  '\\a': '\\x07',
  '\\p{Lower}': 'a-z',
  '\\p{Upper}': 'A-Z',
  '\\p{Alpha}': 'a-zA-Z',
  '\\p{Digit}': '0-9',
  '\\p{Alnum}': 'a-zA-Z0-9',
  '\\p{XDigit}': '0-9a-fA-F',
  '\\p{Punct}': '!-\\/:-@\\[-`\\{-~',
  '\\p{Graph}': '!-~',
  '\\p{Print}': ' -~',
  '\\p{Blank}': ' \\t',
  '\\p{Space}': '\\t-\\r ',
  '\\p{Cntrl}': '\\0-\\x1f\\x7f',
  '\\p{ASCII}': '\\0-\\x7f',
};

const ANCHORS: Record<string, string | undefined> = {
  '\\A': '(?<![^])',
  '\\z': END,
  '\\Z': BEFORE_LAST_LINE_END,
  '\\R': '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
};

/** A quotation, an escape, a count in braces, or one character. */
const TOKEN = /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\[pP].|\\0[0-3]?[0-7]{1,2}|\\[^]|\{\d+(?:,\d*)?\}|&&|[^]/gu;

const codeEscape = (code: number): string => `\\u{${code.toString(16)}}`;

/** An expression that matches exactly this text. */
export const literally = (text: string): string =>
  Array.from(text, (each) => codeEscape(each.codePointAt(0) as number)).join('');

function translateEscape(token: string, isInClass: boolean): string {
  if (token[1] === 'Q') return literally(token.slice(2).replace(/\\E$/, ''));
  if (token[1] === '0' && token.length > 2) return codeEscape(parseInt(token.slice(2), 8));
  if (token.startsWith('\\x{')) return token.replace('x', 'u');
  const members = CLASSES[token];
  if (members) return isInClass ? members : `[${members}]`;
  const excluded = /^\\[PHV]/.test(token) && CLASSES[token.slice(0, 2).toLowerCase() + token.slice(2)];
  if (excluded && !isInClass) return `[^${excluded}]`;
  if (/^\\p/i.test(token)) return `${token.slice(0, 2)}{${token.slice(2).replace(/^\{(Is)?|\}$/g, '')}}`;
  return ANCHORS[token] ?? (/[a-z\d]/i.test(token[1]) ? token : literally(token.slice(1)));
}

/** The source of a JavaScript expression that matches the same. `flags` are letters, as in `(?im)`. */
export function translatePattern(pattern: string, flags: string): string {
  const plain: Record<string, string | undefined> = {
    '.': flags.includes('s') ? '[^]' : `[^${LINE_ENDS}]`,
    '^': flags.includes('m') ? `(?<![^${LINE_ENDS}])(?!(?<=\\r)\\n)(?=[^])` : '^',
    $: flags.includes('m') ? `(?![^${LINE_ENDS}])(?!(?<=\\r)\\n)` : `${BEFORE_LAST_LINE_END}(?!(?<=\\r)\\n)`,
    ']': '\\]',
    '}': '\\}',
  };
  const tokens = pattern.match(TOKEN) ?? [];
  /** The index of the first member of the class that is open, or -1. */
  let classStart = -1;

  return tokens
    .map((token, index) => {
      if (token.length > 1 && token[0] === '\\') return translateEscape(token, classStart >= 0);
      if (classStart < 0) {
        if (token === '[') classStart = index + (tokens[index + 1] === '^' ? 2 : 1);
        return plain[token] ?? token;
      }
      if (token === '[' || token === '&&') {
        throw new PatternSyntaxException(`JavaScript has no unions or intersections of character classes: ${pattern}`);
      }
      if (token === ']' && index === classStart) return '\\]';
      if (token === ']') classStart = -1;
      // After a class such as \w, a hyphen is itself.
      return token === '-' && /^\\[dwshvp]/i.test(tokens[index - 1]) ? '\\-' : token;
    })
    .join('');
}
