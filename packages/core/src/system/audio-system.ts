import type { AudioFileFormat } from '../format/audio-file-format.js';
import type { AudioFormat } from '../format/audio-format.js';
import type { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import type { Clip } from '../line/clip.js';
import type { Line } from '../line/line.js';
import type { Mixer } from '../line/mixer.js';
import type { SourceDataLine } from '../line/source-data-line.js';
import type { TargetDataLine } from '../line/target-data-line.js';
import type { AudioSource, AudioTarget } from '../resources/sources.js';
import type { PathObject } from '../lang/path-object.js';
import type { ReadOptions } from '../source/detection.js';
import type { WriteOptions } from '../source/targets.js';
import { defaultSystem } from './default-system.js';

/** The way in to files, conversions, mixers and lines. It asks the providers of the default system. */
export class AudioSystem {
  /** A number that isn't known, or where any will do. */
  static readonly NOT_SPECIFIED: number = NOT_SPECIFIED;

  private constructor() {}

  /**
   * Reads a file's header. A stream that was passed in can still be opened from its start afterwards.
   * @throws UnsupportedAudioFileException if no reader takes it, naming what was found.
   * @throws IOException if the source can't be read.
   */
  static getAudioFileFormat(source: AudioSource, options: ReadOptions | undefined): Promise<AudioFileFormat>;
  /** `getAudioFileFormat` without a signal. */
  static getAudioFileFormat(source: AudioSource): Promise<AudioFileFormat>;
  static getAudioFileFormat(source: AudioSource, options?: ReadOptions): Promise<AudioFileFormat> {
    return defaultSystem.getAudioFileFormat(source, options);
  }

  /** `getAudioFileFormat` without `await`, for memory, for files on Node, and for URLs after `preload`. */
  static getAudioFileFormatSync(source: AudioSource): AudioFileFormat {
    return defaultSystem.getAudioFileFormatSync(source);
  }

  /**
   * Opens a file's audio, in the encoding that it is stored in. Closing the result closes the source.
   * @throws UnsupportedAudioFileException if no reader takes it, naming what was found.
   * @throws IOException if the source can't be read.
   */
  static getAudioInputStream(source: AudioSource): Promise<AudioInputStream>;
  /** `getAudioInputStream` with a signal, which also ends the stream's later reads. */
  static getAudioInputStream(source: AudioSource, options: ReadOptions | undefined): Promise<AudioInputStream>;
  /**
   * Converts a stream as it is read, through as many converters as that takes. NOT_SPECIFIED in the target means
   * "as the source". A stream that is in the target format already is returned itself.
   * @throws IllegalArgumentException if there is no such conversion, naming both formats.
   */
  static getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, stream: AudioInputStream): AudioInputStream;
  static getAudioInputStream(...args: unknown[]): Promise<AudioInputStream> | AudioInputStream {
    return Reflect.apply(defaultSystem.getAudioInputStream, null, args);
  }

  /** `getAudioInputStream` without `await`, for memory, for files on Node, and for URLs after `preload`. */
  static getAudioInputStreamSync(source: AudioSource): AudioInputStream;
  /** The same as `getAudioInputStream(target, stream)`, which never waits. */
  static getAudioInputStreamSync(
    target: AudioFormat | AudioFormat.Encoding,
    stream: AudioInputStream,
  ): AudioInputStream;
  static getAudioInputStreamSync(...args: unknown[]): AudioInputStream {
    return Reflect.apply(defaultSystem.getAudioInputStreamSync, null, args);
  }

  /** Whether `sourceFormat` can be converted to a format, or to some format of an encoding. */
  static isConversionSupported(target: AudioFormat | AudioFormat.Encoding, sourceFormat: AudioFormat): boolean {
    return defaultSystem.isConversionSupported(target, sourceFormat);
  }

  /** The encodings that a format, or some format of an encoding, can be converted to. Each is listed once. */
  static getTargetEncodings(source: AudioFormat | AudioFormat.Encoding): AudioFormat.Encoding[] {
    return defaultSystem.getTargetEncodings(source);
  }

  /** The usual formats of an encoding that `sourceFormat` can be converted to. NOT_SPECIFIED stands for any value. */
  static getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    return defaultSystem.getTargetFormats(targetEncoding, sourceFormat);
  }

  /** The file types that can be written: all, or those that `stream` can be written as. */
  static getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return defaultSystem.getAudioFileTypes(stream);
  }

  /** Whether a file type can be written: at all, or from `stream`. */
  static isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
    return defaultSystem.isFileTypeSupported(type, stream);
  }

  /**
   * Writes the rest of a stream as a file, and gives the number of bytes written. Audio that the type can't hold as
   * it is goes in the nearest format that it can. Neither the stream nor a target stream is closed.
   * @throws IllegalArgumentException if the stream can't be written as that type.
   * @throws IOException if reading or writing fails. A file that existed is left as it was.
   */
  static write(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): Promise<number>;
  /** `write` with options, such as tags. */
  static write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): Promise<number>;
  static write(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): Promise<number> {
    return defaultSystem.write(stream, type, target, options);
  }

  /** `write` without `await`. */
  static writeSync(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): number;
  /** `writeSync` with options, such as tags. */
  static writeSync(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): number;
  static writeSync(
    stream: AudioInputStream,
    type: AudioFileFormat.Type,
    target: AudioTarget | PathObject,
    options?: WriteOptions,
  ): number {
    return defaultSystem.writeSync(stream, type, target, options);
  }

  /** The mixers of all providers, in asking order. */
  static getMixerInfo(): Mixer.Info[] {
    return defaultSystem.getMixerInfo();
  }

  /**
   * One of the mixers that `getMixerInfo` lists, or the default one for null.
   * @throws IllegalArgumentException if there is no such mixer.
   */
  static getMixer(info: Mixer.Info | null): Mixer {
    return defaultSystem.getMixer(info);
  }

  /**
   * A line, not yet open. It comes from the mixer that the property for its kind names, such as
   * `javax.sound.sampled.Clip=provider#mixer`, else from the first that has such a line.
   * @throws IllegalArgumentException if none has. The message lists the mixers.
   */
  static getLine<L extends Line>(info: Line.Info<L>): L {
    return defaultSystem.getLine(info);
  }

  /**
   * A Clip of the given mixer, or of the one that `getLine` would choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no Clips.
   */
  static getClip(mixerInfo?: Mixer.Info | null): Clip {
    return defaultSystem.getClip(mixerInfo);
  }

  /**
   * A line that plays, with this default format, of the given mixer or of the one that `getLine` would choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no such line.
   */
  static getSourceDataLine(format: AudioFormat | null, mixerInfo?: Mixer.Info | null): SourceDataLine {
    return defaultSystem.getSourceDataLine(format, mixerInfo);
  }

  /**
   * A line that records, with this default format, of the given mixer or of the one that `getLine` would choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no such line.
   */
  static getTargetDataLine(format: AudioFormat | null, mixerInfo?: Mixer.Info | null): TargetDataLine {
    return defaultSystem.getTargetDataLine(format, mixerInfo);
  }

  /** The source lines of all mixers that satisfy `info`. */
  static getSourceLineInfo(info: Line.Info): Line.Info[] {
    return defaultSystem.getSourceLineInfo(info);
  }

  /** The target lines of all mixers that satisfy `info`. */
  static getTargetLineInfo(info: Line.Info): Line.Info[] {
    return defaultSystem.getTargetLineInfo(info);
  }

  /** Whether some mixer has such a line. */
  static isLineSupported(info: Line.Info): boolean {
    return defaultSystem.isLineSupported(info);
  }
}
