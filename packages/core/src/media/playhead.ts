import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import { IllegalStateException, IOException, UnsupportedAudioFileException } from '../lang/exceptions.js';
import type { Steps } from '../steps/steps.js';
import type { TrackDecoder } from './codec.js';
import type { Packet, PacketTrack } from './packet.js';

/** Lost packets are replaced by silence up to this length, 44 s at 48 kHz. */
const MAX_SILENCE_FRAMES = 2 ** 21;

/** How to decode one track. */
export interface Codec {
  /** The PCM that its decoder gives. */
  readonly format: AudioFormat;
  readonly preRollFrames: number;
  createDecoder(): Steps<TrackDecoder>;
}

/** Finds the codec of a track, or gives null if there is none. */
export type CodecFinder = (track: PacketTrack) => Codec | null;

/** Where a playhead stands. Frames count from the start of the whole stream. */
interface Place {
  track: PacketTrack | null;
  codec: Codec | null;
  /** Where the track's frame 0 lies. */
  trackStart: number;
  /** The output of the last packet, of which the frames from `start` up to `end` are no padding. */
  samples: Float32Array | Bytes;
  start: number;
  end: number;
  /** The furthest that any packet has come. */
  reached: number;
  isAtTrackStart: boolean;
  needsReset: boolean;
}

function startingPlace(): Place {
  const frames = { trackStart: 0, start: 0, end: 0, reached: 0 };
  return { track: null, codec: null, samples: new Uint8Array(0), ...frames, isAtTrackStart: true, needsReset: true };
}

const describeShape = (format: AudioFormat): string =>
  `${format.getChannels()} channels at ${format.getSampleRate()} Hz`;

/** Decodes packets one by one, and gives each one's samples their place in time, across tracks, jumps and losses. */
export class Playhead {
  #place = startingPlace();
  readonly #format: AudioFormat;
  readonly #findCodec: CodecFinder;
  #decoder: TrackDecoder | null = null;
  #decoderTrack: PacketTrack | null = null;
  #isDecoderUnused = true;

  /** @param format - has the rate and channels that every track must have. */
  constructor(format: AudioFormat, findCodec: CodecFinder) {
    this.#format = format;
    this.#findCodec = findCodec;
  }

  get place(): Readonly<Place> {
    return this.#place;
  }

  /** Whether `decode` can take a packet of this track without `enter`. */
  isIn(track: PacketTrack): boolean {
    return track === this.#place.track && track === this.#decoderTrack;
  }

  /**
   * Gets ready for the packets of a track. If it fails, it can be run again.
   * @throws IOException if the track can't be decoded, or not to the stream's format.
   */
  *enter(track: PacketTrack): Steps<void> {
    const place = this.#place;
    try {
      const codec = this.#codecOf(track);
      if (track !== this.#decoderTrack) {
        this.close();
        this.#decoder = yield* codec.createDecoder();
        this.#decoderTrack = track;
        this.#isDecoderUnused = true;
      }
      if (track === place.track) return;
      place.track = track;
      place.codec = codec;
      place.trackStart = track.startFrame ?? place.reached;
      place.isAtTrackStart = true;
    } catch (error) {
      if (!(error instanceof UnsupportedAudioFileException)) throw error;
      const byte = track.byteOffset === undefined ? '' : `byte ${track.byteOffset}, `;
      throw new IOException(`${error.message} (at ${byte}frame ${place.reached})`, { code: error.code, cause: error });
    }
  }

  /**
   * Decodes the next packet into `place.samples`.
   * @param wantedFrom - the frames before this one will be dropped.
   * @param followsJump - whether the packet is the first after a jump to about there, so that a gap is no loss.
   */
  decode(packet: Packet, wantedFrom: number, followsJump: boolean): void {
    const place = this.#place;
    const decoder = this.#decoder!;
    const resumeFrame = packet.resumeFrame ?? (place.isAtTrackStart ? -(packet.track.delayFrames ?? 0) : undefined);
    if (resumeFrame !== undefined) {
      const lostFrames = place.trackStart + resumeFrame - (followsJump ? wantedFrom : place.reached);
      if (lostFrames > (packet.hasDoubtfulTime ? 0 : MAX_SILENCE_FRAMES)) place.trackStart -= lostFrames;
      place.end = place.trackStart + resumeFrame;
      place.isAtTrackStart = false;
      place.needsReset = true;
    }
    const start = (place.start = place.end);
    if (packet.bytes.length > 0) {
      if (place.needsReset && !this.#isDecoderUnused) decoder.reset?.();
      place.needsReset = this.#isDecoderUnused = false;
      place.samples = decoder.decode(packet, start - place.trackStart, Math.max(0, wantedFrom - start));
      const unpadded = this.#framesIn(place.samples) - (packet.paddingFrames ?? 0);
      const beforeEnd = place.trackStart + (packet.endFrame ?? Infinity) - start;
      // An end that lies before audio which has been given is no trim but a mistake, which must not cost the rest.
      place.end = start + Math.max(0, beforeEnd < 0 ? unpadded : Math.min(unpadded, beforeEnd));
    }
    place.reached = Math.max(place.reached, place.end);
  }

  /** Gets ready for the first packet again. */
  rewind(): void {
    this.#place = startingPlace();
  }

  /** Returns a function that brings back the present state, the decoder's too. */
  saveState(): () => void {
    const saved = { ...this.#place, samples: this.#place.samples.slice() };
    const restoreDecoder = saved.needsReset ? undefined : this.#decoder?.saveState?.();
    return () => {
      this.#place = { ...saved, needsReset: !restoreDecoder };
      restoreDecoder?.();
    };
  }

  /** Frees a decoder that holds more than memory, since programs don't always close a stream that they have read. */
  endOfPackets(): void {
    if (this.#decoder?.close && !this.#decoder.saveState) this.close();
  }

  /** Frees the decoder. `enter` makes another. */
  close(): void {
    this.#decoder?.close?.();
    this.#decoder = this.#decoderTrack = null;
  }

  #codecOf(track: PacketTrack): Codec {
    const [from, to] = [this.#format, track.format];
    if (to.getSampleRate() !== from.getSampleRate() || to.getChannels() !== from.getChannels()) {
      throw new UnsupportedAudioFileException(`The audio changes from ${describeShape(from)} to ${describeShape(to)}`);
    }
    const codec = this.#findCodec(track);
    if (!codec) throw new UnsupportedAudioFileException(`The audio goes on as ${to}, which no provider decodes`);
    return codec;
  }

  #framesIn(samples: Float32Array | Bytes): number {
    const { format } = this.#place.codec!;
    const frameCount = samples.byteLength / format.getFrameSize();
    if (Number.isInteger(frameCount)) return frameCount;
    throw new IllegalStateException(
      `The decoder of ${this.#place.track?.format.getEncoding()} gave ${samples.byteLength} bytes, ` +
        `which is not a whole number of ${format.getFrameSize()}-byte frames`,
    );
  }
}
