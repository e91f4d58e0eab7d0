// Whole jobs of the command on 5 minutes of 16-bit stereo at 44.1 kHz, from file to file, with start-up included.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { AudioSystem } from 'sampled';
import { formatOf, savedAsWav } from '../conversion.js';
import { atMost, check, compare, hasProgram, program, type Row, scratchPath, timeAtMost } from '../harness.js';
import { cliPath } from '../large-files.js';
import { music, musicNote } from '../music.js';
import { toPcm16 } from '../signal.js';

const SECONDS = 300;
const TRACK_COUNT = 8;

interface Job {
  task: string;
  /** The command's arguments, which end with its output. */
  ours: string[];
  /** Each program's arguments. The first is the yardstick, and one of them writes `theirs`. */
  peers: Record<string, string[]>;
  theirs: string;
  mostTime: number;
  /** The most that the two results may differ by, as an RMS in 16-bit steps. */
  tolerance: number;
}

function makeJobs(): Job[] {
  const pcm = toPcm16(music({ seconds: SECONDS + TRACK_COUNT }));
  const second = 4 * 44100;
  const tracks = Array.from({ length: TRACK_COUNT }, (_, i) =>
    savedAsWav(`track-${i}.wav`, pcm.subarray(i * second, (i + SECONDS) * second)),
  );
  const [wav] = tracks;
  const [flac, mp3, out, theirs, other] = ['in.flac', 'in.mp3', 'out.wav', 'theirs.wav', 'other.wav'].map(scratchPath);
  const [outFlac, theirFlac] = ['out.flac', 'theirs.flac'].map(scratchPath);
  const ffmpeg = (input: string, ...rest: string[]): string[] => ['-v', 'error', '-y', '-i', input, ...rest];
  const soxr = (rate: number): string[] => ['-af', `aresample=${rate}:resampler=soxr`];

  const jobs: Job[] = [
    {
      task: 'to 16 kHz mono',
      ours: ['convert', '--rate', '16000', '--channels', '1', wav, out],
      peers: {
        sox: ['-D', wav, '-r', '16000', '-c', '1', theirs],
        ffmpeg: ffmpeg(wav, '-ac', '1', ...soxr(16000), other),
      },
      theirs,
      mostTime: 0.9,
      // The filters differ in the top tenth of the band.
      tolerance: 100,
    },
    {
      task: 'to 48 kHz',
      ours: ['convert', '--rate', '48000', wav, out],
      peers: { ffmpeg: ffmpeg(wav, ...soxr(48000), theirs), sox: ['-D', wav, '-r', '48000', other] },
      theirs,
      mostTime: 0.9,
      tolerance: 10,
    },
    {
      task: 'to FLAC',
      ours: ['convert', wav, outFlac],
      peers: { flac: ['-s', '-f', '-5', '-o', theirFlac, wav] },
      theirs: theirFlac,
      mostTime: 1,
      tolerance: 0,
    },
    {
      task: `a mix of ${TRACK_COUNT}`,
      ours: ['mix', '--clipping', 'average', ...tracks, out],
      peers: { sox: ['-D', '-m', ...tracks, theirs] },
      theirs,
      mostTime: 0.3,
      tolerance: 1,
    },
  ];
  if (hasProgram('flac')) {
    execFileSync('flac', ['-s', '-5', '-o', flac, wav]);
    const peers = { ffmpeg: ffmpeg(flac, theirs), flac: ['-s', '-f', '-d', '-o', other, flac] };
    jobs.push({ task: 'from FLAC', ours: ['convert', flac, out], peers, theirs, mostTime: 1, tolerance: 0 });
  }
  if (hasProgram('lame')) {
    execFileSync('lame', ['--quiet', '-b', '192', '-q', '7', wav, mp3]);
    // sox keeps the encoder's delay, so the result is compared with ffmpeg's.
    const peers = { sox: ['-D', mp3, other], ffmpeg: ffmpeg(mp3, theirs) };
    jobs.push({ task: 'from MP3', ours: ['convert', mp3, out], peers, theirs, mostTime: 1.1, tolerance: 1 });
  }
  return jobs;
}

function samplesIn(path: string): Int16Array {
  const stream = AudioSystem.getAudioInputStreamSync(readFileSync(path));
  const shape = { rate: stream.getFormat().getSampleRate(), channels: stream.getFormat().getChannels() };
  return new Int16Array(AudioSystem.getAudioInputStream(formatOf(shape), stream).readAllBytesSync().buffer);
}

function checkResult({ task, ours, theirs, tolerance }: Job): void {
  const [actual, expected] = [ours.at(-1)!, theirs].map(samplesIn);
  check(actual.length === expected.length, `${task}: ${actual.length} samples for ${expected.length}`);
  let squares = 0;
  for (let i = 0; i < actual.length; i++) squares += (actual[i] - expected[i]) ** 2;
  const rms = Math.sqrt(squares / actual.length);
  check(rms <= tolerance, `${task}: the result is ${rms} steps from the peer's`);
}

export default async function jobs(): Promise<Row[]> {
  // Reading the certificates adds 50 ms to each start of Node.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const rows: Row[] = [];
  for (const job of makeJobs()) {
    const peers = Object.fromEntries(Object.entries(job.peers).map(([name, args]) => [name, program(name, args)]));
    const figures = await compare(program(process.execPath, [cliPath, ...job.ours])!, peers, {
      rounds: 3,
      warmUpRounds: 0,
    });
    rows.push({ task: job.task, ...figures, target: timeAtMost(job.mostTime, Object.keys(peers)[0]) });
    if (!Object.values(peers).every(Boolean)) continue;
    checkResult(job);
    if (job.theirs.endsWith('.flac')) {
      const value = statSync(job.ours.at(-1)!).size / statSync(job.theirs).size;
      rows.push({ task: 'to FLAC: size', value: 100 * value, unit: '% of flac -5', target: atMost(101) });
    }
  }
  rows[0].note = `in every row, ${musicNote}`;
  return rows;
}
