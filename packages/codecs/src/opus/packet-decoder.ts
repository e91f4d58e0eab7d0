// Opus packets are decoded by libopus, which an optional peer dependency brings as WebAssembly.

import type { OpusPacketDecoder as Libopus } from '@audio/decode-opus/core';
import type { Packet, TrackDecoder } from '@sampled/core';
import importLibopus from '#peers/opus-decoder';
import { FloatInterleaver } from '../shared/float-interleaver.js';
import { startPeer } from '../shared/start-peer.js';
import { channelOrder } from '../shared/xiph-codec.js';
import type { OpusHeader } from './header.js';
import { framesInPacket, MAX_PACKET_FRAMES, OPUS_SAMPLE_RATE } from './packet.js';

/** @throws IOException if the package is not installed, or WebAssembly can't run */
export function loadOpusDecoder(header: OpusHeader): Promise<TrackDecoder> {
  return startPeer('Opus', 'decoder', '@audio/decode-opus', importLibopus, async (create) => {
    return new OpusPacketDecoder(await create(), header);
  });
}

class OpusPacketDecoder implements TrackDecoder {
  readonly #interleaver: FloatInterleaver;
  readonly #libopus: Libopus;
  readonly #header: OpusHeader;
  readonly #gain: number;

  constructor(libopus: Libopus, header: OpusHeader) {
    this.#libopus = libopus;
    this.#header = header;
    this.#gain = 10 ** (header.gainDb / 20);
    this.#interleaver = new FloatInterleaver(channelOrder(header), MAX_PACKET_FRAMES);
    this.reset();
  }

  /** The pre-skip is left to the decoded stream, since it doesn't apply after a seek. */
  reset(): void {
    const { channels, streamCount, coupledStreamCount, channelMappingTable } = this.#header;
    const layout = { channels, streamCount, coupledStreamCount, channelMappingTable };
    this.#libopus.configure({ ...layout, sampleRate: OPUS_SAMPLE_RATE, preSkip: 0, outputGain: 0 });
  }

  decode({ bytes }: Packet): Float32Array {
    const frameCount = framesInPacket(bytes);
    const decoded = frameCount > 0 ? this.#libopus.decodeFrames([bytes]) : null;
    // A packet that libopus rejects keeps its place in time.
    if (decoded?.samplesDecoded !== frameCount) return new Float32Array(frameCount * this.#header.channels);
    const gain = this.#gain;
    if (gain !== 1) for (const samples of decoded.channelData) for (let i = 0; i < frameCount; i++) samples[i] *= gain;
    return this.#interleaver.pack(decoded.channelData, frameCount);
  }

  close(): void {
    this.#libopus.free();
  }
}
