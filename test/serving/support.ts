import { once } from 'node:events';
import { createServer } from 'node:http';
import { Writable } from 'node:stream';
import { AudioFileFormat, AudioFormat, AudioSystem, ByteArrayOutputStream } from 'sampled';
import { onTestFinished } from 'vitest';
import { streamOf } from '#support/audio.js';

export const { WAVE, AIFF, AU } = AudioFileFormat.Type;
export const FLAC = new AudioFileFormat.Type('FLAC', 'flac');
export const format = new AudioFormat(8000, 16, 1, true, false);
export const counting = (length) => Buffer.from(Uint8Array.from({ length }, (_, i) => i % 251));
export const audio = (byteCount) => streamOf(counting(byteCount), format);
export const sink = () => new Writable({ write: (_chunk, _encoding, done) => done() });
export const stalledWritable = () => new Writable({ write() {} });
export const turn = () => new Promise(setImmediate);

export function wavBytes(byteCount, properties = {}) {
  const output = new ByteArrayOutputStream();
  AudioSystem.writeSync(audio(byteCount), WAVE, output, { properties });
  return Buffer.from(output.toByteArray().buffer);
}

/** Serves on loopback until the test ends, and gives the URL. */
export async function serve(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}
