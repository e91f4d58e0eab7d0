import { AudioFileFormat, AudioFormat, MAX_CHANNELS } from '@sampled/core';
import { bigEndianFormat, ContainerWriter, slotBytesOf, type Envelope } from '../container-writer.js';
import { joinFields, uint16, uint32 } from '../header-fields.js';
import { isUsableRate } from '../stored-format.js';
import { extendedFloat } from './extended-float.js';
import { OPEN_SIZE, SOUND_FIELD_BYTES } from './sizes.js';

/** The date of the AIFF-C specification, which its FVER chunk must state. */
const AIFC_VERSION = 0xa2805140;

/** Writes AIFF and AIFF-C files. */
export class AiffWriter extends ContainerWriter {
  override readonly name = 'aiff';
  protected override readonly types = [AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AIFC];

  protected override canHold(format: AudioFormat): boolean {
    return isUsableRate(format.getSampleRate()) && format.getChannels() <= MAX_CHANNELS;
  }

  protected override storedFormatOf(format: AudioFormat, type: AudioFileFormat.Type): AudioFormat {
    // Plain AIFF has no G.711. Like the JDK we expand it, which loses nothing.
    if (isG711(format) && type === AudioFileFormat.Type.AIFF)
      return bigEndianFormat(format, 16, 2, AudioFormat.Encoding.PCM_SIGNED);
    // Readers take the slot from the sample size, so a wider slot is stated as a wider sample.
    const slotBytes = slotBytesOf(format);
    const bits = format.getSampleSizeInBits();
    return bigEndianFormat(format, Math.ceil(bits / 8) === slotBytes ? bits : slotBytes * 8, slotBytes);
  }

  protected override envelope(type: AudioFileFormat.Type, format: AudioFormat, audioBytes: number): Envelope {
    const compression = compressionOf(format);
    // Floats exist only in AIFF-C, whichever type was asked for.
    const isAifc = type === AudioFileFormat.Type.AIFC || compression.code !== 'NONE';
    const chunksFor = (frameCount: number, soundBytes: number) => {
      const common = joinFields(
        uint16(format.getChannels()),
        uint32(frameCount),
        uint16(format.getSampleSizeInBits()),
        extendedFloat(format.getSampleRate()),
        isAifc ? joinFields(compression.code, pascalString(compression.name)) : [],
      );
      const formType = isAifc ? joinFields('AIFC', 'FVER', uint32(4), uint32(AIFC_VERSION)) : 'AIFF';
      return joinFields(
        formType,
        'COMM',
        uint32(common.length),
        common,
        'SSND',
        uint32(soundBytes),
        new Uint8Array(SOUND_FIELD_BYTES),
      );
    };

    const chunks = chunksFor(audioBytes / format.getFrameSize(), SOUND_FIELD_BYTES + audioBytes);
    const padBytes = audioBytes % 2;
    const formBytes = chunks.length + audioBytes + padBytes;
    // Beyond 4 GiB the sizes stay open too: the audio is then all there for readers that go by the file's end.
    if (audioBytes < 0 || formBytes > 0xffffffff) {
      const frameCount = Math.floor((OPEN_SIZE - SOUND_FIELD_BYTES) / format.getFrameSize());
      return { header: joinFields('FORM', uint32(OPEN_SIZE), chunksFor(frameCount, OPEN_SIZE)) };
    }
    return { header: joinFields('FORM', uint32(formBytes), chunks), trailer: padBytes ? new Uint8Array(1) : undefined };
  }
}

function isG711(format: AudioFormat): boolean {
  return [AudioFormat.Encoding.ULAW, AudioFormat.Encoding.ALAW].includes(format.getEncoding());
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
  return joinFields([text.length], text, text.length % 2 === 0 ? [0] : []);
}
