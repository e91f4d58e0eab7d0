import { toInt } from '../lang/java-lang.js';
import type { AudioFormat } from './audio-format.js';
import { FileType, requireFileType } from './file-type.js';
import { NOT_SPECIFIED } from './not-specified.js';
import { copyProperties, type Properties } from './property-map.js';

type PlainArguments = [AudioFormat, number, Properties?];
type SizedArguments = [number, AudioFormat, number, Properties?];

/**
 * Describes an audio file: its type, the format and length of its audio, and properties such as `title`.
 * {@link AudioSystem.getAudioFileFormat} reads one from a file's header.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 *
 * const file = await AudioSystem.getAudioFileFormat('song.flac');
 * console.log(String(file.getType())); // FLAC
 * console.log(file.getFormat().getChannels()); // 2
 * console.log(file.getProperty('title')); // Song
 *
 * // The duration is in microseconds.
 * console.log(file.getProperty('duration')); // 1000000
 * ```
 */
export class AudioFileFormat {
  /** The class of file types, such as `AudioFileFormat.Type.WAVE`. */
  static readonly Type: typeof FileType = FileType;

  readonly #type: FileType;
  readonly #byteLength: number;
  readonly #format: AudioFormat;
  readonly #frameLength: number;
  readonly #properties: ReadonlyMap<string, unknown>;

  /** Describes a file whose size in bytes isn't known. */
  constructor(type: FileType, format: AudioFormat, frameLength: number, properties?: Properties);
  /** Describes a file whose total size is `byteLength` bytes. */
  constructor(type: FileType, byteLength: number, format: AudioFormat, frameLength: number, properties?: Properties);
  constructor(type: FileType, ...args: PlainArguments | SizedArguments) {
    const [byteLength, format, frameLength, properties] = (
      typeof args[0] === 'number' ? args : [NOT_SPECIFIED, ...args]
    ) as SizedArguments;
    this.#type = type ? requireFileType(type) : (null as never);
    this.#byteLength = toInt(byteLength);
    this.#format = format ?? null;
    this.#frameLength = toInt(frameLength);
    this.#properties = copyProperties(properties);
  }

  /** Returns the file type. */
  getType(): FileType {
    return this.#type;
  }

  /** Returns the size of the whole file in bytes, or `NOT_SPECIFIED` if it is unknown. */
  getByteLength(): number {
    return this.#byteLength;
  }

  /** Returns the format in which the audio is stored. */
  getFormat(): AudioFormat {
    return this.#format;
  }

  /** Returns the length of the audio in frames, or `NOT_SPECIFIED` if it is unknown. */
  getFrameLength(): number {
    return this.#frameLength;
  }

  /** Returns a copy of all the properties, such as `duration` (in microseconds), `title` and `author`. */
  properties(): ReadonlyMap<string, unknown> {
    return new Map(this.#properties);
  }

  /** Returns the value of a property, or null if there is no such property. */
  getProperty(key: string): unknown {
    return this.#properties.get(key) ?? null;
  }

  /**
   * Returns the same text as the JDK, such as `WAVE (.wav) file, byte length: 84, data format: …, frame length: 10`.
   */
  toString(): string {
    const type = this.getType();
    const stated = (label: string, value: number): string => (value === NOT_SPECIFIED ? '' : `, ${label}: ${value}`);
    return (
      (type ? `${type.toString()} (.${type.getExtension()}) file` : 'Unknown file format') +
      stated('byte length', this.getByteLength()) +
      `, data format: ${String(this.getFormat())}` +
      stated('frame length', this.getFrameLength())
    );
  }
}

/** The types nested in AudioFileFormat. */
export declare namespace AudioFileFormat {
  /** The class of file types, such as `AudioFileFormat.Type.WAVE`. */
  type Type = FileType;
}
