import { AudioFileFormat, UnsupportedAudioFileException, type AudioFileInput, type Steps } from '@sampled/core';
import { ContainerReader, type Layout } from '../container-reader.js';
import { fourCharsAt, MAX_TEXT_BYTES, readFields, textOf, viewOf } from '../header-fields.js';
import { storedFormat } from '../stored-format.js';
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

  protected override *readLayout(input: AudioFileInput): Steps<Layout | null> {
    const magic = fourCharsAt(yield* input.peek(4), 0);
    const littleEndian = LITTLE_ENDIAN_MAGICS.includes(magic);
    if (magic !== MAGIC && !littleEndian) return null;
    const start = input.getPosition();
    const view = viewOf(yield* readFields(input, 'AU header', HEADER_BYTES));
    const [offset, size, encoding, sampleRate, channelCount] = [4, 8, 12, 16, 20].map((at) =>
      view.getUint32(at, littleEndian),
    );

    const coding = CODINGS.get(encoding);
    if (!coding) {
      const name = CODEC_NAMES.get(encoding);
      const codec = name ? `${name} (encoding ${encoding})` : `the unknown encoding ${encoding}`;
      throw new UnsupportedAudioFileException(`AU file holds ${codec}, which is not supported`);
    }
    if (offset < HEADER_BYTES) {
      throw new UnsupportedAudioFileException(
        `AU file puts its audio at byte ${offset}, inside its ${HEADER_BYTES}-byte header`,
      );
    }
    return {
      type: AudioFileFormat.Type.AU,
      format: storedFormat('AU', { ...coding, littleEndian }, sampleRate, channelCount),
      audioStart: start + offset,
      audioBytes: size === UNKNOWN_SIZE ? -1 : size,
      fileBytes: size === UNKNOWN_SIZE ? -1 : offset + size,
      tags: parseAnnotation(textOf(yield* input.peek(Math.min(offset - HEADER_BYTES, MAX_TEXT_BYTES)))),
    };
  }
}

/** The annotation is free text. ffmpeg and SoX write tags into it as lines of `key=value`. */
function parseAnnotation(text: string): Record<string, string> {
  const tags: Record<string, string> = {};
  for (const [, key, value] of text.matchAll(/^(title|artist|album|genre|track|comment)=(.+)$/gim)) {
    tags[key.toLowerCase().replace('artist', 'author')] ??= value;
  }
  return text && Object.keys(tags).length === 0 ? { comment: text } : tags;
}
