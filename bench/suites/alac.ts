import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { AudioSystem, toPcm } from 'sampled';
import { importAudioDecode } from '../decoding.js';
import { check, compare, hasProgram, program, type Row, scratchPath, timeAtMost } from '../harness.js';
import { music, musicNote } from '../music.js';

const ffmpeg = (...args: string[]): Buffer =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { maxBuffer: 2 ** 30 });

export default async function alac(): Promise<Row[]> {
  if (!hasProgram('ffmpeg')) return [];
  const peer = await importAudioDecode();
  const [rawPath, path] = [scratchPath('alac-source.raw'), scratchPath('bench.m4a')];
  writeFileSync(rawPath, music());

  const rows: Row[] = [];
  for (const [name, options, output] of [
    ['16 bits', '-sample_fmt s16p', 's16le'],
    [
      "16 bits, with Apple's longest predictor",
      '-sample_fmt s16p -min_prediction_order 8 -max_prediction_order 8',
      's16le',
    ],
    ['24 bits', '-sample_fmt s32p', 's24le'],
  ]) {
    ffmpeg(...'-f f32le -ar 44100 -ac 2 -i'.split(' '), rawPath, '-c:a', 'alac', ...options.split(' '), path);
    const bytes = new Uint8Array(readFileSync(path));
    const decode = async (): Promise<Int8Array> => toPcm(await AudioSystem.getAudioInputStream(bytes)).readAllBytes();
    check(Buffer.from(await decode()).equals(ffmpeg('-i', path, '-f', output, '-')), `${name} differs from ffmpeg`);

    const peers = {
      'audio-decode': peer && (() => peer.default(bytes)),
      ffmpeg: program('ffmpeg', ['-v', 'error', '-i', path, '-f', output, '-']),
    };
    const times = await compare(decode, peers, { rounds: 3 });
    rows.push({
      task: `decode 60 s of stereo ALAC, ${name}`,
      ...times,
      target: timeAtMost(1, 'audio-decode'),
      note: musicNote,
    });
  }
  return rows;
}
