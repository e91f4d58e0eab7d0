import { AudioInputStream, type Steps } from '@sampled/core';
import type { Option } from './command.js';
import { bar, statusLine } from './terminal.js';
import { formatSeconds } from './time.js';

export const quietOption: Record<string, Option> = {
  quiet: { short: 'q', help: 'show no progress bar' },
};

/** A bar and a percentage. */
export function describeFraction(fraction: number): string {
  return `${bar(fraction)} ${String(Math.floor(100 * fraction)).padStart(3)}%`;
}

/** On a terminal, draws how far a stream of samples has been read. */
export function showProgress(stream: AudioInputStream, position: number): void {
  if (position === 0 || !statusLine.isVisible()) return;
  const time = (frames: number): string => formatSeconds(frames / stream.getFormat().getFrameRate(), 0);
  const length = stream.getFrameLength();
  statusLine.show(
    length > 0 ? `${describeFraction(position / length)}  ${time(position)} / ${time(length)}` : time(position),
  );
}

class ProgressStream extends AudioInputStream {
  readonly #source: AudioInputStream;

  constructor(source: AudioInputStream) {
    super(source, source.getFormat(), source.getFrameLength());
    this.#source = source;
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    // The source says where the audio ends, which may be past the length that its header claimed.
    const count = yield* this.#source.readInto(bytes, offset, length);
    this.frameLength = this.#source.getFrameLength();
    this.framePos += Math.max(count, 0) / this.frameSize;
    showProgress(this, this.framePos);
    return count;
  }
}

/** The same PCM audio. On a terminal, reading it draws a progress bar, unless `isQuiet`. */
export function withProgress(stream: AudioInputStream, isQuiet: boolean): AudioInputStream {
  return !isQuiet && statusLine.isVisible() ? new ProgressStream(stream) : stream;
}

/** Lets `analyze` read the stream behind a progress bar, and then closes the stream. */
export function analyzeWithProgress<T>(
  stream: AudioInputStream,
  isQuiet: boolean,
  analyze: (stream: AudioInputStream) => Promise<T>,
): Promise<T> {
  return analyze(withProgress(stream, isQuiet)).finally(() => {
    statusLine.clear();
    stream.close();
  });
}
