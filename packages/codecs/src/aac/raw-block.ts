// ISO/IEC 14496-3, table 4.3: raw_data_block, which is a run of elements.

import { alignToByte, ELEMENT, skipData, skipFill } from '../shared/elements.js';
import { type Bands, bandsAt } from './band-tables.js';
import { BlockBits, DamagedBlock } from './block-bits.js';
import { ChannelStream } from './channel-stream.js';
import type { AacConfig } from './config.js';
import { readProgram, type Slot } from './layout.js';
import { readPair } from './stereo.js';
import { applyTnsFilter } from './tns.js';

const KIND_BITS = 3;
/** The kinds of fill element that hold HE-AAC's upper band, without and with a checksum. */
const BAND_REPLICATION_TYPES = [13, 14];

/** Reads the blocks of packets into the spectra of their channels. */
export class RawBlockReader {
  /** In the order of the output. */
  readonly channels: ChannelStream[];
  /** Whether a block has shown the stream to be HE-AAC. */
  hasBandReplication = false;
  readonly #slots: readonly Slot[];
  readonly #bands: Bands;
  #bits = new BlockBits(0);
  #isDamaged = false;

  constructor({ sampleRate, layout }: AacConfig) {
    this.channels = Array.from({ length: layout.channelCount }, () => new ChannelStream());
    this.#slots = layout.slots;
    this.#bands = bandsAt(sampleRate);
  }

  load(packet: Uint8Array): void {
    if (packet.length > this.#bits.capacity) this.#bits = new BlockBits(2 * packet.length);
    this.#bits.load(packet);
    this.#isDamaged = false;
  }

  /**
   * Reads the packet's next block. A damaged one is silent, as are those behind it in the packet.
   * @param startFrame - seeds the noise, so that a block decodes alike whether it was reached by reading or by a jump.
   */
  readBlock(startFrame: number, checksumBytes: number): void {
    const { channels } = this;
    for (let i = 0; i < channels.length; i++) channels[i].noiseSeed = scramble(startFrame + i);
    let unfilled = this.#slots;
    try {
      if (!this.#isDamaged) unfilled = this.#readElements();
    } catch (error) {
      if (!(error instanceof DamagedBlock)) throw error;
      this.#isDamaged = true;
    }
    for (const slot of unfilled) for (const channel of slot.channels) channels[channel].silence();
    for (const { tnsFilters, spectrum } of channels) for (const filter of tnsFilters) applyTnsFilter(filter, spectrum);
    alignToByte(this.#bits);
    this.#bits.bitPosition += 8 * checksumBytes;
  }

  /** Returns the slots for which the block has no element. */
  #readElements(): Slot[] {
    const bits = this.#bits;
    const unfilled = [...this.#slots];
    let hasBandReplication = false;
    while (bits.remaining >= KIND_BITS) {
      const kind = bits.readUnsigned(KIND_BITS);
      if (kind === ELEMENT.end) break;
      if (kind === ELEMENT.fill)
        hasBandReplication = BAND_REPLICATION_TYPES.includes(skipFill(bits)) || hasBandReplication;
      else if (kind === ELEMENT.data) skipData(bits);
      else if (kind === ELEMENT.program) readProgram(bits);
      else this.#readAudio(kind, unfilled);
      bits.check();
    }
    this.hasBandReplication ||= hasBandReplication;
    return unfilled;
  }

  #readAudio(kind: number, unfilled: Slot[]): void {
    const bits = this.#bits;
    const tag = bits.readUnsigned(4);
    const index = findSlot(unfilled, kind, tag);
    bits.check(kind !== ELEMENT.coupling && (index >= 0 || (this.#slots.length === 1 && unfilled.length === 1)));
    const [first, second] = unfilled.splice(Math.max(0, index), 1)[0].channels.map((channel) => this.channels[channel]);

    // Headers that say stereo over mono blocks, or the reverse, are common. A pair gives its left channel to mono.
    if (kind === ELEMENT.pair) return readPair(bits, this.#bands, first, second ?? new ChannelStream());
    first.read(bits, this.#bands, null);
    if (!second) return;
    second.spectrum.set(first.spectrum);
    second.windowing = first.windowing;
    second.tnsFilters = first.tnsFilters;
  }
}

/** Encoders are careless with tags, and some code the subwoofer as a plain channel, so the nearest match serves. */
function findSlot(slots: readonly Slot[], kind: number, tag: number): number {
  let index = slots.findIndex((slot) => slot.kind === kind && slot.tag === tag);
  if (index < 0) index = slots.findIndex((slot) => slot.kind === kind);
  return index >= 0 || kind === ELEMENT.pair ? index : slots.findIndex((slot) => slot.kind !== ELEMENT.pair);
}

/** Near seeds would give noise that is alike. */
function scramble(seed: number): number {
  const mixed = Math.imul(seed, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
