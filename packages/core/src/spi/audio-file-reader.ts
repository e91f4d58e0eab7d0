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

/** Reads one kind of audio file. A plug-in writes `readHeader`, and Java's overloads follow. */
export abstract class AudioFileReader extends Provider {
  /** The token of these providers in `container`. */
  static readonly token = this as unknown as InjectionToken<AudioFileReader>;

  /**
   * Reads the header and leaves `input` at the audio, or returns null if the file is of another kind.
   * @throws UnsupportedAudioFileException if the file is of this kind but can't be read. Later readers are still
   * asked, and if none takes the file, the user sees the first such message.
   */
  abstract readHeader(input: AudioFileInput): Steps<AudioFileFormat | null>;

  /** Opens the audio. Override it if that isn't simply what follows the header. Closing the result closes `input`. */
  *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const header = yield* this.readHeader(input);
    if (!header) return null;
    // Without a frame size a stream counts bytes, while the header counts frames of audio.
    const format = header.getFormat();
    return new AudioInputStream(input, format, format.getFrameSize() > 0 ? header.getFrameLength() : NOT_SPECIFIED);
  }

  /** As `AudioSystem.getAudioFileFormat`, with this reader alone. */
  getAudioFileFormat(source: AudioSource): Promise<AudioFileFormat> {
    return runAsync(detectFileFormat(source, [this], registryOf(this)));
  }

  /** `getAudioFileFormat` without `await`. */
  getAudioFileFormatSync(source: AudioSource): AudioFileFormat {
    return runSync(detectFileFormat(source, [this], registryOf(this)), 'reader.getAudioFileFormat');
  }

  /** As `AudioSystem.getAudioInputStream`, with this reader alone. */
  getAudioInputStream(source: AudioSource): Promise<AudioInputStream> {
    return runAsync(detectStream(source, [this], registryOf(this)));
  }

  /** `getAudioInputStream` without `await`. */
  getAudioInputStreamSync(source: AudioSource): AudioInputStream {
    return runSync(detectStream(source, [this], registryOf(this)), 'reader.getAudioInputStream');
  }
}
