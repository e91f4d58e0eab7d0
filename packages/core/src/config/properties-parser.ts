import { asUint8Array, type Bytes } from '../lang/bytes.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { decodeUnicode, decodeUtf16 } from '../lang/text.js';

const LEADING_SPACE = /^[ \t\f]+/;
const ESCAPED_LETTERS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function decode(data: Bytes): string {
  const bytes = asUint8Array(data);
  // UTF-16 without a byte-order mark shows by the zero half of its first character.
  const isBareUtf16 = bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0);
  if (isBareUtf16) return decodeUtf16(bytes, bytes[0] === 0);
  // Java reads true Latin-1 here, not Windows-1252: each byte is one UTF-16 unit.
  return decodeUnicode(bytes) ?? new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

function endsInEscape(text: string, end = text.length): boolean {
  let start = end;
  while (text[start - 1] === '\\') start--;
  return (end - start) % 2 === 1;
}

/** The lines that hold a property, with continuation lines joined, and the number of the line where each begins. */
function* logicalLines(text: string): Generator<[line: string, lineNumber: number]> {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(LEADING_SPACE, ''));
  let joined = '';
  let lineNumber = 0;
  for (const [index, line] of lines.entries()) {
    if (joined === '') {
      if (/^[#!]/.test(line)) continue;
      lineNumber = index + 1;
    }
    const isContinued = endsInEscape(line);
    joined += isContinued ? line.slice(0, -1) : line;
    if (isContinued && index < lines.length - 1) continue;
    if (joined !== '') yield [joined, lineNumber];
    joined = '';
  }
}

function unescape(text: string, lineNumber: number): string {
  return text.replace(/\\(u[^]{0,4}|[^])/g, (_, escape: string) => {
    if (escape[0] !== 'u') return ESCAPED_LETTERS[escape] ?? escape;
    if (/^u[\da-fA-F]{4}$/.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
    throw new IllegalArgumentException(
      `Malformed \\uxxxx encoding in line ${lineNumber} of the properties: "\\${escape}". Write a backslash as \\\\.`,
    );
  });
}

/** Drops the spaces after a value, which editors leave and nobody means, unless they are escaped. */
function trimValue(value: string): string {
  let end = value.length;
  while (end > 0 && ' \t\f\u00a0'.includes(value[end - 1]) && !endsInEscape(value, end - 1)) end--;
  return value.slice(0, end);
}

/** Parses Java's properties syntax, from text or from bytes in UTF-8, UTF-16 or Latin-1. */
export function parseProperties(content: string | Bytes, { keepsTrailingSpaces = false } = {}): Map<string, string> {
  // The mark can still be there as a character, or as the three that Latin-1 makes of it.
  const text = (typeof content === 'string' ? content : decode(content)).replace(/^(\ufeff|\u00ef\u00bb\u00bf)+/, '');
  const properties = new Map<string, string>();
  for (const [line, lineNumber] of logicalLines(text)) {
    let keyEnd = 0;
    while (keyEnd < line.length && !'=: \t\f'.includes(line[keyEnd])) keyEnd += line[keyEnd] === '\\' ? 2 : 1;
    const value = line.slice(keyEnd).replace(/^[ \t\f]*[=:]?[ \t\f]*/, '');
    properties.set(
      unescape(line.slice(0, keyEnd), lineNumber),
      unescape(keepsTrailingSpaces ? value : trimValue(value), lineNumber),
    );
  }
  return properties;
}
