import type { AudioFormat } from '../format/audio-format.js';
import type { Bytes } from '../lang/bytes.js';
import {
  IllegalArgumentException,
  IllegalStateException,
  IOException,
  UnsupportedAudioFileException,
} from '../lang/exceptions.js';
import type { Steps } from '../steps/steps.js';
import type { TrackDecoder } from './codec.js';
import type { Packet, PacketTrack } from './packet.js';
import { type ConvertedFrames, TrackConverter } from './track-converter.js';

/** Lost packets are replaced by silence up to this length, 44 s at 48 kHz. */
export const MAX_SILENCE_FRAMES = 2 ** 21;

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
  /** Only for a track whose rate or channels are not the stream's. */
  converter: TrackConverter | null;
  /** Where the track's frame 0 lies. */
  trackStart: number;
  /** At the track's own rate: where the next packet starts, from `trackStart`. */
  nextInTrack: number;
  /** At the track's own rate: how much later than they are the track's packets state their times. */
  timeError: number;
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
  const frames = { trackStart: 0, nextInTrack: 0, timeError: 0, start: 0, end: 0, reached: 0 };
  return {
    track: null,
    codec: null,
    converter: null,
    samples: new Uint8Array(0),
    ...frames,
    isAtTrackStart: true,
    needsReset: true,
  };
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

  /** @param format - the stream's, to whose rate and channels every track is brought. */
  constructor(format: AudioFormat, findCodec: CodecFinder) {
    this.#format = format;
    this.#findCodec = findCodec;
  }

  get place(): Readonly<Place> {
    return this.#place;
  }

  /** The format of `place.samples`. */
  get sampleFormat(): AudioFormat {
    return this.#place.converter ? this.#format : this.#place.codec!.format;
  }

  /** How far ahead of a frame of the present track decoding must start, at the stream's rate. */
  get preRollFrames(): number {
    const { codec, converter } = this.#place;
    return converter ? converter.toStreamFrames(codec!.preRollFrames + converter.reachFrames) : codec!.preRollFrames;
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
      place.converter = this.#converterFrom(codec.format);
      place.timeError = 0;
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
    const { converter } = place;
    const resumeFrame = packet.resumeFrame ?? (place.isAtTrackStart ? -(packet.track.delayFrames ?? 0) : undefined);
    if (resumeFrame !== undefined) {
      const lostFrames = resumeFrame - place.timeError - this.#inTrack(followsJump ? wantedFrom : place.reached);
      if (lostFrames > (packet.hasDoubtfulTime ? 0 : MAX_SILENCE_FRAMES)) place.timeError += lostFrames;
      place.nextInTrack = resumeFrame - place.timeError;
      place.isAtTrackStart = false;
      place.needsReset = true;
    }
    const start = place.nextInTrack;
    const wanted = this.#inTrack(wantedFrom) - (converter?.reachFrames ?? 0);
    // If the decoder throws, the samples before must not pass for this packet's.
    place.start = place.end = converter && resumeFrame === undefined ? place.end : this.#inStream(start);
    if (packet.bytes.length > 0) {
      if (place.needsReset && !this.#isDecoderUnused) decoder.reset?.();
      place.needsReset = this.#isDecoderUnused = false;
      const statedStart = start + place.timeError;
      place.samples = decoder.decode(packet, statedStart, Math.max(0, wanted - start));
      const unpadded = this.#framesIn(place.samples) - (packet.paddingFrames ?? 0);
      const beforeEnd = (packet.endFrame ?? Infinity) - statedStart;
      // An end that lies before audio which has been given is no trim but a mistake, which must not cost the rest.
      place.nextInTrack += Math.max(0, beforeEnd < 0 ? unpadded : Math.min(unpadded, beforeEnd));
      if (converter) this.#show(converter.push(place.samples, start, place.nextInTrack, wanted));
      else place.end = this.#inStream(place.nextInTrack);
    }
    place.reached = Math.max(place.reached, this.#inStream(place.nextInTrack));
  }

  /**
   * Puts the frames that a converter holds back into `place.samples`, and tells whether there were any. It is due before
   * whatever doesn't follow on: a packet with a `resumeFrame`, another track, or the end.
   */
  flush(): boolean {
    const frames = this.#place.converter?.flush();
    if (frames) this.#show(frames);
    return Boolean(frames);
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

  /** After the last packet: frees any decoder that a mark doesn't depend on, and the memory behind its last samples. */
  freeDecoder(): void {
    if (this.#decoder?.saveState) return;
    this.#place.samples = this.#place.samples.slice(0, 0);
    this.close();
  }

  /** Frees the decoder. `enter` makes another. */
  close(): void {
    this.#decoder?.close?.();
    this.#decoder = this.#decoderTrack = null;
  }

  #inTrack(streamFrame: number): number {
    const { converter, trackStart } = this.#place;
    return converter ? converter.toTrackFrames(streamFrame - trackStart) : streamFrame - trackStart;
  }

  #inStream(trackFrame: number): number {
    const { converter, trackStart } = this.#place;
    return trackStart + (converter ? converter.toStreamFrames(trackFrame) : trackFrame);
  }

  #show({ bytes, start, end }: ConvertedFrames): void {
    const place = this.#place;
    [place.samples, place.start, place.end] = [bytes, place.trackStart + start, place.trackStart + end];
  }

  #converterFrom(from: AudioFormat): TrackConverter | null {
    const to = this.#format;
    if (from.getSampleRate() === to.getSampleRate() && from.getChannels() === to.getChannels()) return null;
    try {
      return new TrackConverter(from, to);
    } catch (error) {
      if (!(error instanceof IllegalArgumentException)) throw error;
      const change = `from ${describeShape(to)} to ${describeShape(from)}`;
      throw new UnsupportedAudioFileException(`The audio changes ${change}, which is too far to convert`, {
        code: 'limit',
      });
    }
  }

  #codecOf(track: PacketTrack): Codec {
    const codec = this.#findCodec(track);
    if (!codec)
      throw new UnsupportedAudioFileException(`The audio goes on as ${track.format}, which no provider decodes`);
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
