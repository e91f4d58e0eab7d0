import { AudioFileFormat, type AudioFileInput, type Steps } from '@sampled/core';
import {
  ByteCursor,
  codeAt,
  keyOfField,
  malformed,
  MAX_TEXT_BYTES,
  refuseIfCut,
  TagCollector,
  type Tags,
  textBeforeNul,
  unsupported,
} from '@sampled/toolkit';
import { ContainerReader, type Layout } from '../container-reader.js';
import { type Coding, storedFormat } from '../stored-format.js';
import { CODINGS, HEADER_BYTES, MAGIC, UNKNOWN_SIZE } from './au-header.js';

/** Variants from DEC's machines, which libsndfile and SoX write on request. */
const LITTLE_ENDIAN_MAGICS = ['dns.', '\0ds.'];

const CODEC_NAMES = new Map([
  [8, 'fragmented sample data'],
  [10, 'a DSP program'],
  [11, '8-bit fixed point'],
  [12, '16-bit fixed point'],
  [13, '24-bit fixed point'],
  [14, '32-bit fixed point'],
  [18, '16-bit PCM with emphasis'],
  [19, 'NeXT compressed audio'],
  [20, 'NeXT compressed audio with emphasis'],
  [21, 'Music Kit DSP commands'],
  [23, 'G.721 ADPCM'],
  [24, 'G.722 ADPCM'],
  [25, 'G.723 ADPCM (3 bit)'],
  [26, 'G.723 ADPCM (5 bit)'],
  [0x37323665, 'G.726 ADPCM'], // ffmpeg's
]);

/** Reads Sun and NeXT files, which are one format under the extensions .au and .snd. */
export class AuReader extends ContainerReader {
  override readonly name = 'au';

  protected override *readLayout(input: AudioFileInput, wantsTags: boolean): Steps<Layout | null> {
    const magic = codeAt(yield* input.peek(MAGIC.length), 0);
    const littleEndian = LITTLE_ENDIAN_MAGICS.includes(magic);
    if (magic !== MAGIC && !littleEndian) return null;
    const start = input.getPosition();
    const bytes = yield* input.readBytes(HEADER_BYTES);
    // Text may well start with "dns.", and has no zeros, unlike the numbers of any real header.
    if (bytes.length > MAGIC.length && !bytes.includes(0)) return null;

    yield* refuseIfCut(input, start + HEADER_BYTES, 'AU', `inside its ${HEADER_BYTES}-byte header`);
    const header = new ByteCursor(bytes, 'AU header', littleEndian ? 'little-endian' : 'big-endian');
    header.skip(MAGIC.length);
    const audioOffset = header.uint32();
    const audioBytes = header.uint32();
    const coding = { ...codingOf(header.uint32()), littleEndian };
    const sampleRate = header.uint32();
    const channelCount = header.uint32();
    if (audioOffset < HEADER_BYTES) {
      throw malformed(`AU file puts its audio at byte ${audioOffset}, inside its ${HEADER_BYTES}-byte header`);
    }
    const format = storedFormat('AU', { coding, sampleRate, channelCount });

    const annotationBytes = wantsTags ? Math.min(audioOffset - HEADER_BYTES, MAX_TEXT_BYTES) : 0;
    const tags = parseAnnotation(textBeforeNul(yield* input.peek(annotationBytes)));
    const audioStart = start + audioOffset;
    yield* input.seek(audioStart);
    yield* refuseIfCut(input, audioStart, 'AU', `but puts its audio at byte ${audioStart}`);
    const sizes =
      audioBytes === UNKNOWN_SIZE
        ? { audioBytes: -1, fileBytes: -1 }
        : { audioBytes, fileBytes: audioOffset + audioBytes };
    return { type: AudioFileFormat.Type.AU, format, audioStart, ...sizes, tags };
  }
}

function codingOf(encoding: number): Coding {
  const coding = CODINGS.get(encoding);
  if (coding) return coding;
  const name = CODEC_NAMES.get(encoding);
  const codec = name ? `${name} (encoding ${encoding})` : `the unknown encoding ${encoding}`;
  throw unsupported(`AU file holds ${codec}, which is not supported`);
}

/** The annotation is free text. ffmpeg and SoX write tags into it as lines of `key=value`. */
function parseAnnotation(text: string): Tags {
  const collector = new TagCollector();
  for (const [, name, value] of text.matchAll(/^(\w+)=(.+)$/gm)) collector.add(keyOfField(name), value);
  if (Object.keys(collector.tags).length === 0) collector.add('comment', text);
  return collector.tags;
}
