import type { InjectionToken } from 'tsyringe';
import type { AudioFileFormat } from '../format/audio-file-format.js';
import { type AudioInputStream, requireStream } from '../format/audio-input-stream.js';
import { requireFileType } from '../format/file-type.js';
import type { AudioFileOutput } from '../source/audio-file-output.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { runAsync, runSync } from '../io/unawaited/calls.js';
import type { Steps } from '../steps/steps.js';
import { Provider } from '../registry/provider.js';
import { registryOf } from '../registry/provider-registry.js';
import { Resources } from '../resources/resources.js';
import type { PathObject } from '../lang/path-object.js';
import type { AudioTarget } from '../resources/sources.js';
import { type WriteOptions, writeToTarget } from '../source/targets.js';

/**
 * The base class of a provider that writes one or more types of audio file. Implement `getAudioFileTypes` and
 * `writeTo`, and the class provides the other methods.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFileWriter, AudioSystem, registerProvider, transfer } from 'sampled';
 * import type { AudioFileOutput, AudioInputStream, Steps } from 'sampled';
 *
 * // A file of this type holds the bytes of the audio, with no header.
 * const RAW = new AudioFileFormat.Type('RAW', 'raw');
 *
 * class RawWriter extends AudioFileWriter {
 *   override readonly name = 'raw';
 *
 *   getAudioFileTypes(): AudioFileFormat.Type[] {
 *     return [RAW];
 *   }
 *
 *   *writeTo(stream: AudioInputStream, _type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void> {
 *     yield* transfer(stream, output);
 *   }
 * }
 *
 * registerProvider(RawWriter);
 * const flute = await AudioSystem.getAudioInputStream('flute.wav');
 * console.log(await AudioSystem.write(flute, RAW, 'flute.raw')); // 22050
 * flute.close();
 * ```
 */
export abstract class AudioFileWriter extends Provider {
  /** The token under which `container` lists the providers of this kind. */
  static readonly token = this as unknown as InjectionToken<AudioFileWriter>;

  /**
   * Returns the types that this writer can write. If `stream` is given, it returns only those that can hold the stream.
   * It must not read from the stream.
   */
  abstract getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[];

  /**
   * Writes the rest of `stream` as a file. `type` is one that `getAudioFileTypes(stream)` returned. This method must
   * not close the stream or the output.
   */
  abstract writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void>;

  /**
   * Returns whether this writer can write the type. If `stream` is given, the type must also be able to hold that
   * stream.
   */
  isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
    requireFileType(type);
    const types = this.getAudioFileTypes(stream === undefined ? undefined : requireStream(stream));
    return types.some((each) => type.equals(each));
  }

  /** Works like `AudioSystem.write`, but uses only this writer, and doesn't convert the stream first. */
  write(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): Promise<number>;
  /** Writes a file with options, such as tags. */
  write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options: WriteOptions | undefined,
  ): Promise<number>;
  write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): Promise<number> {
    return runAsync(this.#write(stream, type, target, options));
  }

  /** The synchronous version of `write`. */
  writeSync(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): number;
  /** The synchronous version of `write` with options. */
  writeSync(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options: WriteOptions | undefined,
  ): number;
  writeSync(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): number {
    return runSync(this.#write(stream, type, target, options), 'writer.write', stream);
  }

  *#write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): Steps<number> {
    if (!this.isFileTypeSupported(type, requireStream(stream))) {
      throw new IllegalArgumentException(`The writer ${this.name} can't write ${stream.getFormat()} as ${type}`);
    }
    return yield* writeToTarget(
      { stream, audio: stream, target, options, writeTo: (output) => this.writeTo(stream, type, output) },
      new Resources(registryOf(this)),
    );
  }
}
