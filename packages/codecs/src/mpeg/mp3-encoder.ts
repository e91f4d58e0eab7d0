// MP3 frames are made by LAME, which an optional peer dependency brings as WebAssembly.

import {
  asUint8Array,
  AudioFormat,
  type Packet,
  PacketEncoder,
  type PacketTrack,
  type Steps,
  type TrackEncoder,
  waitFor,
} from '@sampled/core';
import {
  encodingOf,
  FEWEST_WRITTEN_FRAMES,
  frameBytes,
  type MpegVersion,
  parseFrameHeader,
  samplesPerFrame,
} from '@sampled/toolkit/mpeg';
import { joinBytes } from '@sampled/toolkit/streams';
import type { createMp3Encoder } from 'wasm-media-encoders';
import importLame from '#peers/mp3-encoder';
import { EncoderClock, type EncoderSettings, settingsOf } from '../shared/lossy-encoding.js';
import { startPeer } from '../shared/start-peer.js';

type Lame = Awaited<ReturnType<typeof createMp3Encoder>>;
type LameOptions = Parameters<Lame['configure']>[0];

/** Each version's sample rates, and those of its bit rates, in kbit/s, that the package can make. */
const VERSIONS: readonly { version: MpegVersion; sampleRates: number[]; kilobits: number[] }[] = [
  {
    version: 1,
    sampleRates: [32_000, 44_100, 48_000],
    kilobits: [32, 40, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  },
  { version: 2, sampleRates: [16_000, 22_050, 24_000], kilobits: [8, 16, 24, 32, 40, 48, 64, 80, 96, 112, 128, 160] },
  { version: 2.5, sampleRates: [8000, 11_025, 12_000], kilobits: [8, 16, 24, 32, 40, 48, 64] },
];
/** LAME's own 576 frames, and the 529 of any decoder's filter banks. */
const DELAY_FRAMES = 1105;
/** In MPEG 1, LAME's variable rates come to about this many kbit/s for each channel, plus one for each step of `quality`. */
const BASE_KILOBITS = 24;
/** 64 kbit/s for each channel. */
const DEFAULT_QUALITY = 40;

/** An instance that has finished a track. Starting one takes longer than encoding a short sound. */
let idleLame: Lame | undefined;

const versionOf = (format: AudioFormat) =>
  VERSIONS.find(({ sampleRates }) => sampleRates.includes(format.getSampleRate()));

/** Encodes mono or stereo at the nine rates of MPEG 1, 2 and 2.5. Its track's format states `vbr`, and a constant `bitrate`. */
export class Mp3Encoder extends PacketEncoder {
  override readonly name = 'mp3';

  override getEncodings(): AudioFormat.Encoding[] {
    return VERSIONS.map(({ version }) => encodingOf({ version, layer: 3 }));
  }

  override getEncodedFormat(encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null {
    const version = versionOf(source)?.version;
    return version && encodingOf({ version, layer: 3 }).equals(encoding) && source.getChannels() <= 2
      ? formatOf(source)
      : null;
  }

  override *createEncoder(target: AudioFormat, source: AudioFormat): Steps<TrackEncoder> {
    const options = lameOptions(source, settingsOf(target, 'MP3', 8000, 320_000));
    const lame = yield* waitFor(startLame);
    lame.configure(options);
    const properties = options.bitrate ? { vbr: false, bitrate: options.bitrate * 1000 } : { vbr: true };
    return new Mp3TrackEncoder(lame, formatOf(source, properties), source);
  }
}

async function startLame(): Promise<Lame> {
  const lame = idleLame;
  idleLame = undefined;
  return lame ?? startPeer('MP3', 'encoder', 'wasm-media-encoders', importLame, (create) => create());
}

function formatOf(source: AudioFormat, properties = {}): AudioFormat {
  const rate = source.getSampleRate();
  const encoding = encodingOf({ version: versionOf(source)!.version, layer: 3 });
  return new AudioFormat(
    encoding,
    rate,
    -1,
    source.getChannels(),
    -1,
    rate / samplesPerFrame({ layer: 3, sampleRate: rate }),
    false,
    properties,
  );
}

function lameOptions(source: AudioFormat, { bitrate, vbr, quality }: EncoderSettings): LameOptions {
  const { version, kilobits } = versionOf(source)!;
  const [sampleRate, channels] = [source.getSampleRate(), source.getChannels()];
  // Without an output rate, LAME lowers the rate at low bit rates.
  const shape = { sampleRate, outputSampleRate: sampleRate, channels };
  const scale = version === 1 ? channels : channels / 2;
  const wantedKilobits = bitrate ? bitrate / 1000 : scale * (BASE_KILOBITS + (quality ?? DEFAULT_QUALITY));
  if (vbr ?? (quality !== undefined && bitrate === undefined)) {
    const level = Math.min(100, Math.max(1, wantedKilobits / scale - BASE_KILOBITS));
    return { ...shape, vbrQuality: (100 - level) / 10 } as LameOptions;
  }
  const distance = (each: number): number => Math.abs(each - wantedKilobits);
  const nearest = kilobits.reduce((best, each) => (distance(each) <= distance(best) ? each : best));
  return { ...shape, bitrate: nearest } as LameOptions;
}

class Mp3TrackEncoder implements TrackEncoder {
  readonly blockFrames: number;
  readonly track: PacketTrack;
  readonly #lame: Lame;
  readonly #clock: EncoderClock;
  readonly #channels: Float32Array[];
  /** LAME gives the start of a frame early. Its end is the bit reservoir, which later audio fills. */
  #openFrame = new Uint8Array(0);
  #packetCount = 0;
  #hasInput = false;

  constructor(lame: Lame, format: AudioFormat, source: AudioFormat) {
    this.blockFrames = samplesPerFrame({ layer: 3, sampleRate: format.getSampleRate() });
    this.track = { format, setup: [], delayFrames: DELAY_FRAMES };
    this.#lame = lame;
    this.#clock = new EncoderClock(this.track, source, this.blockFrames);
    this.#channels = Array.from({ length: format.getChannels() }, () => new Float32Array(this.blockFrames));
  }

  encode(pcm: Uint8Array): Packet[] {
    const samples = this.#clock.take(pcm);
    this.#hasInput = true;
    const stride = this.#channels.length;
    const frameCount = samples.length / stride;
    const channels = this.#channels.map((channel, index) => {
      for (let i = 0; i < frameCount; i++) channel[i] = samples[i * stride + index];
      return channel.subarray(0, frameCount);
    });
    return this.#wholeFrames(this.#lame.encode(channels));
  }

  finish(): Packet[] {
    // Without any input LAME makes one frame too few. The clock doesn't count this sample, so it is padding.
    if (!this.#hasInput) this.#wholeFrames(this.#lame.encode(this.#channels.map((channel) => channel.subarray(0, 1))));
    const packets = this.#wholeFrames(this.#lame.finalize());
    idleLame = this.#lame;
    return packets;
  }

  /** A frame of nothing but padding is left out where it can be, so the count of frames follows from the audio's length. */
  #wholeFrames(added: Uint8Array): Packet[] {
    let rest = asUint8Array(joinBytes([this.#openFrame, added]));
    const packets: Packet[] = [];
    while (this.#clock.isBehind || this.#packetCount < FEWEST_WRITTEN_FRAMES) {
      const header = parseFrameHeader(rest, 0);
      const byteCount = header ? frameBytes(header, 0) : Infinity;
      if (byteCount > rest.length) break;
      packets.push(this.#clock.packet(rest.subarray(0, byteCount), this.blockFrames));
      this.#packetCount++;
      rest = rest.subarray(byteCount);
    }
    this.#openFrame = rest;
    return packets;
  }
}
