import {
  type AudioFormat,
  AudioInputStream,
  IllegalArgumentException,
  isSampleFormat,
  NullPointerException,
} from '@sampled/core';

/** Throws an IllegalArgumentException unless the condition holds. */
export function check(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new IllegalArgumentException(problem);
}

export function checkStream(stream: AudioInputStream): AudioInputStream {
  if (stream === null || stream === undefined) throw new NullPointerException(`The stream is ${String(stream)}`);
  const hint = stream instanceof Promise ? ', but got a Promise (is an await missing?)' : '';
  check(stream instanceof AudioInputStream, `Expected an AudioInputStream${hint}`);
  return stream;
}

export function checkFormat(format: AudioFormat): AudioFormat {
  check(isSampleFormat(format), `Expected PCM, float or G.711, but got ${format}`);
  return format;
}

export function checkStreams(streams: readonly AudioInputStream[]): void {
  check(Array.isArray(streams) && streams.length > 0, 'Expected an array of at least one input');
  streams.forEach(checkStream);
}

/** A position or length in frames, with any fraction dropped. */
export function checkFrames(frames: number, name: string): number {
  check(Number.isFinite(frames) && frames >= 0, `${name} must be 0 or more frames, but is ${frames}`);
  return Math.trunc(frames);
}

/** The factor for a gain. -Infinity is silence. */
export function gainFactor(gainDb: number, name = 'gainDb'): number {
  const factor = 10 ** (gainDb / 20);
  check(typeof gainDb === 'number' && Number.isFinite(factor), `${name} must be a level in dB, but is ${gainDb}`);
  return factor;
}

/** The factors for left and right: the far side is turned down linearly. */
export function panFactors(position: number): [left: number, right: number] {
  check(typeof position === 'number' && Math.abs(position) <= 1, `pan goes from -1 to 1, but is ${position}`);
  return [Math.min(1, 1 - position), Math.min(1, 1 + position)];
}
