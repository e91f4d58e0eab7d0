import { AudioInputStream, type AudioFileInput, type AudioFormat } from '@sampled/core';
import type { Survey } from './survey.js';

/** An Ogg file as the reader found it. */
export interface OggFile {
  input: AudioFileInput;
  /** Null unless the input can seek. */
  survey: Survey | null;
}

/** The bytes of an Ogg file, headers and all. It also carries what lets a decoder state a length and seek. */
export class OggAudioInputStream extends AudioInputStream {
  readonly #file: OggFile;
  readonly #startPosition: number;

  constructor(file: OggFile, format: AudioFormat) {
    super(file.input, format, -1);
    this.#file = file;
    this.#startPosition = file.input.getPosition();
  }

  /** The file, if this stream is at its start. */
  getUnreadFile(): OggFile | null {
    return this.#file.input.getPosition() === this.#startPosition ? this.#file : null;
  }
}
