import fc, { type Arbitrary } from 'fast-check';
import {
  AudioSystem,
  IOException,
  type Packet,
  type PacketReader,
  PacketStream,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import { counted, firstDifference, frameSizeOf } from '../bytes.js';
import { sizes } from '../choices.js';
import { chunkings } from '../chunkings.js';
import type { Checker } from '../kit/checker.js';
import { decodePackets, packetsOf, readPackets, withAudio } from '../kit/packets.js';
import { isDecodable, pipe, readAll } from '../kit/reading.js';
import type { Trial } from '../kit/trial.js';
import { assume, ensure, unless } from '../kit/verdicts.js';
import type { Delivery } from '../test-source.js';
import { open, type StreamInput } from './stream-rules.js';

/** A codec may give nothing for the first packets after a reset, so a few are decoded after a jump. */
const PACKETS_AFTER_JUMP = 3;
const UNCHECKED_JUMPS =
  'The resumeFrame after skipTo went unchecked: register a decoder, or give each packet its frameCount';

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

function* decodedLength(track: PacketTrack, packets: readonly Packet[], trial: Trial): Steps<number> {
  const decoded = trial.closeLater(decodePackets(track, packets));
  return (yield* readAll(decoded)).length / frameSizeOf(decoded.getFormat());
}

/**
 * The resumeFrame that is due at `straight[index]`, found by decoding: with it, a pass that starts at that packet ends
 * at the same frame as a pass from the start of the track.
 */
function* resumeFrameByDecoding(straight: Packet[], index: number, stated: number, trial: Trial): Steps<number> {
  const { track } = straight[index];
  const alone = { ...track, startFrame: 0 };
  // An endFrame would trim both passes to the same length.
  const partOf = (start: number): Packet[] =>
    straight
      .slice(start, index + PACKETS_AFTER_JUMP)
      .filter((packet) => packet.track === track)
      .map((packet) => ({ ...packet, track: alone, endFrame: undefined }));
  const [first, ...later] = partOf(index);
  const afterJump = [{ ...first, resumeFrame: stated, hasDoubtfulTime: false }, ...later];
  return stated + (yield* decodedLength(alone, partOf(0), trial)) - (yield* decodedLength(alone, afterJump, trial));
}

interface Jump {
  readonly input: StreamInput;
  readonly readsBefore: number;
  readonly frame: number;
}

function* checkJump({ input, readsBefore, frame }: Jump, notes: string[], trial: Trial): Steps<void> {
  const straight = yield* readPackets(yield* openPackets(input, trial));
  const all = withAudio(straight);
  const reader = yield* openPackets(input, trial);
  assume(reader.skipTo);
  const readCount = withAudio(yield* readPackets(reader, readsBefore)).length;
  const hasMoved = yield* reader.skipTo(frame);
  const rest = yield* readPackets(reader);
  const audio = withAudio(rest);
  if (!hasMoved) return ensureSamePackets('After a skipTo that returned false', audio, all.slice(readCount));

  const passedCount = Math.max(0, all.length - audio.length);
  ensureSamePackets('After skipTo, against the last packets,', audio, all.slice(passedCount));
  if (rest.length === 0) return;
  const [{ resumeFrame, track, hasDoubtfulTime }] = rest;
  ensure(resumeFrame !== undefined, 'The first packet after skipTo has no resumeFrame');
  const landing = (track.startFrame ?? 0) + resumeFrame;
  ensure(landing <= frame, `skipTo(${frame}) went too far, to frame ${landing}`);
  if (audio.length === 0 || audio[0].track !== track || hasDoubtfulTime) return;

  const next = all[passedCount];
  let due = frameAfter(all.slice(0, passedCount), next);
  if (due === null && isDecodable(track.format)) {
    // A damaged packet is no fault of the jump.
    due = yield* unless([IOException], resumeFrameByDecoding(straight, straight.indexOf(next), resumeFrame, trial));
  } else if (due === null && !notes.includes(UNCHECKED_JUMPS)) {
    notes.push(UNCHECKED_JUMPS);
  }
  ensure(
    due === null || due === resumeFrame,
    `Packet ${passedCount} starts at frame ${due}, not at ${resumeFrame}, which is its resumeFrame after skipTo`,
  );
}

/** The frame of its track at which the first of the packets starts. */
const startOf = ([first]: readonly Packet[]): number => first.resumeFrame ?? -(first.track.delayFrames ?? 0);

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
      const frames = yield* decodedLength(yield* stream.readTrack(), yield* readPackets(reader), trial);
      ensure(frames === reader.frameLength, `It states ${counted(reader.frameLength, 'frame')}, and gives ${frames}`);
    },
  });

  await checker.checkMore({
    name: 'skip',
    statement: 'skipTo leads to a packet at or before the frame, and that packet tells where it lies.',
    cases: inputs.map((input) => fc.record({ input, readsBefore: fc.nat(1), frame: sizes(0, 50_000, 'Frames') })),
    share: 2,
    check: (jump, trial) => checkJump(jump, checker.notes, trial),
  });

  await checker.checkMore({
    name: 'mark-reset',
    statement: 'rewind leads back to the first packet.',
    cases: inputs.map((input) =>
      fc.record({ input, readsBefore: sizes(0, 50, 'Reads'), skipTo: fc.option(fc.nat(50_000), { freq: 2 }) }),
    ),
    share: 0.5,
    *check({ input, readsBefore, skipTo }, trial) {
      const expected = yield* readPackets(yield* openPackets(input, trial));
      const reader = yield* openPackets(input, trial);
      assume(reader.rewind);
      yield* readPackets(reader, readsBefore);
      if (skipTo !== null && reader.skipTo) yield* reader.skipTo(skipTo);
      reader.rewind();
      const actual = yield* readPackets(reader);
      ensureSamePackets('After rewind', withAudio(actual), withAudio(expected));
      if (withAudio(expected).length === 0) return;
      const [start, due] = [startOf(actual), startOf(expected)];
      ensure(start === due, `After rewind the first packet's resumeFrame puts it at frame ${start}, not at ${due}`);
    },
  });
}
