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
import { durationProperties, readTagsInFront, readTrailingTags, unsupported } from '@sampled/toolkit';
import { encodingOf, samplesPerFrame } from '@sampled/toolkit/mpeg';
import { NOT_SPECIFIED } from '@sampled/toolkit/streams';
import { isAtContainer } from '../container-signatures.js';
import { MAX_JUNK_BYTES } from '../leading-junk.js';
import { isAtAdts } from './adts-check.js';
import { FramePackets } from './frame-packets.js';
import { FrameScanner } from './frame-scanner.js';
import { GaplessTrim, readITunesGapless } from './gapless.js';
import { countedSize, probedSize, statedSize, type StreamSize, type StreamStart } from './stream-size.js';
import { parseVbrHeader } from './vbr-header.js';

/** An ID3 tag makes MP3 likely, and may understate the size of its pictures. */
export const SEARCH_BYTES_AFTER_TAG = 8 * 1024 * 1024;

/** Counting the frames of a file up to this size takes too little time and memory to be worth avoiding. */
const CHEAP_TO_COUNT_BYTES = 16 * 1024 * 1024;
/** A download that is larger would hold up the first audio. */
const CHEAP_TO_DOWNLOAD_BYTES = 256 * 1024;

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
    const start = yield* findStart(input, origin);
    if (!start) return null;
    const leadingTags = yield* readTagsInFront(input, origin, tagsEnd);

    const trailing = input.isSeekable() ? yield* readTrailingTags(input, start.soundPosition) : null;
    const size = yield* quickSize(input, start, trailing?.audioEnd ?? input.getLength());
    const properties: Record<string, unknown> = { ...trailing?.tags, ...leadingTags };
    const { trim, header } = start;
    const statedSamples = trim.frameCount > 0 ? trim.keptSamples(trim.frameCount) : NOT_SPECIFIED;
    if (size) Object.assign(properties, durationProperties(header.sampleRate, size.sampleCount, statedSamples));
    const type = new AudioFileFormat.Type(`MP${start.header.layer}`, `mp${start.header.layer}`);
    const frameCount = size?.frameCount ?? NOT_SPECIFIED;
    return new AudioFileFormat(type, input.getLength(), formatOf(start, size), frameCount, properties);
  }

  /** @throws UnsupportedAudioFileException for AAC */
  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const origin = input.getPosition();
    yield* skipId3v2(input);
    const start = yield* findStart(input, origin);
    if (!start) return null;

    const size = yield* dependableSize(input, start);
    yield* input.seek(start.position);
    const format = formatOf(start, size ?? statedSize(start, -1));
    const track = { format, setup: [], delayFrames: start.trim.delay };
    return new PacketStream(input, track, NOT_SPECIFIED, () => new FramePackets(input, format, start, size));
  }
}

/** @param origin - where the ID3v2 tags start that the input has stepped over, if any. */
function* findStart(input: AudioFileInput, origin: number): Steps<StreamStart | null> {
  const followsTag = input.getPosition() > origin;
  if (yield* isAtAdts(input)) throw unsupported('AAC (in ADTS frames) is not supported by the MP3 reader');
  if (yield* isAtContainer(input)) return null;

  const scanner = new FrameScanner(input);
  const first = yield* scanner.peek(input.getPosition() + (followsTag ? SEARCH_BYTES_AFTER_TAG : MAX_JUNK_BYTES));
  if (!first) return null;
  const position = input.getPosition();
  const vbrHeader = parseVbrHeader(first.bytes, first.header);
  let [soundPosition, header] = [position, first.header];
  if (vbrHeader) {
    // The frame that holds a VBR header need not have the bit rate or the channels of the sound.
    scanner.consume(first);
    soundPosition = input.getPosition();
    header = ((yield* scanner.peek(soundPosition + MAX_JUNK_BYTES)) ?? first).header;
  }
  yield* input.seek(origin);
  const iTunesGapless = vbrHeader?.gap ? null : yield* readITunesGapless(input);
  const trim = new GaplessTrim(vbrHeader, iTunesGapless, samplesPerFrame(header));
  return { position, soundPosition, header, vbrHeader, iTunesGapless, trim };
}

/** The size for a listing: found by reading as little as the file allows. */
function* quickSize(input: AudioFileInput, start: StreamStart, audioEnd: number): Steps<StreamSize | null> {
  const found = statedSize(start, audioEnd) ?? (input.isSeekable() ? yield* probedSize(input, start, audioEnd) : null);
  if (found) return found;
  const isLocal = input.isSeekable() && !input.getExtent()?.isRemote;
  const isWorthCounting = isLocal || (audioEnd >= 0 && audioEnd <= CHEAP_TO_COUNT_BYTES);
  return isWorthCounting ? yield* countedSize(input, start, formatOf(start, null)) : statedSize(start, -1);
}

/** The size for decoding. A stream stops at its stated length, so a figure that may be too low is worse than none. */
function* dependableSize(input: AudioFileInput, start: StreamStart): Steps<StreamSize | null> {
  const length = input.getLength();
  if (length < 0) return null;
  // Encoders disagree on whether a frame count includes the header's own frame, but those that write LAME's extension don't.
  const isCountExact = Boolean(start.vbrHeader?.gap && start.vbrHeader.byteCount);
  if (!input.isSeekable()) return isCountExact ? statedSize(start, length) : null;
  const isRemote = input.getExtent()?.isRemote;
  const count = (): Steps<StreamSize> => countedSize(input, start, formatOf(start, null));
  if (length <= (isRemote ? CHEAP_TO_DOWNLOAD_BYTES : CHEAP_TO_COUNT_BYTES)) return yield* count();

  const { audioEnd } = yield* readTrailingTags(input, start.soundPosition, false);
  const stated = isCountExact ? statedSize(start, audioEnd) : null;
  // The probes are made even where the header will do, because they allow jumps.
  const probed = stated?.isVariableBitrate ? null : yield* probedSize(input, start, audioEnd);
  if (stated && stated.frameCount !== probed?.frameCount) return stated;
  return probed ?? (isRemote ? null : yield* count());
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
