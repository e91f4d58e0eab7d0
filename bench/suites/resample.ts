// Resampling at the default quality: 60 s of float stereo, from memory, read in 64 KiB blocks.
import { execFileSync } from 'node:child_process';
import { AudioInputStream, AudioSystem, ByteArrayInputStream } from 'sampled';
import { convertAll, converting, ffmpegFormat, formatOf, type Jdk, saved, soxFormat, startJdk } from '../conversion.js';
import { atLeast, atMost, check, compare, hasProgram, program, programCpuMillis, requirePeer } from '../harness.js';
import { readThrough, type Row, timeAtMost } from '../harness.js';
import { music } from '../music.js';

type Resample = (samples: Float32Array, from: number, to: number) => Promise<ArrayLike<number>>;

const ODD_RATE = 44101;

const floats = (rate: number) => formatOf({ encoding: 'PCM_FLOAT', bits: 32, rate });
const bytesOf = (samples: Float32Array) => new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
const kilohertz = (from: number, to: number) => `${from / 1000} to ${to / 1000} kHz`;
const ours =
  (isLive: boolean): Resample =>
  async (samples, from, to) =>
    new Float32Array(convertAll(bytesOf(samples), floats(from), floats(to), isLive).buffer);

export default async function resample(): Promise<Row[]> {
  const packages = await npmResamplers();
  const jdk = startJdk();
  const rows: Row[] = [];
  try {
    rows.push(await againstPrograms(44100, 48000, jdk), await againstPrograms(48000, 16000, jdk));
  } finally {
    jdk?.stop();
  }
  for (const [from, to] of [
    [44100, 48000],
    [48000, 16000],
    [44100, ODD_RATE],
  ]) {
    rows.push(await againstPackages(from, to, false, packages));
    if (to !== ODD_RATE) rows.push(await againstPackages(from, to, true, packages));
    rows.push(await qualityRow(from, to, packages));
  }
  return [...rows, delayRow(44100, 48000), delayRow(48000, 16000), delayRow(48000, 8000)];
}

async function againstPrograms(from: number, to: number, jdk?: Jdk): Promise<Row> {
  const input = bytesOf(music({ sampleRate: from }));
  const path = saved('input.raw', input);
  const expectedBytes = 60 * to * 8;
  const run = async () => {
    check((await readThrough(converting(input, floats(from), floats(to)))) === expectedBytes, 'wrong length');
  };
  const ffmpeg = (filter: string) => ({ measure: () => programCpuMillis('ffmpeg', ffmpegArgs(path, from, filter)) });
  const {
    peers: { withSoxr, withAnull, ...peers },
    ...figure
  } = await compare(
    run,
    {
      ...(hasProgram('ffmpeg') && { withSoxr: ffmpeg(soxrFilter(to)), withAnull: ffmpeg('anull') }),
      sox: program('sox', ['-V1', ...soxFormat(floats(from)), path, ...soxFormat(floats(to)), '-']),
      JDK: jdk?.converting(path, floats(from), floats(to), expectedBytes),
    },
    // Many rounds, since the difference of two least times is only as good as both.
    { rounds: 35 },
  );
  if (withSoxr) peers.soxr = withSoxr - withAnull;
  const note = "soxr is ffmpeg with that filter less ffmpeg with anull; the JDK's resampler has no anti-alias filter";
  return {
    task: kilohertz(from, to),
    ...figure,
    peers,
    target: timeAtMost(from < to ? 0.6 : 0.8, 'soxr'),
    note: from < to ? note : '',
  };
}

function soxrFilter(rate: number): string {
  return `aresample=${rate}:resampler=soxr`;
}

function ffmpegArgs(path: string, rate: number, filter: string): string[] {
  return ['-v', 'error', ...ffmpegFormat(floats(rate)), '-i', path, '-af', filter, '-f', 'f32le', '-'];
}

/** On 3 s, which is as much as the slowest of them can do in good time. */
async function againstPackages(
  from: number,
  to: number,
  isLive: boolean,
  packages: Record<string, Resample>,
): Promise<Row> {
  const samples = music({ sampleRate: from, seconds: 3 });
  const peers = Object.entries(packages).map(([name, run]) => [name, () => run(samples, from, to)]);
  const run = () => readThrough(converting(bytesOf(samples), floats(from), floats(to), isLive));
  const figures = await compare(run, Object.fromEntries(peers), { rounds: 3, warmUpRounds: 0 });
  const task = `${kilohertz(from, to)}, 3 s${isLive ? ', live' : ''}`;
  return { task, ...figures, target: timeAtMost(to === ODD_RATE ? 0.4 : 0.2, 'libsamplerate medium') };
}

async function npmResamplers(): Promise<Record<string, Resample>> {
  const resamplers: Record<string, Resample> = {};
  type LibSampleRate = typeof import('@alexanderolsen/libsamplerate-js');
  const library = requirePeer<LibSampleRate>('@alexanderolsen/libsamplerate-js');
  if (library) {
    const { SRC_SINC_BEST_QUALITY: best, SRC_SINC_MEDIUM_QUALITY: medium } = library.ConverterType;
    for (const [name, converterType] of Object.entries({ best, medium })) {
      const converter = await library.create(2, 44100, 48000, { converterType });
      resamplers[`libsamplerate ${name}`] = async (samples, from, to) => {
        if (converter.inputSampleRate !== from) converter.inputSampleRate = from;
        if (converter.outputSampleRate !== to) converter.outputSampleRate = to;
        return converter.simple(samples);
      };
    }
  }
  const wavefile = requirePeer<typeof import('wavefile')>('wavefile');
  if (wavefile) {
    resamplers.wavefile = async (samples, from, to) => {
      const file = new wavefile.WaveFile();
      file.fromScratch(2, from, '32f', samples);
      file.toSampleRate(to, { method: 'sinc' });
      return file.getSamples(true);
    };
  }
  return resamplers;
}

async function qualityRow(from: number, to: number, packages: Record<string, Resample>): Promise<Row> {
  const soxr: Resample = async (samples) => {
    const args = ffmpegArgs(saved('tone.raw', bytesOf(samples)), from, soxrFilter(to));
    return new Float32Array(new Uint8Array(execFileSync('ffmpeg', args)).buffer);
  };
  const peers: Record<string, number> = {};
  for (const [name, run] of Object.entries({ ...(hasProgram('ffmpeg') && { soxr }), ...packages })) {
    peers[name] = await worstSnrDb(run, from, to);
  }
  const value = Math.min(await worstSnrDb(ours(false), from, to), await worstSnrDb(ours(true), from, to));
  check(value > 100, `${kilohertz(from, to)}: wrong samples`);
  return { task: `${kilohertz(from, to)}, worst SNR`, value, unit: 'dB', peers, target: atLeast(120) };
}

/** Of tones up to 90% of the lower Nyquist rate and, going down, of tones that must vanish. Gain and delay are forgiven. */
async function worstSnrDb(run: Resample, from: number, to: number): Promise<number> {
  const nyquist = Math.min(from, to) / 2;
  let worst = Infinity;
  for (const part of [0.05, 0.5, 0.9, ...(to < from ? [1.01, 1.5] : [])]) {
    // A multiple of 10 Hz has whole periods in the tenth of a second that is measured.
    const hertz = 10 * Math.round((part * nyquist) / 10);
    const tone = new Float32Array(2 * Math.round(from * 0.3)).map(
      (_, i) => Math.sin((2 * Math.PI * hertz * (i >> 1)) / from) / 2,
    );
    const output = await run(tone, from, to);
    const count = Math.round(to / 10);
    let rest = Array.from({ length: count }, (_, i) => output[2 * (count + i)]);
    // Twice, since at an odd rate the periods aren't quite whole.
    for (const wave of part < 1 ? [Math.sin, Math.cos, Math.sin, Math.cos] : []) {
      const basis = rest.map((_, i) => wave((2 * Math.PI * hertz * i) / to));
      const gain = dot(rest, basis) / dot(basis, basis);
      rest = rest.map((sample, i) => sample - gain * basis[i]);
    }
    worst = Math.min(worst, 10 * Math.log10(count / 8 / dot(rest, rest)));
  }
  return worst;
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** How far the source has been read beyond the output, when that is taken a frame at a time. */
function delayRow(from: number, to: number): Row {
  const input = new ByteArrayInputStream(new Uint8Array(8 * from));
  const stream = AudioSystem.getAudioInputStream(floats(to), new AudioInputStream(input, floats(from), -1));
  let seconds = 0;
  for (let frame = 0; frame < 500; frame++) {
    check(stream.readSync(new Uint8Array(8)) === 8, 'a live stream held back a frame');
    seconds = Math.max(seconds, 1 - input.available() / 8 / from - frame / to);
  }
  return { task: `${kilohertz(from, to)}, live delay`, value: 1000 * seconds, unit: 'ms', target: atMost(15) };
}
