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

/**
 * The main entry to the library. Its static methods open, convert and write audio files, and find the mixers and lines
 * that play and record. They use the providers of the default audio system.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled';
 *
 * // Open a file, convert it to 16 kHz 16-bit mono, and write it as FLAC.
 * const drums = await AudioSystem.getAudioInputStream('drums.wav');
 * const mono = AudioSystem.getAudioInputStream(new AudioFormat(16_000, 16, 1, true, false), drums);
 * await AudioSystem.write(mono, AudioFileFormat.Type.FLAC, 'drums.flac', { properties: { title: 'Drums' } });
 * mono.close();
 *
 * const file = await AudioSystem.getAudioFileFormat('drums.flac');
 * console.log(file.getFormat().getSampleRate(), file.getProperty('title')); // 16000 Drums
 * ```
 */
export class AudioSystem {
  /** The value -1. It stands for a number that is unknown or, in a request, for any value. */
  static readonly NOT_SPECIFIED: number = NOT_SPECIFIED;

  private constructor() {}

  /**
   * Reads a file's header, with a signal that can cancel the call. If the source is a stream, you can still open its
   * audio from the start afterwards.
   * @throws UnsupportedAudioFileException if no reader accepts the file. The message says what was found.
   * @throws IOException if the source can't be read.
   */
  static getAudioFileFormat(source: AudioSource, options: ReadOptions | undefined): Promise<AudioFileFormat>;
  /**
   * Reads a file's header, which gives its type, format, length and tags. It throws as the overload with options does.
   */
  static getAudioFileFormat(source: AudioSource): Promise<AudioFileFormat>;
  static getAudioFileFormat(source: AudioSource, options?: ReadOptions): Promise<AudioFileFormat> {
    return defaultSystem.getAudioFileFormat(source, options);
  }

  /**
   * The synchronous version of `getAudioFileFormat`. It works for bytes in memory, for files on Node, and for URLs
   * after {@link preload}.
   */
  static getAudioFileFormatSync(source: AudioSource): AudioFileFormat {
    return defaultSystem.getAudioFileFormatSync(source);
  }

  /**
   * Opens a file's audio, in the encoding in which it is stored. To decode compressed audio, pass the result to
   * {@link toPcm}, or convert it with the overload that takes a target. Closing the result closes the source.
   * @throws UnsupportedAudioFileException if no reader accepts the file. The message says what was found.
   * @throws IOException if the source can't be read.
   */
  static getAudioInputStream(source: AudioSource): Promise<AudioInputStream>;
  /** Opens a file's audio, with a signal that cancels both this call and later reads of the stream. */
  static getAudioInputStream(source: AudioSource, options: ReadOptions | undefined): Promise<AudioInputStream>;
  /**
   * Returns a stream that converts `stream` to a format or an encoding as you read it. It uses as many converters as it
   * needs. `NOT_SPECIFIED` in the target keeps the source's value. If `stream` is already in the target format, the
   * result is `stream` itself.
   * @throws IllegalArgumentException if there is no such conversion. The message names both formats.
   */
  static getAudioInputStream(target: AudioFormat | AudioFormat.Encoding, stream: AudioInputStream): AudioInputStream;
  static getAudioInputStream(...args: unknown[]): Promise<AudioInputStream> | AudioInputStream {
    return Reflect.apply(defaultSystem.getAudioInputStream, null, args);
  }

  /**
   * The synchronous version of `getAudioInputStream`. It works for bytes in memory, for files on Node, and for URLs
   * after {@link preload}.
   */
  static getAudioInputStreamSync(source: AudioSource): AudioInputStream;
  /** Does the same as `getAudioInputStream(target, stream)`, which never waits. */
  static getAudioInputStreamSync(
    target: AudioFormat | AudioFormat.Encoding,
    stream: AudioInputStream,
  ): AudioInputStream;
  static getAudioInputStreamSync(...args: unknown[]): AudioInputStream {
    return Reflect.apply(defaultSystem.getAudioInputStreamSync, null, args);
  }

  /** Returns whether `sourceFormat` can be converted to the target format, or to some format in the target encoding. */
  static isConversionSupported(target: AudioFormat | AudioFormat.Encoding, sourceFormat: AudioFormat): boolean {
    return defaultSystem.isConversionSupported(target, sourceFormat);
  }

  /** Returns the encodings to which a format, or some format in an encoding, can be converted. Each is listed once. */
  static getTargetEncodings(source: AudioFormat | AudioFormat.Encoding): AudioFormat.Encoding[] {
    return defaultSystem.getTargetEncodings(source);
  }

  /**
   * Returns the usual formats in `targetEncoding` to which `sourceFormat` can be converted. `NOT_SPECIFIED` in a format
   * means any value.
   */
  static getTargetFormats(targetEncoding: AudioFormat.Encoding, sourceFormat: AudioFormat): AudioFormat[] {
    return defaultSystem.getTargetFormats(targetEncoding, sourceFormat);
  }

  /**
   * Returns the file types that can be written. If `stream` is given, it returns only those in which that stream can be
   * written.
   */
  static getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
    return defaultSystem.getAudioFileTypes(stream);
  }

  /**
   * Returns whether a file type can be written. If `stream` is given, it returns whether that stream can be written in
   * the type.
   */
  static isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
    return defaultSystem.isFileTypeSupported(type, stream);
  }

  /**
   * Writes the rest of a stream as a file, and resolves to the number of bytes written. If the file type can't hold the
   * stream's format, the audio is converted to the nearest format that it can hold. This method doesn't close `stream`,
   * or a target that is a stream.
   * @throws IllegalArgumentException if the stream can't be written as that type.
   * @throws IOException if reading or writing fails. An existing file is then left as it was.
   */
  static write(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): Promise<number>;
  /** Writes a file with options: tags, encoder settings, a signal that cancels the call, or a progress callback. */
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

  /** The synchronous version of `write`. */
  static writeSync(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): number;
  /** The synchronous version of `write` with options. */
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

  /** Lists the mixers of all providers, in the order in which the providers are tried. */
  static getMixerInfo(): Mixer.Info[] {
    return defaultSystem.getMixerInfo();
  }

  /**
   * Returns one of the mixers that `getMixerInfo` lists, or the default mixer if `info` is null.
   * @throws IllegalArgumentException if there is no such mixer.
   */
  static getMixer(info: Mixer.Info | null): Mixer {
    return defaultSystem.getMixer(info);
  }

  /**
   * Returns a line that is not yet open. If the property for that kind of line names a mixer, as in
   * `javax.sound.sampled.Clip=provider#mixer`, the line comes from that mixer. Otherwise it comes from the first mixer
   * that has such a line.
   * @throws IllegalArgumentException if no mixer has such a line. The message lists the mixers.
   */
  static getLine<L extends Line>(info: Line.Info<L>): L {
    return defaultSystem.getLine(info);
  }

  /**
   * Returns a Clip that is not yet open. It comes from the given mixer, or else from the one that `getLine` would
   * choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no Clips.
   */
  static getClip(mixerInfo?: Mixer.Info | null): Clip {
    return defaultSystem.getClip(mixerInfo);
  }

  /**
   * Returns a line for playing, which is not yet open and has `format` as its default. It comes from the given mixer,
   * or else from the one that `getLine` would choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no such line.
   */
  static getSourceDataLine(format: AudioFormat | null, mixerInfo?: Mixer.Info | null): SourceDataLine {
    return defaultSystem.getSourceDataLine(format, mixerInfo);
  }

  /**
   * Returns a line for recording, which is not yet open and has `format` as its default. It comes from the given mixer,
   * or else from the one that `getLine` would choose.
   * @throws IllegalArgumentException if there is no such mixer, or it has no such line.
   */
  static getTargetDataLine(format: AudioFormat | null, mixerInfo?: Mixer.Info | null): TargetDataLine {
    return defaultSystem.getTargetDataLine(format, mixerInfo);
  }

  /** Returns the kinds of source line, from all mixers, that satisfy `info`. */
  static getSourceLineInfo(info: Line.Info): Line.Info[] {
    return defaultSystem.getSourceLineInfo(info);
  }

  /** Returns the kinds of target line, from all mixers, that satisfy `info`. */
  static getTargetLineInfo(info: Line.Info): Line.Info[] {
    return defaultSystem.getTargetLineInfo(info);
  }

  /** Returns whether any mixer has a line that satisfies `info`. */
  static isLineSupported(info: Line.Info): boolean {
    return defaultSystem.isLineSupported(info);
  }
}
