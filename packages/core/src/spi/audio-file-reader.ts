import type { InjectionToken } from 'tsyringe';
import type { AudioFileFormat } from '../format/audio-file-format.js';
import { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import type { AudioFileInput } from '../source/audio-file-input.js';
import { runAsync, runSync } from '../io/unawaited/calls.js';
import type { Steps } from '../steps/steps.js';
import { detectFileFormat, detectStream } from '../source/detection.js';
import { Provider } from '../registry/provider.js';
import { registryOf } from '../registry/provider-registry.js';
import type { AudioSource } from '../resources/sources.js';

/**
 * The base class of a provider that reads one type of audio file. Implement `readHeader`, and the class provides the
 * other methods.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFileReader, AudioFormat, AudioSystem } from 'sampled';
 * import { type AudioFileInput, decodeText, framesOf, registerProvider, type Steps } from 'sampled';
 *
 * // A file of this type holds the letters "TEL1", and then 8 kHz µ-law to its end.
 * const TEL = new AudioFileFormat.Type('TEL', 'tel');
 * const FORMAT = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);
 *
 * class TelReader extends AudioFileReader {
 *   override readonly name = 'tel';
 *
 *   *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
 *     if (decodeText(yield* input.readBytes(4)) !== 'TEL1') return null;
 *     return new AudioFileFormat(TEL, FORMAT, framesOf(input, FORMAT, AudioSystem.NOT_SPECIFIED));
 *   }
 * }
 *
 * registerProvider(TelReader);
 * const stream = await AudioSystem.getAudioInputStream(new TextEncoder().encode('TEL1abc'));
 * console.log(stream.getFrameLength()); // 3
 * ```
 */
export abstract class AudioFileReader extends Provider {
  /** The token under which `container` lists the providers of this kind. */
  static readonly token = this as unknown as InjectionToken<AudioFileReader>;

  /**
   * Reads the header, and leaves `input` at the start of the audio. Returns null if the file is of another type.
   * @throws UnsupportedAudioFileException if the file is of this type but can't be read. The remaining readers are
   * still tried. If none accepts the file, the user sees the message of the first such exception.
   */
  abstract readHeader(input: AudioFileInput): Steps<AudioFileFormat | null>;

  /**
   * Opens the audio as a stream. Override this method if the audio isn't simply the bytes after the header. Closing the
   * result closes `input`.
   */
  *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const header = yield* this.readHeader(input);
    if (!header) return null;
    // Without a frame size a stream counts bytes, while the header counts frames of audio.
    const format = header.getFormat();
    return new AudioInputStream(input, format, format.getFrameSize() > 0 ? header.getFrameLength() : NOT_SPECIFIED);
  }

  /** Works like `AudioSystem.getAudioFileFormat`, but uses only this reader. */
  getAudioFileFormat(source: AudioSource): Promise<AudioFileFormat> {
    return runAsync(detectFileFormat(source, [this], registryOf(this)));
  }

  /** The synchronous version of `getAudioFileFormat`. */
  getAudioFileFormatSync(source: AudioSource): AudioFileFormat {
    return runSync(detectFileFormat(source, [this], registryOf(this)), 'reader.getAudioFileFormat');
  }

  /** Works like `AudioSystem.getAudioInputStream`, but uses only this reader. */
  getAudioInputStream(source: AudioSource): Promise<AudioInputStream> {
    return runAsync(detectStream(source, [this], registryOf(this)));
  }

  /** The synchronous version of `getAudioInputStream`. */
  getAudioInputStreamSync(source: AudioSource): AudioInputStream {
    return runSync(detectStream(source, [this], registryOf(this)), 'reader.getAudioInputStream');
  }
}
