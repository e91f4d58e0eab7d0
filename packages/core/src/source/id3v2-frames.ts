// The structure of ID3v2.2, 2.3 and 2.4 tags: a header, then frames, then zeros as padding.

import type { Steps } from '../steps/steps.js';
import type { AudioFileInput } from './audio-file-input.js';

const HEADER_BYTES = 10;
const MAX_FRAMES = 1000;
/** A frame's size is checked against what follows it only up to this size, since that may take reading the frame. */
const MAX_LOOK_AHEAD_BYTES = 32 * 1024 * 1024;

const TAG_FLAGS = { unsynchronised: 0x80, extendedHeader: 0x40, footer: 0x10 };
const FRAME_FLAGS_2_3 = { compressedOrEncrypted: 0xc0, grouped: 0x20, unsynchronised: 0, dataLength: 0 };
const FRAME_FLAGS_2_4 = { compressedOrEncrypted: 0x0c, grouped: 0x40, unsynchronised: 0x02, dataLength: 0x01 };
/** iTunes put some of version 2.2's three-letter ids into later versions, with a zero or a space behind. */
const FRAME_ID = /^[A-Z\d]{3}[A-Z\d\0 ]?$/;

/** What a tag's header says. */
export interface TagHeader {
  version: number;
  flags: number;
  /** The offset after the frames and their padding. */
  framesEnd: number;
  /** The offset after the footer, if there is one. */
  end: number;
}

/** Takes the frames that it wants. */
export interface FrameHandler {
  /** The most bytes that a frame of this id may have to be read. */
  maxBytes(id: string): number;
  /** Gets a frame's content, which is valid only during the call. */
  onFrame(id: string, content: Uint8Array): void;
}

const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
const plainNumber = (bytes: Uint8Array): number => bytes.reduce((value, byte) => value * 256 + byte, 0);
/** A "synchsafe" number has seven bits in each byte. */
const synchsafeNumber = (bytes: Uint8Array): number => bytes.reduce((value, byte) => value * 128 + byte, 0);
const isSynchsafe = (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 0x80);

/** Undoes "unsynchronisation", which puts a zero behind 0xFF so that no player takes the tag for an MPEG frame. */
function resynchronise(stored: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(stored.length);
  let count = 0;
  for (let i = 0; i < stored.length; i++) {
    bytes[count++] = stored[i];
    if (stored[i] === 0xff && stored[i + 1] === 0) i++;
  }
  return bytes.subarray(0, count);
}

/** The header of the tag at the position, or null if there is none. Nothing is consumed. */
export function* peekTagHeader(input: AudioFileInput): Steps<TagHeader | null> {
  const header = yield* input.peek(HEADER_BYTES);
  const size = header.subarray(6);
  if (header.length < HEADER_BYTES || textOf(header.subarray(0, 3)) !== 'ID3' || !isSynchsafe(size)) return null;
  const [version, , flags] = header.subarray(3);
  const framesEnd = input.getPosition() + HEADER_BYTES + synchsafeNumber(size);
  const hasFooter = version === 4 && (flags & TAG_FLAGS.footer) !== 0;
  return { version, flags, framesEnd, end: framesEnd + (hasFooter ? HEADER_BYTES : 0) };
}

/** Goes through the frames of the tag at the position. It stops at the first damage, and never passes `framesEnd`. */
export class FrameWalker {
  readonly #input: AudioFileInput;
  readonly #tag: TagHeader;
  readonly #idBytes: number;
  readonly #frameHeaderBytes: number;
  readonly #isUnsynchronised: boolean;
  /** Before 2.4, unsynchronisation covers the frames' headers too, and sizes don't count the zeros that it adds. */
  readonly #isWhollyUnsynchronised: boolean;

  constructor(input: AudioFileInput, tag: TagHeader) {
    this.#input = input;
    this.#tag = tag;
    this.#idBytes = tag.version === 2 ? 3 : 4;
    this.#frameHeaderBytes = tag.version === 2 ? 6 : 10;
    this.#isUnsynchronised = (tag.flags & TAG_FLAGS.unsynchronised) !== 0;
    this.#isWhollyUnsynchronised = this.#isUnsynchronised && tag.version < 4;
  }

  *walk(handler: FrameHandler): Steps<void> {
    this.#input.consume(HEADER_BYTES);
    if (this.#tag.version > 2 && this.#tag.flags & TAG_FLAGS.extendedHeader) yield* this.#skipExtendedHeader();
    for (let count = 0; count < MAX_FRAMES; count++) {
      if (!(yield* this.#readFrame(handler))) return;
    }
  }

  get #bytesLeft(): number {
    return this.#tag.framesEnd - this.#input.getPosition();
  }

  *#skipExtendedHeader(): Steps<void> {
    const size = yield* this.#input.peek(4);
    // Some taggers set the flag and write no such header.
    if (FRAME_ID.test(textOf(size))) return;
    const byteCount = this.#tag.version === 4 ? synchsafeNumber(size) : yield* this.#storedBytes(4 + plainNumber(size));
    yield* this.#input.seek(this.#input.getPosition() + Math.min(byteCount, this.#bytesLeft));
  }

  /** Returns false where the frames end. */
  *#readFrame(handler: FrameHandler): Steps<boolean> {
    const input = this.#input;
    const headerBytes = yield* this.#storedBytes(this.#frameHeaderBytes);
    if (headerBytes > this.#bytesLeft) return false;
    const stored = yield* input.readBytes(headerBytes);
    const header = this.#isWhollyUnsynchronised ? resynchronise(stored) : stored;
    const id = textOf(header.subarray(0, this.#idBytes));
    if (header.length < this.#frameHeaderBytes || !FRAME_ID.test(id)) return false;
    const byteCount = yield* this.#frameBytes(header.subarray(this.#idBytes, 2 * this.#idBytes));
    if (byteCount > this.#bytesLeft) return false;

    const end = input.getPosition() + byteCount;
    const name = id.replace(/[\0 ]$/, '');
    const flags = this.#tag.version === 2 ? 0 : header[this.#frameHeaderBytes - 1];
    const flag = this.#tag.version === 4 ? FRAME_FLAGS_2_4 : FRAME_FLAGS_2_3;
    if (byteCount > 0 && byteCount <= handler.maxBytes(name) && !(flags & flag.compressedOrEncrypted)) {
      const body = yield* input.peek(byteCount);
      if (body.length < byteCount) return false;
      const content = this.#isUnsynchronised || flags & flag.unsynchronised ? resynchronise(body) : body;
      const prefixBytes = (flags & flag.grouped ? 1 : 0) + (flags & flag.dataLength ? 4 : 0);
      handler.onFrame(name, content.subarray(prefixBytes));
    }
    yield* input.seek(end);
    return true;
  }

  /**
   * How many bytes the frame at the position takes. Some taggers give the plain count of stored bytes where the standard
   * asks for another: iTunes in version 2.4, and others under unsynchronisation. What follows the frame tells which.
   */
  *#frameBytes(size: Uint8Array): Steps<number> {
    const plain = plainNumber(size);
    const standard = this.#tag.version === 4 ? synchsafeNumber(size) : yield* this.#storedBytes(plain);
    if (this.#tag.version === 4 && !isSynchsafe(size) && plain <= this.#bytesLeft) return plain;
    if (plain === standard || plain > Math.min(this.#bytesLeft, MAX_LOOK_AHEAD_BYTES)) return standard;
    const following = yield* this.#whatFollows(standard);
    if (following === 'frame') return standard;
    const followingPlain = yield* this.#whatFollows(plain);
    return followingPlain === 'frame' || (followingPlain === 'padding' && following === 'other') ? plain : standard;
  }

  /** What lies that many bytes ahead. The end of the tag counts as padding. */
  *#whatFollows(byteCount: number): Steps<'frame' | 'padding' | 'other'> {
    const room = this.#bytesLeft - byteCount;
    if (room < 0) return 'other';
    const header = yield* this.#peekAhead(byteCount, Math.min(room, this.#frameHeaderBytes));
    if (header.every((byte) => byte === 0)) return 'padding';
    const size = header.subarray(this.#idBytes, 2 * this.#idBytes);
    const isFrame = FRAME_ID.test(textOf(header.subarray(0, this.#idBytes))) && synchsafeNumber(size) <= room;
    return isFrame ? 'frame' : 'other';
  }

  *#peekAhead(distance: number, byteCount: number): Steps<Uint8Array> {
    const input = this.#input;
    if (!input.isSeekable()) return (yield* input.peek(distance + byteCount)).subarray(distance);
    const position = input.getPosition();
    yield* input.seek(position + distance);
    const bytes = yield* input.readBytes(byteCount);
    yield* input.seek(position);
    return bytes;
  }

  /** How many stored bytes at the position make up that many of the tag's own. Infinity if they aren't there. */
  *#storedBytes(byteCount: number): Steps<number> {
    if (!this.#isWhollyUnsynchronised) return byteCount;
    if (byteCount > Math.min(this.#bytesLeft, MAX_LOOK_AHEAD_BYTES)) return Infinity;
    const stored = yield* this.#input.peek(Math.min(2 * byteCount, this.#bytesLeft));
    let offset = 0;
    for (let count = 0; count < byteCount; count++) {
      if (offset >= stored.length) return Infinity;
      offset += stored[offset] === 0xff && stored[offset + 1] === 0 ? 2 : 1;
    }
    return offset;
  }
}
