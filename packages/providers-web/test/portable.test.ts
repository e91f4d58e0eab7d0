import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  AudioFileOutput,
  BlobOutputStream,
  fromAudioBuffer,
  isSoundBlocked,
  runSync,
  toAudioBuffer,
  UnsupportedOperationException,
  IllegalArgumentException,
} from 'sampled';

describe('BlobOutputStream', () => {
  it('holds what an array would after any writes and patches', async () => {
    const bytes = fc.uint8Array({ maxLength: 40 });
    const step = fc.record({ kind: fc.constantFrom('write', 'patch', 'toBlob'), bytes, at: fc.nat() });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (steps) => {
        const stream = new BlobOutputStream();
        const output = new AudioFileOutput(stream);
        const model = [];
        const snapshots = [];
        for (const { kind, bytes, at } of [...steps, { kind: 'toBlob' }]) {
          if (kind === 'toBlob') snapshots.push([stream.toBlob(), [...model]]);
          else if (kind === 'write') {
            output.writeSync(bytes);
            model.push(...bytes);
          } else if (bytes.length <= model.length) {
            const position = at % (model.length - bytes.length + 1);
            runSync(output.patch(position, bytes));
            model.splice(position, bytes.length, ...bytes);
          }
        }
        expect(stream.size()).toBe(model.length);
        for (const [blob, expected] of snapshots)
          expect([...new Uint8Array(await blob.arrayBuffer())]).toEqual(expected);
      }),
    );
  });
});

describe('fromAudioBuffer', () => {
  const channels = [Float32Array.of(0.1, 0.2, 0.3), Float32Array.of(-1, -2, -3)];
  const buffer = { sampleRate: 8000, length: 3, numberOfChannels: 2, getChannelData: (index) => channels[index] };
  const floats = (bytes) => new Float32Array(bytes.buffer);

  it('interleaves the channels, and skips, marks and resets', () => {
    const stream = fromAudioBuffer(buffer);
    expect(String(stream.getFormat())).toBe('PCM_FLOAT 8000.0 Hz, 32 bit, stereo, 8 bytes/frame');
    expect(stream.getFrameLength()).toBe(3);
    expect(stream.skipSync(8)).toBe(8);
    stream.mark(0);
    expect(floats(stream.readAllBytesSync())).toEqual(Float32Array.of(0.2, -2, 0.3, -3));
    stream.reset();
    expect(floats(stream.readNBytesSync(8))).toEqual(Float32Array.of(0.2, -2));
  });

  it('refuses anything else', () => {
    expect(() => fromAudioBuffer(new ArrayBuffer(8))).toThrow(IllegalArgumentException);
    expect(() => fromAudioBuffer(null)).toThrow(IllegalArgumentException);
  });

  it('has a twin that says what to use where there is no AudioBuffer', async () => {
    await expect(toAudioBuffer(fromAudioBuffer(buffer))).rejects.toThrow(UnsupportedOperationException);
  });
});

it('never finds sound blocked on Node', () => {
  expect(isSoundBlocked()).toBe(false);
});
