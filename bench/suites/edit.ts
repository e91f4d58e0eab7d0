import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { mix } from 'sampled/edit';
import {
  atMost,
  check,
  compare,
  hasProgram,
  program,
  readThrough,
  type Row,
  runNode,
  scratchPath,
  timesAsFastAs,
} from '../harness.js';
import { cliPath, programPeak, SEED_BYTES, writeLongWav } from '../large-files.js';

const STREAM_COUNT = 8;

async function mixRow(): Promise<Row> {
  const paths = Array.from({ length: STREAM_COUNT }, (_, index) => scratchPath(`track-${index}.wav`));
  for (const path of paths) writeLongWav(path, 3);
  const open = (): ReturnType<typeof mix> =>
    mix(
      paths.map((path) => AudioSystem.getAudioInputStreamSync(path)),
      { clipping: 'average' },
    );
  const amix = [
    '-v',
    'error',
    ...paths.flatMap((path) => ['-i', path]),
    '-filter_complex',
    `amix=inputs=${STREAM_COUNT}`,
    '-f',
    's16le',
    '-',
  ];

  const ours = new Int16Array(open().readAllBytesSync().buffer);
  const expected = hasProgram('ffmpeg')
    ? new Uint8Array(execFileSync('ffmpeg', amix, { maxBuffer: 2 ** 30 }))
    : AudioSystem.getAudioInputStreamSync(paths[0]).readAllBytesSync();
  const theirs = new Int16Array(expected.buffer);
  check(
    ours.length === theirs.length && ours.every((sample, i) => Math.abs(sample - theirs[i]) <= 1),
    'the mix is wrong',
  );

  const peers = { ffmpeg: program('ffmpeg', amix), sox: program('sox', ['-D', '-m', ...paths, '-t', 'raw', '-']) };
  return {
    task: `mix ${STREAM_COUNT} WAV files of 60 s, averaged as amix does`,
    ...(await compare(() => readThrough(open()), peers)),
    target: timesAsFastAs(2, 'ffmpeg'),
  };
}

async function spliceRow(): Promise<Row> {
  const paths = ['outer.wav', 'inner.wav', 'spliced.wav'].map(scratchPath);
  const repeats = Math.ceil(1e9 / SEED_BYTES);
  for (const path of paths.slice(0, 2)) writeLongWav(path, repeats);
  const { peakMegabytes } = runNode([cliPath, 'splice', ...paths, '--at', '45:00']);
  check(statSync(paths[2]).size === 44 + 2 * repeats * SEED_BYTES, 'the spliced file has the wrong length');
  const peers = await programPeak('sox', paths);
  for (const path of paths) rmSync(path);
  return {
    task: 'sampled splice, two 1 GB WAV files: peak memory',
    value: peakMegabytes,
    unit: 'MB',
    peers,
    target: atMost(120),
    note: 'sox joins the two files',
  };
}

export default async function (): Promise<Row[]> {
  return [await mixRow(), await spliceRow()];
}
