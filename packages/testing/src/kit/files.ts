import { LAST_RESORT_PRIORITY } from '@sampled/toolkit/streams';
import fc, { type Arbitrary } from 'fast-check';
import {
  asUint8Array,
  type AudioFileFormat,
  AudioFileOutput,
  AudioFileWriter,
  type AudioFormat,
  type AudioInputStream,
  AudioSystem,
  ByteArrayOutputStream,
  container,
  type InputStream,
  IOException,
  isSampleFormat,
  ResourceProvider,
  runAsync,
  type Steps,
  waitFor,
} from '@sampled/core';
import { usualFormats } from '../audio-formats.js';
import { counted } from '../bytes.js';
import { oneOf } from '../choices.js';
import { makeAudio, type TestAudio, testAudio } from '../test-audio.js';
import type { CheckOptions } from './options.js';
import { streamOf } from './reading.js';
import { NotApplicable } from './verdicts.js';

/** A file that was given, or that a registered writer makes when it is needed. */
export interface TestFile {
  /** What it holds, where the kit made it. */
  readonly audio?: TestAudio;
  load(): Steps<Uint8Array>;
  toString(): string;
}

/** The files of one type that one registered writer makes. */
export interface FileFamily {
  readonly type: AudioFileFormat.Type;
  readonly files: Arbitrary<TestFile>;
  /** A few of them, to find out who reads them. */
  readonly samples: readonly TestFile[];
}

const SAMPLES_OF_A_FAMILY = 40;

/** The formats of plain samples to offer a provider. */
export function candidateFormats(options: CheckOptions): AudioFormat[] {
  return [...(options.formats ?? []).filter(isSampleFormat), ...usualFormats()];
}

export function emptyStream(format: AudioFormat): AudioInputStream {
  return streamOf(new Uint8Array(0), format);
}

/** A file's audio, from the registered readers. */
export function* openRegistered(source: InputStream): Steps<AudioInputStream> {
  return yield* waitFor(() => AudioSystem.getAudioInputStream(source));
}

// By its shape, because a test environment may have a URL class of its own.
const isLocation = (file: unknown): file is string | URL => typeof file === 'string' || 'href' in Object(file);

async function fetchBytes(location: string | URL): Promise<Uint8Array> {
  if (!/^(https?|data|blob):/.test(String(location))) {
    for (const provider of container.resolveAll(ResourceProvider.token).reverse()) {
      const stream = await runAsync(provider.openInput(location));
      if (stream) return asUint8Array(await stream.readAllBytes().finally(() => stream.close()));
    }
  }
  const response = await fetch(location).catch((cause: unknown) => {
    throw new IOException(`Can't open ${location}. A path needs 'sampled' to be imported.`, { cause });
  });
  if (!response.ok) throw new IOException(`Can't open ${location}: HTTP status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export function fixedFile(label: string, bytes: Uint8Array): TestFile {
  return {
    *load() {
      return bytes;
    },
    toString: () => `${label} (${counted(bytes.length, 'byte')})`,
  };
}

export function givenFiles(options: CheckOptions): Promise<TestFile[]> {
  return Promise.all(
    (options.files ?? []).map(async (file, index) =>
      isLocation(file)
        ? fixedFile(String(file), await fetchBytes(file))
        : fixedFile(`options.files[${index}]`, asUint8Array(file)),
    ),
  );
}

function writtenFile(writer: AudioFileWriter, type: AudioFileFormat.Type, audio: TestAudio): TestFile {
  let bytes: Uint8Array | undefined;
  return {
    audio,
    *load() {
      if (bytes) return bytes;
      const target = new ByteArrayOutputStream();
      try {
        yield* writer.writeTo(audio.open(), type, new AudioFileOutput(target));
      } catch {
        // The writer is not the one on trial.
        throw new NotApplicable();
      }
      return (bytes = asUint8Array(target.toByteArray()));
    },
    toString: () => `the ${type} file that the writer '${writer.name}' makes of ${audio}`,
  };
}

/** All that the registered writers can make, but for those of last resort: those may be lossy, or lack a package. */
export function writableFamilies(options: CheckOptions): FileFamily[] {
  const streams = candidateFormats(options).map(emptyStream);
  const writers = container.resolveAll(AudioFileWriter.token).filter(({ priority }) => priority > LAST_RESORT_PRIORITY);
  return writers.flatMap((writer) =>
    writer.getAudioFileTypes().flatMap((type) => {
      const formats = streams.filter((each) => writer.isFileTypeSupported(type, each)).map((each) => each.getFormat());
      if (formats.length === 0) return [];
      const files = testAudio({ format: oneOf(formats) }).map((audio) => writtenFile(writer, type, audio));
      const firsts = formats.slice(0, SAMPLES_OF_A_FAMILY);
      return [
        { type, files, samples: firsts.map((format) => writtenFile(writer, type, makeAudio(format, 'ramp', 64))) },
      ];
    }),
  );
}

/** A family's files, or mostly those samples of it that are taken, where the others aren't. */
export function filesLike(family: FileFamily, taken: readonly TestFile[]): Arbitrary<TestFile> {
  return taken.length === family.samples.length ? family.files : fc.oneof(family.files, oneOf(taken));
}
