// What the conversion suites share: formats, our side of a race, and the peers that are programs.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { AudioFileFormat, AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream } from 'sampled';
import { check, type Contender, hasProgram, scratchPath } from './harness.js';

export function formatOf({ encoding = 'PCM_SIGNED', rate = 44100, bits = 16, channels = 2, bigEndian = false } = {}) {
  return new AudioFormat(
    new AudioFormat.Encoding(encoding),
    rate,
    bits,
    channels,
    (channels * bits) / 8,
    rate,
    bigEndian,
  );
}

export function streamOf(bytes: Uint8Array, format: AudioFormat): AudioInputStream {
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, bytes.length / format.getFrameSize());
}

/** A conversion of bytes in memory. A live one doesn't state its length. */
export function converting(bytes: Uint8Array, from: AudioFormat, to: AudioFormat, isLive = false): AudioInputStream {
  const length = isLive ? AudioSystem.NOT_SPECIFIED : bytes.length / from.getFrameSize();
  return AudioSystem.getAudioInputStream(to, new AudioInputStream(new ByteArrayInputStream(bytes), from, length));
}

export function convertAll(...args: Parameters<typeof converting>): Uint8Array<ArrayBuffer> {
  return new Uint8Array(converting(...args).readAllBytesSync());
}

/** Writes bytes where a program can read them. */
export function saved(name: string, bytes: Uint8Array): string {
  writeFileSync(scratchPath(name), bytes);
  return scratchPath(name);
}

/** The same for 16-bit stereo at 44.1 kHz, as a WAV file. */
export function savedAsWav(name: string, pcm: Uint8Array): string {
  AudioSystem.writeSync(streamOf(pcm, formatOf()), AudioFileFormat.Type.WAVE, scratchPath(name));
  return scratchPath(name);
}

/** The options that tell ffmpeg the format of a raw file. */
export function ffmpegFormat(format: AudioFormat): string[] {
  const encoding = String(format.getEncoding());
  const storage = `${format.getSampleSizeInBits()}${format.isBigEndian() ? 'be' : 'le'}`;
  const name = { PCM_SIGNED: `s${storage}`, PCM_FLOAT: `f${storage}`, ULAW: 'mulaw' }[encoding];
  return `-f ${name} -ar ${format.getSampleRate()} -ac ${format.getChannels()}`.split(' ');
}

/** The same for sox. */
export function soxFormat(format: AudioFormat): string[] {
  const name = { PCM_SIGNED: 'signed', PCM_FLOAT: 'float', ULAW: 'mu-law' }[String(format.getEncoding())];
  const storage = `-e ${name} -b ${format.getSampleSizeInBits()} ${format.isBigEndian() ? '-B' : '-L'}`;
  return `-t raw ${storage} -r ${format.getSampleRate()} -c ${format.getChannels()}`.split(' ');
}

export interface Jdk {
  converting(path: string, from: AudioFormat, to: AudioFormat, expectedBytes: number): Contender;
  stop(): void;
}

/** One JVM for a whole suite, so that it is timed warm. Undefined if Java isn't installed. */
export function startJdk(): Jdk | undefined {
  if (!hasProgram('java')) return undefined;
  const java = spawn('java', [join(import.meta.dirname, 'peers/JdkPeer.java')], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface(java.stdout)[Symbol.asyncIterator]();
  const describe = (f: AudioFormat) =>
    [f.getEncoding(), f.getSampleRate(), f.getSampleSizeInBits(), f.getChannels(), f.isBigEndian()].join(' ');
  return {
    converting: (path, from, to, expectedBytes) => ({
      async measure() {
        java.stdin.write(`${describe(from)}\t${describe(to)}\t${path}\n`);
        const [millis, byteCount] = String((await answers.next()).value)
          .split(' ')
          .map(Number);
        // Its resampler is a few frames off.
        check(Math.abs(byteCount / expectedBytes - 1) < 0.001, `the JDK gave ${byteCount} of ${expectedBytes} bytes`);
        return millis;
      },
    }),
    stop: () => java.stdin.end(),
  };
}
