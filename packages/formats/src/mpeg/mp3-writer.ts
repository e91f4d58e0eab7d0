import { AudioFileFormat, type AudioFileOutput, type Steps } from '@sampled/core';
import { buildId3v2, writeWithHeader } from '@sampled/toolkit';
import { type EncodedAudio, PacketWriter } from '../packet-writer.js';
import { writePackets } from '../write-packets.js';
import { InfoFrame } from './info-frame.js';

/** Writes MP3 files: an ID3v2 tag if there are tags, a frame that describes the stream, and the audio. */
export class Mp3Writer extends PacketWriter {
  override readonly name = 'mp3';
  protected override readonly types = [AudioFileFormat.Type.MP3];

  protected override *writeFile(
    { track, reader, tags, statedFrames }: EncodedAudio,
    output: AudioFileOutput,
  ): Steps<void> {
    const id3 = buildId3v2(tags);
    if (id3.length > 0) yield* output.writeBytes(id3);
    const info = new InfoFrame(track);
    yield* writeWithHeader(output, {
      statedLength: statedFrames,
      header: (length) => info.build(length),
      *writeAudio() {
        return (yield* writePackets(reader, output, (frame) => info.add(frame))) - (track.delayFrames ?? 0);
      },
    });
  }
}
