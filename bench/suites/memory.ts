// SAMPLED_BENCH_MEGABYTES=10,100 sets the two file sizes, and SAMPLED_BENCH_FORMATS=wav,flac the formats to scale
// ("none" leaves only the command's conversion).
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { atMost, check, hasProgram, type Row, runNode, scratchPath } from '../harness.js';
import { cliPath, programPeak, RATE, SEED_BYTES, SEED_SECONDS, writeLongWav } from '../large-files.js';

/** How ffmpeg makes each format. High bit rates keep the hours of audio in a large file few. */
const recipes: Record<string, { extension: string; codec: string; isLoopedAsEncoded?: boolean }> = {
  wav: { extension: 'wav', codec: 'pcm_s16le' },
  aiff: { extension: 'aiff', codec: 'pcm_s16be' },
  au: { extension: 'au', codec: 'pcm_s16be' },
  caf: { extension: 'caf', codec: 'pcm_s16be' },
  adpcm: { extension: 'wav', codec: 'adpcm_ima_wav', isLoopedAsEncoded: true },
  // FLAC frames are numbered, so they can't be repeated.
  flac: { extension: 'flac', codec: 'flac -compression_level 1' },
  mp3: { extension: 'mp3', codec: 'libmp3lame -b:a 320k -reservoir 0', isLoopedAsEncoded: true },
  vorbis: { extension: 'ogg', codec: 'libvorbis -q:a 10', isLoopedAsEncoded: true },
  opus: { extension: 'opus', codec: 'libopus -b:a 500k', isLoopedAsEncoded: true },
};

const DECODE = `
  import { AudioFormat, AudioSystem } from 'sampled';
  const file = await AudioSystem.getAudioInputStream(process.argv[1]);
  const rate = file.getFormat().getSampleRate();
  const stream = AudioSystem.getAudioInputStream(new AudioFormat(rate, 16, 2, true, false), file);
  const block = new Int8Array(0x10000);
  let total = 0;
  for (let count; (count = await stream.read(block)) >= 0; ) total += count;
  console.log(total / 4 / rate);`;

function ffmpeg(input: string, repeats: number, codec: string, output: string): void {
  const args = [
    '-v',
    'error',
    '-y',
    '-stream_loop',
    `${repeats - 1}`,
    '-i',
    input,
    '-c:a',
    ...codec.split(' '),
    output,
  ];
  execFileSync('ffmpeg', args);
}

async function conversionRow(megabytes: number): Promise<Row> {
  const [input, output] = [scratchPath('long.wav'), scratchPath('long-48k.wav')];
  const frameCount = writeLongWav(input, Math.ceil((megabytes * 1e6) / SEED_BYTES));
  const { peakMegabytes, cpuMillis } = runNode([cliPath, 'convert', input, output, '--rate', '48000']);
  const expectedBytes = 44 + 4 * Math.round((frameCount * 48_000) / RATE);
  check(statSync(output).size === expectedBytes, 'the converted file has the wrong length');
  const peers = await programPeak('sox', [input, '-D', '-r', '48000', output]);
  for (const path of [input, output]) rmSync(path);
  return {
    task: `sampled convert, ${megabytes} MB WAV, 44.1 to 48 kHz: peak memory`,
    value: peakMegabytes,
    unit: 'MB',
    peers: { ...peers, 'idle node': runNode(['-e', '0']).peakMegabytes },
    target: atMost(120),
    note: `${(cpuMillis / 1000).toFixed(1)} s of CPU`,
  };
}

function scalingRows(name: string, seedWav: string, sizes: number[]): Row[] {
  check(Object.hasOwn(recipes, name), `no format is named ${name}`);
  const { extension, codec, isLoopedAsEncoded } = recipes[name];
  const [seed, path] = [scratchPath(`short.${extension}`), scratchPath(`long.${extension}`)];
  ffmpeg(seedWav, 1, codec, seed);

  const [small, large] = sizes.map((megabytes) => {
    const repeats = Math.ceil((megabytes * 1e6) / statSync(seed).size);
    if (isLoopedAsEncoded) ffmpeg(seed, repeats, 'copy', path);
    else ffmpeg(seedWav, repeats, codec, path);
    const { stdout, cpuMillis, peakMegabytes } = runNode(['--input-type=module', '-e', DECODE, path]);
    // Each repeat of a lossy file brings the encoder's padding with it.
    check(Math.abs(Number(stdout) / (repeats * SEED_SECONDS) - 1) < 0.01, `${name} decoded to ${stdout.trim()} s`);
    rmSync(path);
    return { cpuMillis, peakMegabytes, repeats };
  });
  const task = `decode ${name}, ${sizes[1]} MB against ${sizes[0]} MB`;
  return [
    {
      task: `${task}: time for each byte`,
      value: large.cpuMillis / large.repeats / (small.cpuMillis / small.repeats),
      unit: 'x',
      target: atMost(1.15),
      note: `${small.cpuMillis.toFixed(0)} and ${large.cpuMillis.toFixed(0)} ms, start-up included`,
    },
    {
      task: `${task}: growth of peak memory`,
      value: large.peakMegabytes - small.peakMegabytes,
      unit: 'MB',
      target: atMost(10),
      note: `${small.peakMegabytes.toFixed(0)} and ${large.peakMegabytes.toFixed(0)} MB`,
    },
  ];
}

export default async function memory(): Promise<Row[]> {
  const sizes = (process.env.SAMPLED_BENCH_MEGABYTES ?? '100,1000').split(',').map(Number);
  check(sizes.length === 2 && sizes.every((size) => size > 0), 'SAMPLED_BENCH_MEGABYTES takes two sizes');
  const names = process.env.SAMPLED_BENCH_FORMATS?.split(',').filter((name) => name !== 'none') ?? Object.keys(recipes);

  const rows = [await conversionRow(sizes[1])];
  if (!hasProgram('ffmpeg')) return rows;
  const seedWav = scratchPath('seed.wav');
  writeLongWav(seedWav, 1);
  return [...rows, ...names.flatMap((name) => scalingRows(name, seedWav, sizes))];
}
