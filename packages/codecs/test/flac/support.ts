import { execFileSync } from 'node:child_process';
import { AudioFormat, AudioFileFormat, AudioSystem, ByteArrayOutputStream, asUint8Array } from 'sampled';
import { streamOf } from '#support/audio.js';
import { buildStreamInfo } from '@sampled/toolkit/flac';

export const FLAC = new AudioFileFormat.Type('FLAC', 'flac');

export function run(program, args, input?) {
  return new Uint8Array(execFileSync(program, args.map(String), { input, maxBuffer: 2 ** 28, stdio: 'pipe' }));
}

export function pcmFormat(bits, channels, rate = 44100, properties = {}) {
  const frameSize = Math.ceil(bits / 8) * channels;
  return new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, bits, channels, frameSize, rate, false, properties);
}

/** Interleaved integers as little-endian PCM, at the top of their bytes. */
export function pcmOf(samples, bits) {
  const width = Math.ceil(bits / 8);
  const bytes = Buffer.alloc(samples.length * width);
  samples.forEach((sample, i) => bytes.writeIntLE(sample * 2 ** (width * 8 - bits), i * width, width));
  return new Uint8Array(bytes);
}

/** Related tones in every channel over seeded noise, as PCM. */
export function music(frameCount, bits = 16, channels = 2, noiseLevel = 0.002) {
  let seed = 1;
  const samples = Array.from({ length: frameCount * channels }, (_, i) => {
    const [time, channel] = [Math.floor(i / channels), i % channels];
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    const tones = 0.5 * Math.sin(time * 0.031) * Math.sin(time * 0.0003) + 0.1 * Math.sin(time * 0.2 * (1 + channel));
    return Math.floor((tones + (noiseLevel * seed) / 2 ** 31) * 2 ** (bits - 1));
  });
  return pcmOf(samples, bits);
}

export async function encode(pcm, format) {
  const output = new ByteArrayOutputStream();
  await AudioSystem.write(streamOf(pcm, format), FLAC, output);
  return asUint8Array(output.toByteArray());
}

export async function openPcm(source) {
  return AudioSystem.getAudioInputStream(
    AudioFormat.Encoding.PCM_SIGNED,
    await AudioSystem.getAudioInputStream(source),
  );
}

export async function decode(source) {
  return asUint8Array(await (await openPcm(source)).readAllBytes());
}

export const isSame = (actual, expected) => Buffer.compare(asUint8Array(actual), asUint8Array(expected)) === 0;

export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));

/** The options that tell `flac` about raw input. */
export function rawOptions(bits, channels, rate = 44100) {
  const layout = ['--force-raw-format', '--endian=little', '--sign=signed'];
  return [...layout, `--bps=${bits}`, `--channels=${channels}`, `--sample-rate=${rate}`];
}

/** The marker and a STREAMINFO block, behind which the frames come. */
export const buildMetadata = (info) => join('fLaC', [0x80, 0, 0, 34], buildStreamInfo(info));
