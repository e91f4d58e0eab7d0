// Makes each mistake of docs/troubleshooting.md, as a user of the package would, and prints the error's message.
/* global Blob, Buffer, URL */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import * as sampled from 'sampled';
import { concat, normalizeLoudness } from 'sampled/edit';
import { runMain } from 'sampled/java';

const { AudioFileFormat, AudioFormat, AudioSystem, Clip, FloatControl, SourceDataLine, System, toPcm } = sampled;
const { FLAC, M4A, MP3, WAVE } = AudioFileFormat.Type;
const CD = new AudioFormat(44_100, 16, 2, true, false);

const open = (source = 'drums.wav') => AudioSystem.getAudioInputStream(source);
const lineOf = (kind) => new sampled.OfflineMixer(CD).getLine(new sampled.Line.Info(kind));

async function* upload(path) {
  const bytes = readFileSync(path);
  yield bytes.subarray(0, 1000);
  await setTimeout(10);
  yield bytes.subarray(1000);
}

/** An upload that sends its header and then stalls, so that a write of it is still reading whenever another starts. */
async function* stalledUpload() {
  yield readFileSync('drums.wav').subarray(0, 100_000);
  await new Promise(() => {});
}

const command = (line) =>
  spawnSync(process.execPath, ['node_modules/sampled/dist/cli.js', ...line.split(' ')], { stdio: 'inherit' });

async function readDamagedFlac(byteOffset) {
  const bytes = readFileSync('song.flac');
  bytes[(byteOffset + bytes.length) % bytes.length] ^= 1;
  await toPcm(await open(bytes)).readAllBytes();
}

async function openClip() {
  const clip = lineOf(Clip);
  await clip.open(await open());
  return clip;
}

const withStream = (action, source) => async () => action(await open(source));

const withProperty = (key, value, action) => async () => {
  System.setProperty(key, value);
  await action().finally(() => System.clearProperty(key));
};

const readAll = withStream((stream) => stream.readAllBytes());

const mistakes = [
  () => open('missing.wav'),
  () => open('http://localhost/drums.wav'),
  async () => {
    const server = createServer((_, response) => response.writeHead(404, { connection: 'close' }).end());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await open(new URL(`http://127.0.0.1:${server.address().port}`)).finally(() => server.close());
  },
  () => open(Buffer.from('<!doctype html>')),
  () => open('ac3.mp4'),
  () => open('silent-video.mp4'),
  () => open(readFileSync('song.m4a').subarray(0, 2000)),
  withProperty('sampled.maxHeaderBytes', '2000', () => open(upload('song.m4a'))),
  withStream((stream) => AudioSystem.write(stream, MP3, 'out.mp3')),
  () => open(readFileSync('drums.wav').subarray(0, 30)),
  () => open(Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\0\x10'), Buffer.alloc(16), Buffer.from('other audio')])),
  () => normalizeLoudness(() => open('speech.wav'), -5, { truePeakDb: -6 }),
  withStream((stream) => AudioSystem.write(stream, WAVE, 'out.wav', { properties: { title: {} } })),
  () => AudioSystem.getAudioInputStreamSync(new URL('http://localhost/drums.wav')),
  () => runMain(() => {}, import.meta.url, 'Other'),
  () => command('convert drums.wav out.sph'),
  () => command('--json info drums.wav'),
  () => command('info drums.wav --plugin missing-plugin'),
  () => readDamagedFlac(-5000),
  () => readDamagedFlac(30),
  withStream((stream) => AudioSystem.getAudioInputStream(new AudioFormat(1, 16, 1, true, false), stream)),
  withProperty('sampled.maxArrayBytes', '1000', readAll),
  withStream(
    (stream) => Promise.all([WAVE, FLAC].map((type) => AudioSystem.write(stream, type, `out.${type}`))),
    stalledUpload(),
  ),
  withStream((stream) => concat([stream, stream])),
  withStream((stream) => (stream.close(), stream.readAllBytes())),
  withStream((stream) => stream.read()),
  withStream((stream) => stream.reset(), upload('drums.wav')),
  withStream((stream) => AudioSystem.write(stream, M4A, 'out.m4a')),
  withStream((stream) => AudioSystem.write(stream, 'wav', 'out.wav')),
  () => new ServerResponse({ method: 'GET' }).end(new sampled.ByteArrayOutputStream().toByteArray()),
  () => AudioSystem.getAudioInputStream(CD, open()),
  () => open().getFormat(),
  withStream((stream) => stream.read(new Uint8Array(4)) > 0),
  withStream((stream) => {
    while (stream.read(new Uint8Array(4)) !== -1);
  }),
  () => AudioSystem.getAudioInputStreamSync(new Blob([readFileSync('drums.wav')])),
  withProperty('sampled.devices', 'none', async () => AudioSystem.getClip()),
  withStream((stream) => lineOf(SourceDataLine).open(stream.getFormat()), 'song.mp3'),
  () => {
    const line = lineOf(SourceDataLine);
    line.open(CD);
    return line.write(new Uint8Array(6), 0, 6);
  },
  () => lineOf(Clip).getControl(FloatControl.Type.MASTER_GAIN),
  async () => (await openClip()).getControl(FloatControl.Type.MASTER_GAIN).setValue(50),
  async () => (await openClip()).open(await open()),
  withProperty('sampled.maxClipBytes', '1000', openClip),
  withProperty('sampled.maxArrayBytes', '1GB', readAll),
  () => {
    class FaultyReader extends sampled.AudioFileReader {
      *readHeader() {
        throw new TypeError('a fault');
      }
    }
    sampled.registerProvider(FaultyReader);
    return open();
  },
  () => {
    cpSync('node_modules/sampled', 'node_modules/second-copy', { recursive: true });
    return import('second-copy');
  },
  () => import('sampled/testing'),
];

for (const mistake of mistakes) {
  try {
    await mistake();
  } catch (error) {
    console.log(error.message);
  }
}
