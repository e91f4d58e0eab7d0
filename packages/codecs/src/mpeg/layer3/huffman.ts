// Huffman decoding: ISO 11172-3 2.4.2.7 and 2.4.3.4.6.

import { GRANULE_SAMPLES, type GranuleInfo } from '@sampled/toolkit/mpeg';
import { type KernelsOf, type LoadedKernels, loadSimd } from '@sampled/toolkit/simd';
import { ESCAPE, FIRST_LEVEL_BITS, getHuffmanLookups } from './huffman-lookups.js';
import { LINBITS } from './huffman-tables.js';
import huffmanModule from './huffman.kernel.js';
import type { Workspace } from './workspace.js';

/** The kernel's copy of the main data lies mirrored below this address, clear of the workspace's arrays. */
const ORIGIN = 0x20000;

/** Turns the code words of a granule into its frequency lines, each already raised to the power of 4/3. */
export class HuffmanDecoder {
  /** After `decode`, the bit that follows the last code word used. */
  position = 0;
  readonly #tables = getHuffmanLookups();
  readonly #view: DataView;
  readonly #simd: LoadedKernels<KernelsOf<typeof huffmanModule>> | undefined;

  /** `mainData` must go on for eight bytes past any `end` given to `decode`. */
  constructor(mainData: Uint8Array, workspace: Workspace) {
    this.#simd = workspace.usesSimd ? loadSimd(huffmanModule) : undefined;
    this.#view = new DataView(mainData.buffer, mainData.byteOffset, mainData.length);
  }

  /** Call it for each frame, with the part of the main data that is in use and the eight bytes after. */
  startFrame(mainData: Uint8Array): void {
    this.#simd?.memory.bytes.set(mainData, ORIGIN);
    this.#simd?.kernels.mirror(ORIGIN, mainData.length);
  }

  /**
   * Decodes the bits from `start` to `end` into `lines`, a channel of the workspace, which must be zero.
   * @returns the line from which on all are zero
   */
  decode(info: GranuleInfo, start: number, end: number, lines: Float32Array): number {
    this.position = start;
    let line = 0;
    for (let region = 0; region < 3; region++) {
      this.#decodePairs(info.tableSelect[region], line, info.regionEnds[region], end, lines);
      line = info.regionEnds[region];
    }
    return this.#decodeQuadruples(info.count1TableSelect, line, end, lines);
  }

  #decodePairs(table: number, firstLine: number, endLine: number, end: number, lines: Float32Array): void {
    const lookup = this.#tables.pairs[table];
    if (lookup === null) return;
    const { powers } = this.#tables;
    const linbits = LINBITS[table];
    if (this.#simd) {
      const { kernels, memory } = this.#simd;
      const lookupAt = memory.addressOf(lookup);
      const powersAt = memory.addressOf(powers);
      const from = lines.byteOffset + 4 * firstLine;
      const to = lines.byteOffset + 4 * endLine;
      this.position = kernels.decodePairs(ORIGIN, this.position, end, lookupAt, linbits, powersAt, from, to);
      return;
    }
    const view = this.#view;
    let position = this.position;
    for (let line = firstLine; line < endLine && position < end; line += 2) {
      // At least 25 bits: enough for the longest code word and two signs.
      let bits = view.getInt32(position >> 3) << (position & 7);
      let entry = lookup[bits >>> (32 - FIRST_LEVEL_BITS)];
      if (entry < 0) entry = lookup[(~entry >> 8) + ((bits << FIRST_LEVEL_BITS) >>> (32 - (~entry & 0xff)))];
      position += (entry >> 8) & 0xff;
      bits <<= (entry >> 8) & 0xff;
      let x = (entry >> 4) & 15;
      let y = entry & 15;

      if (x === ESCAPE && linbits > 0) {
        bits = view.getInt32(position >> 3) << (position & 7);
        x += bits >>> (32 - linbits);
        position += linbits;
        bits <<= linbits;
      }
      // Only a value other than zero has a sign bit. A branch on that would be mispredicted half of the time.
      const xSignBits = -x >>> 31;
      lines[line] = powers[(x << 1) | (bits >>> 31)];
      position += xSignBits;
      bits <<= xSignBits;

      if (y === ESCAPE && linbits > 0) {
        bits = view.getInt32(position >> 3) << (position & 7);
        y += bits >>> (32 - linbits);
        position += linbits;
        bits <<= linbits;
      }
      lines[line + 1] = powers[(y << 1) | (bits >>> 31)];
      position += -y >>> 31;
    }
    this.position = position;
  }

  #decodeQuadruples(table: number, firstLine: number, end: number, lines: Float32Array): number {
    const lookup = this.#tables.quadruples[table];
    const { powers } = this.#tables;
    const view = this.#view;
    let position = this.position;
    let line = firstLine;
    for (; line + 4 <= GRANULE_SAMPLES && position < end; line += 4) {
      let bits = view.getInt32(position >> 3) << (position & 7);
      const entry = lookup[bits >>> (32 - FIRST_LEVEL_BITS)];
      const v = (entry >> 3) & 1;
      const w = (entry >> 2) & 1;
      const x = (entry >> 1) & 1;
      const y = entry & 1;
      const length = (entry >> 8) & 0xff;
      const next = position + length + v + w + x + y;
      // Some encoders leave a few stray bits, which read as a quadruple that runs over the end.
      if (next > end) break;
      position = next;
      bits <<= length;
      lines[line] = powers[(v << 1) | (bits >>> 31)];
      bits <<= v;
      lines[line + 1] = powers[(w << 1) | (bits >>> 31)];
      bits <<= w;
      lines[line + 2] = powers[(x << 1) | (bits >>> 31)];
      bits <<= x;
      lines[line + 3] = powers[(y << 1) | (bits >>> 31)];
    }
    this.position = position;
    return line;
  }
}
