import {
  AudioFileInput,
  BlockAudioInputStream,
  breathe,
  createSampleCodec,
  IOException,
  UnsupportedAudioFileException,
  type AudioFormat,
  type AudioInputStream,
  type Steps,
} from '@sampled/core';
import type { PacketDecoder, Track } from './codec.js';
import { OggAudioInputStream } from './encoded-stream.js';
import { Link } from './link.js';
import { holdsWholePacket } from './packets.js';
import { PageReader, type Page } from './page.js';
import { bisectPages } from './search.js';
import { speakersOf } from './speakers.js';
import { canJoin, MAX_GAP_FRAMES, mostFramesIn, type Survey } from './survey.js';

const BLOCK_FRAMES = 4096;
/** 120 dB over full scale. Only a broken stream has such samples, or NaN, and they become 0. */
const WILD_SAMPLE = 2 ** 20;

/**
 * PCM from the bytes of an Ogg stream.
 *
 * It keeps two clocks, both in frames of the output: what the consumer gets next, and what the decoder makes next. A
 * decoder that is behind has its frames dropped, which trims the start and finishes a seek. One that is ahead has lost
 * pages, and silence makes up for them.
 */
export class DecodedOggStream extends BlockAudioInputStream {
  readonly #pages: PageReader;
  readonly #startPosition: number;
  readonly #survey: Survey | null;
  readonly #firstFrameOfLinkAt: Map<number, number>;
  readonly #shape: { sampleRate: number; channels: number };
  readonly #encode: (sampleCount: number) => Uint8Array;
  #samples = new Float32Array(0);

  #link: Link;
  #linkFirstFrame = 0;
  #decoder: PacketDecoder | null = null;
  #channelOrder: number[] = [];
  /** The rest of the current page, the next packet last. */
  #packets: Uint8Array[] = [];
  #needsReset = false;

  #outputFrame = 0;
  #decoderFrame = 0;
  #endFrame = Infinity;
  #markedFrame = 0;
  #isSeekDue = false;
  #hasHadTrack = false;
  #failure: IOException | null = null;

  /** @param format 32-bit float or 16-bit PCM, with the source's rate and channels */
  constructor(format: AudioFormat, source: AudioInputStream) {
    const file = source instanceof OggAudioInputStream ? source.getUnreadFile() : null;
    super(format, file?.survey?.isWholeFile ? file.survey.frameCount : -1, [source]);
    const input = file?.input ?? new AudioFileInput(source);
    this.#survey = file?.survey ?? null;
    this.#firstFrameOfLinkAt = new Map(this.#survey?.spans.map((span) => [span.position, span.firstFrame]));
    this.#startPosition = input.getPosition();
    this.#pages = new PageReader(input, this.#startPosition);
    this.#link = new Link(this.#startPosition);
    this.#shape = { sampleRate: format.getSampleRate(), channels: format.getChannels() };

    const codec = createSampleCodec(format);
    let bytes = new Uint8Array(0);
    this.#encode = (sampleCount) => {
      const byteCount = sampleCount * codec.bytesPerSample;
      if (bytes.length < byteCount) bytes = new Uint8Array(this.#samples.length * codec.bytesPerSample);
      codec.encode(this.#samples, 0, bytes, 0, sampleCount);
      return bytes.subarray(0, byteCount);
    };
  }

  override close(): void {
    this.#closeDecoder();
    super.close();
  }

  override markSupported(): boolean {
    return this.#survey !== null;
  }

  protected override saveState(): void {
    this.#markedFrame = this.#outputFrame;
  }

  protected override restoreState(): void {
    if (!this.#survey) return super.restoreState();
    this.#pages.position = this.#startPosition;
    this.#startLink(this.#startPosition, 0);
    this.#outputFrame = this.#markedFrame;
    this.#isSeekDue = true;
    this.#failure = null;
  }

  protected override *nextBlock(): Steps<Uint8Array | null> {
    for (;;) {
      if (this.#failure) throw this.#failure;
      if (this.#isSeekDue) yield* this.#seek();
      const { track } = this.#link;
      if (track && this.#packets.length > 0) {
        const frameCount = this.#decodeBlock(this.#decoder ?? (yield* this.#openDecoder(track)));
        if (frameCount > 0) return this.#encode(frameCount * this.#shape.channels);
      } else if (!(yield* this.#readPage())) {
        this.#closeDecoder();
        if (!this.#hasHadTrack) this.#fail(this.#link.refusal());
        return this.#padToStatedLength();
      }
      yield* breathe();
    }
  }

  /** Only moves the output's clock. The search is left to the next read, so that many skips cost one. */
  protected override *skipFrames(frameCount: number): Steps<number> {
    const skipped = Math.min(frameCount, (this.#survey?.frameCount ?? 0) - this.#outputFrame);
    if (skipped < BLOCK_FRAMES) return 0;
    this.#outputFrame += skipped;
    this.#isSeekDue = true;
    return skipped;
  }

  /** Granule positions that were rounded from another container's clock can promise a little more than there is. */
  #padToStatedLength(): Uint8Array | null {
    const missingFrames = this.frameLength - this.#outputFrame;
    if (missingFrames <= 0 || missingFrames > MAX_GAP_FRAMES) return null;
    const frameCount = Math.min(missingFrames, BLOCK_FRAMES);
    this.#outputFrame += frameCount;
    return new Uint8Array(frameCount * this.frameSize);
  }

  /** Goes to a page shortly before the output's clock. If a wait fails, it can be run again. */
  *#seek(): Steps<void> {
    const span = this.#survey?.spans.findLast(({ firstFrame }) => firstFrame <= this.#outputFrame);
    if (span && span.position > this.#link.position) {
      this.#pages.position = span.position;
      this.#startLink(span.position, span.firstFrame);
    }
    while (!this.#link.audioStart && (yield* this.#readPage())) yield* breathe();

    const { track, audioStart, serial } = this.#link;
    if (span && track && audioStart) {
      const granule = this.#outputFrame - this.#linkFirstFrame + audioStart.granule - track.preRollFrames;
      // A last page's granule position is trimmed, and so doesn't tell where its packets start.
      const counts = (page: Page): boolean =>
        page.serial === serial && page.granule !== null && !page.isLast && holdsWholePacket(page);
      const isEarly = (page: Page): boolean => (page.granule ?? Infinity) <= granule;
      const page = yield* bisectPages(this.#pages.input, this.#pages.position, span.endPosition, counts, isEarly);
      if (page) {
        this.#pages.position = page.position;
        this.#link.interrupt();
        this.#packets = [];
      }
    }
    this.#isSeekDue = false;
  }

  /** Takes in one more page. False at the end of the input. */
  *#readPage(): Steps<boolean> {
    const found = yield* this.#pages.next();
    if (!found) return false;
    // The packets must outlast the input's buffer, which a seek refills.
    const page = { ...found, body: found.body.slice() };
    if (this.#link.endsAt(page)) {
      this.#startLink(page.position, this.#firstFrameOfLinkAt.get(page.position) ?? this.#outputFrame);
    }
    try {
      this.#acceptPage(page);
    } catch (error) {
      if (error instanceof UnsupportedAudioFileException) this.#fail(error);
      throw error;
    }
    yield* this.#link.leapOverLongTag(page, this.#pages);
    return true;
  }

  #acceptPage(page: Page): void {
    const audio = this.#link.accept(page);
    const { track } = this.#link;
    if (!track) return;
    if (!canJoin(this.#shape, track)) {
      const { channels, sampleRate } = this.#shape;
      throw new UnsupportedAudioFileException(
        `The Ogg stream changes from ${channels} channels at ${sampleRate} Hz ` +
          `to ${track.channels} channels at ${track.sampleRate} Hz`,
      );
    }
    this.#hasHadTrack = true;
    if (!audio) return;
    if (audio.startFrame !== null) {
      const gapFrames = this.#linkFirstFrame + audio.startFrame - this.#outputFrame;
      // Silence never makes a link longer than an intact one of its size could be.
      const isPossible = audio.startFrame <= mostFramesIn(page.position - this.#link.position, track);
      if (gapFrames > (isPossible ? MAX_GAP_FRAMES : 0)) this.#linkFirstFrame -= gapFrames;
      this.#decoderFrame = this.#linkFirstFrame + audio.startFrame;
      this.#needsReset = true;
    }
    this.#endFrame = this.#linkFirstFrame + audio.endFrame;
    // A last granule position from before its own page is no trim but a mistake, which must not cost the audio.
    if (this.#endFrame < this.#decoderFrame) this.#endFrame = Infinity;
    this.#packets = audio.packets.reverse();
  }

  #fail(cause: UnsupportedAudioFileException): never {
    const place = `at byte ${this.#link.position}, frame ${this.#outputFrame}`;
    throw (this.#failure = new IOException(`${cause.message} (${place})`, { cause }));
  }

  #startLink(position: number, firstFrame: number): void {
    this.#closeDecoder();
    this.#link = new Link(position);
    this.#linkFirstFrame = firstFrame;
    this.#packets = [];
  }

  *#openDecoder(track: Track): Steps<PacketDecoder> {
    this.#decoder = yield* track.createDecoder();
    this.#channelOrder = speakersOf(track).order;
    const sampleCount = (BLOCK_FRAMES + track.maxPacketFrames) * track.channels;
    if (this.#samples.length < sampleCount) this.#samples = new Float32Array(sampleCount);
    return this.#decoder;
  }

  #closeDecoder(): void {
    this.#decoder?.close();
    this.#decoder = null;
  }

  /** Fills `#samples` from the packets at hand, and gives the frame count. */
  #decodeBlock(decoder: PacketDecoder): number {
    const { channels } = this.#shape;
    if (this.#needsReset) decoder.reset();
    this.#needsReset = false;

    let filled = Math.max(0, Math.min(this.#decoderFrame - this.#outputFrame, BLOCK_FRAMES));
    this.#samples.fill(0, 0, filled * channels);
    this.#outputFrame += filled;

    for (let packet; filled < BLOCK_FRAMES && (packet = this.#packets.pop());) {
      const decoded = Math.min(decoder.decode(packet), this.#endFrame - this.#decoderFrame);
      const dropped = this.#outputFrame - this.#decoderFrame;
      this.#decoderFrame += decoded;
      if (dropped >= decoded) continue;
      for (let channel = 0; channel < channels; channel++) {
        const source = decoder.output[this.#channelOrder[channel]];
        interleave(source, dropped | 0, decoded | 0, this.#samples, (filled * channels + channel) | 0, channels);
      }
      filled += decoded - dropped;
      this.#outputFrame = this.#decoderFrame;
    }
    return filled;
  }
}

function interleave(
  source: Float32Array,
  start: number,
  end: number,
  target: Float32Array,
  at: number,
  step: number,
): void {
  for (let i = start; i < end; i++, at += step) target[at] = Math.abs(source[i]) < WILD_SAMPLE ? source[i] : 0;
}
