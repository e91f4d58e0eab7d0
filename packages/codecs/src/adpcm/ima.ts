// IMA ADPCM (IMA Recommended Practices, revision 3.00), in the block layouts of WAV and of QuickTime.

import { saturate } from '../shared/saturate.js';
import { int16Of, putSample, type BlockCodec } from './block-codec.js';

// prettier-ignore
const STEP_SIZES = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const INDEX_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
const LAST_STEP_INDEX = STEP_SIZES.length - 1;

let transitions: Int32Array | undefined;

/** For each step index and code, at `index * 16 + code`: the difference times 256, plus the next index. */
function buildTransitions(): Int32Array {
  return Int32Array.from({ length: STEP_SIZES.length * 16 }, (_, entry) => {
    const [index, code] = [entry >> 4, entry & 15];
    const step = STEP_SIZES[index];
    // Each term is rounded down by itself, as the standard has it. One multiplication gives other samples.
    const magnitude = (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
    const nextIndex = Math.max(0, Math.min(LAST_STEP_INDEX, index + INDEX_CHANGES[code & 7]));
    return (code & 8 ? -magnitude : magnitude) * 256 + nextIndex;
  });
}

class ImaChannel {
  sample = 0;
  stepIndex = 0;
  readonly #transitions = (transitions ??= buildTransitions());

  restart(sample: number, stepIndex: number): void {
    this.sample = sample;
    this.stepIndex = Math.min(stepIndex, LAST_STEP_INDEX);
  }

  /** Decodes two samples from each byte, low half first, to every `stride`th place from `at` on. */
  expand(block: Uint8Array, offset: number, byteCount: number, pcm: DataView, at: number, stride: number): void {
    const table = this.#transitions;
    let { sample, stepIndex } = this;
    for (const end = offset + byteCount; offset < end; offset++, at += 2 * stride) {
      const codes = block[offset];
      const first = table[stepIndex * 16 + (codes & 15)];
      const second = table[(first & 0xff) * 16 + (codes >> 4)];
      sample = saturate(sample + (first >> 8));
      putSample(pcm, at, sample);
      sample = saturate(sample + (second >> 8));
      putSample(pcm, at + stride, sample);
      stepIndex = second & 0xff;
    }
    this.sample = sample;
    this.stepIndex = stepIndex;
  }
}

/** WAV: four header bytes a channel (its first sample and step index), then the channels take turns of four bytes. */
export function createWavImaCodec(blockBytes: number, channelCount: number): BlockCodec {
  const headerBytes = 4 * channelCount;
  const turnBytes = channelCount === 1 ? Math.max(1, blockBytes - headerBytes) : 4;
  const turnCount = Math.floor((blockBytes - headerBytes) / (turnBytes * channelCount));
  return {
    capacity: 1 + turnCount * turnBytes * 2,
    decode(block, pcm) {
      const state = new ImaChannel();
      for (let channel = 0; channel < channelCount; channel++) {
        const header = 4 * channel;
        state.restart(int16Of(block[header + 1], block[header]), block[header + 2]);
        putSample(pcm, channel, state.sample);
        for (let turn = 0; turn < turnCount; turn++) {
          const offset = headerBytes + (turn * channelCount + channel) * turnBytes;
          state.expand(
            block,
            offset,
            turnBytes,
            pcm,
            (1 + turn * turnBytes * 2) * channelCount + channel,
            channelCount,
          );
        }
      }
      return undefined;
    },
  };
}

const PACKET_BYTES = 34;

/** QuickTime: a packet of 64 samples for each channel. Its two header bytes hold the step index and 9 bits of a sample. */
export function createAppleImaCodec(blockBytes: number, channelCount: number): BlockCodec {
  const states = Array.from({ length: channelCount }, () => new ImaChannel());
  return {
    capacity: blockBytes === PACKET_BYTES * channelCount ? 64 : 0,
    saveState() {
      const saved = states.map(({ sample, stepIndex }) => ({ sample, stepIndex }));
      return () => saved.forEach(({ sample, stepIndex }, channel) => states[channel].restart(sample, stepIndex));
    },
    decode(block, pcm) {
      for (let channel = 0; channel < channelCount; channel++) {
        const state = states[channel];
        const header = int16Of(block[channel * PACKET_BYTES], block[channel * PACKET_BYTES + 1]);
        const sample = header & ~0x7f;
        const stepIndex = header & 0x7f;
        // Where the header agrees with the running state, that state has the seven bits that the header lacks.
        if (stepIndex !== state.stepIndex || Math.abs(sample - state.sample) > 0x7f) state.restart(sample, stepIndex);
        state.expand(block, channel * PACKET_BYTES + 2, PACKET_BYTES - 2, pcm, channel, channelCount);
      }
      return undefined;
    },
  };
}
