import fc, { type Arbitrary } from 'fast-check';
import {
  AudioFormat,
  type Packet,
  type PacketDecoder,
  type PacketEncoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import { counted, frameSizeOf, joinBytes } from '../bytes.js';
import { findDifference } from '../compare-streams.js';
import type { Checker } from '../kit/checker.js';
import { decodePackets, packetsOf, readPackets, withAudio } from '../kit/packets.js';
import { ensureSame, readAll } from '../kit/reading.js';
import type { Trial } from '../kit/trial.js';
import { assume, ensure } from '../kit/verdicts.js';
import { type ConverterSource, openWhole } from './converter-sources.js';

const { PCM_FLOAT, PCM_SIGNED } = AudioFormat.Encoding;

/** The first track of a source, ready to be given to a decoder by hand. */
interface Bench {
  readonly track: PacketTrack;
  readonly packets: Packet[];
  /** The format of the decoder's own output. */
  readonly format: AudioFormat;
  create(): Steps<TrackDecoder>;
}

function* setUp(provider: PacketDecoder, from: ConverterSource, trial: Trial): Steps<Bench> {
  assume(!from.isArbitrary);
  const stream = trial.closeLater(yield* openWhole(from));
  const all = withAudio(yield* readPackets(packetsOf(stream)));
  assume(all.length > 0);
  const { track } = all[0];
  return {
    track,
    packets: all.filter((packet) => packet.track === track),
    format: provider.getTargetFormats(provider.decodesToFloats() ? PCM_FLOAT : PCM_SIGNED, track.format)[0],
    *create() {
      const decoder = yield* provider.createDecoder(track);
      trial.closeLater({ close: () => decoder.close?.() });
      return decoder;
    },
  };
}

/** A copy of each packet's output. */
function decodeEach(decoder: TrackDecoder, packets: readonly Packet[], { format }: Bench, frame = 0): Uint8Array[] {
  return packets.map((packet) => {
    const samples = decoder.decode(packet, frame, 0);
    frame += samples.byteLength / format.getFrameSize();
    return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength).slice();
  });
}

const framesIn = (outputs: readonly Uint8Array[], { format }: Bench): number =>
  outputs.reduce((sum, output) => sum + output.length, 0) / format.getFrameSize();

/** The rules that a PacketDecoder has besides a converter's. */
export async function checkDecoder(
  checker: Checker,
  provider: PacketDecoder,
  sources: Arbitrary<ConverterSource>[],
): Promise<void> {
  const cases = sources.map((from) => fc.record({ from, packetIndex: fc.nat(40) }));

  await checker.checkMore({
    name: 'true-length',
    statement: 'What inspect says about the length of packets is what the decoder makes of them.',
    cases,
    share: 0.5,
    *check({ from, packetIndex }, trial) {
      const bench = yield* setUp(provider, from, trial);
      const setup = provider.inspect(bench.track.format, bench.track.setup);
      assume(setup);
      const packets = bench.packets.slice(0, packetIndex + 1);
      const outputs = decodeEach(yield* bench.create(), packets, bench);
      const longest = Math.max(...outputs.map((output) => framesIn([output], bench)));
      ensure(longest <= setup.maxPacketFrames, `maxPacketFrames is ${setup.maxPacketFrames}, and one has ${longest}`);
      const stated = setup.countFrames?.(packets.map(({ bytes }) => bytes)) ?? packets.length * setup.maxPacketFrames;
      const actual = framesIn(outputs, bench);
      ensure(
        stated === actual,
        `It counts ${stated} frames in ${counted(packets.length, 'packet')}, and makes ${actual}`,
      );
    },
  });

  await checker.checkMore({
    name: 'mark-reset',
    statement: 'After reset a decoder is like a new one, and saveState leads back to where it was.',
    cases,
    share: 0.5,
    *check({ from, packetIndex }, trial) {
      const bench = yield* setUp(provider, from, trial);
      const { packets, format } = bench;
      const decoder = yield* bench.create();
      const index = packetIndex % packets.length;
      const head = decodeEach(decoder, packets.slice(0, index), bench);
      const decodeRest = (): Uint8Array =>
        joinBytes(decodeEach(decoder, packets.slice(index), bench, framesIn(head, bench)));
      const restore = decoder.saveState?.();
      const rest = decodeRest();
      if (restore) {
        restore();
        yield* ensureSame('After the function from saveState', decodeRest(), rest, format);
      }
      const used = yield* bench.create();
      decodeEach(used, packets.slice(0, index + 1), bench);
      used.reset?.();
      yield* ensureSame('After reset', joinBytes(decodeEach(used, packets, bench)), joinBytes([...head, rest]), format);
    },
  });

  await checker.checkMore({
    name: 'skip',
    statement: 'A decoder that starts in the middle gives the right samples once its pre-roll is over.',
    cases,
    *check({ from, packetIndex }, trial) {
      const bench = yield* setUp(provider, from, trial);
      const { packets, format, track } = bench;
      const index = packetIndex % packets.length;
      const whole = decodeEach(yield* bench.create(), packets, bench);
      const startFrame = framesIn(whole.slice(0, index), bench);
      const dueFrames = framesIn(whole, bench) - startFrame - provider.getPreRollFrames(track.format);
      assume(index > 0 && dueFrames > 0);
      const late = decodeEach(yield* bench.create(), packets.slice(index), bench, startFrame);
      // A codec may give nothing for its first packet, so the two are lined up at their ends.
      const endOf = (outputs: Uint8Array[]): Uint8Array =>
        joinBytes(outputs).subarray(-dueFrames * format.getFrameSize());
      yield* ensureSame(`From packet ${index} on`, endOf(late), endOf(whole), format, checker.options.tolerance);
    },
  });
}

function* encode(provider: PacketEncoder, from: ConverterSource, trial: Trial): Steps<[PacketTrack, Packet[]]> {
  const source = yield* openWhole(from);
  const [encoding] = provider.getTargetEncodings(source.getFormat());
  const stream = trial.closeLater(provider.getAudioInputStream(encoding, source));
  const track = yield* stream.readTrack();
  const setupSizes = (): string => track.setup.map(({ length }) => length).join();
  const sizesBefore = setupSizes();
  const packets = yield* readPackets(packetsOf(stream));
  ensure(
    setupSizes() === sizesBefore,
    `The sizes of its set-up data changed from [${sizesBefore}] to [${setupSizes()}]`,
  );
  return [track, packets];
}

/** The rules that a PacketEncoder has besides a converter's. */
export async function checkEncoder(
  checker: Checker,
  provider: PacketEncoder,
  sources: Arbitrary<ConverterSource>[],
): Promise<void> {
  const cases = sources.map((from) => fc.record({ from }));

  await checker.checkMore({
    name: 'keeps-duration',
    statement: "Its packets state their frames, and less the delay and the padding those are the source's.",
    cases,
    *check({ from }, trial) {
      const [track, packets] = yield* encode(provider, from, trial);
      let frameCount = -(track.delayFrames ?? 0);
      for (const [index, packet] of packets.entries()) {
        ensure(packet.track === track, `Packet ${index} has another track object than the encoder`);
        ensure(packet.frameCount !== undefined, `Packet ${index} states no frameCount`);
        frameCount += packet.frameCount - (packet.paddingFrames ?? 0);
      }
      const source = trial.closeLater(yield* openWhole(from));
      const due = (yield* readAll(source)).length / frameSizeOf(source.getFormat());
      ensure(Math.max(0, frameCount) === due, `Its packets hold ${counted(frameCount, 'frame')}, where ${due} are due`);
    },
  });

  await checker.check({
    name: 'round-trip',
    statement: 'A registered decoder makes the source of its packets, to within options.tolerance.',
    whenUntested: 'no registered converter decodes its packets',
    cases,
    *check({ from }, trial) {
      const decoded = trial.closeLater(decodePackets(...(yield* encode(provider, from, trial))));
      const source = trial.closeLater(yield* openWhole(from));
      const difference = yield* findDifference(decoded, source, checker.options.tolerance ?? 0);
      ensure(!difference, `${difference?.message}`);
    },
  });
}
