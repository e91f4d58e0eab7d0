// Apple Core Audio Format 1.0: chunks with 64-bit sizes and no padding, of which `desc` comes first.

import {
  AudioFileFormat,
  type AudioFileInput,
  breathe,
  type Codecs,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import {
  ByteCursor,
  hasSignature,
  isPrintableCode,
  keyOfField,
  malformed,
  MAX_TEXT_BYTES,
  overLimit,
  refuseIfCut,
  TagCollector,
  unsupported,
} from '@sampled/toolkit';
import { MAX_CHANNEL_LAYOUT_BYTES, parseChannelLayout } from '../apple-channel-layout.js';
import { ContainerReader, fitsInFile, type Layout } from '../container-reader.js';
import { storedFormat } from '../stored-format.js';
import { EDIT_COUNT_BYTES, FILE_HEADER_BYTES, SIGNATURE } from './constants.js';
import { DESCRIPTION_BYTES, parseDescription, type StreamDescription } from './description.js';
import { readPacketAudio } from './packet-audio.js';
import { type PacketTable, parsePacketTable } from './packet-table.js';

const CHUNK_HEADER_BYTES = 12;
const MAX_COOKIE_BYTES = 65_536;
/** Enough for 100 hours of AAC. */
export const MAX_TABLE_BYTES = 2 ** 25;

interface Chunks {
  description?: StreamDescription;
  cookie?: Uint8Array;
  table?: PacketTable;
  audio?: Pick<Layout, 'audioStart' | 'audioBytes' | 'isFollowedByChunk'>;
  channelLayout?: Uint8Array;
}

/** Reads CAF files. */
export class CafReader extends ContainerReader {
  override readonly name = 'caf';
  readonly #codecs: Codecs;

  /** @param codecs - reads the codecs' set-up data. */
  constructor(codecs: Codecs) {
    super();
    this.#codecs = codecs;
  }

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    if (!hasSignature(yield* input.peek(FILE_HEADER_BYTES), SIGNATURE)) return null;
    input.consume(FILE_HEADER_BYTES);

    const collector = wantsTags ? new TagCollector() : null;
    const { description, audio, channelLayout, cookie, table } = yield* readChunks(input, collector);
    if (!description || !audio) {
      const place = `without a ${description ? 'data' : 'desc'} chunk`;
      yield* refuseIfCut(input, input.getPosition() + CHUNK_HEADER_BYTES, 'CAF', place);
    }
    if (!description) throw malformed('CAF file has no desc chunk, so its format is unknown');
    if (!audio) throw malformed('CAF file has no data chunk');
    const common = {
      type: AudioFileFormat.Type.CAF,
      ...audio,
      fileBytes: -1,
      tags: collector?.tags ?? {},
    };
    const { coding } = description;
    if (!coding) {
      const packets = yield* readPacketAudio(input, { description, cookie, table, ...audio }, this.#codecs);
      return { ...common, format: packets.track.format, packets };
    }
    const speakers = channelLayout && parseChannelLayout(channelLayout, description.channelCount);
    const format = storedFormat('CAF', { ...description, coding }, speakers?.mask);
    if (!description.code.startsWith('ms')) return { ...common, format, channelOrder: speakers?.order };
    // Only a decoder knows which sizes fit the blocks of WAV's codecs. Their channels can't be put in another order.
    if (!this.#codecs.findDecoder(format)) throw unsupported(`CAF file holds ${format}, which no provider decodes`);
    return { ...common, format };
  }
}

function* readChunks(input: AudioFileInput, collector: TagCollector | null): Steps<Chunks> {
  const found: Chunks = {};
  for (;;) {
    const header = new ByteCursor(yield* input.peek(CHUNK_HEADER_BYTES), 'CAF chunk header');
    if (header.remaining < CHUNK_HEADER_BYTES) return found;
    const id = header.code();
    const chunkBytes = header.uint64();
    if (!isPrintableCode(id)) return found;
    input.consume(CHUNK_HEADER_BYTES);
    const start = input.getPosition();
    // The data chunk states -1 while it is being recorded, which is huge as an unsigned number.
    const isOpen = chunkBytes > Number.MAX_SAFE_INTEGER - start;
    if (found.audio) found.audio.isFollowedByChunk ||= fitsInFile(input, chunkBytes);

    if (id === 'desc') {
      const fieldBytes = Math.min(chunkBytes, DESCRIPTION_BYTES);
      if (!found.description) yield* refuseIfCut(input, start + fieldBytes, 'CAF', 'inside its desc chunk');
      found.description ??= parseDescription(yield* input.peek(fieldBytes));
    } else if (id === 'data') {
      const audioBytes = isOpen ? -1 : Math.max(0, chunkBytes - EDIT_COUNT_BYTES);
      found.audio ??= { audioStart: start + EDIT_COUNT_BYTES, audioBytes };
    } else if (id === 'chan') {
      found.channelLayout ??= yield* input.readBytes(Math.min(chunkBytes, MAX_CHANNEL_LAYOUT_BYTES));
    } else if (id === 'kuki') {
      found.cookie ??= yield* input.readBytes(Math.min(chunkBytes, MAX_COOKIE_BYTES));
    } else if (id === 'pakt' && !found.description?.coding) {
      if (chunkBytes > MAX_TABLE_BYTES) {
        throw overLimit(`CAF file's packet table has ${chunkBytes} bytes; up to ${MAX_TABLE_BYTES} are supported`);
      }
      found.table ??= parsePacketTable(yield* input.readBytes(chunkBytes));
    } else if (id === 'info' && collector) {
      collectInformation(yield* input.peek(Math.min(chunkBytes, MAX_TEXT_BYTES)), collector);
    }

    const canSeeMore = input.isSeekable() && start + chunkBytes < input.getLength();
    // ffmpeg puts the table behind the audio. A source that can't seek is kept in memory up to there.
    const { description, audio, table } = found;
    const isComplete = description && audio && (description.coding || table || description.packetBytes > 0);
    if (isOpen || (isComplete && !canSeeMore)) return found;
    yield* description && audio ? seekTowardsTable(input, start + chunkBytes) : input.seek(start + chunkBytes);
    yield* breathe();
  }
}

/** Says why a source that can't seek had to be kept so far, if that is too far. */
function* seekTowardsTable(input: AudioFileInput, position: number): Steps<void> {
  try {
    yield* input.seek(position);
  } catch (error) {
    if (!(error instanceof UnsupportedAudioFileException && error.code === 'limit')) throw error;
    throw overLimit(
      `CAF file has its packet table behind the audio, at byte ${position} of a source that can't seek. ` +
        'Open it as a file, or raise the property sampled.maxHeaderBytes.',
    );
  }
}

/** A 32-bit count, then names and values in turn, each in UTF-8 and ended by NUL. */
function collectInformation(bytes: Uint8Array, collector: TagCollector): void {
  const texts = new TextDecoder().decode(bytes.subarray(4)).split('\0');
  for (let i = 0; i + 1 < texts.length; i += 2) collector.add(keyOfField(texts[i]), texts[i + 1]);
}
