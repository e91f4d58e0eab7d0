import type { AudioFormat, Codecs, CodecSetup } from '@sampled/core';
import { addProperties, malformed, TagCollector, unsupported, VorbisCommentReader } from '@sampled/toolkit';
import { type Fragment, PacketAssembler } from './fragments.js';
import { bareFormatOf, type Mapping } from './mappings.js';

const COMMENT_PACKET = 1;

/** What the headers of a stream say about its audio. */
export interface StreamTrack {
  readonly format: AudioFormat;
  readonly setup: readonly Uint8Array[];
  readonly codec: CodecSetup;
}

/** Gathers the header packets of one stream. The comment is read as it arrives, since it can be of any size. */
export class StreamHeaders {
  readonly mapping: Mapping;
  readonly comment: VorbisCommentReader;
  readonly #codecs: Codecs;
  readonly #collector = new TagCollector();
  readonly #assembler = new PacketAssembler();
  readonly #kept: Uint8Array[] = [];
  #index = 0;
  #bytesSeen = 0;
  #firstByte = 0;

  constructor(mapping: Mapping, codecs: Codecs, wantsPicture: boolean) {
    this.mapping = mapping;
    this.#codecs = codecs;
    this.comment = new VorbisCommentReader({ wantsPicture, collector: this.#collector });
  }

  /** Whether the next fragment belongs to the comment. */
  get isInComment(): boolean {
    return this.#index === COMMENT_PACKET && this.mapping.commentOffset !== undefined;
  }

  /**
   * Takes the next fragment, and gives the track if it ends the last header.
   * @throws UnsupportedAudioFileException if the headers are bad, or no decoder reads them.
   */
  add(fragment: Fragment): StreamTrack | null {
    const { mapping } = this;
    if (this.#bytesSeen === 0) this.#firstByte = fragment.bytes[0];
    if (this.isInComment) {
      this.comment.push(fragment.bytes.subarray(Math.max(0, mapping.commentOffset! - this.#bytesSeen)));
    } else {
      const packet = this.#assembler.add(fragment);
      if (packet && mapping.collectTags && this.#index > COMMENT_PACKET) mapping.collectTags(packet, this.#collector);
      else if (packet) this.#kept.push(packet.slice());
    }
    this.#bytesSeen = fragment.endsPacket ? 0 : this.#bytesSeen + fragment.bytes.length;
    return fragment.endsPacket && mapping.isLastHeader(this.#index++, this.#firstByte) ? this.#openTrack() : null;
  }

  #openTrack(): StreamTrack {
    const { mapping } = this;
    const setup = mapping.setupOf(this.#kept);
    const codec = this.#codecs.inspect(bareFormatOf(mapping), setup);
    if (!codec) throw unsupported(`The Ogg stream holds ${mapping.name}, but no decoder for that is registered`);
    const [rate, channels] = [codec.format.getSampleRate(), codec.format.getChannels()];
    if (!(rate > 0 && channels > 0))
      throw malformed(`The ${mapping.name} headers state ${channels} channels at ${rate} Hz`);
    const channelMask = mapping.hasSpeakerTag ? this.comment.channelMask : undefined;
    return { format: addProperties(codec.format, channelMask === undefined ? {} : { channelMask }), setup, codec };
  }
}
