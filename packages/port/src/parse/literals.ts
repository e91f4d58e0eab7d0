import type { ExpressionOf } from './tree.js';

type Literal = Pick<ExpressionOf<'literal'>, 'of' | 'value'>;

const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

function unescape(text: string): string {
  return text.replace(/\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g, (_, hex, octal, letter: string) => {
    if (hex || octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal, 8));
    return ESCAPES[letter] ?? letter;
  });
}

/** A text block loses the indentation that its lines share with its closing quotes, and white space at line ends. */
function textBlock(image: string): string {
  const lines = image.slice(image.indexOf('\n') + 1, -3).split('\n');
  const counted = lines.filter((line, index) => line.trim() !== '' || index === lines.length - 1);
  const indent = Math.min(...counted.map((line) => line.length - line.trimStart().length));
  return unescape(lines.map((line) => line.slice(indent).trimEnd()).join('\n'));
}

function integer(digits: string): Literal {
  const isLong = /l$/i.test(digits);
  const value = BigInt(digits.replace(/l$/i, '').replace(/^0(?=\d)/, '0o'));
  return isLong
    ? { of: 'long', value: BigInt.asIntN(64, value) }
    : { of: 'int', value: Number(BigInt.asIntN(32, value)) };
}

function floating(digits: string): Literal {
  const bare = digits.replace(/[fd]$/i, '');
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p(.*)$/i.exec(bare);
  const value = hex
    ? Number(BigInt(`0x${hex[1]}${hex[2]}`)) * 16 ** -hex[2].length * 2 ** Number(hex[3])
    : Number(bare);
  return /f$/i.test(digits) ? { of: 'float', value: Math.fround(value) } : { of: 'double', value };
}

/** The type and value of a literal, given the name of its rule or token. A `char` is its code. */
export function parseLiteral(kind: string, image: string): Literal {
  switch (kind) {
    case 'integerLiteral':
      return integer(image.replaceAll('_', ''));
    case 'floatingPointLiteral':
      return floating(image.replaceAll('_', ''));
    case 'booleanLiteral':
      return { of: 'boolean', value: image === 'true' };
    case 'CharLiteral':
      return { of: 'char', value: unescape(image.slice(1, -1)).charCodeAt(0) };
    case 'StringLiteral':
      return { of: 'string', value: unescape(image.slice(1, -1)) };
    case 'TextBlock':
      return { of: 'string', value: textBlock(image) };
    default:
      return { of: 'null', value: null };
  }
}
