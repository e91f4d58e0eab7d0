import {
  AudioFileFormat,
  type AudioFileInput,
  AudioFileReader,
  type AudioFormat,
  type AudioInputStream,
  type Codecs,
  PacketStream,
  skipId3v2,
  type Steps,
} from '@sampled/core';
import { addProperties, durationProperties, hasSignature, readTagsInFront } from '@sampled/toolkit';
import { skipJunkBefore } from '../leading-junk.js';
import { type Chain, findChain } from './chain.js';
import type { StreamTrack } from './headers.js';
import { type Link, openLink } from './link.js';
import { PagePackets } from './page-packets.js';
import { PAGE_START, PageReader } from './page.js';

/** Up to this size, a source that is remote or can't seek is read through for a duration. */
const MAX_READ_THROUGH_BYTES = 2 ** 25;
/** A download that is larger would hold up the first audio. */
const MAX_DOWNLOAD_BYTES = 2 ** 20;
/** For a listing, three probes for a joint are enough. They find one in a file that was joined to itself. */
const UNPROBED_SHARE = 0.3;
/** The flags of a page that starts a stream. */
const FIRST_PAGE_FLAGS = '\x02';

/** Reads Ogg files. The stream's bytes are the file's, headers and all. */
export class OggFileReader extends AudioFileReader {
  override readonly name = 'ogg';
  readonly #codecs: Codecs;

  /** @param codecs - reads the codecs' headers, since Ogg itself states neither the rate nor the channels. */
  constructor(codecs: Codecs) {
    super();
    this.#codecs = codecs;
  }

  override *readHeader(input: AudioFileInput): Steps<AudioFileFormat | null> {
    const origin = input.getPosition();
    const opened = yield* this.#openFirstLink(input, true);
    if (!opened) return null;
    const { pages, link, track } = opened;
    const length = input.getLength();
    const canReachEnd = length >= 0 && (input.isSeekable() || length <= MAX_READ_THROUGH_BYTES);
    const maxCountedBytes = input.getExtent()?.isRemote ? MAX_READ_THROUGH_BYTES : Infinity;
    const effort = { unprobedShare: UNPROBED_SHARE, maxCountedBytes };
    const chain = canReachEnd ? yield* findChain(pages, link, this.#codecs, effort) : null;

    const properties: Record<string, unknown> = {
      ...(yield* readTagsInFront(input, origin, link.position)),
      ...link.tags,
    };
    if (chain) {
      const stated = Number.isNaN(chain.statedFrameCount) ? -1 : chain.statedFrameCount;
      Object.assign(properties, durationProperties(track.format.getSampleRate(), chain.frameCount, stated));
    }
    const type = new AudioFileFormat.Type('OGG', 'ogg');
    return new AudioFileFormat(type, length, formatOf(link, track, chain), chain?.frameCount ?? -1, properties);
  }

  override *openStream(input: AudioFileInput): Steps<AudioInputStream | null> {
    const opened = yield* this.#openFirstLink(input, false);
    if (!opened) return null;
    const { pages, link, track } = opened;
    const canSeek = input.isSeekable() && input.getLength() >= 0;
    const maxCountedBytes = input.getExtent()?.isRemote ? MAX_DOWNLOAD_BYTES : Infinity;
    const effort = { unprobedShare: 0, maxCountedBytes };
    const chain = canSeek ? yield* findChain(pages, link, this.#codecs, effort) : null;
    yield* input.seek(link.position);
    const first = { format: formatOf(link, track, chain), setup: track.setup, delayFrames: track.codec.delayFrames };
    return new PacketStream(input, first, -1, () => new PagePackets(input, this.#codecs, chain));
  }

  /** @internal */
  'sampled.skipJunk'(input: AudioFileInput): Steps<boolean> {
    return skipJunkBefore(input, PAGE_START + FIRST_PAGE_FLAGS);
  }

  *#openFirstLink(
    input: AudioFileInput,
    wantsPicture: boolean,
  ): Steps<{ pages: PageReader; link: Link; track: StreamTrack } | null> {
    yield* skipId3v2(input);
    if (!hasSignature(yield* input.peek(PAGE_START.length), PAGE_START)) return null;
    const pages = new PageReader(input, input.getPosition());
    const link = yield* openLink(pages, this.#codecs, wantsPicture);
    if (!link.track) throw link.refusal();
    return { pages, link, track: link.track };
  }
}

function formatOf(link: Link, { format }: StreamTrack, chain: Chain | null): AudioFormat {
  const vbr = format.getProperty('vbr') ?? link.audioStart?.isVariableRate ?? true;
  if (format.getProperty('bitrate') !== null || !chain?.frameCount) return addProperties(format, { vbr });
  const bitrate = Math.round((8 * chain.audioBytes * format.getSampleRate()) / chain.frameCount);
  return addProperties(format, { vbr, bitrate });
}
