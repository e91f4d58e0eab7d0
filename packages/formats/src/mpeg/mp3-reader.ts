import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  AudioFormat,
  type AudioInputStream,
  PacketStream,
  skipId3v2,
  type Steps,
} from '@sampled/core';
import { durationMicros, readTagsInFront, readTrailingTags, unsupported } from '@sampled/toolkit';
import { encodingOf, samplesPerFrame } from '@sampled/toolkit/mpeg';
import { FramePackets } from './frame-packets.js';
import { FrameScanner } from './frame-scanner.js';
import { GaplessTrim } from './gapless.js';
import { isAtContainer, nameOtherCodec } from './look-alikes.js';
import { countedSize, probedSize, statedSize, type StreamSize, type StreamStart } from './stream-size.js';
import { parseVbrHeader } from './vbr-header.js';

const NOT_SPECIFIED = -1;

/** How far to look for the first frame. An ID3 tag makes MP3 likely, and may understate the size of its pictures. */
const SEARCH_BYTES = 256 * 1024;
const SEARCH_BYTES_AFTER_TAG = 8 * 1024 * 1024;

/** Counting the frames of a file up to this size takes too little time and memory to be worth avoiding. */
const CHEAP_TO_COUNT_BYTES = 16 * 1024 * 1024;

/** Reads MPEG audio of Layers I, II and III. */
export class Mp3Reader extends AudioFileReader {
  override readonly name = 'mp3';
  /** MP3 is known by a guess, so readers that go by a signature come first. */
  override readonly priority = -10;

  /** @throws UnsupportedAudioFileException for AAC */
  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const tagsEnd = input.getPosition();
    const start = yield* findStart(input, tagsEnd > origin);
    if (!start) return null;
    const leadingTags = yield* readTagsInFront(input, origin, tagsEnd);

    const trailing = input.isSeekable() ? yield* readTrailingTags(input, start.soundPosition) : null;
    const size = yield* quickSize(input, start, trailing?.audioEnd ?? input.getLength());
    const properties: Record<string, unknown> = { ...trailing?.tags, ...leadingTags };
    if (size) properties.duration = durationMicros(decodedLength(start, size), start.header.sampleRate);
    const type = new AudioFileFormat.Type(`MP${start.header.layer}`, `mp${start.header.layer}`);
    const frameCount = size?.frameCount ?? NOT_SPECIFIED;
    return new AudioFileFormat(type, input.getLength(), formatOf(start, size), frameCount, properties);
  }

  /** @throws UnsupportedAudioFileException for AAC */
  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const start = yield* findStart(input, input.getPosition() > origin);
    if (!start) return null;

    const size = yield* dependableSize(input, start);
    yield* input.seek(start.position);
    const format = formatOf(start, size ?? statedSize(start, -1));
    const frameLength = size ? decodedLength(start, size) : NOT_SPECIFIED;
    const track = { format, setup: [], delayFrames: trimOf(start).delay };
    return new PacketStream(input, track, NOT_SPECIFIED, () => new FramePackets(input, format, frameLength));
  }
}

function* findStart(input: AudioFileInput, followsTag: boolean): Steps<StreamStart | null> {
  const otherCodec = yield* nameOtherCodec(input);
  if (otherCodec) {
    throw unsupported(`${otherCodec} is not supported by the MP3 reader`);
  }
  if (yield* isAtContainer(input)) return null;

  const scanner = new FrameScanner(input);
  const first = yield* scanner.peek(input.getPosition() + (followsTag ? SEARCH_BYTES_AFTER_TAG : SEARCH_BYTES));
  if (!first) return null;
  const position = input.getPosition();
  const vbrHeader = parseVbrHeader(first.bytes, first.header);
  if (!vbrHeader) return { position, soundPosition: position, header: first.header, vbrHeader };

  // The frame that holds a VBR header need not have the bit rate or the channels of the sound.
  scanner.consume(first);
  const soundPosition = input.getPosition();
  const second = yield* scanner.peek(soundPosition + SEARCH_BYTES);
  return { position, soundPosition, header: (second ?? first).header, vbrHeader };
}

/** The size for a listing: found by reading as little as the file allows. */
function* quickSize(input: AudioFileInput, start: StreamStart, audioEnd: number): Steps<StreamSize | null> {
  const stated = statedSize(start, audioEnd);
  if (stated) return stated;
  if (input.isSeekable()) return (yield* probedSize(input, start, audioEnd)) ?? (yield* countedSize(input, start));
  const isCheapToCount = audioEnd >= 0 && audioEnd <= CHEAP_TO_COUNT_BYTES;
  return isCheapToCount ? yield* countedSize(input, start) : statedSize(start, -1);
}

/** The size for decoding. A stream stops at its stated length, so a figure that may be too low is worse than none. */
function* dependableSize(input: AudioFileInput, start: StreamStart): Steps<StreamSize | null> {
  const length = input.getLength();
  if (length < 0) return null;
  // Encoders disagree on whether a frame count includes the header's own frame, but those of LAME's school don't.
  const isCountExact = Boolean(start.vbrHeader?.gap && start.vbrHeader.byteCount);
  if (!input.isSeekable()) return isCountExact ? statedSize(start, length) : null;
  if (length <= CHEAP_TO_COUNT_BYTES) return yield* countedSize(input, start);
  const { audioEnd } = yield* readTrailingTags(input, start.soundPosition, false);
  const stated = isCountExact ? statedSize(start, audioEnd) : null;
  return stated ?? (yield* probedSize(input, start, audioEnd)) ?? (yield* countedSize(input, start));
}

function trimOf({ header, vbrHeader }: StreamStart): GaplessTrim {
  return new GaplessTrim(vbrHeader, samplesPerFrame(header));
}

function decodedLength(start: StreamStart, size: StreamSize): number {
  return trimOf(start).keptSamples(size.frameCount);
}

function formatOf({ header, vbrHeader }: StreamStart, size: StreamSize | null): AudioFormat {
  const frameRate = header.sampleRate / samplesPerFrame(header);
  const vbr = Boolean(size?.isVariableBitrate || (vbrHeader && vbrHeader.kind !== 'Info'));
  const meanBitrate = size?.frameCount && size.byteCount > 0 ? (8 * size.byteCount * frameRate) / size.frameCount : 0;
  const bitrate = Math.round(vbr ? meanBitrate || header.bitrate : header.bitrate || meanBitrate);
  const properties = bitrate > 0 ? { bitrate, vbr } : { vbr };
  const { sampleRate, channels } = header;
  const encoding = encodingOf(header);
  return new AudioFormat(encoding, sampleRate, NOT_SPECIFIED, channels, NOT_SPECIFIED, frameRate, false, properties);
}
