import fc, { type Arbitrary } from 'fast-check';
import { AudioSystem, type Packet, type PacketReader, PacketStream, type Steps } from '@sampled/core';
import { counted, firstDifference, frameSizeOf } from '../bytes.js';
import { sizes } from '../choices.js';
import { chunkings } from '../chunkings.js';
import type { Checker } from '../kit/checker.js';
import { decodePackets, packetsOf, readPackets, withAudio } from '../kit/packets.js';
import { pipe, readAll } from '../kit/reading.js';
import type { Trial } from '../kit/trial.js';
import { assume, ensure } from '../kit/verdicts.js';
import type { Delivery } from '../test-source.js';
import { open, type StreamInput } from './stream-rules.js';

function* openPacketStream(input: StreamInput, trial: Trial, delivery?: Delivery): Steps<PacketStream> {
  const stream = yield* open(input, trial, delivery);
  assume(stream instanceof PacketStream);
  return stream;
}

function* openPackets(input: StreamInput, trial: Trial, delivery?: Delivery): Steps<PacketReader> {
  return packetsOf(yield* openPacketStream(input, trial, delivery));
}

function ensureSamePackets(what: string, actual: readonly Packet[], expected: readonly Packet[]): void {
  ensure(
    actual.length === expected.length,
    `${what} it gives ${counted(actual.length, 'packet')}, not ${expected.length}`,
  );
  const index = actual.findIndex(({ bytes }, i) => firstDifference(bytes, expected[i].bytes) >= 0);
  ensure(index < 0, `${what} packet ${index} has other bytes`);
}

/** Where the packet after these starts, if they all state their length and belong to one track without gaps. */
function frameAfter(packets: readonly Packet[], next: Packet): number | null {
  const [first] = [...packets, next];
  const isPlain = (packet: Packet): boolean =>
    packet.frameCount !== undefined && packet.track === first.track && packet.resumeFrame === undefined;
  if (![...packets, next].every(isPlain)) return null;
  const frameCount = packets.reduce((sum, packet) => sum + packet.frameCount! - (packet.paddingFrames ?? 0), 0);
  return frameCount - (first.track.delayFrames ?? 0);
}

function* checkJump(input: StreamInput, frame: number, trial: Trial): Steps<void> {
  const all = withAudio(yield* readPackets(yield* openPackets(input, trial)));
  const reader = yield* openPackets(input, trial);
  assume(reader.skipTo);
  const hasMoved = yield* reader.skipTo(frame);
  const rest = yield* readPackets(reader);
  const audio = withAudio(rest);
  if (!hasMoved) return ensureSamePackets('After a skipTo that returned false', audio, all);

  const passedCount = Math.max(0, all.length - audio.length);
  ensureSamePackets('After skipTo, against the last packets,', audio, all.slice(passedCount));
  if (rest.length === 0) return;
  const [{ resumeFrame, track }] = rest;
  ensure(resumeFrame !== undefined, 'The first packet after skipTo has no resumeFrame');
  const landing = (track.startFrame ?? 0) + resumeFrame;
  ensure(landing <= frame, `skipTo(${frame}) went too far, to frame ${landing}`);
  const due = audio.length > 0 ? frameAfter(all.slice(0, passedCount), all[passedCount]) : null;
  ensure(due === null || due === resumeFrame, `Packet ${passedCount} starts at frame ${due}, not at ${resumeFrame}`);
}

/** The rules for a reader's streams where those are PacketStreams. */
export async function checkPacketStreams(checker: Checker, inputs: Arbitrary<StreamInput>[]): Promise<void> {
  const cases = inputs.map((input) => fc.record({ input }));

  await checker.checkMore({
    name: 'header-agrees',
    statement: "A PacketStream's packets belong to its track, and share one object for it.",
    cases,
    share: 0.5,
    *check({ input }, trial) {
      const stream = yield* openPacketStream(input, trial);
      const { format } = yield* stream.readTrack();
      const packets = yield* readPackets(packetsOf(stream), 3);
      assume(packets.length > 0);
      const first = packets[0].track;
      ensure(first.format.matches(format), `The stream's track is ${format}, and the first packet's ${first.format}`);
      const isRemade = packets.length > 2 && new Set(packets.map(({ track }) => track)).size === packets.length;
      ensure(!isRemade, 'Each packet has a track object of its own, so each would start a new decoder');
    },
  });

  await checker.checkMore({
    name: 'any-source',
    statement: 'The packets are the same in whatever pieces the source arrives.',
    cases: inputs.map((input) => fc.record({ input, pipeChunks: chunkings() })),
    share: 0.5,
    *check({ input, pipeChunks }, trial) {
      const expected = withAudio(yield* readPackets(yield* openPackets(input, trial)));
      const actual = withAudio(yield* readPackets(yield* openPackets(input, trial, pipe(pipeChunks))));
      ensureSamePackets('From a pipe', actual, expected);
    },
  });

  await checker.checkMore({
    name: 'true-length',
    statement: 'Packets that state a frameLength decode to that many frames.',
    cases,
    share: 0.5,
    *check({ input }, trial) {
      const stream = yield* openPacketStream(input, trial);
      const reader = packetsOf(stream);
      assume(reader.frameLength !== AudioSystem.NOT_SPECIFIED);
      const decoded = trial.closeLater(decodePackets(yield* stream.readTrack(), yield* readPackets(reader)));
      const frames = (yield* readAll(decoded)).length / frameSizeOf(decoded.getFormat());
      ensure(frames === reader.frameLength, `It states ${counted(reader.frameLength, 'frame')}, and gives ${frames}`);
    },
  });

  await checker.checkMore({
    name: 'skip',
    statement: 'skipTo leads to a packet at or before the frame, and that packet tells where it lies.',
    cases: inputs.map((input) => fc.record({ input, frame: sizes(0, 50_000, 'Frames') })),
    check: ({ input, frame }, trial) => checkJump(input, frame, trial),
  });

  await checker.checkMore({
    name: 'mark-reset',
    statement: 'rewind leads back to the first packet.',
    cases: inputs.map((input) => fc.record({ input, readsBefore: sizes(0, 50, 'Reads') })),
    share: 0.5,
    *check({ input, readsBefore }, trial) {
      const expected = withAudio(yield* readPackets(yield* openPackets(input, trial)));
      const reader = yield* openPackets(input, trial);
      assume(reader.rewind);
      yield* readPackets(reader, readsBefore);
      reader.rewind();
      ensureSamePackets('After rewind', withAudio(yield* readPackets(reader)), expected);
    },
  });
}
