// One fuzz case of the PulseAudio client: it lists, plays and records against a server, in memory, that damages
// some of its messages.
import { Duplex } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { editBytes } from '../../../../test/fuzz/mutate.js';
import type { Random } from '../../../../test/fuzz/random.js';
import { demand, tolerate } from '../../../../test/fuzz/verdict.js';
import { PulseConnection } from '../../src/devices/pulse/connection.js';
import { listPulseDevices, openPulseDevice } from '../../src/devices/pulse/device.js';
import { CONTROL_CHANNEL, packetOf } from '../../src/devices/pulse/packets.js';
import { authenticate, nameClient } from '../../src/devices/pulse/requests.js';
import { getPlaybackTiming } from '../../src/devices/pulse/stream-requests.js';
import { TagWriter, UNSET } from '../../src/devices/pulse/tags.js';

const TIMING = { latencyMillis: 40, maxLatencyMillis: 200, timeoutMillis: 60_000 };
/** 32 channels of float for two seconds at 192 kHz are 49 MB; a case has two requests for sound. */
const MAX_RENDERED_BYTES = 128e6;
const DESCRIPTOR_BYTES = 20;

const raw = (text: string) => Buffer.from(text, 'latin1');
const int64 = (tag: string, value: number) => {
  const bytes = raw(tag.padEnd(9));
  bytes.writeBigInt64BE(BigInt(value), 1);
  return bytes;
};
const tags = () => new TagWriter();
const control = (...parts: (TagWriter | Buffer)[]) =>
  packetOf(CONTROL_CHANNEL, Buffer.concat(parts.map((part) => (part instanceof TagWriter ? part.toBuffer() : part))));

/** A sink or source as a server describes it, with two ports. */
export function deviceInfo(name: string, { channelMap = [1, 2], sampleRate = 48_000, monitor = UNSET } = {}) {
  const channels = channelMap.length;
  const start = tags()
    .u32(0)
    .string(name)
    .string(name.toUpperCase())
    .sampleSpec({ sampleFormat: 3, channels, sampleRate });
  start.channelMap(channelMap).u32(1).fullVolume(channels).booleans(false).u32(monitor).string(null);
  const ports = tags()
    .u32(1, 65537, UNSET, 2)
    .string('line')
    .string('Line')
    .u32(100, 0)
    .string('hp')
    .string('Phones')
    .u32(9, 1);
  return Buffer.concat([
    start.toBuffer(),
    int64('U', 0),
    tags().string('driver.c').u32(0).properties({ 'device.class': 'sound' }).toBuffer(),
    int64('U', 50_000),
    raw('V\0\x01\0\0'),
    ports.string('line').u8(1).toBuffer(),
    raw('f'),
    tags().u8(1).properties({}).toBuffer(),
  ]);
}

/** The packets with which a working server answers a request. */
function answersTo(command: number, serial: number): Buffer[] {
  const reply = (...parts: (TagWriter | Buffer)[]) => control(tags().u32(2, serial), ...parts);
  const notice = (...words: number[]) => control(tags().u32(words[0], UNSET, ...words.slice(1)));
  const placed = (start: TagWriter) =>
    start
      .sampleSpec({ sampleFormat: 5, channels: 2, sampleRate: 48_000 })
      .channelMap([1, 2])
      .u32(0)
      .string('one')
      .booleans(false);
  switch (command) {
    case 8:
      return [reply(tags().u32(35))];
    case 20:
      return [reply(tags().string('pulseaudio').string('16.1').string('user').string('host'))];
    case 21:
    case 23:
      return [reply(deviceInfo('one'))];
    case 22:
    case 24:
      return [reply(deviceInfo('one', { monitor: 3 }), deviceInfo('two', { channelMap: [1, 2, 5, 6, 3, 7] }))];
    case 3:
      return [
        reply(placed(tags().u32(0, 7, 11_520, 4 << 20, 11_520, 7680, 3840)), int64('U', 10_000)),
        notice(86, 0),
        notice(61, 0, 3840),
        // An error that answers no request, as PipeWire sends for a stream.
        notice(0, 19),
        control(
          tags()
            .u32(78, UNSET, 0, 1)
            .string('two')
            .booleans(false)
            .u32(4 << 20, 11_520, 7680, 3840),
          int64('U', 10_000),
        ),
      ];
    case 5:
      return [
        reply(placed(tags().u32(0, 8, 4 << 20, 3840))),
        packetOf(0, Buffer.alloc(101, 1)),
        packetOf(0, Buffer.alloc(59, 2)),
        notice(65, 0),
      ];
    case 14: {
      const times = tags().booleans(true).zeroTime().zeroTime();
      return [reply(int64('U', 7000), int64('U', 0), times, int64('r', 15_360), int64('r', 3840))];
    }
    default:
      return [reply()];
  }
}

/** Most damage is to the payload, under a descriptor that fits it. */
function damage(packet: Buffer, random: Random) {
  if (random(8) === 0) return editBytes(packet, random);
  let payload = packet.subarray(DESCRIPTOR_BYTES);
  for (let count = 1 + random(3); count > 0; count--) payload = editBytes(payload, random);
  return packetOf(packet.readUInt32BE(4), payload);
}

/**
 * Resolves with 'audio' if the client got through, and with 'refused' if it ended in an IOException. Anything else
 * rejects. Without `isDamaging`, the server works.
 */
export async function runPulseFuzzCase(random: Random, isDamaging = true): Promise<'audio' | 'refused'> {
  const firstDamaged = isDamaging ? random(22) : Infinity;
  const outbox: Buffer[] = [];
  let packetCount = 0;
  const socket = new Duplex({
    read() {},
    write(packet: Buffer, _encoding, done) {
      if (packet.readUInt32BE(4) === CONTROL_CHANNEL) {
        for (const answer of answersTo(packet.readUInt32BE(21), packet.readUInt32BE(26))) {
          const index = packetCount++;
          const isDamaged = index === firstDamaged || (index > firstDamaged && random(8) === 0);
          outbox.push(isDamaged ? damage(answer, random) : answer);
        }
      }
      done();
    },
  });

  const connection = new PulseConnection(socket, TIMING.timeoutMillis);
  let outcome: { error?: unknown } | undefined;
  converse(connection).then(
    () => (outcome = {}),
    (error) => (outcome = { error }),
  );
  try {
    for (let idleTurns = 0; !outcome; await turn()) {
      const bytes = Buffer.concat(outbox.splice(0));
      const cut = random(bytes.length + 1);
      for (const chunk of [bytes.subarray(0, cut), bytes.subarray(cut)]) socket.emit('data', chunk);
      // Where the client waits for bytes that will never come, hanging up stands in for its timeout.
      if (bytes.length === 0 && ++idleTurns === 2) socket.destroy();
      demand(idleTurns < 10, 'hang: the client outlives its socket');
    }
  } finally {
    connection.close();
  }
  if (!('error' in outcome)) return 'audio';
  tolerate(outcome.error, 'IOException');
  return 'refused';
}

async function converse(connection: PulseConnection) {
  await connection.ask(authenticate(new Uint8Array(256)));
  await connection.ask(nameClient({ 'application.name': 'fuzz' }));
  const { endpoints } = await listPulseDevices(connection);
  demand(
    endpoints.every(({ id, label }) => id !== '' && label !== ''),
    'a device without a name',
  );

  const route = { output: null, input: null };
  const device = await openPulseDevice(connection, { sink: null, source: null }, TIMING, route, () => {});
  try {
    demand(device.channels >= 1 && device.sampleRate >= 1, 'an impossible format');
    const block = new Float32Array(0x2000);
    let renderedBytes = 0;
    await device.openOutput({
      engine: { setExtraBufferMillis: (millis) => demand(millis >= 0 && millis < 1e7, `${millis} ms of extra buffer`) },
      renderedFrames: 0,
      setFormat: ({ channels }) => Object.assign(device, { channels }),
      render(frameCount) {
        renderedBytes += 4 * frameCount * device.channels;
        demand(frameCount > 0 && frameCount * device.channels <= block.length, `a block of ${frameCount} frames`);
        demand(renderedBytes <= MAX_RENDERED_BYTES, 'a size field decided how much was rendered');
        return block.subarray(0, frameCount * device.channels);
      },
      played: (frameCount) => demand(Number.isInteger(frameCount) && frameCount >= 0, `${frameCount} frames played`),
    });
    const { queuedBytes, sinkDelayMicros } = await connection.ask(getPlaybackTiming(0));
    demand(Number.isFinite(queuedBytes) && sinkDelayMicros >= 0, 'a negative delay');
    await device.openInput({
      captured: (samples, { channels }) => demand(samples.length % channels === 0, 'a partial frame'),
      lose() {},
    });
  } finally {
    device.close();
  }
}
