import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { importAudioDecode, openAsFloat } from '../decoding.js';
import { check, compare, hasProgram, program, readThrough, scratchPath, timeAtMost, type Row } from '../harness.js';
import { music } from '../music.js';
import { toPcm16 } from '../signal.js';

const FRAME_COUNT = 60 * 44100;

export default async function mp3(): Promise<Row[]> {
  if (!hasProgram('lame')) return [];
  const peer = await importAudioDecode();
  const [rawPath, path] = [scratchPath('mp3-source.raw'), scratchPath('bench.mp3')];
  writeFileSync(rawPath, toPcm16(music({ seconds: 60 })));

  const rows: Row[] = [];
  for (const [name, options] of [
    ['128 kbit/s', '-b 128'],
    ['320 kbit/s', '-b 320'],
    ['VBR', '-V 2'],
  ]) {
    execFileSync('lame', ['--quiet', '-r', '-q', '7', ...options.split(' '), rawPath, path], { stdio: 'pipe' });
    const bytes = new Uint8Array(readFileSync(path));
    const samples = new Float32Array((await (await openAsFloat(bytes)).readAllBytes()).slice().buffer);
    check(samples.length === 2 * FRAME_COUNT, `${name} decoded to ${samples.length} samples`);
    for (const [channel, expected] of (await peer?.default(bytes))?.channelData.entries() ?? []) {
      const agrees = expected.every((sample, frame) => Math.abs(sample - samples[2 * frame + channel]) < 1e-4);
      check(agrees && expected.length === FRAME_COUNT, `${name} differs from audio-decode`);
    }

    const peers = {
      'audio-decode': peer && (() => peer.default(bytes)),
      ffmpeg: program('ffmpeg', ['-v', 'error', '-i', path, '-f', 'f32le', '-']),
    };
    const times = await compare(async () => readThrough(await openAsFloat(bytes)), peers, {
      rounds: 4,
      warmUpRounds: 2,
    });
    rows.push({ task: `decode 60 s of stereo MP3, ${name}`, ...times, target: timeAtMost(0.5, 'audio-decode') });
  }

  const lastSecond = async (): Promise<void> => {
    const stream = await openAsFloat(path);
    await stream.skip(8 * (FRAME_COUNT - 44100));
    check((await readThrough(stream)) === 8 * 44100, 'skip missed its frame');
    stream.close();
  };
  rows.push({ task: 'open a VBR MP3, skip 59 s and decode 1 s', ...(await compare(lastSecond)) });
  return rows;
}
