import { describe, expect, test } from 'vitest';
import { AudioFileFormat, registerProvider } from '@sampled/core';
import { checkProvider, ProviderCheckError } from '@sampled/testing';
import { altered } from './broken/alterations.js';
import { BLOCK_FRAMES, ToyDecoder, ToyEncoder, ToyPacketFileReader } from './toy-codec.js';

let removeDecoder = registerProvider(ToyDecoder);
registerProvider(ToyEncoder);

const file = Uint8Array.of(...Buffer.from('TOYP'), ...Array.from({ length: 3000 }, (_, i) => (i * i) % 251));
const check = (provider, options = {}) =>
  checkProvider(provider, { files: provider instanceof ToyPacketFileReader ? [file] : [], numRuns: 20, ...options });

const packetsWith = (change) =>
  altered(new ToyPacketFileReader(), {
    openPackets(input, track) {
      const reader = this.sound.openPackets(input, track);
      return { ...reader, ...change(reader, input) };
    },
  });
const eachPacket = (change) =>
  packetsWith((reader, input) => ({
    *read() {
      return (yield* reader.read())?.map((packet) => ({ ...packet, ...change(packet, input) })) ?? null;
    },
  }));
const decoderWith = (change) =>
  altered(new ToyDecoder(), {
    *createDecoder(track) {
      return { ...(yield* this.sound.createDecoder(track)), ...change };
    },
  });
const encoderWith = (change) =>
  altered(new ToyEncoder(), {
    *createEncoder(format) {
      const encoder = yield* this.sound.createEncoder(format);
      return { ...encoder, ...change(encoder) };
    },
  });

describe.each([
  [
    'a reader of packets',
    ToyPacketFileReader,
    ['round-trip'],
    [
      [
        'header-agrees',
        'remakes its track',
        /track object of its own/,
        eachPacket(({ track }) => ({ track: { ...track } })),
      ],
      [
        'any-source',
        'gives other bytes from a pipe',
        /From a pipe packet 0 has other bytes/,
        eachPacket(({ bytes }, input) => ({ bytes: input.isSeekable() ? bytes : bytes.subarray(1) })),
      ],
      [
        'true-length',
        'understates its length',
        /It states 1492 frames, and gives 1493/,
        packetsWith(({ frameLength }) => ({ frameLength: frameLength - 1 })),
      ],
      ['skip', "doesn't say where it landed", /has no resumeFrame/, eachPacket(() => ({ resumeFrame: undefined }))],
      [
        'skip',
        'is wrong about where it landed',
        /starts at frame \d+, not at/,
        eachPacket(({ resumeFrame }) => ({ resumeFrame: resumeFrame && resumeFrame - 1 })),
      ],
      ...[-1, 1, -BLOCK_FRAMES].map((error) => [
        'skip',
        `counts no frames, and is ${error} off about where it landed`,
        /starts at frame \d+, not at|went too far/,
        eachPacket(({ resumeFrame }) => ({ frameCount: undefined, resumeFrame: resumeFrame && resumeFrame + error })),
      ]),
      [
        'header-agrees',
        'has another length in its header',
        /The header says 30 frames, and the PacketReader 1493/,
        altered(new ToyPacketFileReader(), {
          *readHeader(input) {
            const header = yield* this.sound.readHeader(input);
            return header && new AudioFileFormat(header.getType(), header.getFormat(), 30);
          },
        }),
      ],
      [
        'mark-reset',
        'keeps a resumeFrame over a rewind',
        /After rewind the first packet's resumeFrame/,
        packetsWith((_reader, input) => ({ rewind: () => input.getExtent().seek(4) })),
      ],
      [
        'mark-reset',
        "doesn't rewind",
        /After rewind it gives \d+ packets?, not 30/,
        packetsWith(() => ({ rewind() {} })),
      ],
    ],
  ],
  [
    'a decoder',
    ToyDecoder,
    ['partly-read', 'keeps-duration'],
    [
      [
        'true-length',
        'miscounts',
        /It counts 51 frames in 1 packet, and makes 50/,
        altered(new ToyDecoder(), { inspect: (format) => ({ format, maxPacketFrames: 51 }) }),
      ],
      ['mark-reset', 'forgets nothing', /After reset/, decoderWith({ reset() {} })],
      ['skip', 'states no pre-roll', /From packet 1 on/, altered(new ToyDecoder(), { getPreRollFrames: () => 0 })],
    ],
  ],
  [
    'an encoder',
    ToyEncoder,
    ['true-length', 'mark-reset', 'partly-read'],
    [
      ['keeps-duration', 'keeps its last frames', /where 1 are due/, encoderWith(() => ({ finish: () => [] }))],
      [
        'round-trip',
        'changes the audio',
        /Frame 0, channel 0 is/,
        encoderWith(({ encode }) => ({ encode: (pcm) => encode(pcm.map((byte) => byte ^ 1)) })),
      ],
    ],
  ],
])('%s', (_, Sound, unchecked, faults) => {
  let rules;

  test('passes when it is sound', async () => {
    const { passed, skipped } = await check(new Sound());
    rules = [...passed, ...skipped].map(({ rule }) => rule);
    expect(skipped.map(({ rule }) => rule)).toEqual(unchecked);
    expect(new Set(rules).size).toBe(rules.length);
  });

  test.each(faults)('breaks %s if it %s', async (rule, _fault, text, provider) => {
    const error = await check(provider, { skipRules: rules.filter((other) => other !== rule) }).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(ProviderCheckError);
    expect(error.rule).toBe(rule);
    expect(error.message).toMatch(text);
  });
});

test('a reader that counts no frames passes, with a note if nothing decodes its packets', async () => {
  const reader = eachPacket(() => ({ frameCount: undefined }));
  const options = { seed: 1, numRuns: 4, skipRules: ['damaged-input', 'whole-frames', 'twins-agree', 'any-source'] };
  expect((await check(reader, options)).notes).toEqual([]);
  removeDecoder();
  const { notes } = await check(reader, options).finally(() => {
    removeDecoder = registerProvider(ToyDecoder);
  });
  expect(notes).toEqual([expect.stringContaining('resumeFrame after skipTo went unchecked')]);
});

test("an encoder gets no note about the encodings that it doesn't take", async () => {
  expect((await check(new ToyEncoder(), { numRuns: 2 })).notes).toEqual([]);
});
