import {
  AudioFileFormat,
  AudioFileReader,
  AudioFormat,
  IOException,
  PacketDecoder,
  PacketEncoder,
  PacketStream,
  waitFor,
} from '@sampled/core';

// A codec with every awkward habit: set-up data, a delay, padding, and packets that depend on the one before. Each
// packet is BLOCK_FRAMES frames of 16-bit samples, which are masked with the set-up's key, and lag by DELAY frames.
// The first byte of each block is also masked with the last of the block before.

export const TOY_CODEC = new AudioFormat.Encoding('TOY_CODEC');
export const BLOCK_FRAMES = 50;
export const DELAY = 7;
export const WAV_TAG = 0x7a7a;
export const SIGNATURE = '\x01toy';
const KEY = 0x35;

const blockBytesOf = (channels) => 2 * BLOCK_FRAMES * channels;
export const toyFormat = (rate, channels) => new AudioFormat(TOY_CODEC, rate, 16, channels, -1, -1, false);

/** The signature, the key, the channels and the rate in kHz. */
export const setupOf = (format) =>
  Uint8Array.of(...Buffer.from(SIGNATURE), KEY, format.getChannels(), format.getSampleRate() / 1000);

export class ToyDecoder extends PacketDecoder {
  name = 'toy';
  /** Makes it load as a WebAssembly module would. */
  isSlow = false;
  openCount = 0;

  getSourceEncodings() {
    return [TOY_CODEC];
  }

  getDecodedBits() {
    return 16;
  }

  getPreRollFrames() {
    return BLOCK_FRAMES;
  }

  getTags() {
    return [
      { container: 'wav', id: WAV_TAG, encoding: TOY_CODEC },
      { container: 'ogg', id: SIGNATURE, encoding: TOY_CODEC },
    ];
  }

  inspect(_format, [setup]) {
    if (!setup) return null;
    const [channels, kilohertz] = setup.subarray(SIGNATURE.length + 1);
    return { format: toyFormat(1000 * kilohertz, channels), delayFrames: DELAY, maxPacketFrames: BLOCK_FRAMES };
  }

  *createDecoder({ format, setup }) {
    if (this.isSlow) yield* waitFor(() => Promise.resolve());
    const key = setup[0]?.[SIGNATURE.length] ?? KEY;
    let previous = 0;
    this.openCount++;
    return {
      decode({ bytes }) {
        if (bytes.length !== blockBytesOf(format.getChannels()))
          throw new IOException('Bad toy', { code: 'malformed' });
        const pcm = bytes.map((byte) => byte ^ key);
        pcm[0] ^= previous;
        previous = pcm.at(-1);
        return pcm;
      },
      reset: () => (previous = 0),
      close: () => this.openCount--,
    };
  }
}

export class ToyEncoder extends PacketEncoder {
  name = 'toy';

  getEncodings() {
    return [TOY_CODEC];
  }

  getEncodedFormat(_encoding, source) {
    const [rate, channels] = [source.getSampleRate(), source.getChannels()];
    const fits =
      rate % 1000 === 0 && rate < 256_000 && source.matches(new AudioFormat(rate, 16, channels, true, false));
    return fits ? toyFormat(rate, channels) : null;
  }

  *createEncoder(format) {
    const track = { format, setup: [setupOf(format)], delayFrames: DELAY };
    const frameBytes = 2 * format.getChannels();
    const blockBytes = blockBytesOf(format.getChannels());
    let held = new Uint8Array(DELAY * frameBytes);
    let previous = 0;
    function takePacket() {
      const bytes = new Uint8Array(blockBytes);
      bytes.set(held.subarray(0, blockBytes));
      const paddingFrames = Math.max(0, blockBytes - held.length) / frameBytes;
      held = held.subarray(blockBytes);
      bytes[0] ^= previous;
      previous = bytes.at(-1);
      return { bytes: bytes.map((byte) => byte ^ KEY), track, frameCount: BLOCK_FRAMES, paddingFrames };
    }
    return {
      track,
      blockFrames: BLOCK_FRAMES,
      encode(pcm) {
        held = Uint8Array.of(...held, ...pcm);
        return held.length >= blockBytes ? [takePacket()] : [];
      },
      finish: () => (held.length > 0 ? [takePacket()] : []),
    };
  }
}

/** "TOYP", then mono packets at 8 kHz. */
export class ToyPacketFileReader extends AudioFileReader {
  name = 'toy';

  *readHeader(input) {
    if (String(Buffer.from(yield* input.readBytes(4))) !== 'TOYP') return null;
    return new AudioFileFormat(new AudioFileFormat.Type('TOYP', 'toyp'), toyFormat(8000, 1), -1);
  }

  *openStream(input) {
    const format = (yield* this.readHeader(input))?.getFormat();
    if (!format) return null;
    const track = { format, setup: [setupOf(format)], delayFrames: DELAY };
    return new PacketStream(input, track, -1, () => this.openPackets(input, track));
  }

  openPackets(input, track) {
    const blockBytes = blockBytesOf(1);
    const packetCount = Math.floor((input.getLength() - 4) / blockBytes);
    const seek = input.getExtent()?.seek;
    let resumeFrame;
    const reader = {
      frameLength: seek ? Math.max(0, packetCount * BLOCK_FRAMES - DELAY) : -1,
      *read() {
        const bytes = yield* input.readBytes(blockBytes);
        const packet = { bytes, track, frameCount: BLOCK_FRAMES, resumeFrame };
        resumeFrame = undefined;
        return bytes.length === blockBytes ? [packet] : null;
      },
    };
    if (!seek) return reader;
    return Object.assign(reader, {
      *skipTo(frame) {
        const index = Math.min(Math.floor((frame + DELAY) / BLOCK_FRAMES), packetCount - 1);
        if (4 + index * blockBytes <= input.getPosition()) return false;
        seek(4 + index * blockBytes);
        resumeFrame = index * BLOCK_FRAMES - DELAY;
        return true;
      },
      rewind() {
        seek(4);
        resumeFrame = undefined;
      },
    });
  }
}
