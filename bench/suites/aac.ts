import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { importAudioDecode, openAsFloat } from '../decoding.js';
import { check, compare, hasProgram, program, readThrough, type Row, scratchPath, timeAtMost } from '../harness.js';
import { music } from '../music.js';
import { toPcm16 } from '../signal.js';

const SECONDS = 60;
const SAMPLE_RATE = 44100;
const CASES = [
  { kilobits: 128, extension: 'aac' },
  { kilobits: 256, extension: 'm4a' },
];

function encode({ kilobits, extension }: (typeof CASES)[number]): string {
  const [input, output] = [scratchPath('aac-input.raw'), scratchPath(`output.${extension}`)];
  writeFileSync(input, toPcm16(music({ seconds: SECONDS, sampleRate: SAMPLE_RATE })));
  const options = `-v error -y -f s16le -ar ${SAMPLE_RATE} -ac 2 -i`.split(' ');
  execFileSync('ffmpeg', [...options, input, '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', `${kilobits}k`, output]);
  return output;
}

export default async function run(): Promise<Row[]> {
  const peer = await importAudioDecode();
  const rows: Row[] = [];
  for (const each of hasProgram('ffmpeg') ? CASES : []) {
    const path = encode(each);
    const bytes = new Uint8Array(readFileSync(path));
    const counts = [(await readThrough(await openAsFloat(bytes))) / 8];
    if (peer) counts.push((await peer.default(bytes)).channelData[1].length);
    const isWhole = counts.every((count) => Math.abs(count - SECONDS * SAMPLE_RATE) <= 2048);
    check(isWhole, `AAC in .${each.extension} gave ${counts.join(' and ')} frames`);

    const peers = {
      'audio-decode': peer && (() => peer.default(bytes)),
      ffmpeg: program('ffmpeg', ['-v', 'error', '-i', path, '-f', 'f32le', '-']),
    };
    rows.push({
      task: `Decode ${SECONDS} s of stereo AAC, ${each.kilobits} kbit/s in .${each.extension}, to float`,
      ...(await compare(async () => readThrough(await openAsFloat(bytes)), peers, { rounds: 4 })),
      target: timeAtMost(1, 'audio-decode'),
    });
  }
  return rows;
}
