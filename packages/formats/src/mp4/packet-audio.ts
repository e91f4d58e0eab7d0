// A track of packets. Its stream's bytes are the whole file's.

import { type AudioFileInput, breathe, type Codecs, type CodecSetup, PacketStream, type Steps } from '@sampled/core';
import { addProperties, framesIn } from '@sampled/toolkit';
import type { TrackAudio } from './audio.js';
import { framesKeptOfLast, isSteady, PacketClock } from './packet-clock.js';
import { findPacketCodec } from './packet-codecs.js';
import { SampleCursor } from './sample-cursor.js';
import { SamplePackets } from './sample-packets.js';
import type { SoundDescription } from './sound-description.js';
import type { Track } from './track.js';
import { findTrim, statedFrames, ticksToFrames } from './trim.js';

/** What the packets of a whole track come to. */
interface Totals {
  /** With the delay. */
  frameCount: number;
  /** The frames of every packet but the last, or 0 if they differ. */
  packetFrames: number;
  byteCount: number;
  isCut: boolean;
}

/** @param canReadThrough - whether all the file may be looked at. */
export function* openPacketAudio(
  input: AudioFileInput,
  track: Track,
  sound: SoundDescription,
  codecs: Codecs,
  canReadThrough: boolean,
): Steps<TrackAudio> {
  const cursor = new SampleCursor(input, track);
  const firstPacket = (yield* cursor.peek())?.slice() ?? new Uint8Array(0);
  const { setup, details } = findPacketCodec(sound, firstPacket, codecs);
  const rate = details.format.getSampleRate();
  const firstFrames = framesIn(details, [firstPacket]);
  const isCountable = details.maxPacketFrames > 0 && (canReadThrough || !track.movie.defaults);
  const totals = isCountable ? yield* addUp(input, track, details, firstFrames, canReadThrough) : null;

  let trim = findTrim(track, rate, details.delayFrames);
  const stated = statedFrames(track, rate, trim);
  if (details.countFrames && firstFrames === 0) {
    // The first packet of Vorbis has a duration but decodes to nothing, and only the sum of them tells the padding.
    const delayFrames = Math.max(0, trim.delayFrames - ticksToFrames(cursor.durations.first, track, rate));
    trim = { delayFrames, maxFrames: stated < 0 ? trim.maxFrames : stated };
  }
  const frameLength = totals ? Math.max(0, Math.min(totals.frameCount - trim.delayFrames, trim.maxFrames)) : -1;
  const bitrate = totals?.frameCount ? Math.round((8 * totals.byteCount * rate) / totals.frameCount) : 0;
  const format = bitrate > 0 ? addProperties(details.format, { bitrate }) : details.format;
  const packetTrack = { format, setup, delayFrames: trim.delayFrames };
  const endFrame = totals ? frameLength : trim.maxFrames;
  const packetFrames = details.countFrames ? (totals?.packetFrames ?? 0) : details.maxPacketFrames;
  const plan = { track, packetTrack, codec: details, frameLength, endFrame, packetFrames };
  return {
    format,
    frameLength,
    audibleFrames: frameLength,
    isCut: totals?.isCut ?? false,
    statedFrames: stated,
    *open() {
      yield* input.seek(track.movie.origin);
      return new PacketStream(input, packetTrack, -1, () => new SamplePackets(input, plan));
    },
  };
}

/** Goes by the index alone where packets are of one length. Null if they aren't, and can't be read. */
function* addUp(
  input: AudioFileInput,
  track: Track,
  codec: CodecSetup,
  packetFrames: number,
  canReadThrough: boolean,
): Steps<Totals | null> {
  const cursor = new SampleCursor(input, track);
  let packetCount = 0;
  for (; yield* cursor.enter(); cursor.advance(cursor.left)) packetCount += cursor.left;
  const { durations, byteCount, isCut } = cursor;
  const rate = codec.format.getSampleRate();
  if (packetCount === 0) return { frameCount: 0, packetFrames, byteCount, isCut };

  if (codec.countFrames && !(packetFrames > 0 && isSteady(durations, packetFrames, track, rate))) {
    if (!canReadThrough) return null;
    return {
      frameCount: yield* countByReading(new SampleCursor(input, track), codec),
      packetFrames: 0,
      byteCount,
      isCut,
    };
  }
  const last = codec.countFrames && canReadThrough ? yield* cursor.peekLast() : null;
  const keptFrames = isCut ? packetFrames : framesKeptOfLast(durations, packetFrames, track, rate);
  const lastFrames = Math.min(keptFrames, (last && framesIn(codec, [last])) || Infinity);
  return { frameCount: (packetCount - 1) * packetFrames + lastFrames, packetFrames, byteCount, isCut };
}

function* countByReading(cursor: SampleCursor, codec: CodecSetup): Steps<number> {
  const clock = new PacketClock(codec);
  for (let packet = yield* cursor.peek(); packet; packet = yield* cursor.peek()) {
    clock.add(packet);
    cursor.advance(1);
    yield* breathe();
  }
  return clock.frameCount;
}
