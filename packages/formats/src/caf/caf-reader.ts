// Apple Core Audio Format 1.0: chunks with 64-bit sizes and no padding, of which `desc` comes first.

import { AudioFileFormat, type AudioFileInput, breathe, type Steps } from '@sampled/core';
import {
  ByteCursor,
  hasSignature,
  isPrintableCode,
  keyOfField,
  malformed,
  MAX_TEXT_BYTES,
  TagCollector,
} from '@sampled/toolkit';
import { MAX_CHANNEL_LAYOUT_BYTES, parseChannelLayout } from '../apple-channel-layout.js';
import { ContainerReader, fitsInFile, type Layout } from '../container-reader.js';
import { type Coding, type Description, IMA4, storedFormat, unsupportedCodec } from '../stored-format.js';

/** The version is part of the signature, since text may well start with "caff". */
const SIGNATURE = 'caff\x00\x01';
const FILE_HEADER_BYTES = 8;
const CHUNK_HEADER_BYTES = 12;
const DESCRIPTION_BYTES = 32;
const EDIT_COUNT_BYTES = 4;
const FLOAT_FLAG = 1;
const LITTLE_ENDIAN_FLAG = 2;

interface Chunks {
  description?: Description;
  audio?: Pick<Layout, 'audioStart' | 'audioBytes' | 'isFollowedByChunk'>;
  channelLayout?: Uint8Array;
}

/** Reads CAF files. */
export class CafReader extends ContainerReader {
  override readonly name = 'caf';

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    if (!hasSignature(yield* input.peek(FILE_HEADER_BYTES), SIGNATURE)) return null;
    input.consume(FILE_HEADER_BYTES);

    const collector = wantsTags ? new TagCollector() : null;
    const { description, audio, channelLayout } = yield* readChunks(input, collector);
    if (!description) throw malformed('CAF file has no desc chunk, so its format is unknown');
    if (!audio) throw malformed('CAF file has no data chunk');
    const speakers = channelLayout && parseChannelLayout(channelLayout, description.channelCount);
    return {
      type: new AudioFileFormat.Type('CAF', 'caf'),
      format: storedFormat('CAF', description, speakers?.mask),
      channelOrder: speakers?.order,
      ...audio,
      fileBytes: -1,
      tags: collector?.tags ?? {},
    };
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
      found.description ??= parseDescription(yield* input.peek(Math.min(chunkBytes, DESCRIPTION_BYTES)));
    } else if (id === 'data') {
      const audioBytes = isOpen ? -1 : Math.max(0, chunkBytes - EDIT_COUNT_BYTES);
      found.audio ??= { audioStart: start + EDIT_COUNT_BYTES, audioBytes };
    } else if (id === 'chan') {
      found.channelLayout ??= yield* input.readBytes(Math.min(chunkBytes, MAX_CHANNEL_LAYOUT_BYTES));
    } else if (id === 'info' && collector) {
      collectInformation(yield* input.peek(Math.min(chunkBytes, MAX_TEXT_BYTES)), collector);
    }

    const canSeeMore = input.isSeekable() && start + chunkBytes < input.getLength();
    if (isOpen || (found.description && found.audio && !canSeeMore)) return found;
    yield* input.seek(start + chunkBytes);
    yield* breathe();
  }
}

function parseDescription(bytes: Uint8Array): Description {
  const cursor = new ByteCursor(bytes, 'CAF desc chunk').require(DESCRIPTION_BYTES);
  const sampleRate = cursor.float64();
  const code = cursor.code();
  const flags = cursor.uint32();
  const packetBytes = cursor.uint32();
  cursor.skip(4); // the frames in a packet, which the codec implies
  const channelCount = cursor.uint32();
  const bits = cursor.uint32();

  const described = (coding: Coding): Description => ({ coding, sampleRate, channelCount });
  switch (code) {
    case 'lpcm':
      return described({
        encoding: flags & FLOAT_FLAG ? 'PCM_FLOAT' : 'PCM_SIGNED',
        bits,
        littleEndian: (flags & LITTLE_ENDIAN_FLAG) !== 0,
        slotBytes: packetBytes / channelCount,
      });
    case 'ulaw':
      return described({ encoding: 'ULAW', bits: 8 });
    case 'alaw':
      return described({ encoding: 'ALAW', bits: 8 });
    case 'ima4':
      return described(IMA4);
    default:
      throw unsupportedCodec('CAF', code);
  }
}

/** A 32-bit count, then names and values in turn, each in UTF-8 and ended by NUL. */
function collectInformation(bytes: Uint8Array, collector: TagCollector): void {
  const texts = new TextDecoder().decode(bytes.subarray(4)).split('\0');
  for (let i = 0; i + 1 < texts.length; i += 2) collector.add(keyOfField(texts[i]), texts[i + 1]);
}
