// How each supported charset turns text into bytes and back.

/** Turns bytes into text. With `stream`, a character may go on in the next call. */
export interface ChunkDecoder {
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

/** What a Charset does its work with. */
export interface Coding {
  /** The proper name, and then the others. */
  names: string[];
  encode(text: string): Uint8Array<ArrayBuffer>;
  newDecoder(): ChunkDecoder;
}

const LONE_SURROGATES = /\p{Surrogate}/gu;
const QUESTION_MARK = 0x3f;

/** A coding of one byte a character, given the characters of the bytes from 128 on. */
function oneByte(names: string[], upperHalf: (codes: Uint8Array) => string): Coding {
  const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
  const table = String.fromCharCode(...codes.subarray(0, 128)) + upperHalf(codes.subarray(128));
  const codeOf = (character: string): number =>
    character === '\ufffd' || !table.includes(character) ? QUESTION_MARK : table.indexOf(character);
  return {
    names,
    encode: (text) => Uint8Array.from(text, codeOf),
    newDecoder: () => ({ decode: (bytes) => Array.from(bytes ?? [], (code) => table[code]).join('') }),
  };
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const units = text.replace(LONE_SURROGATES, '\ufffd');
  const view = new DataView(new ArrayBuffer(2 * units.length));
  for (let i = 0; i < units.length; i++) view.setUint16(2 * i, units.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** UTF-16 that is big-endian unless it starts with the other byte-order mark. */
function newMarkedUtf16Decoder(): ChunkDecoder {
  let decoder: TextDecoder | undefined;
  return {
    decode(bytes, options) {
      if (bytes?.length)
        decoder ??= new TextDecoder(bytes[0] === 0xff && (bytes[1] ?? 0xfe) === 0xfe ? 'utf-16le' : 'utf-16be');
      return decoder?.decode(bytes, options) ?? '';
    },
  };
}

/** The coding of every supported charset. */
export function allCodings(): Coding[] {
  // Java keeps a byte-order mark as a character.
  const decoderOf = (label: string) => (): ChunkDecoder => new TextDecoder(label, { ignoreBOM: true });
  return [
    {
      names: ['UTF-8', 'UTF8'],
      encode: (text) => new TextEncoder().encode(text.replace(LONE_SURROGATES, '?')),
      newDecoder: decoderOf('utf-8'),
    },
    {
      names: ['UTF-16', 'UTF16', 'UTF_16'],
      encode: (text) => encodeUtf16(text && `\ufeff${text}`, false),
      newDecoder: newMarkedUtf16Decoder,
    },
    { names: ['UTF-16BE', 'UTF_16BE'], encode: (text) => encodeUtf16(text, false), newDecoder: decoderOf('utf-16be') },
    { names: ['UTF-16LE', 'UTF_16LE'], encode: (text) => encodeUtf16(text, true), newDecoder: decoderOf('utf-16le') },
    oneByte(['US-ASCII', 'ASCII'], () => '\ufffd'.repeat(128)),
    oneByte(['ISO-8859-1', 'ISO8859-1', 'ISO8859_1', 'ISO_8859_1', '8859_1', 'latin1'], (codes) =>
      String.fromCharCode(...codes),
    ),
    // Without `stream`, Node 20 decodes this as ISO-8859-1. Five bytes have no character.
    oneByte(['windows-1252', 'Cp1252'], (codes) =>
      new TextDecoder('windows-1252').decode(codes, { stream: true }).replace(/\p{Cc}/gu, '\ufffd'),
    ),
  ];
}
