import {
  AudioFormat,
  type CodecSetup,
  PacketDecoder,
  type PacketTrack,
  type Steps,
  type TrackDecoder,
} from '@sampled/core';
import { malformed } from '@sampled/toolkit';
import { BIT_DEPTHS, MAX_ALAC_CHANNELS, parseConfig, speakerLayout } from './config.js';
import { AlacPacketDecoder, framesInPacket } from './packet-decoder.js';

/** Decodes Apple Lossless to PCM of the same depth. The set-up data is the 24 bytes of its ALACSpecificConfig. */
export class AlacDecoder extends PacketDecoder {
  override readonly name = 'alac';

  override getSourceEncodings(): AudioFormat.Encoding[] {
    return [new AudioFormat.Encoding('ALAC')];
  }

  override getDecodedBits(format: AudioFormat): number | null {
    const bits = format.getSampleSizeInBits();
    return BIT_DEPTHS.includes(bits) && format.getChannels() <= MAX_ALAC_CHANNELS ? bits : null;
  }

  override inspect(stated: AudioFormat, [configBytes]: readonly Uint8Array[]): CodecSetup | null {
    if (!configBytes) return null;
    const config = parseConfig(configBytes);
    const { bitDepth, channelCount, bitrate } = config;
    const rate = config.sampleRate || stated.getSampleRate();
    if (!(rate > 0)) throw malformed('ALAC set-up data states a sample rate of 0 Hz');
    const properties: Record<string, unknown> = { vbr: true };
    // ffmpeg states the bit rate of the PCM.
    if (bitrate > 0 && bitrate !== rate * bitDepth * channelCount) properties.bitrate = bitrate;
    if (channelCount > 2) properties.channelMask = speakerLayout(channelCount).mask;
    return {
      format: new AudioFormat(stated.getEncoding(), rate, bitDepth, channelCount, -1, -1, false, properties),
      maxPacketFrames: config.packetFrames,
      countFrames: (packets) => packets.reduce((sum, packet) => sum + framesInPacket(packet, config), 0),
    };
  }

  override *createDecoder({ format, setup }: PacketTrack): Steps<TrackDecoder> {
    const config = parseConfig(setup[0]);
    if (config.bitDepth !== format.getSampleSizeInBits() || config.channelCount !== format.getChannels()) {
      throw malformed(
        `ALAC set-up data states ${config.channelCount} channels of ${config.bitDepth} bits for ${format}`,
      );
    }
    return new AlacPacketDecoder(config);
  }
}
