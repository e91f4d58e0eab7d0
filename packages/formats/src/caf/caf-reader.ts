// Apple Core Audio Format 1.0: chunks with 64-bit sizes and no padding, of which `desc` comes first.

import {
  AudioFileFormat,
  breathe,
  UnsupportedAudioFileException,
  type AudioFileInput,
  type Steps,
} from '@sampled/core';
import { ContainerReader, type Layout } from '../container-reader.js';
import { fourCharsAt, isPrintable, MAX_TEXT_BYTES, readFields, viewOf } from '../header-fields.js';
import { IMA4, storedFormat, unsupportedCodec, type Coding } from '../stored-format.js';

const CAF_TYPE = new AudioFileFormat.Type('CAF', 'caf');
const FILE_HEADER_BYTES = 8;
const CHUNK_HEADER_BYTES = 12;
const DESCRIPTION_BYTES = 32;
const EDIT_COUNT_BYTES = 4;
const FLOAT_FLAG = 1;
const LITTLE_ENDIAN_FLAG = 2;

/** The layout tag which says that the bitmap after it counts. Its bits are those of WAV's mask. */
const USE_CHANNEL_BITMAP = 0x10000;

const PROPERTY_OF_KEY = new Map([
  ['title', 'title'],
  ['artist', 'author'],
  ['album', 'album'],
  ['genre', 'genre'],
  ['copyright', 'copyright'],
  ['comments', 'comment'],
  ['track number', 'track'],
]);

interface Description {
  coding: Coding;
  sampleRate: number;
  channelCount: number;
}

/** Reads CAF files. */
export class CafReader extends ContainerReader {
  override readonly name = 'caf';

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    // The version is part of the signature, since text may well start with "caff".
    const signature = yield* input.peek(FILE_HEADER_BYTES);
    if (fourCharsAt(signature, 0) !== 'caff' || signature[4] !== 0 || signature[5] !== 1) return null;
    yield* readFields(input, 'CAF header', FILE_HEADER_BYTES);

    let description: Description | undefined;
    let audio: { audioStart: number; audioBytes: number } | undefined;
    let tags: Record<string, string> = {};
    const properties: Record<string, unknown> = {};
    for (;;) {
      const header = yield* input.peek(CHUNK_HEADER_BYTES);
      const id = fourCharsAt(header, 0);
      if (header.length < CHUNK_HEADER_BYTES || !isPrintable(id)) break;
      const chunkBytes = Number(viewOf(header).getBigUint64(4));
      // The data chunk states -1 while it is being recorded.
      const isOpen = !Number.isSafeInteger(chunkBytes * 2);
      input.consume(CHUNK_HEADER_BYTES);
      const start = input.getPosition();

      if (id === 'desc') {
        description ??= parseDescription(yield* readFields(input, 'CAF desc chunk', DESCRIPTION_BYTES, chunkBytes));
      } else if (id === 'data') {
        audio ??= {
          audioStart: start + EDIT_COUNT_BYTES,
          audioBytes: isOpen ? -1 : Math.max(0, chunkBytes - EDIT_COUNT_BYTES),
        };
      } else if (id === 'info') {
        tags = { ...parseInformation(yield* input.peek(Math.min(chunkBytes, MAX_TEXT_BYTES))), ...tags };
      } else if (id === 'chan' && !audio) {
        const view = viewOf(yield* input.peek(Math.min(chunkBytes, 8)));
        if (view.byteLength === 8 && view.getUint32(0) === USE_CHANNEL_BITMAP)
          properties.channelMask = view.getUint32(4);
      }
      if (isOpen || (description && audio && !wantsTags)) break;
      yield* input.seek(start + chunkBytes);
      yield* breathe();
    }

    if (!description) throw new UnsupportedAudioFileException('CAF file has no desc chunk, so its format is unknown');
    if (!audio) throw new UnsupportedAudioFileException('CAF file has no data chunk');
    const format = storedFormat(
      'CAF',
      description.coding,
      description.sampleRate,
      description.channelCount,
      properties,
    );
    return { type: CAF_TYPE, format, ...audio, fileBytes: -1, tags };
  }
}

function parseDescription(bytes: Uint8Array): Description {
  const view = viewOf(bytes);
  const [flags, packetBytes, , channelCount, bits] = [12, 16, 20, 24, 28].map((at) => view.getUint32(at));
  const code = fourCharsAt(bytes, 8);
  const described = (coding: Coding) => ({ coding, sampleRate: view.getFloat64(0), channelCount });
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

/** A count, then keys and values in turn, each ended by NUL. */
function parseInformation(bytes: Uint8Array): Record<string, string> {
  const texts = new TextDecoder().decode(bytes.subarray(4)).split('\0');
  const tags: Record<string, string> = {};
  for (let i = 0; i + 1 < texts.length; i += 2) {
    const property = PROPERTY_OF_KEY.get(texts[i].toLowerCase());
    if (property && texts[i + 1]) tags[property] = texts[i + 1];
  }
  return tags;
}
