import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { importAudioDecode, openAsFloat } from '../decoding.js';
import { check, compare, hasProgram, readThrough, scratchPath, timeAtMost, type Row } from '../harness.js';
import { music } from '../music.js';
import { toPcm16 } from '../signal.js';

const SECONDS = 60;
const CASES = [
  { name: 'Vorbis -q 3', program: 'oggenc', options: ['-q', '3'], sampleRate: 44100 },
  { name: 'Vorbis -q 9', program: 'oggenc', options: ['-q', '9'], sampleRate: 44100 },
  { name: 'Opus 96 kbit/s', program: 'opusenc', options: ['--bitrate', '96', '--comp', '3'], sampleRate: 48000 },
];

function encode({ program, options, sampleRate }: (typeof CASES)[number]): Uint8Array {
  const [input, output] = [scratchPath('ogg-input.raw'), scratchPath('output.ogg')];
  writeFileSync(input, toPcm16(music({ seconds: SECONDS, sampleRate })));
  const files = program === 'oggenc' ? [input, '-o', output] : [input, output];
  execFileSync(program, ['--quiet', '--raw', '--raw-rate', String(sampleRate), ...options, ...files]);
  return new Uint8Array(readFileSync(output));
}

export default async function run(): Promise<Row[]> {
  const peer = await importAudioDecode();
  const rows: Row[] = [];
  for (const each of CASES.filter(({ program }) => hasProgram(program))) {
    const bytes = encode(each);
    const samples = new Float32Array((await (await openAsFloat(bytes)).readAllBytes()).slice().buffer);
    check(samples.length === SECONDS * each.sampleRate * 2, `${each.name} gave ${samples.length} samples`);
    if (peer) {
      const right = (await peer.default(bytes)).channelData[1].subarray(0, samples.length / 2);
      const agrees =
        right.length > 0 && right.every((sample, frame) => Math.abs(sample - samples[2 * frame + 1]) < 1e-4);
      check(agrees, `${each.name} differs from audio-decode`);
    }

    const peers = { 'audio-decode': peer && (() => peer.default(bytes)) };
    rows.push({
      task: `Decode ${SECONDS} s of stereo ${each.name} to float`,
      ...(await compare(async () => readThrough(await openAsFloat(bytes)), peers, { rounds: 4 })),
      target: timeAtMost(each.program === 'oggenc' ? 0.7 : 1.5, 'audio-decode'),
    });
  }
  return rows;
}
