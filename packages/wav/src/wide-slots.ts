// Samples in 4-byte slots, under a plain PCM header that doesn't tell how the slots are used. arecord puts 24 bits in
// the low three bytes, a few editors in the high three, and Cool Edit and Audition store floats that are scaled like
// integers: "24.0 float" under a header of 24 bits, and "16.8 float" under one of 32.

import {
  type AudioFileInput,
  type AudioFormat,
  type AudioInputStream,
  BlockAudioInputStream,
  framesLeft,
  type Steps,
} from '@sampled/core';
import { orInfinity } from '@sampled/toolkit';

const SLOT_BYTES = 4;
const BLOCK_BYTES = 65_536;
/** This much audio, from the first sound on, shows how the slots are used. It holds at least one frame. */
const PROBE_BYTES = 4096;
/** The top bytes, without the sign, of the floats from 2^-31 to 2^27. */
const FLOAT_TOP_BYTES = { least: 0x30, most: 0x4c };
const NEGATIVE_ZERO = 1 << 31;

/** Which bits of a slot hold the sample. */
type SlotUse = 'low' | 'high' | 'float';

function slotsOf(bytes: Uint8Array, isLittleEndian: boolean): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const slots = new Int32Array(Math.floor(bytes.length / SLOT_BYTES));
  return slots.map((_, i) => view.getInt32(i * SLOT_BYTES, isLittleEndian));
}

/** An integer's top byte is mostly near 0 or 0xFF, while a float's is its exponent, which keeps to a narrow range. */
function findSlotUse(slots: Int32Array, sampleBits: number): SlotUse {
  const sounding = slots.filter((slot) => slot !== 0);
  const floats = sounding.filter((slot) => {
    const topByte = (slot >>> 24) & 0x7f;
    return slot === NEGATIVE_ZERO || (topByte >= FLOAT_TOP_BYTES.least && topByte <= FLOAT_TOP_BYTES.most);
  });
  if (floats.length > 0.9 * sounding.length) return 'float';
  if (sampleBits === 32) return 'high';
  const isLowByteEmpty = sounding.every((slot) => (slot & 0xff) === 0);
  const isTopByteMoreThanSign = sounding.some((slot) => slot >> 24 !== 0 && slot >> 24 !== -1);
  return isLowByteEmpty && isTopByteMoreThanSign ? 'high' : 'low';
}

/** Gives the samples in 4-byte slots as packed integers of 24 or 32 bits. */
export class SlotStream extends BlockAudioInputStream {
  readonly #input: AudioFileInput;
  readonly #slots: AudioInputStream;
  readonly #slotFrameSize: number;
  readonly #block = new Int8Array(BLOCK_BYTES);
  /** Unknown as long as there has been only silence, which is the same for every use. */
  #use: SlotUse | undefined;

  /** @param slots - the stored frames, read straight from `input`. */
  constructor(input: AudioFileInput, slots: AudioInputStream, format: AudioFormat) {
    super(format, slots.getFrameLength(), [slots]);
    this.#input = input;
    this.#slots = slots;
    this.#slotFrameSize = slots.getFormat().getFrameSize();
  }

  protected *nextBlock(): Steps<Int8Array | null> {
    const silentBytes = this.#use ? 0 : yield* this.#probe();
    const byteCount = yield* this.#slots.readInto(this.#block, 0, silentBytes || BLOCK_BYTES);
    return byteCount < 0 ? null : this.#pack(byteCount);
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    // The start of the sound decides, so that a stream gives the same samples whether it skips or reads.
    if (!this.#use) yield* this.#probe();
    return (yield* this.#slots.skipOver(frameCount * this.#slotFrameSize)) / this.#slotFrameSize;
  }

  /** Returns the size of the silent frames that come next. If there are none, it finds how the slots are used. */
  *#probe(): Steps<number> {
    const bytesLeft = orInfinity(framesLeft(this.#slots)) * this.#slotFrameSize;
    const bytes = yield* this.#input.peek(Math.min(PROBE_BYTES, bytesLeft));
    const soundStart = bytes.findIndex((byte) => byte !== 0);
    const zeroBytes = soundStart < 0 ? bytes.length : soundStart;
    const silentBytes = zeroBytes - (zeroBytes % this.#slotFrameSize);
    if (silentBytes === 0) {
      this.#use = findSlotUse(slotsOf(bytes, !this.format.isBigEndian()), this.format.getSampleSizeInBits());
    }
    return silentBytes;
  }

  /** Turns the slots in the block into samples, in place. */
  #pack(byteCount: number): Int8Array {
    const block = this.#block;
    const view = new DataView(block.buffer);
    const isLittleEndian = !this.format.isBigEndian();
    const sampleBytes = this.format.getSampleSizeInBits() / 8;
    // A float becomes an integer in the low bytes of its slot. Full scale is 2^23 in "24.0 float", and 2^15 in "16.8 float".
    const floatScale = sampleBytes === 3 ? 1 : 2 ** 16;
    const fullScale = 2 ** (8 * sampleBytes - 1);
    const isHigh = this.#use === 'high';
    const firstByte = isHigh === isLittleEndian ? SLOT_BYTES - sampleBytes : 0;
    let packed = 0;
    for (let at = 0; at < byteCount; at += SLOT_BYTES) {
      if (this.#use === 'float') {
        const sample = Math.round(view.getFloat32(at, isLittleEndian) * floatScale);
        view.setInt32(at, Math.max(-fullScale, Math.min(sample, fullScale - 1)), isLittleEndian);
      }
      for (let i = 0; i < sampleBytes; i++) block[packed++] = block[at + firstByte + i];
    }
    return block.subarray(0, packed);
  }
}
