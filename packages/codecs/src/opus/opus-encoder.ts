// Opus packets are made by libopus, which an optional peer dependency brings as WebAssembly.

import {
  AudioFormat,
  type Packet,
  PacketEncoder,
  type PacketTrack,
  type Steps,
  type TrackEncoder,
  waitFor,
} from '@sampled/core';
import { buildOpusHeader } from '@sampled/toolkit';
import type { OpusEncoderHandle as Libopus } from 'libopus-wasm';
import importLibopus from '#peers/opus-encoder';
import { EncoderClock, settingsOf } from '../shared/lossy-encoding.js';
import { startPeer } from '../shared/start-peer.js';
import { OPUS_SAMPLE_RATE } from './packet.js';

/** 20 ms, which libopus is tuned for. */
const PACKET_FRAMES = 960;
const FRAMES_PER_MILLI = OPUS_SAMPLE_RATE / 1000;
const MIN_BITRATE = 6000;
const MAX_BITRATE = 510_000;
/** The bit rate for each step of `quality`, by the count of channels. */
const BITRATE_PER_QUALITY = { 1: 1600, 2: 2400 };
/** 64 kbit/s for mono, and 96 for stereo. */
const DEFAULT_QUALITY = 40;

/** Encodes mono or stereo at 48 kHz. The track's set-up data is the identification header of RFC 7845. */
export class OpusEncoder extends PacketEncoder {
  override readonly name = 'opus';

  override getEncodings(): AudioFormat.Encoding[] {
    return [new AudioFormat.Encoding('OPUS')];
  }

  override getEncodedFormat(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null {
    const fits = source.getSampleRate() === OPUS_SAMPLE_RATE && source.getChannels() <= 2;
    return fits ? new AudioFormat(encoding, OPUS_SAMPLE_RATE, -1, source.getChannels(), -1, -1, false) : null;
  }

  override *createEncoder(target: AudioFormat, source: AudioFormat): Steps<TrackEncoder> {
    const channels = source.getChannels() as 1 | 2;
    const { bitrate, vbr = true, quality = DEFAULT_QUALITY } = settingsOf(target, 'Opus', MIN_BITRATE, MAX_BITRATE);
    const options = {
      channels,
      sampleRate: OPUS_SAMPLE_RATE,
      frameSize: PACKET_FRAMES,
      bitrate: Math.round(bitrate ?? Math.max(MIN_BITRATE, BITRATE_PER_QUALITY[channels] * quality)),
      vbr,
    } as const;
    const libopus = yield* waitFor(() =>
      startPeer('Opus', 'encoder', 'libopus-wasm', importLibopus, (create) => create(options)),
    );
    return new OpusTrackEncoder(libopus, target, source);
  }
}

class OpusTrackEncoder implements TrackEncoder {
  readonly blockFrames = PACKET_FRAMES;
  readonly track: PacketTrack;
  readonly #libopus: Libopus;
  readonly #clock: EncoderClock;
  /** The samples of silence in front of the audio. That many of each block are left over for the next packet. */
  readonly #leadSamples: number;
  readonly #block: Float32Array;

  constructor(libopus: Libopus, format: AudioFormat, source: AudioFormat) {
    // Chromium rounds a WebM file's delay to whole milliseconds, so silence makes it up to that.
    const delayFrames = FRAMES_PER_MILLI * Math.ceil(libopus.getLookahead() / FRAMES_PER_MILLI);
    this.#leadSamples = (delayFrames - libopus.getLookahead()) * format.getChannels();
    this.track = { format, setup: [buildOpusHeader(format.getChannels(), delayFrames, OPUS_SAMPLE_RATE)], delayFrames };
    this.#libopus = libopus;
    this.#clock = new EncoderClock(this.track, source, PACKET_FRAMES);
    this.#block = new Float32Array(this.#leadSamples + PACKET_FRAMES * format.getChannels());
  }

  encode(pcm: Uint8Array): Packet[] {
    const samples = this.#clock.take(pcm);
    const packetSamples = this.#block.length - this.#leadSamples;
    this.#block.copyWithin(0, packetSamples).fill(0, this.#leadSamples).set(samples, this.#leadSamples);
    const bytes = this.#libopus.encodeFloat(this.#block.subarray(0, packetSamples));
    return [this.#clock.packet(bytes, PACKET_FRAMES)];
  }

  /** The delay is shorter than a packet, so one packet of silence pushes the last of the audio out. */
  finish(): Packet[] {
    return this.#clock.isBehind ? this.encode(new Uint8Array(0)) : [];
  }

  close(): void {
    this.#libopus.free();
  }
}
