// Records the files that a release writes: `node test/released-files/record.mjs DIST NAME`, where DIST is the release's
// build. It writes each file type in each kind of format, with and without a known length, to memory and to a pipe.
/* global Buffer, URL */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync } from 'node:zlib';

const [dist, name] = process.argv.slice(2);
const sampled = await import(pathToFileURL(resolve(dist, 'node.js')));
const { AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream, ByteArrayOutputStream, toPcm } = sampled;

// An odd number, so that chunks need padding.
const FRAME_COUNT = 21;
const SIZES = { PCM_SIGNED: [8, 12, 16, 20, 24, 32], PCM_UNSIGNED: [8, 16], PCM_FLOAT: [32, 64], ULAW: [8], ALAW: [8] };

function audio(encoding, bits, channels, isLengthKnown) {
  const frameSize = Math.ceil(bits / 8) * channels;
  const format = new AudioFormat(AudioFormat.Encoding[encoding], 44_100, bits, channels, frameSize, 44_100, false);
  const samples = Float32Array.from({ length: FRAME_COUNT * channels }, (_, i) => Math.sin(i));
  const bytes = new Uint8Array(FRAME_COUNT * frameSize);
  sampled.createSampleCodec(format).encode(samples, 0, bytes, 0, samples.length);
  return new AudioInputStream(new ByteArrayInputStream(bytes), format, isLengthKnown ? FRAME_COUNT : -1);
}

const TARGETS = {
  async memory(stream, type) {
    const target = new ByteArrayOutputStream();
    await AudioSystem.write(stream, type, target);
    return Buffer.from(target.toByteArray());
  },
  async pipe(stream, type) {
    const target = new PassThrough();
    await AudioSystem.write(stream, type, target);
    return buffer(target.end());
  },
};

const files = [];
for (const [encoding, sizes] of Object.entries(SIZES)) {
  for (const shape of sizes.flatMap((bits) => [1, 2, 6].map((channels) => [encoding, bits, channels]))) {
    for (const type of AudioSystem.getAudioFileTypes(audio(...shape, true))) {
      for (const [target, write] of Object.entries(TARGETS)) {
        for (const isLengthKnown of [true, false]) {
          const bytes = await write(audio(...shape, isLengthKnown), type);
          const pcm = toPcm(await AudioSystem.getAudioInputStream(bytes));
          files.push({
            title: `${type} of ${shape.join(' ')} to ${target}, length ${isLengthKnown ? 'known' : 'unknown'}`,
            bytes: bytes.toString('hex'),
            format: String(pcm.getFormat()),
            samples: Buffer.from(await pcm.readAllBytes()).toString('hex'),
          });
        }
      }
    }
  }
}
writeFileSync(new URL(`${name}.json.br`, import.meta.url), brotliCompressSync(JSON.stringify(files)));
console.log(`${files.length} files`);
