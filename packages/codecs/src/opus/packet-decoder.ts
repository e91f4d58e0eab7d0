// Opus packets are decoded by libopus, which an optional peer dependency brings as WebAssembly.

import type { OpusPacketDecoder as Libopus } from '@audio/decode-opus/core';
import { IOException } from '@sampled/core';
import type { PacketDecoder } from '../ogg/codec.js';
import type { OpusHeader } from './header.js';
import { framesInPacket, OPUS_SAMPLE_RATE } from './packet.js';

/** @throws IOException if the package is not installed, or WebAssembly can't run */
export async function loadOpusDecoder(header: OpusHeader): Promise<PacketDecoder> {
  let starting: Promise<Libopus>;
  try {
    // A literal name lets a bundler take the package along; inside `try`, it builds without it too.
    const peer = await import('@audio/decode-opus/core');
    starting = peer.createOpusDecoder();
  } catch (cause) {
    const message = 'Decoding Opus needs the optional package @audio/decode-opus: run "npm install @audio/decode-opus"';
    throw new IOException(message, { cause });
  }
  try {
    return new OpusPacketDecoder(await starting, header);
  } catch (cause) {
    throw new IOException(`The Opus decoder of @audio/decode-opus could not start: ${String(cause)}`, { cause });
  }
}

class OpusPacketDecoder implements PacketDecoder {
  output: Float32Array[] = [];
  readonly #libopus: Libopus;
  readonly #header: OpusHeader;
  readonly #gain: number;

  constructor(libopus: Libopus, header: OpusHeader) {
    this.#libopus = libopus;
    this.#header = header;
    this.#gain = 10 ** (header.gainDb / 20);
    this.reset();
  }

  /** The pre-skip is left to the Ogg layer, since it doesn't apply after a seek. */
  reset(): void {
    const { channels, streamCount, coupledStreamCount, channelMappingTable } = this.#header;
    const layout = { channels, streamCount, coupledStreamCount, channelMappingTable };
    this.#libopus.configure({ ...layout, sampleRate: OPUS_SAMPLE_RATE, preSkip: 0, outputGain: 0 });
  }

  decode(packet: Uint8Array): number {
    const frameCount = framesInPacket(packet);
    if (frameCount === 0) return 0;
    const { samplesDecoded, channelData } = this.#libopus.decodeFrames([packet]);
    // A packet that libopus rejects keeps its place in time.
    const isDecoded = samplesDecoded === frameCount;
    this.output = isDecoded ? channelData : Array(this.#header.channels).fill(new Float32Array(frameCount));
    const gain = this.#gain;
    if (gain !== 1) for (const samples of this.output) for (let i = 0; i < frameCount; i++) samples[i] *= gain;
    return frameCount;
  }

  close(): void {
    this.#libopus.free();
  }
}
