import type { AudioFileFormat } from '../format/audio-file-format.js';
import type { AudioFormat } from '../format/audio-format.js';
import { AudioInputStream, requireStream } from '../format/audio-input-stream.js';
import { requireFileType } from '../format/file-type.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { ByteArrayInputStream } from '../io/byte-array-streams.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull } from '../lang/java-lang.js';
import type { Steps } from '../steps/steps.js';
import { AudioFileReader } from '../spi/audio-file-reader.js';
import { AudioFileWriter } from '../spi/audio-file-writer.js';
import { detectFileFormat, detectStream } from '../source/detection.js';
import type { AudioSource } from '../source/sources.js';
import { type AudioTarget, writeToTarget } from '../source/targets.js';
import { standIns } from './conversion-routes.js';
import { convert, decodedFormat, distinct, isConversionSupported, toPcm } from './conversion-system.js';
import { getProviders } from './registry.js';

/** A writer, and the format that the stream must be converted to for it, if any. */
interface WritePlan {
  readonly writer: AudioFileWriter;
  readonly format: AudioFormat | null;
}

export function* readFileFormat(source: AudioSource): Steps<AudioFileFormat> {
  return yield* detectFileFormat(source, getProviders(AudioFileReader));
}

export function* openStream(source: AudioSource): Steps<AudioInputStream> {
  return yield* detectStream(source, getProviders(AudioFileReader));
}

function planWrite(type: AudioFileFormat.Type, stream: AudioInputStream): WritePlan | null {
  requireFileType(type);
  const source = requireStream(stream).getFormat();
  const writers = getProviders(AudioFileWriter).filter((writer) => writer.isFileTypeSupported(type));
  const direct = writers.find((writer) => writer.isFileTypeSupported(type, stream));
  if (direct) return { writer: direct, format: null };

  const decoded = writers.length > 0 ? decodedFormat(source) : null;
  if (!decoded) return null;
  const frameLength = decoded === source ? stream.getFrameLength() : NOT_SPECIFIED;
  for (const format of [decoded, ...standIns(decoded, decoded.getSampleRate(), decoded.getChannels())]) {
    const likeness = new AudioInputStream(new ByteArrayInputStream(new Uint8Array(0)), format, frameLength);
    const writer = writers.find((each) => each.isFileTypeSupported(type, likeness));
    if (writer && isConversionSupported(format, decoded)) return { writer, format };
  }
  return null;
}

export function getAudioFileTypes(stream?: AudioInputStream): AudioFileFormat.Type[] {
  const all = distinct(getProviders(AudioFileWriter).flatMap((writer) => writer.getAudioFileTypes()));
  if (stream === undefined) return all;
  requireStream(stream);
  return all.filter((type) => planWrite(type, stream) !== null);
}

export function isFileTypeSupported(type: AudioFileFormat.Type, stream?: AudioInputStream): boolean {
  if (stream !== undefined) return planWrite(type, stream) !== null;
  requireFileType(type);
  return getAudioFileTypes().some((each) => type.equals(each));
}

export function* write(stream: AudioInputStream, type: AudioFileFormat.Type, target: AudioTarget): Steps<number> {
  requireNonNull(target, 'the target');
  const plan = planWrite(type, stream);
  if (!plan) {
    const types = getAudioFileTypes(stream).join(', ') || 'no type';
    throw new IllegalArgumentException(
      `could not write audio file: file type not supported: ${type} (${stream.getFormat()} can be written as ${types})`,
    );
  }
  const ready = plan.format ? convert(plan.format, toPcm(stream)) : stream;
  return yield* writeToTarget(stream, target, (output) => plan.writer.writeTo(ready, type, output));
}
