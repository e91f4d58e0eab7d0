import { AudioInputStream, AudioSystem, type AudioFileInput, type AudioFormat } from '@sampled/core';

/** The bytes of an MP3 file from its first frame on, with what the reader learned about their length. */
export class Mp3FileStream extends AudioInputStream {
  readonly #input: AudioFileInput;
  readonly #startPosition: number;
  readonly #decodedLength: number;

  constructor(input: AudioFileInput, format: AudioFormat, decodedLength: number) {
    super(input, format, AudioSystem.NOT_SPECIFIED);
    this.#input = input;
    this.#startPosition = input.getPosition();
    this.#decodedLength = decodedLength;
  }

  /** How many PCM frames the stream decodes to. Unknown once some of it has been read. */
  getDecodedLength(): number {
    return this.#input.getPosition() === this.#startPosition ? this.#decodedLength : AudioSystem.NOT_SPECIFIED;
  }

  /** A function that brings the stream back to where it stands now, or null if the source can't seek. */
  getWayBack(): (() => void) | null {
    const extent = this.#input.getExtent();
    return extent?.seek ? () => extent.seek?.(extent.position) : null;
  }
}
