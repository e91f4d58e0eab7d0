import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomOf } from '../../../../test/fuzz/random.js';
import { packetOf, PacketSplitter } from '../../src/devices/pulse/packets.js';
import { authenticate, listDevices } from '../../src/devices/pulse/requests.js';
import { TagReader, TagWriter } from '../../src/devices/pulse/tags.js';
import { deviceInfo, runPulseFuzzCase } from './pulse-fuzz-case.js';

describe('packets', () => {
  it('are the same however the socket cuts them', () => {
    const packets = fc.array(fc.tuple(fc.nat(), fc.uint8Array({ maxLength: 60 })));
    fc.assert(
      fc.property(packets, fc.integer({ min: 1, max: 90 }), (sent, chunkSize) => {
        const received = [];
        const splitter = new PacketSplitter((channel, payload) => received.push([channel, new Uint8Array(payload)]));
        const bytes = Buffer.concat(sent.map(([channel, payload]) => packetOf(channel, payload)));
        for (let at = 0; at < bytes.length; at += chunkSize) splitter.push(bytes.subarray(at, at + chunkSize));
        expect(received).toEqual(sent);
      }),
    );
  });

  it('may not claim 4 GiB', () => {
    expect(() => new PacketSplitter(() => {}).push(Buffer.alloc(20, 0xff))).toThrow(/claims 4294967295 bytes/);
  });
});

describe('replies', () => {
  const parseSources = (...infos) => listDevices('source').parse(new TagReader(Buffer.concat(infos)));

  it('list devices that have ports', () => {
    expect(
      parseSources(deviceInfo('a', { monitor: 0 }), deviceInfo('b', { channelMap: [0], sampleRate: 8000 })),
    ).toEqual([
      { name: 'a', description: 'A', sampleRate: 48000, channelMap: [1, 2], isMonitor: true },
      { name: 'b', description: 'B', sampleRate: 8000, channelMap: [0], isMonitor: false },
    ]);
  });

  it.each([
    [{ sampleRate: 0 }, /runs at 0 Hz/],
    [{ sampleRate: 2 ** 31 }, /runs at 2147483648 Hz/],
    [{ channelMap: [] }, /has 0 channels/],
  ])('are refused for a device with %j', (format, message) => {
    expect(() => parseSources(deviceInfo('a', format))).toThrow(message);
  });

  it('are refused when cut short at any byte', () => {
    const info = deviceInfo('a');
    for (let length = 1; length < info.length; length++) {
      expect(() => parseSources(info.subarray(0, length))).toThrow(/^malformed message/);
    }
  });

  it('are refused from a server that is too old', () => {
    const reply = new TagReader(new TagWriter().u32(0x80000000 + 16).toBuffer());
    expect(() => authenticate(new Uint8Array(256)).parse(reply)).toThrow(/version 16, and 24 is needed/);
  });
});

it('gets through the conversation that the fuzzer damages', async () => {
  expect(await runPulseFuzzCase(randomOf(1), false)).toBe('audio');
});
