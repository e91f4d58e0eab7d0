import { type AudioFileInput, type Packet, type PacketReader, type Steps } from '@sampled/core';
import { NOT_SPECIFIED } from '@sampled/toolkit/streams';
import { type Block, BlockScanner, type Place } from './block-scanner.js';
import type { SetupReaders } from './codec-ids.js';
import { Cues } from './cues.js';
import { FrameIndex, type SeekPoint } from './frame-index.js';
import type { Segment } from './segment.js';

/** The audio of one opened file: its length, and its places to start from. */
export class SegmentAudio {
  frameLength = NOT_SPECIFIED;
  readonly #scanFrom: (place: Place) => BlockScanner;
  readonly #start: Place;
  readonly #index: FrameIndex;
  readonly #cues: Cues;
  readonly #isSeekable: boolean;

  constructor(input: AudioFileInput, readers: SetupReaders, segment: Segment) {
    this.#scanFrom = (place) => new BlockScanner(input, readers, segment.audio, place);
    this.#start = { position: segment.audioStart, clusterEnd: Infinity };
    this.#index = new FrameIndex(this.scan(), segment.audio);
    this.#cues = new Cues(input, segment, (position) => this.scan({ position, clusterEnd: Infinity }));
    this.#isSeekable = input.isSeekable();
  }

  scan(place = this.#start): BlockScanner {
    return this.#scanFrom(place);
  }

  /** Sets `frameLength`, by going through the whole file. */
  *count(): Steps<void> {
    this.frameLength = yield* this.#index.countAll();
  }

  /** The last point that is known at or before a frame. */
  *find(frame: number): Steps<SeekPoint | undefined> {
    const cued = this.frameLength === NOT_SPECIFIED ? yield* this.#cues.find(frame) : null;
    return cued === 'start' ? undefined : (cued ?? (yield* this.#index.find(frame)));
  }

  openPackets(): PacketReader {
    return new TrackPackets(this, this.#isSeekable);
  }
}

class TrackPackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #audio: SegmentAudio;
  #scanner: BlockScanner;
  #resumeFrame: number | undefined;

  constructor(audio: SegmentAudio, isSeekable: boolean) {
    this.frameLength = audio.frameLength;
    this.#audio = audio;
    this.#scanner = audio.scan();
    if (isSeekable) this.rewind = () => this.#goTo();
  }

  *read(): Steps<Packet[] | null> {
    const packets = (yield* this.#scanner.read())?.flatMap(packetsOf);
    if (!packets) return null;
    if (this.#resumeFrame !== undefined) packets[0] = { ...packets[0], resumeFrame: this.#resumeFrame };
    this.#resumeFrame = undefined;
    return packets;
  }

  *skipTo(frame: number): Steps<boolean> {
    const point = this.rewind && (yield* this.#audio.find(frame));
    if (!point || point.position <= this.#scanner.position) return false;
    this.#goTo(point);
    return true;
  }

  #goTo(point?: SeekPoint): void {
    this.#scanner = this.#audio.scan(point);
    this.#resumeFrame = point?.frame;
  }
}

function packetsOf({ audio, packets, paddingFrames, followsJunk }: Block): Packet[] {
  return packets.map((bytes, i) => ({
    bytes,
    track: audio.track,
    paddingFrames: i === packets.length - 1 ? paddingFrames : 0,
    followsJunk: followsJunk && i === 0,
  }));
}
