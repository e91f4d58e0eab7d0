// WebM: Matroska (RFC 9559) with one track of Opus.

import { AudioFileFormat, type AudioFileOutput, type PacketTrack, type Steps } from '@sampled/core';
import { ByteBuilder, fieldOfKey, type Tags, textsOf, ThinnedList, writeWithHeader } from '@sampled/toolkit';
import { type EncodedAudio, PacketWriter } from '../packet-writer.js';
import { type PacketGroup, writeInGroups } from '../write-packets.js';
import {
  element,
  elementHeader,
  elementOrVoid,
  floatElement,
  shortestBytes,
  textElement,
  unsignedElement,
  wideElement,
} from './build-elements.js';
import { AUDIO_TRACK, NANOS_PER_SECOND, Id as ReadId } from './elements.js';

// prettier-ignore
const Id = {
  ...ReadId, docTypeVersion: 0x4287, docTypeReadVersion: 0x4285, muxingApp: 0x4d80, writingApp: 0x5741,
  flagLacing: 0x9c, language: 0x22b59c, seekPreRoll: 0x56bb, cueTrack: 0xf7,
} as const;

const APP = 'sampled';
const TRACK_NUMBER = 1;
/** The same, as the variable-size integer that starts a block. */
const BLOCK_TRACK = 0x80 | TRACK_NUMBER;
const KEY_FRAME = 0x80;
const TICKS_PER_SECOND = 1000;
/** RFC 7845, section 4.6. */
const PRE_ROLL_NANOS = 80_000_000;
/** A cue for each second of two hours. Longer audio has them further apart. */
const MAX_CUES = 8192;

interface Cue {
  readonly ticks: number;
  readonly position: number;
}

/** Writes WebM files with Opus. */
export class WebmWriter extends PacketWriter {
  override readonly name = 'webm';
  protected override readonly types = [AudioFileFormat.Type.WEBM];

  protected override *writeFile(audio: EncodedAudio, output: AudioFileOutput): Steps<void> {
    const { track } = audio;
    const tags = buildTags(audio.tags);
    const cues = new ThinnedList<Cue>(MAX_CUES);
    let cuesPosition = -1;
    let segmentBytes = -1;
    const startBytes = (length: number): Uint8Array => buildSegmentStart(track, length, cuesPosition);
    yield* output.writeBytes(buildEbmlHeader());
    yield* writeWithHeader(output, {
      statedLength: audio.statedFrames,
      header: (length) =>
        new ByteBuilder().bytes(elementHeader(Id.segment, segmentBytes)).bytes(startBytes(length)).build(),
      *writeAudio() {
        const segmentStart = output.getPosition() - startBytes(-1).length;
        const position = (): number => output.getPosition() - segmentStart;
        if (tags) yield* output.writeBytes(tags);
        const length = yield* writeInGroups(audio, function* (group) {
          if (group.packets.length === 0) return;
          cues.add({ ticks: Math.round(ticksOf(group.startFrame, track)), position: position() });
          yield* output.writeBytes(buildCluster(group, track));
        });
        // Only a patched header can point to the cues.
        if (output.canPatch()) {
          cuesPosition = position();
          yield* output.writeBytes(element(Id.cues, ...cues.entries.map(buildCuePoint)));
          segmentBytes = position();
        }
        return length;
      },
    });
  }
}

function ticksOf(frameCount: number, { format }: PacketTrack): number {
  return (frameCount * TICKS_PER_SECOND) / format.getSampleRate();
}

function nanosOf(frameCount: number, { format }: PacketTrack): number {
  return Math.round((frameCount * NANOS_PER_SECOND) / format.getSampleRate());
}

/** The delay and the padding came with version 4, and a reader of version 2 can play the file without them. */
function buildEbmlHeader(): Uint8Array {
  const versions = [unsignedElement(Id.docTypeVersion, 4), unsignedElement(Id.docTypeReadVersion, 2)];
  return element(Id.ebml, textElement(Id.docType, 'webm'), ...versions);
}

/** The index, the information and the track. Their size is the same where a figure is -1, which is "unknown". */
function buildSegmentStart(track: PacketTrack, frameLength: number, cuesPosition: number): Uint8Array {
  const seek = element(
    Id.seek,
    element(Id.seekId, shortestBytes(Id.cues)),
    wideElement(Id.seekPosition, Math.max(0, cuesPosition)),
  );
  const info = element(
    Id.info,
    unsignedElement(Id.timestampScale, NANOS_PER_SECOND / TICKS_PER_SECOND),
    textElement(Id.muxingApp, APP),
    textElement(Id.writingApp, APP),
    elementOrVoid(frameLength > 0, floatElement(Id.duration, ticksOf(frameLength, track))),
  );
  const seekHead = elementOrVoid(cuesPosition >= 0, element(Id.seekHead, seek));
  return new ByteBuilder().bytes(seekHead).bytes(info).bytes(buildTracks(track)).build();
}

function buildTracks(track: PacketTrack): Uint8Array {
  const { format, setup, delayFrames = 0 } = track;
  const entry = element(
    Id.trackEntry,
    unsignedElement(Id.trackNumber, TRACK_NUMBER),
    unsignedElement(Id.trackUid, TRACK_NUMBER),
    unsignedElement(Id.trackType, AUDIO_TRACK),
    unsignedElement(Id.flagLacing, 0),
    textElement(Id.language, 'und'),
    textElement(Id.codecId, 'A_OPUS'),
    element(Id.codecPrivate, setup[0]),
    unsignedElement(Id.codecDelay, nanosOf(delayFrames, track)),
    unsignedElement(Id.seekPreRoll, PRE_ROLL_NANOS),
    element(
      Id.audio,
      floatElement(Id.samplingFrequency, format.getSampleRate()),
      unsignedElement(Id.channels, format.getChannels()),
    ),
  );
  return element(Id.tracks, entry);
}

/** WebM has no attachments, and so no place for a picture. */
function buildTags(tags: Tags): Uint8Array | null {
  const fields = textsOf(tags).map(([key, text]) => {
    const name = key === 'track' ? 'PART_NUMBER' : fieldOfKey(key).toUpperCase();
    return element(Id.simpleTag, textElement(Id.tagName, name), textElement(Id.tagString, text));
  });
  return fields.length > 0 ? element(Id.tags, element(Id.tag, element(Id.targets), ...fields)) : null;
}

function buildCluster({ packets, startFrame }: PacketGroup, track: PacketTrack): Uint8Array {
  let framesBefore = 0;
  const blocks = packets.map(({ bytes, frameCount, paddingFrames }) => {
    const header = new ByteBuilder().uint8(BLOCK_TRACK).uint16(Math.round(ticksOf(framesBefore, track)));
    framesBefore += frameCount;
    if (paddingFrames === 0) return element(Id.simpleBlock, header.uint8(KEY_FRAME).build(), bytes);
    const padding = wideElement(Id.discardPadding, nanosOf(paddingFrames, track));
    return element(Id.blockGroup, element(Id.block, header.uint8(0).build(), bytes), padding);
  });
  return element(Id.cluster, unsignedElement(Id.timestamp, Math.round(ticksOf(startFrame, track))), ...blocks);
}

function buildCuePoint({ ticks, position }: Cue): Uint8Array {
  const place = [unsignedElement(Id.cueTrack, TRACK_NUMBER), unsignedElement(Id.cueClusterPosition, position)];
  return element(Id.cuePoint, unsignedElement(Id.cueTime, ticks), element(Id.cueTrackPositions, ...place));
}
