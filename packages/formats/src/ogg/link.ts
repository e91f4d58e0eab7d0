import { breathe, type Codecs, type Steps, type UnsupportedAudioFileException } from '@sampled/core';
import { malformed, overLimit, type Tags, unsupported } from '@sampled/toolkit';
import { type AudioPage, GranuleClock } from './clock.js';
import { fragmentsOf, PacketAssembler } from './fragments.js';
import { StreamHeaders, type StreamTrack } from './headers.js';
import { findMapping, nameForeignCodec } from './mappings.js';
import { FULL_SEGMENT, type Page, PageReader } from './page.js';

export const MAX_STREAMS = 256;

/**
 * One link of an Ogg chain (RFC 3533, section 4): a group of logical streams that start together, of which the first
 * with a known codec is followed. It is fed a page at a time, and never waits.
 */
export class Link {
  /** Of its first page. */
  readonly position: number;
  /** Of all its streams. */
  readonly serials = new Set<number>();
  /** Of the stream that is followed. */
  serial = -1;
  /** Null until the headers are complete. */
  track: StreamTrack | null = null;
  /** Null until an audio packet has come. `granule` is the granule position of frame 0. */
  audioStart: { granule: number; position: number; isVariableRate: boolean } | null = null;

  readonly #codecs: Codecs;
  readonly #wantsPicture: boolean;
  readonly #assembler = new PacketAssembler();
  readonly #foreignNames = new Set<string>();
  /** Null until a stream with a known codec has started. */
  #headers: StreamHeaders | null = null;
  #isPastFirstPages = false;
  #nextSequence = 0;
  /** Null until an audio packet has come. */
  #clock: GranuleClock | null = null;

  constructor(position: number, codecs: Codecs, wantsPicture = false) {
    this.position = position;
    this.#codecs = codecs;
    this.#wantsPicture = wantsPicture;
  }

  get tags(): Tags {
    return this.#headers?.comment.tags ?? {};
  }

  /** Whether the last granule position was too low for the audio so far. */
  get isLagging(): boolean {
    return this.#clock?.isLagging === true;
  }

  /** Whether this page starts the next link. */
  endsAt(page: Page): boolean {
    return page.isFirst && (this.#isPastFirstPages || this.serials.has(page.serial));
  }

  /**
   * Takes the next page, of any stream. The packets it gives are valid as long as the page is.
   * @throws UnsupportedAudioFileException if the headers are bad, or of no codec that we have
   */
  accept(page: Page): AudioPage | null {
    if (page.isFirst) this.#addStream(page);
    else this.#isPastFirstPages = true;
    if (!this.#headers && !page.isFirst) throw this.refusal();
    if (!this.#headers || page.serial !== this.serial) return null;

    const fragments = fragmentsOf(page);
    const isInSequence = page.sequence === this.#nextSequence;
    this.#nextSequence = (page.sequence + 1) >>> 0;
    if (!this.track) {
      if (!isInSequence) throw this.refusal();
    } else if (!isInSequence || (fragments.length > 0 && page.isContinued !== this.#assembler.isInsidePacket)) {
      this.interrupt();
      if (page.isContinued) fragments.shift();
    }

    const packets: Uint8Array[] = [];
    for (const fragment of fragments) {
      const packet = this.track && this.#assembler.add(fragment);
      if (packet) packets.push(packet);
      this.track ??= this.#headers.add(fragment);
    }
    return this.track && packets.length > 0 ? this.#placeInTime(packets, page, this.track) : null;
  }

  /** Says that the next page doesn't follow the last. */
  interrupt(): void {
    this.#assembler.clear();
    this.#clock?.interrupt();
  }

  /** Why a link whose headers never came to an end can't be read. */
  refusal(): UnsupportedAudioFileException {
    const names = [...this.#foreignNames].join(' and ');
    if (this.#headers)
      return malformed(`The ${this.#headers.mapping.name} headers of the Ogg stream are cut or damaged`);
    if (names) return unsupported(`The Ogg stream holds ${names}; in Ogg, only Vorbis, Opus and FLAC are supported`);
    return malformed('The first page of the Ogg stream is missing, cut or damaged');
  }

  /**
   * Moves the reader past cover art, after `accept(page)`. Writers cut a long packet into equal pages, so a later one
   * can be found by arithmetic; its sequence number proves the guess.
   */
  *skipLongComment(page: Page, pages: PageReader): Steps<void> {
    const headers = this.#headers;
    const isInsideComment = (candidate: Page): boolean =>
      candidate.serial === this.serial && candidate.lacing.every((size) => size === FULL_SEGMENT);
    if (!headers?.isInComment || !pages.input.isSeekable() || !isInsideComment(page)) return;
    const bodyBytes = page.body.length;
    const pageCount = Math.floor(headers.comment.skippableBytes / bodyBytes);
    const position = page.position + pageCount * page.byteCount;
    if (!(pageCount > 1 && position < pages.input.getLength())) return;

    const landing = yield* new PageReader(pages.input, position).next(position + 1);
    const sequence = page.sequence + pageCount;
    if (landing?.sequence !== sequence || landing.byteCount !== page.byteCount || !isInsideComment(landing)) return;
    headers.comment.skip(pageCount * bodyBytes);
    this.#nextSequence = sequence + 1;
    pages.position = position + landing.byteCount;
  }

  #addStream(page: Page): void {
    if (this.serials.add(page.serial).size > MAX_STREAMS) {
      throw overLimit(`The Ogg stream multiplexes more than ${MAX_STREAMS} streams`);
    }
    if (this.#headers) return;
    const mapping = findMapping(page.body, this.#codecs);
    if (mapping) {
      this.#headers = new StreamHeaders(mapping, this.#codecs, this.#wantsPicture);
      this.serial = page.serial;
      this.#nextSequence = page.sequence;
    } else {
      this.#foreignNames.add(nameForeignCodec(page.body));
    }
  }

  #placeInTime(packets: Uint8Array[], page: Page, { codec }: StreamTrack): AudioPage {
    const clock = (this.#clock ??= new GranuleClock(codec));
    const audio = clock.place(packets, page);
    this.audioStart ??= {
      granule: clock.origin,
      position: page.position,
      isVariableRate: codec.isVariableRate?.(packets) ?? true,
    };
    return audio;
  }
}

/**
 * Reads the link at the reader's position, up to and with its first audio page, or to its end.
 * @throws UnsupportedAudioFileException if the headers are bad, or of no codec that we have
 */
export function* openLink(pages: PageReader, codecs: Codecs, wantsPicture = false): Steps<Link> {
  const link = new Link(pages.position, codecs, wantsPicture);
  while (!link.audioStart) {
    const page = yield* pages.next();
    if (!page) break;
    if (link.endsAt(page)) {
      pages.position = page.position;
      break;
    }
    link.accept(page);
    yield* link.skipLongComment(page, pages);
    yield* breathe();
  }
  return link;
}
