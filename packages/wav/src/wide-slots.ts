import {
  type AudioFileInput,
  type AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  type Steps,
} from '@sampled/core';

const BLOCK_BYTES = 65_536;
const SURVEY_BYTES = 4096;

/**
 * Which byte of a 4-byte slot a 24-bit sample starts at. The header doesn't tell: arecord uses the low three bytes,
 * and a few editors the high three. Those show themselves by an empty low byte under a high one that is no mere sign.
 */
export function* findSampleOffset(input: AudioFileInput, dataBytes: number, bigEndian: boolean): Steps<number> {
  const bytes = yield* input.peek(Math.min(dataBytes, SURVEY_BYTES));
  const [low, high] = bigEndian ? [3, 0] : [0, 3];
  const isLowEmpty = bytes.every((byte, i) => i % 4 !== low || byte === 0);
  const isHighUsed = bytes.some((byte, i) => i % 4 === high && byte !== 0 && byte !== 0xff);
  return (isLowEmpty && isHighUsed) !== bigEndian ? 1 : 0;
}

/** Packs 24-bit samples that are stored in 4-byte slots. */
export class PackedStream extends BlockAudioInputStream {
  readonly #slots: AudioInputStream;
  readonly #slotFrameSize: number;
  readonly #sampleOffset: number;
  readonly #block = new Int8Array(BLOCK_BYTES);

  constructor(slots: AudioInputStream, format: AudioFormat, sampleOffset: number) {
    super(format, slots.getFrameLength(), [slots]);
    this.#slots = slots;
    this.#slotFrameSize = slots.getFormat().getFrameSize();
    this.#sampleOffset = sampleOffset;
  }

  protected *nextBlock(): Steps<Int8Array | null> {
    const block = this.#block;
    const count = yield* this.#slots.readInto(block, 0, block.length);
    if (count < 0) return null;
    let packed = 0;
    for (let at = this.#sampleOffset; at < count; at += 4) {
      block[packed++] = block[at];
      block[packed++] = block[at + 1];
      block[packed++] = block[at + 2];
    }
    return block.subarray(0, packed);
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    return (yield* this.#slots.skipOver(frameCount * this.#slotFrameSize)) / this.#slotFrameSize;
  }
}
