import { AudioInputStream, type Steps } from '@sampled/core';
import { bar, statusLine } from './terminal.js';
import { formatSeconds } from './time.js';

const barWidth = 30;

class ProgressStream extends AudioInputStream {
  #byteCount = 0;

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    const count = yield* super.readInto(bytes, offset, length);
    this.#byteCount += Math.max(count, 0);
    statusLine.show(this.#describe());
    return count;
  }

  #describe(): string {
    const format = this.getFormat();
    const time = (frames: number): string => formatSeconds(frames / format.getFrameRate(), 0);
    const position = this.#byteCount / format.getFrameSize();
    const length = this.getFrameLength();
    if (length <= 0) return time(position);
    const percent = String(Math.floor((100 * position) / length)).padStart(3);
    return `${bar(position / length, barWidth)} ${percent}%  ${time(position)} / ${time(length)}`;
  }
}

/** The same PCM audio. On a terminal, reading it draws a progress bar. */
export function withProgress(stream: AudioInputStream): AudioInputStream {
  return statusLine.isVisible() ? new ProgressStream(stream, stream.getFormat(), stream.getFrameLength()) : stream;
}
