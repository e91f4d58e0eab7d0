import { readFileSync, writeFileSync } from 'node:fs';
import { AudioFileFormat, AudioFormat, AudioSystem, ByteArrayOutputStream, asUint8Array, toPcm } from 'sampled';
import { streamOf } from '../conversion.js';
import { type AudioDecode, importAudioDecode } from '../decoding.js';
import {
  atMost,
  check,
  compare,
  hasProgram,
  program,
  programCpuMillis,
  readThrough,
  scratchPath,
  timeAtMost,
  type Row,
} from '../harness.js';
import { testSignal } from '../signal.js';

const FLAC = new AudioFileFormat.Type('FLAC', 'flac');
const RATE = 44100;
const SECONDS = 60;

function encode(pcm: Uint8Array, format: AudioFormat): Uint8Array {
  const output = new ByteArrayOutputStream();
  AudioSystem.writeSync(streamOf(pcm, format), FLAC, output);
  return asUint8Array(output.toByteArray());
}

async function rowsFor(bits: number, peerDecode: AudioDecode['default'] | undefined): Promise<Row[]> {
  const floatFormat = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, RATE, 32, 2, 8, RATE, false);
  const format = new AudioFormat(RATE, bits, 2, true, false);
  const signal = streamOf(new Uint8Array(testSignal({ seconds: SECONDS }).buffer), floatFormat);
  const pcm = asUint8Array(AudioSystem.getAudioInputStream(format, signal).readAllBytesSync());
  const ours = encode(pcm, format);

  const [rawPath, flacPath] = [scratchPath('flac-input.raw'), scratchPath('reference.flac')];
  writeFileSync(rawPath, pcm);
  const layout = `--force-raw-format --endian=little --sign=signed --channels=2 --bps=${bits} --sample-rate=${RATE}`;
  const flacArguments = [...`-5 -s -f --no-padding --no-seektable ${layout}`.split(' '), '-o', flacPath, rawPath];
  const hasFlac = hasProgram('flac');
  if (hasFlac) programCpuMillis('flac', flacArguments);
  const file = hasFlac ? new Uint8Array(readFileSync(flacPath)) : ours;

  for (const bytes of [file, ours]) {
    const decoded = toPcm(AudioSystem.getAudioInputStreamSync(bytes)).readAllBytesSync();
    check(Buffer.compare(asUint8Array(decoded), pcm) === 0, 'FLAC did not give back the samples');
  }
  if (peerDecode) check((await peerDecode(file)).channelData[0].length === RATE * SECONDS, 'audio-decode lost frames');

  // To floats, since that is what the peer gives.
  const decode = async () =>
    readThrough(AudioSystem.getAudioInputStream(floatFormat, await AudioSystem.getAudioInputStream(file)));
  const subject = `${SECONDS} s of ${bits}-bit stereo`;
  const rows: Row[] = [
    {
      task: `decode FLAC, ${subject}`,
      ...(await compare(
        decode,
        { 'audio-decode': peerDecode && (() => peerDecode(file)), flac: program('flac', ['-t', '-s', flacPath]) },
        { rounds: 3 },
      )),
      target: timeAtMost(1.5, 'audio-decode'),
      note: 'to floats, with CRC and MD5 verified',
    },
    {
      task: `encode FLAC, ${subject}`,
      ...(await compare(
        () => encode(pcm, format),
        { 'flac -5': program('flac', flacArguments) },
        { rounds: 2, warmUpRounds: 0 },
      )),
    },
  ];
  if (!hasFlac) return rows;
  const percent = (100 * ours.length) / file.length;
  return [...rows, { task: `FLAC size, ${subject}`, value: percent, unit: '% of flac -5', target: atMost(101) }];
}

export default async function flacSuite(): Promise<Row[]> {
  const peer = await importAudioDecode();
  return [...(await rowsFor(16, peer?.default)), ...(await rowsFor(24, peer?.default))];
}
