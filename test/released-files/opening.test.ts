// A file that a release wrote must give every later release the same audio.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { brotliDecompressSync } from 'node:zlib';
import { AudioSystem, toPcm } from 'sampled';
import { describe, expect, it } from 'vitest';

const SOURCES = { bytes: (bytes) => bytes, 'a pipe': (bytes) => Readable.from([bytes]) };
const recordings = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json.br'));

describe.each(recordings)('the files in %s', (name) => {
  const files = JSON.parse(String(brotliDecompressSync(readFileSync(join(import.meta.dirname, name)))));

  it.each(Object.entries(SOURCES))('open whole from %s', async (_, sourceOf) => {
    expect(files.length).toBeGreaterThan(0);
    for (const { title, bytes, format, samples } of files) {
      const pcm = toPcm(await AudioSystem.getAudioInputStream(sourceOf(Buffer.from(bytes, 'hex'))));
      const read = Buffer.from(await pcm.readAllBytes()).toString('hex');
      expect.soft([String(pcm.getFormat()), read], title).toEqual([format, samples]);
    }
  });
});
