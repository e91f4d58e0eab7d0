// Audio Interchange File Format 1.3, and AIFF-C.

import {
  AudioFileFormat,
  type AudioFileInput,
  breathe,
  readId3v2,
  UnsupportedAudioFileException,
  type AudioFormat,
  type Steps,
} from '@sampled/core';
import { ContainerReader, type Layout } from '../container-reader.js';
import { fourCharsAt, isPrintable, MAX_TEXT_BYTES, textOf, viewOf } from '../header-fields.js';
import { readCommonChunk } from './common-chunk.js';
import { isOpenSize, SOUND_FIELD_BYTES } from './sizes.js';

const FORM_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

const TEXT_CHUNKS = new Map([
  ['NAME', 'title'],
  ['AUTH', 'author'],
  ['(c) ', 'copyright'],
  ['ANNO', 'comment'],
]);

interface Chunks {
  common?: { format: AudioFormat; frameCount: number };
  /** `audioBytes` is -1 if the audio runs to the end of the file. */
  sound?: { audioStart: number; audioBytes: number };
  texts: Record<string, string>;
  id3Tags?: Record<string, string>;
}

/** Reads AIFF and AIFF-C files. */
export class AiffReader extends ContainerReader {
  override readonly name = 'aiff';

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    const form = yield* input.peek(FORM_HEADER_BYTES);
    const formType = fourCharsAt(form, 8);
    if (fourCharsAt(form, 0) !== 'FORM' || (formType !== 'AIFF' && formType !== 'AIFC')) return null;
    const type = formType === 'AIFC' ? AudioFileFormat.Type.AIFC : AudioFileFormat.Type.AIFF;
    const formBytes = viewOf(form).getUint32(4);
    input.consume(FORM_HEADER_BYTES);

    const { common, sound, texts, id3Tags } = yield* readChunks(input, formBytes, formType === 'AIFC', wantsTags);
    if (!common) throw new UnsupportedAudioFileException(`${type} file has no COMM chunk, so its format is unknown`);
    if (!sound && common.frameCount > 0) {
      throw new UnsupportedAudioFileException(`${type} file states ${common.frameCount} frames but has no SSND chunk`);
    }
    const audio = sound ?? { audioStart: input.getPosition(), audioBytes: 0 };
    const fileBytes = audio.audioBytes < 0 || formBytes === 0 ? -1 : CHUNK_HEADER_BYTES + formBytes;
    return { type, format: common.format, ...audio, fileBytes, tags: { ...texts, ...id3Tags } };
  }
}

/** Chunks come in any order. The size of the FORM around them is too often wrong to end the walk. */
function* readChunks(input: AudioFileInput, formBytes: number, isAifc: boolean, wantsTags: boolean): Steps<Chunks> {
  const found: Chunks = { texts: {} };
  for (;;) {
    const header = yield* input.peek(CHUNK_HEADER_BYTES);
    const id = fourCharsAt(header, 0);
    if (header.length < CHUNK_HEADER_BYTES || !isPrintable(id)) return found;
    const chunkBytes = viewOf(header).getUint32(4);
    input.consume(CHUNK_HEADER_BYTES);
    const start = input.getPosition();

    const property = TEXT_CHUNKS.get(id);
    if (id === 'COMM') {
      found.common ??= yield* readCommonChunk(input, chunkBytes, isAifc);
    } else if (id === 'SSND' && !found.sound) {
      const fields = yield* input.peek(SOUND_FIELD_BYTES);
      const skippedBytes = SOUND_FIELD_BYTES + (fields.length < 4 ? 0 : viewOf(fields).getUint32(0));
      // ffmpeg leaves both sizes 0 on a pipe. Inside a FORM that goes on, a size of 0 is an empty chunk.
      const isUnpatched = chunkBytes < SOUND_FIELD_BYTES && (formBytes <= start || isOpenSize(formBytes));
      const isOpen = isUnpatched || isOpenSize(chunkBytes, found.common?.format.getFrameSize());
      found.sound = {
        audioStart: start + skippedBytes,
        audioBytes: isOpen ? -1 : Math.max(0, chunkBytes - skippedBytes),
      };
      if (isOpen) return found;
    } else if (id.toUpperCase() === 'ID3 ') {
      found.id3Tags ??= yield* readId3v2(input, start + chunkBytes);
    } else if (property) {
      const text = textOf(yield* input.peek(Math.min(chunkBytes, MAX_TEXT_BYTES)));
      if (text) found.texts[property] ??= text;
    }

    if (found.common && found.sound && !wantsTags) return found;
    yield* input.seek(start + chunkBytes);
    if (chunkBytes % 2 === 1) yield* skipPadByte(input);
    yield* breathe();
  }
}

/** A chunk of odd size is followed by a pad byte, which some writers forget. */
function* skipPadByte(input: AudioFileInput): Steps<void> {
  const id = fourCharsAt(yield* input.peek(4), 0);
  const isMissing =
    TEXT_CHUNKS.has(id) || ['COMM', 'SSND', 'ID3 ', 'FVER', 'MARK', 'INST', 'COMT', 'APPL'].includes(id);
  if (id && !isMissing) input.consume(1);
}
