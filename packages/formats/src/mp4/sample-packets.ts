import {
  type AudioFileInput,
  breathe,
  type CodecSetup,
  type Packet,
  type PacketReader,
  type PacketTrack,
  type Steps,
} from '@sampled/core';
import { framesIn } from '@sampled/toolkit';
import { framesKeptOfLast, PacketClock } from './packet-clock.js';
import { SampleCursor } from './sample-cursor.js';
import type { Track } from './track.js';

/** What was found out about a track when its file was opened. */
export interface PacketPlan {
  track: Track;
  packetTrack: PacketTrack & { delayFrames: number };
  codec: CodecSetup;
  frameLength: number;
  /** The frame at which the audio ends, or Infinity. */
  endFrame: number;
  /** The frames of every packet but the last, or 0 if they differ or aren't known. */
  packetFrames: number;
}

/** The samples of a track, as packets. */
export class SamplePackets implements PacketReader {
  readonly frameLength: number;
  readonly rewind: (() => void) | undefined;
  readonly #plan: PacketPlan;
  readonly #canJump: boolean;
  #cursor: SampleCursor;
  #clock: PacketClock;
  #hasJumped = false;
  /** A packet that has padding if it proves to be the last. */
  #held: Packet | null = null;

  constructor(input: AudioFileInput, plan: PacketPlan) {
    this.frameLength = plan.frameLength;
    this.#plan = plan;
    this.#canJump = input.isSeekable() && plan.codec.maxPacketFrames > 0;
    this.#cursor = new SampleCursor(input, plan.track);
    this.#clock = new PacketClock(plan.codec);
    if (!input.isSeekable()) return;
    this.rewind = () => {
      this.#cursor = new SampleCursor(input, plan.track);
      this.#clock = new PacketClock(plan.codec);
      this.#hasJumped = false;
      this.#held = null;
    };
  }

  *read(): Steps<Packet[] | null> {
    const cursor = this.#cursor;
    if (!this.#held) {
      const bytes = this.#nextFrame() < this.#plan.endFrame ? yield* cursor.peek() : null;
      if (!bytes) return this.#hasJumped ? [this.#announceEnd()] : null;
      const packet = this.#take(bytes);
      const paddingFrames = this.frameLength < 0 && cursor.left === 0 ? this.#paddingIfLast(packet.frameCount ?? 0) : 0;
      if (paddingFrames === 0) return [packet];
      this.#held = { ...packet, bytes: bytes.slice(), paddingFrames };
    }
    const isLast = !(yield* cursor.enter()) && !cursor.isCut;
    const packet = isLast ? this.#held : { ...this.#held, paddingFrames: 0 };
    this.#held = null;
    return [packet];
  }

  *skipTo(frame: number): Steps<boolean> {
    const [cursor, { packetFrames, codec }] = [this.#cursor, this.#plan];
    // Where the length of packets varies, the one at which decoding resumes may give nothing.
    const margin = packetFrames || 2 * codec.maxPacketFrames;
    while (this.#canJump && frame - this.#nextFrame() >= margin && (yield* cursor.enter())) {
      if (packetFrames > 0) {
        const count = Math.min(cursor.left, Math.floor((frame - this.#nextFrame()) / packetFrames));
        this.#clock.frameCount += count * packetFrames;
        cursor.advance(count);
      } else {
        yield* breathe();
        const bytes = yield* cursor.peek();
        if (!bytes) break;
        this.#clock.add(bytes);
        cursor.advance(1);
      }
      this.#hasJumped = true;
    }
    return this.#hasJumped;
  }

  /** Where the length isn't known, a jump may pass the last packet, and the stream has to learn how far it got. */
  #announceEnd(): Packet {
    const { packetTrack, packetFrames, endFrame } = this.#plan;
    const end = this.#nextFrame() - (this.#cursor.isCut ? 0 : this.#paddingIfLast(packetFrames));
    this.#hasJumped = false;
    return { bytes: new Uint8Array(0), track: packetTrack, resumeFrame: Math.min(end, endFrame) };
  }

  #nextFrame(): number {
    return this.#clock.frameCount - this.#plan.packetTrack.delayFrames;
  }

  #take(bytes: Uint8Array): Packet {
    const { packetTrack, codec, endFrame } = this.#plan;
    const frameCount = this.#clock.add(bytes) || undefined;
    const resumeFrame = this.#hasJumped ? this.#nextFrame() - framesIn(codec, [bytes]) : undefined;
    this.#hasJumped = false;
    this.#cursor.advance(1);
    return { bytes, track: packetTrack, frameCount, resumeFrame, endFrame: endFrame < Infinity ? endFrame : undefined };
  }

  #paddingIfLast(frameCount: number): number {
    const { track, codec } = this.#plan;
    return frameCount - framesKeptOfLast(this.#cursor.durations, frameCount, track, codec.format.getSampleRate());
  }
}
