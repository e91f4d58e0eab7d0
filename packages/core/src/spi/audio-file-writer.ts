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

/** Writes some kinds of audio file. A plug-in writes `getAudioFileTypes` and `writeTo`, and Java's overloads follow. */
export abstract class AudioFileWriter extends Provider {
  /** The token of these providers in `container`. */
  static readonly token = this as unknown as InjectionToken<AudioFileWriter>;

  /** The types that this writer makes: all, or those that can hold `stream`. It must not read from the stream. */
  abstract getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[];

  /** Writes the rest of `stream` as a file of a type that `getAudioFileTypes(stream)` gave. It closes nothing. */
  abstract writeTo(stream: AudioInputStream, type: AudioFileFormat.Type, output: AudioFileOutput): Steps<void>;

  /** Whether this writer makes that type: at all, or from `stream`. */
  isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
    requireFileType(type);
    const types = this.getAudioFileTypes(stream === undefined ? undefined : requireStream(stream));
    return types.some((each) => type.equals(each));
  }

  /** As `AudioSystem.write`, with this writer alone and no conversion before it. */
  write(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): Promise<number>;
  /** `write` with options, such as tags. */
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

  /** `write` without `await`. */
  writeSync(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): number;
  /** `writeSync` with options, such as tags. */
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
