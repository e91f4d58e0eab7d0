import { channelMatrix, type ChannelLayout } from '../convert/channel-matrix.js';
import type { WireFormat } from './protocol.js';
import { toFinite } from './frame-sources.js';
import type { Output } from './output.js';
import { Ramp } from './ramp.js';

const LEVEL_WINDOW_SECONDS = 0.025;

interface Route {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  /** -1 for left, 1 for right, 0 if pan leaves it alone. */
  readonly side: number;
}

function routesBetween(input: ChannelLayout, output: ChannelLayout): Route[] {
  const sideOf = (channel: number, channels: number): number => (channels > 1 ? ([-1, 1][channel] ?? 0) : 0);
  return channelMatrix(input, output)
    .flatMap((row, to) =>
      row.map(({ channel, weight }) => {
        const side = output.channels > 1 ? sideOf(to, output.channels) : sideOf(channel, input.channels);
        return { from: channel, to, weight, side };
      }),
    )
    .filter(({ to }) => input.channels > 1 || to < 2);
}

/** Adds frames to a mix: from one channel layout to another, through gain, mute and pan, metering as it goes. */
export class Panner {
  readonly gain = new Ramp(1);
  /** 1 while audible, 0 when muted. */
  readonly mute = new Ramp(1);
  readonly pan = new Ramp(0);
  /** A fixed gain on top of `gain`. */
  trim = 1;
  /** The peaks of the present window and of the one before. */
  readonly peaks = new Float64Array(2);
  readonly #routes: Route[];
  readonly #inputs: number;
  readonly #sampleBytes: number;
  readonly #outputs: number;
  readonly #isPlainStereo: boolean;
  readonly #windowFrames: number;
  #meteredFrames = 0;

  /** @param sibling - one between the same layouts, whose routes need not be worked out again. */
  constructor(input: WireFormat, output: Output, sibling?: Panner) {
    this.#sampleBytes = input.bytesPerSample;
    this.#inputs = input.channels;
    this.#outputs = output.channels;
    this.#windowFrames = Math.ceil(output.sampleRate * LEVEL_WINDOW_SECONDS);
    this.#routes = sibling ? sibling.#routes : routesBetween(input, output);
    const isStraight = ({ from, to, weight }: Route): boolean => weight === 1 && (from === to || input.channels === 1);
    this.#isPlainStereo =
      output.channels === 2 && input.channels <= 2 && this.#routes.every(isStraight) && this.#routes.length === 2;
  }

  /** Whether mono or stereo goes to stereo, with no change under way. */
  isSteadyStereo(): boolean {
    const isSteady = this.gain.framesLeft === 0 && this.mute.framesLeft === 0 && this.pan.framesLeft === 0;
    return isSteady && this.#isPlainStereo;
  }

  add(input: Float64Array, mix: Float64Array, frameOffset: number, frameCount: number): void {
    this.#moveMeter(frameCount);
    if (this.isSteadyStereo()) this.#addToStereo(input, mix, frameOffset, frameCount);
    else this.#addRouted(input, mix, frameOffset, frameCount);
  }

  /** The same sum as `add` gives while `isSteadyStereo`, straight from a Clip's plain samples. */
  addPlain(sound: DataView, firstFrame: number, mix: Float64Array, frameOffset: number, frameCount: number): void {
    this.#moveMeter(frameCount);
    const isFloat = this.#sampleBytes === 4;
    const gain = (this.gain.value * this.mute.value * this.trim) / (isFloat ? 1 : 0x8000);
    const leftGain = gain * Math.min(1, 1 - this.pan.value);
    const rightGain = gain * Math.min(1, 1 + this.pan.value);
    const stride = this.#inputs * this.#sampleBytes;
    const toRight = stride - this.#sampleBytes;
    let peak = this.peaks[0];
    for (
      let at = firstFrame * stride, to = 2 * frameOffset, end = to + 2 * frameCount;
      to < end;
      at += stride, to += 2
    ) {
      const left = (isFloat ? toFinite(sound.getFloat32(at, true)) : sound.getInt16(at, true)) * leftGain;
      const right =
        (isFloat ? toFinite(sound.getFloat32(at + toRight, true)) : sound.getInt16(at + toRight, true)) * rightGain;
      mix[to] += left;
      mix[to + 1] += right;
      if (Math.abs(left) > peak) peak = Math.abs(left);
      if (Math.abs(right) > peak) peak = Math.abs(right);
    }
    this.peaks[0] = peak;
  }

  #moveMeter(frameCount: number): void {
    if (this.#meteredFrames >= this.#windowFrames) {
      this.peaks[1] = this.peaks[0];
      this.peaks[0] = this.#meteredFrames = 0;
    }
    this.#meteredFrames += frameCount;
  }

  #addToStereo(input: Float64Array, mix: Float64Array, frameOffset: number, frameCount: number): void {
    const gain = this.gain.value * this.mute.value * this.trim;
    const leftGain = gain * Math.min(1, 1 - this.pan.value);
    const rightGain = gain * Math.min(1, 1 + this.pan.value);
    const stride = this.#inputs;
    let peak = this.peaks[0];
    for (let from = 0, to = 2 * frameOffset, end = to + 2 * frameCount; to < end; from += stride, to += 2) {
      const left = input[from] * leftGain;
      const right = input[from + stride - 1] * rightGain;
      mix[to] += left;
      mix[to + 1] += right;
      if (Math.abs(left) > peak) peak = Math.abs(left);
      if (Math.abs(right) > peak) peak = Math.abs(right);
    }
    this.peaks[0] = peak;
  }

  #addRouted(input: Float64Array, mix: Float64Array, frameOffset: number, frameCount: number): void {
    const routes = this.#routes;
    let peak = this.peaks[0];
    for (let frame = 0; frame < frameCount; frame++) {
      const gain = this.gain.value * this.mute.value * this.trim;
      for (let i = 0; i < routes.length; i++) {
        const route = routes[i];
        const weight = route.weight * gain * Math.min(1, 1 + route.side * this.pan.value);
        const sample = input[frame * this.#inputs + route.from] * weight;
        mix[(frameOffset + frame) * this.#outputs + route.to] += sample;
        if (Math.abs(sample) > peak) peak = Math.abs(sample);
      }
      this.gain.step();
      this.mute.step();
      this.pan.step();
    }
    this.peaks[0] = peak;
  }
}
