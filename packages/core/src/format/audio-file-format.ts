import { toInt } from '../lang/java-lang.js';
import type { AudioFormat } from './audio-format.js';
import { FileType, requireFileType } from './file-type.js';
import { NOT_SPECIFIED } from './not-specified.js';
import { copyProperties, type Properties } from './property-map.js';

type PlainArguments = [AudioFormat, number, Properties?];
type SizedArguments = [number, AudioFormat, number, Properties?];

/** What a file's header says: its type, the format and length of its audio, and properties such as `title`. */
export class AudioFileFormat {
  /** A kind of audio file. */
  static readonly Type: typeof FileType = FileType;

  readonly #type: FileType;
  readonly #byteLength: number;
  readonly #format: AudioFormat;
  readonly #frameLength: number;
  readonly #properties: ReadonlyMap<string, unknown>;

  /** Describes a file whose size in bytes isn't known. */
  constructor(type: FileType, format: AudioFormat, frameLength: number, properties?: Properties);
  /** Describes a file of `byteLength` bytes in all. */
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

  /** The kind of file. */
  getType(): FileType {
    return this.#type;
  }

  /** The size of the whole file in bytes, or NOT_SPECIFIED. */
  getByteLength(): number {
    return this.#byteLength;
  }

  /** The format of the audio as it is stored. */
  getFormat(): AudioFormat {
    return this.#format;
  }

  /** The length of the audio in frames, or NOT_SPECIFIED. */
  getFrameLength(): number {
    return this.#frameLength;
  }

  /** A copy of all the properties, such as `duration` (in microseconds), `title` and `author`. */
  properties(): ReadonlyMap<string, unknown> {
    return new Map(this.#properties);
  }

  /** One property, or null. */
  getProperty(key: string): unknown {
    return this.#properties.get(key) ?? null;
  }

  /** The JDK's text, such as `WAVE (.wav) file, byte length: 84, data format: …, frame length: 10`. */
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
  /** A kind of audio file. */
  type Type = FileType;
}
