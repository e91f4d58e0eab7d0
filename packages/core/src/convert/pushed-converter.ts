import type { AudioFormat } from '../format/audio-format.js';
import { unsupportedConversion } from '../format/conversion-target.js';
import { asInt8Array, asUint8Array, type Bytes, joinBytes, NO_BYTES } from '../lang/bytes.js';
import { type ConversionPlan, planConversion } from './conversion-plan.js';
import { blockConverterFor, frameBytes, maxFramesFor } from './frame-pipeline.js';
import { RateChanger } from './resample/rate-changer.js';
import { isSampleFormat } from './sample-layout.js';

/**
 * Converts audio that you pass to it piece by piece, as it arrives from a socket. Its methods never wait.
 * {@link createConverter} makes one.
 */
export interface Converter {
  /**
   * Converts any number of bytes, and returns the whole frames that are ready, in a new array. The converter holds back
   * an incomplete frame. If it changes the sample rate, it also holds back the last few milliseconds.
   */
  push(bytes: Bytes): Uint8Array<ArrayBuffer>;
  /** Returns the frames that were held back, as if the audio ended here, and then resets the converter. */
  flush(): Uint8Array<ArrayBuffer>;
  /** Drops the audio that was held back, so that the next `push` starts new audio. */
  reset(): void;
}

/**
 * Creates a converter between two PCM, float or G.711 formats, for audio that arrives in pieces.
 *
 * The output up to a `flush` doesn't depend on how you divide the input. It is the same as that of
 * `AudioSystem.getAudioInputStream(to, stream)` for a stream of unknown length.
 * @throws IllegalArgumentException if there is no such conversion. The message names the cause.
 *
 * @example
 * ```ts
 * import { AudioFormat, createConverter } from 'sampled';
 *
 * const telephone = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);
 * const converter = createConverter(telephone, new AudioFormat(16_000, 16, 1, true, false));
 *
 * // A packet of 20 ms becomes 320 frames of 2 bytes.
 * const ready = converter.push(new Uint8Array(160));
 * const rest = converter.flush();
 * console.log(ready.length + rest.length); // 640
 * ```
 */
export function createConverter(from: AudioFormat, to: AudioFormat): Converter {
  // These refuse what is no format at all, by name.
  [from, to].forEach(isSampleFormat);
  const plan = planConversion(to, from);
  if (typeof plan === 'string') throw unsupportedConversion(to, from, ` (${plan})`);
  const sourceFrameBytes = frameBytes(plan.source);
  const blockBytes = maxFramesFor(plan) * sourceFrameBytes;
  const start = (): Run => (plan.resamples ? resamplingRun(plan) : sameRateRun(plan));
  let run = start();
  let partialFrame = NO_BYTES;

  function reset(): void {
    run = start();
    partialFrame = NO_BYTES;
  }

  return {
    push(packet) {
      const bytes = partialFrame.length > 0 ? joinBytes([partialFrame, asInt8Array(packet)]) : asInt8Array(packet);
      const end = bytes.length - (bytes.length % sourceFrameBytes);
      partialFrame = end < bytes.length ? bytes.slice(end) : NO_BYTES;
      const parts: Int8Array<ArrayBuffer>[] = [];
      for (let at = 0; at < end; at += blockBytes) run(bytes.subarray(at, Math.min(at + blockBytes, end)), parts);
      return joined(parts);
    },
    flush() {
      const parts: Int8Array<ArrayBuffer>[] = [];
      run(null, parts);
      reset();
      return joined(parts);
    },
    reset,
  };
}

/** Takes a block of frames, or null for the end, and adds what comes of it to `parts`. */
type Run = (block: Int8Array | null, parts: Int8Array<ArrayBuffer>[]) => void;

function sameRateRun(plan: ConversionPlan): Run {
  const convert = blockConverterFor(plan);
  let position = 0;
  return (block, parts) => {
    if (!block) return;
    parts.push(convert(block, position).slice());
    position += block.length / frameBytes(plan.source);
  };
}

function resamplingRun(plan: ConversionPlan): Run {
  const changer = new RateChanger(plan, true);
  const portionFrames = changer.portionFor(Infinity);
  return (block, parts) => {
    if (block) changer.append(block);
    else changer.inputHasEnded = true;
    for (let part; (part = changer.render(portionFrames));) parts.push(part.slice());
  };
}

function joined(parts: Int8Array<ArrayBuffer>[]): Uint8Array<ArrayBuffer> {
  return asUint8Array(parts.length === 1 ? parts[0] : joinBytes(parts));
}
