import {
  AudioFileInput,
  type AudioInputStream,
  breathe,
  type Codecs,
  IOException,
  type Packet,
  type PacketReader,
  type PacketTrack,
  type Steps,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { asReadError } from '@sampled/toolkit';
import type { Chain } from './chain.js';
import type { AudioPage } from './clock.js';
import { holdsWholePacket } from './fragments.js';
import type { StreamTrack } from './headers.js';
import { mostFramesPerByte } from './link-length.js';
import { Link, openLink } from './link.js';
import { type Page, PageReader } from './page.js';
import { bisectPages } from './search.js';

/** The packets of any stream of Ogg bytes. */
export function splitOgg(source: AudioInputStream, codecs: Codecs): PacketReader {
  return new PagePackets(new AudioFileInput(source), codecs, null);
}

/** The audio packets of an Ogg stream, a page at a time. Each link is a track. */
export class PagePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #pages: PageReader;
  readonly #codecs: Codecs;
  readonly #chain: Chain | null;
  readonly #firstFrameOfLinkAt: Map<number, number>;
  #link: Link;
  /** The track of the last packets, and the link that they came from. */
  #latest: { link: Link; track: PacketTrack } | null = null;
  #hasHadHeaders = false;
  #hasStatedEnd = false;
  #failure: IOException | null = null;

  /** @param chain - null unless the input can seek. */
  constructor(input: AudioFileInput, codecs: Codecs, chain: Chain | null) {
    const start = input.getPosition();
    this.frameLength = chain?.isWholeFile ? chain.frameCount : -1;
    this.#pages = new PageReader(input, start);
    this.#codecs = codecs;
    this.#chain = chain;
    this.#firstFrameOfLinkAt = new Map(chain?.spans.map((span) => [span.position, span.firstFrame]));
    this.#link = new Link(start, codecs);
    if (chain) this.rewind = () => this.#moveTo(new Link(start, codecs), start);
  }

  *read(): Steps<Packet[] | null> {
    if (this.#failure) throw this.#failure;
    try {
      return yield* this.#readAudioPage();
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      throw (this.#failure = asReadError(error, this.#link.position));
    }
  }

  *skipTo(frame: number): Steps<boolean> {
    const span = this.#chain?.spans.findLast(({ firstFrame }) => firstFrame <= frame);
    if (!span || span.position < this.#link.position) return false;

    const isOpen = span.position === this.#link.position && this.#link.audioStart !== null;
    const pages = new PageReader(this.#pages.input, isOpen ? this.#pages.position : span.position);
    const link = isOpen ? this.#link : yield* openLink(pages, this.#codecs);
    const granule = (frame - span.firstFrame) * span.rateRatio + (link.audioStart?.granule ?? NaN);
    // A last page's granule position is trimmed, and so doesn't tell where its packets start.
    const counts = (page: Page): boolean =>
      page.serial === link.serial && page.granule !== null && !page.isLast && holdsWholePacket(page);
    const isEarly = (page: Page): boolean => (page.granule ?? Infinity) <= granule;
    // Granule positions that give a wrong length would give a wrong place too.
    const searchEnd = span.frameCount === span.statedFrameCount ? span.endPosition : 0;
    const page = yield* bisectPages(pages.input, pages.position, searchEnd, counts, isEarly);

    if (page) {
      link.interrupt();
      this.#moveTo(link, page.position);
    } else if (span.position > this.#link.position) {
      this.#moveTo(new Link(span.position, this.#codecs), span.position);
    } else {
      return false;
    }
    return true;
  }

  #moveTo(link: Link, position: number): void {
    this.#link = link;
    this.#pages.position = position;
    this.#hasStatedEnd = false;
    this.#failure = null;
  }

  *#readAudioPage(): Steps<Packet[] | null> {
    for (;;) {
      const page = yield* this.#pages.next();
      if (!page) return this.#finish();
      if (this.#link.endsAt(page)) this.#link = new Link(page.position, this.#codecs);
      const link = this.#link;
      const audio = link.accept(page);
      this.#hasHadHeaders ||= link.track !== null;
      if (audio && link.track) return this.#packetsOf(audio, page, link.track);
      yield* link.skipLongComment(page, this.#pages);
      yield* breathe();
    }
  }

  #packetsOf({ packets, startFrame, endFrame }: AudioPage, page: Page, stream: StreamTrack): Packet[] {
    const track = this.#trackOf(this.#link, stream);
    // Silence never makes a link longer than an intact one of its size could be.
    const hasDoubtfulTime = (startFrame ?? 0) > (page.position - this.#link.position) * mostFramesPerByte(stream);
    return packets.map((bytes, index) => {
      return { bytes, track, endFrame, resumeFrame: index === 0 ? startFrame : undefined, hasDoubtfulTime };
    });
  }

  #trackOf(link: Link, { format, setup, codec }: StreamTrack): PacketTrack {
    if (this.#latest?.link !== link) {
      const startFrame = this.#firstFrameOfLinkAt.get(link.position);
      const track = { format, setup, delayFrames: codec.delayFrames, startFrame, byteOffset: link.position };
      this.#latest = { link, track };
    }
    return this.#latest.track;
  }

  /**
   * Granule positions that were rounded from another container's clock can promise a little more than there is. A last,
   * empty packet at the stated end makes that up with silence.
   */
  #finish(): Packet[] | null {
    if (!this.#hasHadHeaders) throw this.#link.refusal();
    const track = this.#latest?.track;
    const span = this.#chain?.spans.at(-1);
    if (this.frameLength < 0 || this.#hasStatedEnd || !track || span?.position !== track.byteOffset) return null;
    this.#hasStatedEnd = true;
    return [{ bytes: new Uint8Array(0), track, resumeFrame: span!.frameCount }];
  }
}
