// Audio Interchange File Format 1.3, and AIFF-C.

import { AudioFileFormat, type AudioFileInput, breathe, type Steps } from '@sampled/core';
import { ByteCursor, codeAt, isPlaceholderSize, isPrintableCode, malformed, refuseIfCut } from '@sampled/toolkit';
import { MAX_CHANNEL_LAYOUT_BYTES, parseChannelLayout } from '../apple-channel-layout.js';
import { ContainerReader, fitsInFile, type Layout } from '../container-reader.js';
import { storedFormat } from '../stored-format.js';
import { AiffTagReader, TEXT_CHUNKS } from './aiff-tags.js';
import { type Common, COMMON_FIELD_BYTES, parseCommonChunk } from './common-chunk.js';
import { SOUND_FIELD_BYTES } from './sizes.js';

const FORM_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const USUAL_IDS = ['COMM', 'SSND', 'ID3 ', 'FVER', 'MARK', 'INST', 'COMT', 'APPL', 'CHAN'];

/** What the file's own header says. */
interface Form {
  name: 'AIFF' | 'AIFF-C';
  byteCount: number;
}

/** Where the audio lies. `audioBytes` is -1 if it runs to the end of the file. */
type Sound = Pick<Layout, 'audioStart' | 'audioBytes' | 'isFollowedByChunk'>;

interface Chunks {
  common?: Common;
  sound?: Sound;
  channelLayout?: Uint8Array;
}

/** Reads AIFF and AIFF-C files. */
export class AiffReader extends ContainerReader {
  override readonly name = 'aiff';

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    const form = parseFormHeader(yield* input.peek(FORM_HEADER_BYTES));
    if (!form) return null;
    const formEnd = input.getPosition() + CHUNK_HEADER_BYTES + (form.byteCount || Infinity);
    input.consume(FORM_HEADER_BYTES);

    const tagReader = wantsTags ? new AiffTagReader() : null;
    const { common, sound, channelLayout } = yield* readChunks(input, form, tagReader);
    if (!common || (!sound && common.frameCount > 0)) {
      const nextHeaderEnd = Math.min(input.getPosition() + CHUNK_HEADER_BYTES, formEnd);
      yield* refuseIfCut(input, nextHeaderEnd, form.name, `without ${common ? 'an SSND' : 'a COMM'} chunk`);
    }
    if (!common) throw malformed(`${form.name} file has no COMM chunk, so its format is unknown`);
    const speakers = channelLayout && parseChannelLayout(channelLayout, common.channelCount);
    const format = storedFormat(form.name, common, speakers?.mask);
    if (!sound && common.frameCount > 0) {
      throw malformed(`${form.name} file states ${common.frameCount} frames but has no SSND chunk`);
    }
    return {
      type: form.name === 'AIFF' ? AudioFileFormat.Type.AIFF : AudioFileFormat.Type.AIFC,
      format,
      channelOrder: speakers?.order,
      ...(sound ?? { audioStart: input.getPosition(), audioBytes: 0, isFollowedByChunk: true }),
      statedFrameCount: common.frameCount,
      fileBytes: form.byteCount === 0 ? -1 : CHUNK_HEADER_BYTES + form.byteCount,
      tags: tagReader?.tags ?? {},
    };
  }
}

function parseFormHeader(bytes: Uint8Array): Form | null {
  if (bytes.length < FORM_HEADER_BYTES) return null;
  const header = new ByteCursor(bytes, 'FORM header');
  const id = header.code();
  const byteCount = header.uint32();
  const type = header.code();
  if (id !== 'FORM' || (type !== 'AIFF' && type !== 'AIFC')) return null;
  return { name: type === 'AIFF' ? 'AIFF' : 'AIFF-C', byteCount };
}

/** Chunks come in any order. The size of the FORM around them is too often wrong to end the walk. */
function* readChunks(input: AudioFileInput, form: Form, tagReader: AiffTagReader | null): Steps<Chunks> {
  const found: Chunks = {};
  for (;;) {
    const header = new ByteCursor(yield* input.peek(CHUNK_HEADER_BYTES), 'AIFF chunk header');
    if (header.remaining < CHUNK_HEADER_BYTES) return found;
    const id = header.code();
    const chunkBytes = header.uint32();
    // Behind a placeholder's worth of audio there is usually more audio, which may look like a chunk by chance.
    const mayBeSound = found.sound?.isFollowedByChunk === undefined && isPlaceholderSize(found.sound?.audioBytes ?? 0);
    if (!(mayBeSound ? isUsualId(id) : isPrintableCode(id))) return found;
    input.consume(CHUNK_HEADER_BYTES);
    const end = input.getPosition() + chunkBytes;
    if (found.sound) found.sound.isFollowedByChunk ||= isUsualId(id) || fitsInFile(input, chunkBytes);

    if (id === 'COMM') {
      const fieldBytes = Math.min(chunkBytes, COMMON_FIELD_BYTES);
      // Behind the audio, what is left of this chunk may be enough.
      if (!found.common && !found.sound)
        yield* refuseIfCut(input, input.getPosition() + fieldBytes, form.name, 'inside its COMM chunk');
      found.common ??= parseCommonChunk(yield* input.peek(fieldBytes), form.name);
    } else if (id === 'SSND' && !found.sound) {
      found.sound = yield* readSoundFields(input, form, chunkBytes);
      if (found.sound.audioBytes < 0) return found;
    } else if (id === 'CHAN') {
      found.channelLayout ??= yield* input.readBytes(Math.min(chunkBytes, MAX_CHANNEL_LAYOUT_BYTES));
    } else if (tagReader) {
      yield* tagReader.read(input, id, chunkBytes);
    }

    const canSeeMore = input.isSeekable() && end < input.getLength();
    if (found.common && found.sound && !canSeeMore) return found;
    yield* input.seek(end);
    if (chunkBytes % 2 === 1) yield* skipPadByte(input);
    yield* breathe();
  }
}

/** Finds the audio in the SSND chunk at the position. */
function* readSoundFields(input: AudioFileInput, form: Form, chunkBytes: number): Steps<Sound> {
  const start = input.getPosition();
  // ffmpeg leaves both sizes 0 on a pipe. Inside a FORM that goes on, a size of 0 is an empty chunk.
  const hasFields = chunkBytes >= SOUND_FIELD_BYTES;
  const isUnpatched = !hasFields && (form.byteCount <= start || isPlaceholderSize(form.byteCount));
  if (!hasFields && !isUnpatched) return { audioStart: start, audioBytes: 0 };

  const fields = new ByteCursor(yield* input.peek(SOUND_FIELD_BYTES), 'AIFF SSND chunk');
  const audioOffset = SOUND_FIELD_BYTES + (fields.remaining < 4 ? 0 : fields.uint32());
  if (hasFields && audioOffset > chunkBytes) {
    throw malformed(`${form.name} file puts its audio at byte ${audioOffset} of an SSND chunk of ${chunkBytes} bytes`);
  }
  return { audioStart: start + audioOffset, audioBytes: isUnpatched ? -1 : chunkBytes - audioOffset };
}

function isUsualId(id: string): boolean {
  return USUAL_IDS.includes(id) || TEXT_CHUNKS.has(id);
}

/** A chunk of odd size is followed by a pad byte, which some writers forget. */
function* skipPadByte(input: AudioFileInput): Steps<void> {
  if (!isUsualId(codeAt(yield* input.peek(4), 0))) input.consume(1);
}
