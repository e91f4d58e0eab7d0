// Conversions at one rate: 60 s of 44.1 kHz stereo, from memory, read in 64 KiB blocks.
import { type AudioFormat, createSampleCodec } from 'sampled';
import type { WaveFile } from 'wavefile';
import { convertAll, converting, ffmpegFormat, formatOf, saved, soxFormat, startJdk } from '../conversion.js';
import { check, compare, program, readThrough, requirePeer, type Row, timeAtMost } from '../harness.js';
import { music, musicNote } from '../music.js';

const int16 = formatOf();
const float = formatOf({ encoding: 'PCM_FLOAT', bits: 32 });
const ulaw = formatOf({ encoding: 'ULAW', bits: 8 });

interface Task {
  task: string;
  from: AudioFormat;
  to: AudioFormat;
  ofJdkTime: number;
  /** The largest right difference between a source sample and its result. */
  tolerance: number;
  inWavefile?: (file: WaveFile) => void;
}

const HALF_STEP = 2 ** -16;
const TASKS: Task[] = [
  {
    task: '16 bit to float',
    from: int16,
    to: float,
    ofJdkTime: 0.3,
    tolerance: 0,
    inWavefile: (file) => file.toBitDepth('32f'),
  },
  {
    task: 'float to 16 bit',
    from: float,
    to: int16,
    ofJdkTime: 0.3,
    tolerance: HALF_STEP,
    inWavefile: (file) => file.toBitDepth('16'),
  },
  {
    task: '24 to 16 bit',
    from: formatOf({ bits: 24 }),
    to: int16,
    ofJdkTime: 0.16,
    tolerance: HALF_STEP,
    inWavefile: (file) => file.toBitDepth('16'),
  },
  {
    task: 'µ-law encoding',
    from: int16,
    to: ulaw,
    ofJdkTime: 0.16,
    tolerance: 2 ** -6,
    inWavefile: (file) => file.toMuLaw(),
  },
  { task: 'stereo to mono', from: int16, to: formatOf({ channels: 1 }), ofJdkTime: 0.12, tolerance: HALF_STEP },
  {
    task: 'byte swap',
    from: int16,
    to: formatOf({ bigEndian: true }),
    ofJdkTime: 0.8,
    tolerance: 0,
    inWavefile: (file) => file.toRIFX(),
  },
  {
    task: 'µ-law decoding',
    from: ulaw,
    to: int16,
    ofJdkTime: 0.8,
    tolerance: 0,
    inWavefile: (file) => file.fromMuLaw(),
  },
];

export default async function pcm(): Promise<Row[]> {
  const signal = new Uint8Array(music().buffer);
  const wavefile = requirePeer<typeof import('wavefile')>('wavefile');
  const jdk = startJdk();
  const rows: Row[] = [];
  try {
    for (const task of TASKS) {
      const { from, to } = task;
      const input = convertAll(signal, float, from);
      const output = convertAll(input, from, to);
      checkSamples(task, input, output);
      const path = saved('input.raw', input);
      const ours = () => readThrough(converting(input, from, to));
      const inTheJdk = jdk?.converting(path, from, to, output.length);
      const row = await compare(ours, { JDK: inTheJdk }, { rounds: 25, warmUpRounds: 5 });
      const programs = {
        sox: program('sox', ['-D', ...soxFormat(from), path, ...soxFormat(to), '-']),
        ffmpeg: program('ffmpeg', ['-v', 'error', ...ffmpegFormat(from), '-i', path, ...ffmpegFormat(to), '-']),
      };
      Object.assign(row.peers, (await compare(ours, programs, { rounds: 2, warmUpRounds: 0 })).peers);
      rows.push({ task: task.task, ...row, target: timeAtMost(task.ofJdkTime, 'JDK') });
    }
  } finally {
    jdk?.stop();
  }
  // Last, because collecting its garbage would be charged to the others.
  if (wavefile) await addWavefile(rows, wavefile.WaveFile, signal.subarray(0, signal.length / 10));
  rows[0].note = `in every row, sox and ffmpeg include their start-up, wavefile is 10 times its time for 6 s, and ${musicNote}`;
  return rows;
}

async function addWavefile(rows: Row[], File: typeof WaveFile, tenthOfSignal: Uint8Array): Promise<void> {
  for (const [index, { from, to, inWavefile }] of TASKS.entries()) {
    if (!inWavefile) continue;
    const input = convertAll(tenthOfSignal, float, from);
    const depth = from === float ? '32f' : from === ulaw ? '8m' : String(from.getSampleSizeInBits());
    const peer = () => {
      const file = new File();
      file.fromScratch(2, 44100, depth, [0, 0]);
      Object.assign(file.data, { samples: input, chunkSize: input.length });
      inWavefile(file);
      const { length } = (file.data as { samples: Uint8Array }).samples;
      check(length / to.getFrameSize() === input.length / from.getFrameSize(), `wavefile gave ${length} bytes`);
    };
    rows[index].peers!.wavefile = 10 * (await compare(peer, {}, { rounds: 2, warmUpRounds: 0 })).value;
  }
}

/** The plain codec is the reference for the tuned kernels. */
function checkSamples({ task, from, to, tolerance }: Task, input: Uint8Array, output: Uint8Array): void {
  const [before, after] = [samplesOf(input, from), samplesOf(output, to)];
  const isDownmix = to.getChannels() < from.getChannels();
  const expected = (i: number) => (isDownmix ? (before[2 * i] + before[2 * i + 1]) / 2 : before[i]);
  check(after.length === before.length / (isDownmix ? 2 : 1), `${task}: wrong length`);
  check(
    after.every((sample, i) => Math.abs(sample - expected(i)) <= tolerance),
    `${task}: wrong samples`,
  );
}

function samplesOf(bytes: Uint8Array, format: AudioFormat): Float32Array {
  const codec = createSampleCodec(format);
  const samples = new Float32Array(bytes.length / codec.bytesPerSample);
  codec.decode(bytes, 0, samples, 0, samples.length);
  return samples;
}
