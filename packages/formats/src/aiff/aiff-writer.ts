import { AudioFileFormat, AudioFormat } from '@sampled/core';
import { buildId3v2, ByteBuilder, isG711, type Tags } from '@sampled/toolkit';
import { bigEndianFormat, ContainerWriter, slotBytesOf, type Envelope } from '../container-writer.js';
import { extendedFloat } from './extended-float.js';
import { OPEN_SIZE, SOUND_FIELD_BYTES } from './sizes.js';

/** The date of the AIFF-C specification, which its FVER chunk must state. */
const AIFC_VERSION = 0xa2805140;

/** Writes AIFF and AIFF-C files. */
export class AiffWriter extends ContainerWriter {
  override readonly name = 'aiff';
  protected override readonly types = [AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AIFC];

  protected override storedFormatOf(format: AudioFormat, type: AudioFileFormat.Type): AudioFormat {
    // Plain AIFF has no G.711. Like the JDK we expand it, which loses nothing.
    if (isG711(format.getEncoding()) && type === AudioFileFormat.Type.AIFF)
      return bigEndianFormat(format, 16, 2, AudioFormat.Encoding.PCM_SIGNED);
    // Readers take the slot from the sample size, so a wider slot is stated as a wider sample.
    const slotBytes = slotBytesOf(format);
    const bits = format.getSampleSizeInBits();
    return bigEndianFormat(format, Math.ceil(bits / 8) === slotBytes ? bits : slotBytes * 8, slotBytes);
  }

  protected override envelope(
    type: AudioFileFormat.Type,
    format: AudioFormat,
    audioBytes: number,
    tags: Tags,
  ): Envelope {
    const frameSize = format.getFrameSize();
    const chunks = leadingChunks(type, format, audioBytes / frameSize, SOUND_FIELD_BYTES + audioBytes);
    const trailer = trailingBytes(Math.max(audioBytes, 0), tags);
    const formBytes = chunks.length + audioBytes + trailer.length;
    if (audioBytes >= 0 && formBytes <= 0xffffffff) return { header: formHeader(formBytes, chunks), trailer };
    // Beyond 4 GiB the sizes stay open too: the audio is then all there for readers that go by the file's end.
    const frameCount = Math.floor((OPEN_SIZE - SOUND_FIELD_BYTES) / frameSize);
    return { header: formHeader(OPEN_SIZE, leadingChunks(type, format, frameCount, OPEN_SIZE)) };
  }
}

/** The pad byte, and the tags as ID3, since AIFF's own text chunks hold only four of them, and only ASCII. */
function trailingBytes(audioBytes: number, tags: Tags): Uint8Array {
  const trailer = new ByteBuilder().zeros(audioBytes % 2);
  const id3 = buildId3v2(tags);
  if (id3.length > 0) trailer.chunk('ID3 ', id3);
  return trailer.build();
}

function formHeader(formBytes: number, chunks: Uint8Array): Uint8Array {
  return new ByteBuilder().code('FORM').uint32(formBytes).bytes(chunks).build();
}

/** What lies between the FORM's size and the audio. */
function leadingChunks(
  type: AudioFileFormat.Type,
  format: AudioFormat,
  frameCount: number,
  soundBytes: number,
): Uint8Array {
  const compression = compressionOf(format);
  // Floats exist only in AIFF-C, whichever type was asked for.
  const isAifc = type === AudioFileFormat.Type.AIFC || compression.code !== 'NONE';
  const common = new ByteBuilder().uint16(format.getChannels()).uint32(frameCount);
  common.uint16(format.getSampleSizeInBits()).bytes(extendedFloat(format.getSampleRate()));
  const chunks = new ByteBuilder().code(isAifc ? 'AIFC' : 'AIFF');
  if (isAifc) {
    common.code(compression.code).bytes(pascalString(compression.name));
    chunks.chunk('FVER', new ByteBuilder().uint32(AIFC_VERSION).build());
  }
  return chunks.chunk('COMM', common.build()).code('SSND').uint32(soundBytes).zeros(SOUND_FIELD_BYTES).build();
}

function compressionOf(format: AudioFormat): { code: string; name: string } {
  const bits = format.getSampleSizeInBits();
  switch (format.getEncoding()) {
    case AudioFormat.Encoding.PCM_FLOAT:
      return { code: `fl${bits}`, name: `${bits}-bit floating point` };
    case AudioFormat.Encoding.ULAW:
      return { code: 'ulaw', name: 'uLaw 2:1' };
    case AudioFormat.Encoding.ALAW:
      return { code: 'alaw', name: 'ALaw 2:1' };
    default:
      return { code: 'NONE', name: 'not compressed' };
  }
}

/** A count, then the text, padded to an even size. */
function pascalString(text: string): Uint8Array {
  const padBytes = (1 + text.length) % 2;
  return new ByteBuilder().uint8(text.length).code(text).zeros(padBytes).build();
}
