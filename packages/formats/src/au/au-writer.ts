import { AudioFileFormat, MAX_CHANNELS, type AudioFormat } from '@sampled/core';
import { ByteBuilder } from '@sampled/toolkit';
import { ContainerWriter, type Envelope } from '../container-writer.js';
import { CODINGS, HEADER_BYTES, MAGIC, UNKNOWN_SIZE } from './au-header.js';

/** Writes AU and SND files, which are the same bytes. */
export class AuWriter extends ContainerWriter {
  override readonly name = 'au';
  protected override readonly types = [AudioFileFormat.Type.AU, AudioFileFormat.Type.SND];

  protected override canHold(format: AudioFormat): boolean {
    const sampleRate = Math.round(format.getSampleRate());
    return sampleRate >= 1 && sampleRate <= 0x7fffffff && format.getChannels() <= MAX_CHANNELS;
  }

  protected override envelope(_type: AudioFileFormat.Type, format: AudioFormat, audioBytes: number): Envelope {
    const [code] = [...CODINGS].find(([, { encoding, bits }]) => {
      return encoding === String(format.getEncoding()) && bits === format.getSampleSizeInBits();
    })!;
    const size = audioBytes < 0 ? UNKNOWN_SIZE : Math.min(audioBytes, UNKNOWN_SIZE);
    const header = new ByteBuilder().code(MAGIC).uint32(HEADER_BYTES).uint32(size).uint32(code);
    return { header: header.uint32(Math.round(format.getSampleRate())).uint32(format.getChannels()).build() };
  }
}
