// ISO/IEC 14496-12, section 4.2. A file is a tree of boxes, each of which starts with its size and its type.

import { type AudioFileInput, breathe, IOException, type Steps } from '@sampled/core';
import { ByteCursor } from '@sampled/toolkit';

const HEADER_BYTES = 8;
const LONG_HEADER_BYTES = 16;
/** The sizes that mean something else. */
const SIZE = { toEnd: 0, inNextField: 1 };

/** Where the body of a box lies. It never reaches past its parent. */
export interface Box {
  type: string;
  /** The offset of its header. */
  position: number;
  start: number;
  end: number;
}

function parseHeader(bytes: Uint8Array, position: number, parentEnd: number): Box | null {
  if (bytes.length < HEADER_BYTES) return null;
  const cursor = new ByteCursor(bytes, 'MP4 box header');
  let size = cursor.uint32();
  const type = cursor.code();
  if (size === SIZE.toEnd) size = Infinity;
  else if (size === SIZE.inNextField && bytes.length >= LONG_HEADER_BYTES) size = cursor.uint64();
  const [start, end] = [position + cursor.position, Math.min(position + size, parentEnd)];
  return start <= end ? { type, position, start, end } : null;
}

/** Moves the input, and says why if it can't. */
export function* seekTo(input: AudioFileInput, position: number): Steps<void> {
  const isBackwards = position < input.getPosition() && !input.isSeekable();
  try {
    yield* input.seek(position);
  } catch (error) {
    if (!isBackwards || !(error instanceof IOException)) throw error;
    const problem = `MP4 file leads back from byte ${input.getPosition()} to byte ${position}`;
    throw new IOException(`${problem}, and its source can't seek. Open it as a file.`, {
      code: 'unsupported',
      cause: error,
    });
  }
}

/** The box at an offset, or null if none fits there. */
export function* boxAt(input: AudioFileInput, position: number, parentEnd = Infinity): Steps<Box | null> {
  if (position >= parentEnd) return null;
  yield* breathe();
  yield* seekTo(input, position);
  return parseHeader(yield* input.peek(LONG_HEADER_BYTES), position, parentEnd);
}

/** Calls `visit` for each box from `start` to `end`. */
export function* forEachBox(
  input: AudioFileInput,
  { start, end }: Pick<Box, 'start' | 'end'>,
  visit: (box: Box) => Steps<void>,
): Steps<void> {
  for (let box = yield* boxAt(input, start, end); box; box = yield* boxAt(input, box.end, end)) yield* visit(box);
}

/** A copy of as much of a box's body as the file has. */
export function* readBody(input: AudioFileInput, { start, end }: Box): Steps<Uint8Array> {
  yield* input.seek(start);
  return yield* input.readBytes(end - start);
}

/** The boxes in bytes that are at hand. */
export function* boxesIn(bytes: Uint8Array): Generator<{ type: string; body: Uint8Array }> {
  for (let position = 0; ;) {
    const box = parseHeader(bytes.subarray(position), position, bytes.length);
    if (!box) return;
    yield { type: box.type, body: bytes.subarray(box.start, box.end) };
    position = box.end;
  }
}

/** The fields of a box that starts with a version and flags. */
export class FullBox extends ByteCursor {
  readonly version: number;
  readonly flags: number;

  constructor(body: Uint8Array, type: string) {
    super(body, `MP4 ${type} box`);
    this.version = this.uint8();
    this.flags = this.uint24();
  }

  /** Steps over the times of creation and change. */
  skipDates(): this {
    return this.skip(this.version === 1 ? 16 : 8);
  }

  /** Reads a table's count of rows, and gives no more than are there. */
  rowCount(rowBytes: number): number {
    return Math.min(this.uint32(), Math.floor(this.remaining / rowBytes));
  }
}
