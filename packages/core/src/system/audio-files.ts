import type { AudioFileFormat } from '../format/audio-file-format.js';
import type { AudioFormat } from '../format/audio-format.js';
import { AudioInputStream, requireStream } from '../format/audio-input-stream.js';
import { requireFileType } from '../format/file-type.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { ByteArrayInputStream } from '../io/byte-array-streams.js';
import { noteOnCopies } from '../lang/copies.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull } from '../lang/java-lang.js';
import { ask } from '../registry/faults.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';
import { detectFileFormat, detectStream, type ReadOptions } from '../source/detection.js';
import type { Resources } from '../resources/resources.js';
import type { AudioSource, AudioTarget } from '../resources/sources.js';
import type { PathObject } from '../lang/path-object.js';
import { type WriteOptions, writeToTarget } from '../source/targets.js';
import { AudioFileReader } from '../spi/audio-file-reader.js';
import { AudioFileWriter } from '../spi/audio-file-writer.js';
import { LAST_RESORT_PRIORITY } from '../spi/last-resort.js';
import type { Steps } from '../steps/steps.js';
import { sampleFormatsFor } from './conversion-routes.js';
import type { Conversions } from './conversions.js';
import { distinct } from './distinct.js';

/** A writer, and the format that the stream must be converted to for it, if any. */
interface WritePlan {
  readonly writer: AudioFileWriter;
  readonly format: AudioFormat | null;
}

const openers = new WeakMap<AudioInputStream, Conversions>();

/** The conversions of the system that opened a stream, for a device, which belongs to no one system. */
export function conversionsOfOpener(stream: AudioInputStream): Conversions | undefined {
  return openers.get(stream);
}

function writes(writer: AudioFileWriter, type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
  return ask(writer, () => writer.isFileTypeSupported(type, stream), false);
}

/** An audio system's readers and writers, as one. */
export class AudioFiles {
  readonly #registry: ProviderRegistry;
  readonly #resources: Resources;
  readonly #conversions: Conversions;

  constructor(registry: ProviderRegistry, resources: Resources, conversions: Conversions) {
    this.#registry = registry;
    this.#resources = resources;
    this.#conversions = conversions;
  }

  *readFileFormat(source: AudioSource, options?: ReadOptions): Steps<AudioFileFormat> {
    return yield* detectFileFormat(source, this.#readers(), this.#registry, options?.signal);
  }

  *openStream(source: AudioSource, options?: ReadOptions): Steps<AudioInputStream> {
    const stream = yield* detectStream(source, this.#readers(), this.#registry, options?.signal);
    openers.set(stream, this.#conversions);
    return stream;
  }

  getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    const all = distinct(this.#writers().flatMap((writer) => ask(writer, () => writer.getAudioFileTypes(), [])));
    if (stream === undefined) return all;
    requireStream(stream);
    return all.filter((type) => this.#planWrite(type, stream) !== null);
  }

  isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
    if (stream !== undefined) return this.#planWrite(type, stream) !== null;
    requireFileType(type);
    return this.getAudioFileTypes().some((each) => type.equals(each));
  }

  *write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): Steps<number> {
    requireNonNull(target, 'the target');
    const plan = this.#planWrite(type, stream);
    if (!plan) {
      const types = this.getAudioFileTypes(stream).join(', ') || 'no type';
      throw new IllegalArgumentException(
        `could not write audio file: file type not supported: ${type} ` +
          `(${stream.getFormat()} can be written as ${types})${noteOnCopies()}`,
      );
    }
    const conversions = this.#conversions;
    const ready = plan.format ? conversions.getAudioInputStream(plan.format, conversions.toPcm(stream)) : stream;
    return yield* writeToTarget(
      { stream, audio: ready, target, options, writeTo: (output) => plan.writer.writeTo(ready, type, output) },
      this.#resources,
    );
  }

  #readers(): AudioFileReader[] {
    return this.#registry.list(AudioFileReader, 'javax.sound.sampled.spi.AudioFileReader');
  }

  #writers(): AudioFileWriter[] {
    return this.#registry.list(AudioFileWriter, 'javax.sound.sampled.spi.AudioFileWriter');
  }

  #planWrite(type: AudioFileFormat.Type, stream: AudioInputStream): WritePlan | null {
    requireFileType(type);
    requireStream(stream);
    const writers = this.#writers().filter((writer) => writes(writer, type));
    const preferred = writers.filter(({ priority }) => priority > LAST_RESORT_PRIORITY);
    const lastResorts = writers.filter((writer) => !preferred.includes(writer));
    return this.#planWith(preferred, type, stream) ?? this.#planWith(lastResorts, type, stream);
  }

  #planWith(writers: AudioFileWriter[], type: AudioFileFormat.Type, stream: AudioInputStream): WritePlan | null {
    const source = stream.getFormat();
    const direct = writers.find((writer) => writes(writer, type, stream));
    if (direct) return { writer: direct, format: null };

    const decoded = writers.length > 0 ? this.#conversions.getDecodedFormat(source) : null;
    if (!decoded) return null;
    const frameLength = decoded === source ? stream.getFrameLength() : NOT_SPECIFIED;
    for (const format of [decoded, ...sampleFormatsFor(decoded, decoded.getSampleRate(), decoded.getChannels())]) {
      // Writers are asked about streams, so an empty one shows them the format.
      const emptyStream = new AudioInputStream(new ByteArrayInputStream(new Uint8Array(0)), format, frameLength);
      const writer = writers.find((each) => writes(each, type, emptyStream));
      if (writer && this.#conversions.isConversionSupported(format, decoded)) return { writer, format };
    }
    return null;
  }
}
