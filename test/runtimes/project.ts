// A user's project that holds program.cjs and its input, and what that program should give in it.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import * as sampled from 'sampled';
import { expect } from 'vitest';
import { installPacked, linkPackages } from '#support/packed.js';
import program from './program.cjs';

export const PEERS = ['@audio/decode-opus', 'libopus-wasm', 'wasm-media-encoders'];
const FILES = ['song.wav', 'song.aiff', 'song.flac', 'song.mp3', 'song.ogg', 'song.m4a', 'song.opus'];

/** Installs the packed library and copies the program. */
export function createProject(folder: string) {
  installPacked(folder);
  fs.copyFileSync(join(import.meta.dirname, 'program.cjs'), join(folder, 'program.cjs'));
}

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
}

export const addPeers = (folder: string) => linkPackages(folder, ...PEERS);

/**
 * Has ffmpeg write a quarter of a second in each type, and puts their bytes in inputs.json. Gives the results of the
 * program's `convert` on this Node, from the library's source.
 */
export async function writeInputs(folder: string) {
  const sound = 'aevalsrc=0.4*sin(2*PI*440*t)|0.2*sin(2*PI*1500*t):s=44100:d=0.25';
  const outputs = FILES.flatMap((name) => [
    '-metadata',
    'title=Café',
    ...(name === 'song.flac' ? ['-sample_fmt', 's16'] : []),
    name,
  ]);
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', sound, ...outputs], { cwd: folder });
  const inputs = Object.fromEntries(FILES.map((name) => [name, [...fs.readFileSync(join(folder, name))]]));
  writeFiles(folder, { 'inputs.json': JSON.stringify(inputs) });

  const converted = await program.convert(sampled, inputs);
  for (const [job, { title, samples }] of Object.entries<Audio>(converted.audio)) {
    // The mean of the two tones has a root mean square of 0.158. An MP3 encoder lowers it a little.
    const level = Math.hypot(...samples.slice(0, 4000)) / Math.sqrt(4000) / 32_768;
    expect(title, job).toBe(job.startsWith('read') ? 'Café' : 'Ночь');
    expect(Math.abs(level - 0.158), job).toBeLessThan(0.01);
  }
  return converted;
}

interface Audio {
  title?: string;
  samples: number[];
}

/** Compares two results of the program. Engines round `Math.sin` differently, so a sample may be off by one. */
export function expectSameResults(actual, expected) {
  const summaryOf = ({ audio, ...others }) => ({
    ...others,
    ...Object.fromEntries(
      Object.entries<Audio>(audio).map(([job, { samples, ...facts }]) => {
        const wrong = samples?.filter((sample, i) => !(Math.abs(sample - expected.audio[job].samples?.[i]) <= 1));
        return [job, { ...facts, sampleCount: samples?.length, wrongSampleCount: wrong?.length }];
      }),
    ),
  });
  expect(summaryOf(actual)).toEqual(summaryOf(expected));
}

/** The results of `convert` where the jobs that need an optional package fail, each with a message that matches. */
export function withoutPeers(converted, messageOf = (name: string) => `run "npm install ${name}"`) {
  const failure = (name) => ({ failure: expect.stringContaining(messageOf(name)) });
  const [decoder, opusEncoder, mp3Encoder] = PEERS.map(failure);
  const audio = { ...converted.audio, 'read song.opus': decoder, 'write OPUS': opusEncoder, 'write MP3': mp3Encoder };
  return { ...converted, audio };
}

/** What the program's `useFiles` should give, from the results of `convert`. */
export function resultsOfFiles(converted) {
  const { format, samples } = converted.audio['read song.flac'];
  const jobs = ['path', 'URL', 'Buffer', 'ArrayBuffer', 'stream', 'path.flac', 'stream.flac'];
  return {
    audio: {
      ...Object.fromEntries(jobs.map((job) => [job, { format, samples }])),
      'a missing file': { failure: 'FileNotFoundException: missing.flac (No such file or directory)' },
      'a promise': { failure: expect.stringContaining('a Promise (is an await missing?)') },
    },
  };
}

/** A script for a runtime with Node's modules. It prints the results of `convert` and `useFiles`. */
export const CONVERTING_SCRIPT = `
  import fs from 'node:fs';
  import url from 'node:url';
  import * as sampled from 'sampled';
  import program from './program.cjs';
  const converted = await program.convert(sampled, JSON.parse(fs.readFileSync('inputs.json', 'utf8')));
  process.stdout.write(JSON.stringify([converted, await program.useFiles(sampled, { fs, url })]));`;

/** A plug-in that requires the library, and a program that imports both. It prints "true true" if they share one copy. */
export const ONE_COPY_FILES = {
  'plug-in.cjs': `require('sampled/formats/au'); exports.AudioFormat = require('sampled/core').AudioFormat;`,
  'one-copy.js': `
    import { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled/core';
    import plugIn from './plug-in.cjs';
    const isRegistered = AudioSystem.isFileTypeSupported(AudioFileFormat.Type.AU);
    console.log(String(plugIn.AudioFormat === AudioFormat), String(isRegistered));`,
};
