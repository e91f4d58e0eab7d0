import { requireInstance, stringHashCode } from '../lang/java-lang.js';

const instances = new Map<string, FileType>();

/** A kind of audio file. There is one instance for each name and extension, so `===` works. */
export class FileType {
  /** A WAV file. */
  static readonly WAVE: FileType = new FileType('WAVE', 'wav');
  /** A Sun AU file. */
  static readonly AU: FileType = new FileType('AU', 'au');
  /** An AIFF file. */
  static readonly AIFF: FileType = new FileType('AIFF', 'aif');
  /** An AIFF-C file. */
  static readonly AIFC: FileType = new FileType('AIFF-C', 'aifc');
  /** A NeXT SND file, which is laid out as AU is. */
  static readonly SND: FileType = new FileType('SND', 'snd');
  /** A Core Audio Format file. */
  static readonly CAF: FileType = new FileType('CAF', 'caf');
  /** A FLAC file. */
  static readonly FLAC: FileType = new FileType('FLAC', 'flac');
  /** An MP3 file. */
  static readonly MP3: FileType = new FileType('MP3', 'mp3');
  /** An Ogg file of any codec. It is written with Opus. */
  static readonly OGG: FileType = new FileType('OGG', 'ogg');
  /** Opus in Ogg, for writing. It is read as `OGG`. */
  static readonly OPUS: FileType = new FileType('OPUS', 'opus');
  /** FLAC in Ogg, for writing. It is read as `OGG`. */
  static readonly OGG_FLAC: FileType = new FileType('OGG-FLAC', 'oga');
  /** A WebM file. It is written with Opus. */
  static readonly WEBM: FileType = new FileType('WEBM', 'webm');
  /** A Matroska file that is not WebM. */
  static readonly MATROSKA: FileType = new FileType('MATROSKA', 'mka');
  /** A file of MPEG Layer I frames. */
  static readonly MP1: FileType = new FileType('MP1', 'mp1');
  /** A file of MPEG Layer II frames. */
  static readonly MP2: FileType = new FileType('MP2', 'mp2');
  /** An MP4 or 3GP file. */
  static readonly MP4: FileType = new FileType('MP4', 'mp4');
  /** An MP4 file that calls itself M4A, M4B or M4P. */
  static readonly M4A: FileType = new FileType('M4A', 'm4a');
  /** A QuickTime file. */
  static readonly MOV: FileType = new FileType('MOV', 'mov');
  /** A file of AAC in ADTS frames. */
  static readonly AAC: FileType = new FileType('AAC', 'aac');

  private readonly name: string | null;
  private readonly extension: string;

  /** Gives the type of that name and usual extension: the existing instance, if there is one. */
  constructor(name: string | null, extension: string) {
    this.name = name ?? null;
    this.extension = extension ?? null;
    const key = JSON.stringify([name, extension]);
    const existing = instances.get(key);
    if (!existing) instances.set(key, this);
    else if (existing instanceof new.target) return existing;
  }

  /** The usual extension, without a dot. */
  getExtension(): string {
    return this.extension;
  }

  /** Whether `other` is a type of the same name. */
  equals(other: unknown): boolean {
    return other instanceof FileType && other.name === this.name;
  }

  /** The hash code of the name. */
  hashCode(): number {
    return stringHashCode(this.name);
  }

  /** The name. */
  toString(): string {
    return this.name as string;
  }
}

/** Returns the argument if it is a file type. */
export function requireFileType(type: FileType): FileType {
  return requireInstance(type, FileType, 'an AudioFileFormat.Type');
}
