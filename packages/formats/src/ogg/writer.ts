import { AudioFileFormat, type AudioFileOutput, type Steps } from '@sampled/core';
import { buildVorbisComment, ByteBuilder, writeWithHeader } from '@sampled/toolkit';
import { buildOggComment, buildOggIdentification } from '../flac/build-metadata.js';
import { type EncodedAudio, PacketWriter } from '../packet-writer.js';
import { writeInGroups } from '../write-packets.js';
import { PageBuilder } from './page-builder.js';

/** Writes Ogg Opus (RFC 7845). Its two types are the same bytes. */
export class OggOpusWriter extends PacketWriter {
  override readonly name = 'opus';
  protected override readonly types = [AudioFileFormat.Type.OPUS, AudioFileFormat.Type.OGG];

  protected override *writeFile(audio: EncodedAudio, output: AudioFileOutput): Steps<void> {
    const comment = new ByteBuilder().code('OpusTags').bytes(buildVorbisComment(audio.tags)).build();
    yield* writeOgg(audio, output, () => audio.track.setup[0], comment);
  }
}

/** Writes FLAC in Ogg (RFC 9639, section 10.1). */
export class OggFlacWriter extends PacketWriter {
  override readonly name = 'ogg-flac';
  protected override readonly types = [AudioFileFormat.Type.OGG_FLAC];

  protected override *writeFile(audio: EncodedAudio, output: AudioFileOutput): Steps<void> {
    const comment = buildOggComment(audio.track, audio.tags);
    yield* writeOgg(audio, output, (length) => buildOggIdentification(audio.track, length), comment);
  }
}

/** @param firstPacket - builds the packet that names the codec, for a count of frames or -1. */
function* writeOgg(
  audio: EncodedAudio,
  output: AudioFileOutput,
  firstPacket: (length: number) => Uint8Array,
  comment: Uint8Array,
): Steps<void> {
  // Files may be joined by appending one to another, and each part then needs a serial number of its own.
  const serial = Math.floor(Math.random() * 2 ** 31);
  let pages: PageBuilder;
  const headerPages = (bytes: Uint8Array): Uint8Array => pages.build([{ bytes, granule: 0 }]);
  yield* writeWithHeader(output, {
    statedLength: audio.statedFrames,
    header(length) {
      // This is the first page, also when it is built again to be corrected.
      pages = new PageBuilder(serial);
      return headerPages(firstPacket(length));
    },
    *writeAudio() {
      yield* output.writeBytes(headerPages(comment));
      return yield* writeInGroups(audio, ({ packets, startFrame, isLast }) => {
        let granule = startFrame;
        const timed = packets.map(({ bytes, frameCount, paddingFrames }) => {
          granule += frameCount - paddingFrames;
          return { bytes, granule };
        });
        return output.writeBytes(pages.build(timed, isLast));
      });
    },
  });
}
