import type { AudioFileInput } from './audio-file-input.js';
import { breathe, type Steps } from '../steps/steps.js';
import { decodeLatin1, decodeText, decodeUtf16 } from '../lang/text.js';

const HEADER_BYTES = 10;
const LONGEST_TEXT_BYTES = 4096;
const MOST_FRAMES = 1000;

// Version 2.2 has three-letter identifiers.
const PROPERTY_OF_FRAME: Readonly<Record<string, string | undefined>> = {
  ...{ TIT2: 'title', TPE1: 'author', TALB: 'album', TYER: 'date', TDRC: 'date', TCOP: 'copyright' },
  ...{ TT2: 'title', TP1: 'author', TAL: 'album', TYE: 'date', TCR: 'copyright' },
};

interface Tag {
  version: number;
  isUnsynchronised: boolean;
  hasExtendedHeader: boolean;
  /** The offset after the frames. */
  framesEnd: number;
  /** The offset after the footer, if there is one. */
  end: number;
}

const toNumber = (bytes: Uint8Array, base: number): number => bytes.reduce((value, byte) => value * base + byte, 0);
const resynchronise = (bytes: Uint8Array): Uint8Array => bytes.filter((byte, i) => byte !== 0 || bytes[i - 1] !== 0xff);

function* peekTag(input: AudioFileInput): Steps<Tag | null> {
  const header = yield* input.peek(HEADER_BYTES);
  const size = header.subarray(6);
  if (size.length < 4 || decodeLatin1(header.subarray(0, 3)) !== 'ID3' || size.some((byte) => byte > 0x7f)) return null;
  const [version, , flags] = header.subarray(3);
  const framesEnd = input.getPosition() + HEADER_BYTES + toNumber(size, 128);
  return {
    version,
    isUnsynchronised: (flags & 0x80) !== 0,
    hasExtendedHeader: version > 2 && (flags & 0x40) !== 0,
    framesEnd,
    end: framesEnd + (version === 4 && flags & 0x10 ? HEADER_BYTES : 0),
  };
}

function frameText(body: Uint8Array): string {
  const bytes = body.subarray(1);
  const isUtf16 = body[0] === 1 || body[0] === 2;
  // Taggers put UTF-8 in frames that say Latin-1, so the bytes decide.
  const text = isUtf16 ? decodeUtf16(bytes, body[0] === 2 || bytes[0] === 0xfe) : decodeText(bytes);
  return text.split('\0')[0].trim();
}

/** Reads the frame at the position, or returns false where the frames end. */
function* readFrame(input: AudioFileInput, tag: Tag, properties: Record<string, string>): Steps<boolean> {
  const [idBytes, headerBytes] = tag.version === 2 ? [3, 6] : [4, 10];
  if (input.getPosition() + headerBytes > tag.framesEnd) return false;
  const header = yield* input.readBytes(headerBytes);
  const id = decodeLatin1(header.subarray(0, idBytes));
  const size = toNumber(header.subarray(idBytes, 2 * idBytes), tag.version === 4 ? 128 : 256);
  const end = input.getPosition() + size;
  if (!/^[A-Z\d]{3,4}$/.test(id) || end > tag.framesEnd) return false;

  const key = PROPERTY_OF_FRAME[id];
  const flags = header[9] ?? 0;
  const isCompressedOrEncrypted = flags & (tag.version === 4 ? 0x0c : 0xc0);
  if (key && size <= LONGEST_TEXT_BYTES && !isCompressedOrEncrypted) {
    let body = yield* input.peek(size);
    if (tag.isUnsynchronised || (tag.version === 4 && flags & 2)) body = resynchronise(body);
    const text = frameText(tag.version === 4 && flags & 1 ? body.subarray(4) : body);
    if (text) properties[key] ??= text;
  }
  yield* input.seek(end);
  return true;
}

/** Steps over any ID3v2 tags at the input's position. */
export function* skipId3v2(input: AudioFileInput): Steps<void> {
  for (let tag = yield* peekTag(input); tag; tag = yield* peekTag(input)) {
    yield* input.seek(tag.end);
    yield* breathe();
  }
}

/**
 * Steps over any ID3v2 tags at the input's position, and gives their `title`, `author`, `album`, `date` and
 * `copyright` as file properties. Pictures are not read.
 * @param end - the end of the chunk that holds the tags, if one does. Nothing past it is taken for a tag or a frame.
 */
export function* readId3v2(input: AudioFileInput, end = Infinity): Steps<Record<string, string>> {
  const properties: Record<string, string> = {};
  for (let tag; input.getPosition() < end && (tag = yield* peekTag(input));) {
    tag.framesEnd = Math.min(tag.framesEnd, end);
    input.consume(HEADER_BYTES);
    if (tag.hasExtendedHeader) {
      const size = yield* input.peek(4);
      const byteCount = tag.version === 4 ? toNumber(size, 128) : 4 + toNumber(size, 256);
      yield* input.seek(Math.min(input.getPosition() + byteCount, tag.framesEnd));
    }
    for (let count = 0; count < MOST_FRAMES && (yield* readFrame(input, tag, properties)); count++);
    yield* input.seek(Math.min(tag.end, end));
    yield* breathe();
  }
  return properties;
}
