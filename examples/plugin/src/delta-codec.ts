import {
  AudioFormat,
  IOException,
  PacketDecoder,
  PacketEncoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
  type TrackEncoder,
} from 'sampled/core';

/**
 * A lossless codec for 16-bit samples. Each is stored as one byte, its difference from the sample before in its channel,
 * or where that doesn't fit as ESCAPE and the sample itself. Every packet starts from zero, so it needs no other.
 */
export const DELTA_ENCODING: AudioFormat.Encoding = new AudioFormat.Encoding('DELTA');

const ESCAPE = -128;
const PACKET_FRAMES = 1024;
const MOST_CHANNELS = 8;

/** The format of such audio, or null if the codec can't hold it. */
export function deltaFormat(sampleRate: number, channels: number): AudioFormat | null {
  const fits = Number.isInteger(sampleRate) && sampleRate > 0 && channels >= 1 && channels <= MOST_CHANNELS;
  return fits ? new AudioFormat(DELTA_ENCODING, sampleRate, 16, channels, -1, -1, false) : null;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function encode(pcm: Uint8Array, channels: number): Uint8Array {
  const samples = viewOf(pcm);
  const packet = new DataView(new ArrayBuffer(1.5 * pcm.length));
  let byteCount = 0;
  for (let offset = 0; offset < pcm.length; offset += 2) {
    const sample = samples.getInt16(offset, true);
    const difference = sample - (offset < 2 * channels ? 0 : samples.getInt16(offset - 2 * channels, true));
    const isSmall = Math.abs(difference) < -ESCAPE;
    packet.setInt8(byteCount, isSmall ? difference : ESCAPE);
    if (!isSmall) packet.setInt16(byteCount + 1, sample, true);
    byteCount += isSmall ? 1 : 3;
  }
  return new Uint8Array(packet.buffer, 0, byteCount);
}

function decode(bytes: Uint8Array, channels: number): Uint8Array {
  const packet = viewOf(bytes);
  const pcm = new DataView(new ArrayBuffer(2 * bytes.length));
  let pcmBytes = 0;
  let offset = 0;
  while (offset < bytes.length) {
    const code = packet.getInt8(offset);
    offset += code === ESCAPE ? 3 : 1;
    if (offset > bytes.length) break;
    const before = pcmBytes < 2 * channels ? 0 : pcm.getInt16(pcmBytes - 2 * channels, true);
    pcm.setInt16(pcmBytes, code === ESCAPE ? packet.getInt16(offset - 2, true) : before + code, true);
    pcmBytes += 2;
  }
  if (offset > bytes.length || pcmBytes % (2 * channels) !== 0) {
    throw new IOException(`A DELTA packet of ${bytes.length} bytes ends inside a frame`, { code: 'malformed' });
  }
  return new Uint8Array(pcm.buffer, 0, pcmBytes);
}

/** Decodes DELTA packets from any file type. The library's decoded stream adds `skip` and `mark`. */
export class DeltaDecoder extends PacketDecoder {
  override readonly name = 'delta';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [DELTA_ENCODING];
  }

  override getDecodedBits(): number {
    return 16;
  }

  override *createDecoder({ format }: PacketTrack): Steps<TrackDecoder> {
    return { decode: ({ bytes }) => decode(bytes, format.getChannels()) };
  }
}

/** Makes DELTA packets of 16-bit little-endian PCM. The library converts any other PCM to that. */
export class DeltaEncoder extends PacketEncoder {
  override readonly name = 'delta';

  override getEncodings(): AudioFormat.Encoding[] {
    return [DELTA_ENCODING];
  }

  override getEncodedFormat(_encoding: AudioFormat.Encoding, source: AudioFormat): AudioFormat | null {
    const [sampleRate, channels] = [source.getSampleRate(), source.getChannels()];
    const isTaken = source.matches(new AudioFormat(sampleRate, 16, channels, true, false));
    return isTaken ? deltaFormat(sampleRate, channels) : null;
  }

  override *createEncoder(format: AudioFormat, source: AudioFormat): Steps<TrackEncoder> {
    const track = { format, setup: [] };
    return {
      track,
      blockFrames: PACKET_FRAMES,
      encode: (pcm) => [
        { bytes: encode(pcm, format.getChannels()), track, frameCount: pcm.length / source.getFrameSize() },
      ],
    };
  }
}
