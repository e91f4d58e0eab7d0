import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFormat, AudioSystem } from 'sampled';
import { ffmpegFloats } from '#support/audio.js';

/** Seeded whole numbers from 0 up to, but not including, a limit. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (limit: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

export function noise(length: number, seed = 1) {
  const random = seededRandom(seed);
  return Uint8Array.from({ length }, () => random(256));
}

/** 16-bit PCM that makes an encoder use all its tools: tones, clicks, and noise that is alike or not on both sides. */
export function testSound(sampleRate: number, channels: number, frameCount: number) {
  const random = seededRandom(sampleRate);
  const samples = new Int16Array(frameCount * channels);
  for (let frame = 0; frame < frameCount; frame++) {
    const click = (random(24_000) - 12_000) * Math.exp(-(frame % 5000) / 60);
    for (let channel = 0; channel < channels; channel++) {
      const apart = frame > frameCount / 2 ? channel : 0;
      const tone = 9000 * Math.sin((2 * Math.PI * (330 + 170 * apart) * frame) / sampleRate);
      samples[frame * channels + channel] = tone + click + random(300) - 150;
    }
  }
  return samples;
}

/** Makes files with the real encoders, and decodes them with ffmpeg, in a scratch folder. */
export function toolsIn(folder: string) {
  let count = 0;
  const save = (bytes: Uint8Array, extension = 'mp3') => {
    const path = join(folder, `${count++}.${extension}`);
    writeFileSync(path, bytes);
    return path;
  };
  const words = (text: string) => text.split(' ').filter(Boolean);
  const encode = (program: string, args: (input: string) => string[], sound: Int16Array, extension: string) => {
    const output = join(folder, `${count++}.${extension}`);
    execFileSync(program, [...args(save(new Uint8Array(sound.buffer), 'raw')), output], { stdio: 'pipe' });
    return new Uint8Array(readFileSync(output));
  };
  return {
    save,
    ffmpegDecode: (bytes: Uint8Array) => ffmpegFloats(save(bytes)),
    lame(options: string, { sampleRate = 44100, channels = 2, frameCount = 20_000, sound = undefined } = {}) {
      const kilohertz = sampleRate / 1000;
      const raw = `--quiet -r -s ${kilohertz} --resample ${kilohertz} -m ${channels === 1 ? 'm' : 'j'} ${options}`;
      return encode(
        'lame',
        (input) => [...words(raw), input],
        sound ?? testSound(sampleRate, channels, frameCount),
        'mp3',
      );
    },
    ffmpeg(options: string, extension = 'mp3', { sampleRate = 44100, channels = 2, frameCount = 20_000 } = {}) {
      const raw = words(`-v error -f s16le -ar ${sampleRate} -ac ${channels} -i`);
      const sound = testSound(sampleRate, channels, frameCount);
      return encode('ffmpeg', (input) => [...raw, input, ...words(options)], sound, extension);
    },
  };
}

export function concat(...parts: (Uint8Array | number[] | string)[]) {
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part as string, 'latin1'))));
}

export function asFloat(stream) {
  return AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, stream);
}

export function floatsIn(bytes: Int8Array) {
  return new Float32Array(bytes.slice().buffer);
}
