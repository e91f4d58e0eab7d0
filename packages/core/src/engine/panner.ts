import { channelMatrix, type ChannelLayout } from '../convert/channel-matrix.js';
import { LEVEL_WINDOW_SECONDS } from './line-clock.js';
import type { WireFormat } from './protocol.js';
import { GAINS_AT, PEAKS_AT, PULLED_AT } from './kernels/memory-map.js';
import { workspace } from './kernels/workspace.js';
import type { Output } from './output.js';
import { Ramp } from './ramp.js';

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

/** The address of a frame of a stereo block of the workspace. */
const addressIn = (mix: Float64Array, frame: number): number => mix.byteOffset + 16 * frame;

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
  readonly #outputs: number;
  readonly #isPlainStereo: boolean;
  readonly #windowFrames: number;
  #meteredFrames = 0;

  /** @param sibling - one between the same layouts, whose routes need not be worked out again. */
  constructor(input: WireFormat, output: Output, sibling?: Panner) {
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

  /** Adds the frames that an interpolator has just pulled. */
  addPulled(mix: Float64Array, frameOffset: number, frameCount: number): void {
    const { kernels, pulled } = workspace();
    this.#moveMeter(frameCount);
    if (!this.isSteadyStereo()) return this.#addRouted(pulled, mix, frameOffset, frameCount);
    this.#setGains(1);
    const add = this.#inputs === 2 ? kernels.addStereoDoubles : kernels.addMonoDoubles;
    add(PULLED_AT, addressIn(mix, frameOffset), frameCount);
    this.#notePeaks();
  }

  /** The same sum as `addPulled` gives while `isSteadyStereo`, from 16-bit samples in the kernels' memory. */
  addShorts(address: number, mix: Float64Array, frameOffset: number, frameCount: number): void {
    const { kernels } = workspace();
    this.#moveMeter(frameCount);
    this.#setGains(0x8000);
    if (this.#inputs === 2) kernels.addStereoShorts(address, addressIn(mix, frameOffset), frameCount);
    else kernels.addMonoShorts(address, addressIn(mix, frameOffset), frameCount);
    this.#notePeaks();
  }

  #setGains(fullScale: number): void {
    const { doubles } = workspace().memory;
    const gain = (this.gain.value * this.mute.value * this.trim) / fullScale;
    doubles[GAINS_AT / 8] = gain * Math.min(1, 1 - this.pan.value);
    doubles[GAINS_AT / 8 + 1] = gain * Math.min(1, 1 + this.pan.value);
  }

  #notePeaks(): void {
    const { doubles } = workspace().memory;
    this.peaks[0] = Math.max(this.peaks[0], doubles[PEAKS_AT / 8], doubles[PEAKS_AT / 8 + 1]);
  }

  #moveMeter(frameCount: number): void {
    if (this.#meteredFrames >= this.#windowFrames) {
      this.peaks[1] = this.peaks[0];
      this.peaks[0] = this.#meteredFrames = 0;
    }
    this.#meteredFrames += frameCount;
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
