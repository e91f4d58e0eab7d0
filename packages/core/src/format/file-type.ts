import { requireInstance, stringHashCode } from '../lang/java-lang.js';

const instances = new Map<string, FileType>();

/**
 * A type of audio file, such as WAV or FLAC. There is one instance for each name and extension, so you can compare
 * types with `===`.
 *
 * Write `AudioFileFormat.Type` to use this class. The name `FileType` is exported only as a type.
 */
export class FileType {
  /** A WAV file. */
  static readonly WAVE: FileType = new FileType('WAVE', 'wav');
  /** A Sun AU file. */
  static readonly AU: FileType = new FileType('AU', 'au');
  /** An AIFF file. */
  static readonly AIFF: FileType = new FileType('AIFF', 'aif');
  /** An AIFF-C file. */
  static readonly AIFC: FileType = new FileType('AIFF-C', 'aifc');
  /** A NeXT SND file, which has the same layout as an AU file. */
  static readonly SND: FileType = new FileType('SND', 'snd');
  /** A Core Audio Format file. */
  static readonly CAF: FileType = new FileType('CAF', 'caf');
  /** A FLAC file. */
  static readonly FLAC: FileType = new FileType('FLAC', 'flac');
  /** An MP3 file. */
  static readonly MP3: FileType = new FileType('MP3', 'mp3');
  /** An Ogg file with any codec. Writing this type encodes the audio as Opus. */
  static readonly OGG: FileType = new FileType('OGG', 'ogg');
  /** An Ogg file with Opus, for writing. When you read such a file, its type is `OGG`. */
  static readonly OPUS: FileType = new FileType('OPUS', 'opus');
  /** An Ogg file with FLAC, for writing. When you read such a file, its type is `OGG`. */
  static readonly OGG_FLAC: FileType = new FileType('OGG-FLAC', 'oga');
  /** A WebM file. Writing this type encodes the audio as Opus. */
  static readonly WEBM: FileType = new FileType('WEBM', 'webm');
  /** A Matroska file that is not WebM. */
  static readonly MATROSKA: FileType = new FileType('MATROSKA', 'mka');
  /** A file of MPEG Layer I frames. */
  static readonly MP1: FileType = new FileType('MP1', 'mp1');
  /** A file of MPEG Layer II frames. */
  static readonly MP2: FileType = new FileType('MP2', 'mp2');
  /** An MP4 or 3GP file. */
  static readonly MP4: FileType = new FileType('MP4', 'mp4');
  /** An MP4 file whose header identifies it as M4A, M4B or M4P. */
  static readonly M4A: FileType = new FileType('M4A', 'm4a');
  /** A QuickTime file. */
  static readonly MOV: FileType = new FileType('MOV', 'mov');
  /** A file of AAC in ADTS frames. */
  static readonly AAC: FileType = new FileType('AAC', 'aac');

  private readonly name: string | null;
  private readonly extension: string;

  /**
   * Returns the type with that name and usual extension. If such an instance exists, the constructor returns that
   * instance.
   */
  constructor(name: string | null, extension: string) {
    this.name = name ?? null;
    this.extension = extension ?? null;
    const key = JSON.stringify([name, extension]);
    const existing = instances.get(key);
    if (!existing) instances.set(key, this);
    else if (existing instanceof new.target) return existing;
  }

  /** Returns the usual file name extension, without a dot. */
  getExtension(): string {
    return this.extension;
  }

  /** Returns whether `other` is a type of the same name. */
  equals(other: unknown): boolean {
    return other instanceof FileType && other.name === this.name;
  }

  /** Returns the hash code of the name. */
  hashCode(): number {
    return stringHashCode(this.name);
  }

  /** Returns the name. */
  toString(): string {
    return this.name as string;
  }
}

/** Returns the argument if it is a file type. */
export function requireFileType(type: FileType): FileType {
  return requireInstance(type, FileType, 'an AudioFileFormat.Type');
}
