// The audio codecs of Matroska's codec specification, and how each stores its set-up data.

import { AudioFormat, type Codecs, isSampleFormat } from '@sampled/core';
import {
  addProperties,
  ByteCursor,
  hasSignature,
  quoteCode,
  samplesPerBlock,
  unsupported,
  VorbisCommentReader,
} from '@sampled/toolkit';
import { aacEncoding, buildAudioSpecificConfig } from '@sampled/toolkit/aac';
import { FLAC_ENCODING_NAME } from '@sampled/toolkit/flac';
import { parseFrameHeader } from '@sampled/toolkit/mpeg';
import * as flac from '../flac/block-types.js';
import { alacConfigOf, compressedFormat, inspectCoding, mpegCoding, type PacketCoding } from '../packet-coding.js';
import { checkSampleRate, type Coding, storedFormat } from '../stored-format.js';
import { type Children, Id } from './elements.js';
import { Lacing, unlace } from './lacing.js';

/** Reads Windows' WAVEFORMATEX, by which a track can name any codec of WAV. */
export type WaveFormatParser = (bytes: Uint8Array) => { format: AudioFormat; setup: readonly Uint8Array[] };

/** What makes sense of a track's set-up data. */
export interface SetupReaders {
  readonly codecs: Codecs;
  readonly parseWaveFormat: WaveFormatParser;
}

const DEFAULT_RATE = 8000;
/** The older ids of AAC name the object type, in place of set-up data. */
const AAC_PROFILES = ['MAIN', 'LC', 'SSR', 'LTP'];
const FOREIGN_CODECS = {
  A_AC3: 'AC-3',
  A_EAC3: 'E-AC-3',
  A_DTS: 'DTS',
  A_TRUEHD: 'Dolby TrueHD',
  A_MLP: 'MLP',
  A_TTA1: 'True Audio',
  A_WAVPACK4: 'WavPack',
  A_REAL: 'RealAudio',
  A_MPC: 'Musepack',
  A_QUICKTIME: 'a QuickTime codec',
};

/** @throws UnsupportedAudioFileException if we lack the track's codec, or its set-up data is bad. */
export function codingOfEntry(entry: Children, { codecs, parseWaveFormat }: SetupReaders): PacketCoding {
  const id = entry.text(Id.codecId);
  const data = entry.bytes(Id.codecPrivate)?.slice() ?? new Uint8Array(0);
  const audio = entry.master(Id.audio);
  const shape = {
    sampleRate: audio.float(Id.samplingFrequency, DEFAULT_RATE),
    channelCount: audio.unsigned(Id.channels, 1),
  };
  const { sampleRate, channelCount } = shape;
  checkSampleRate('Matroska', sampleRate);

  const bits = audio.unsigned(Id.bitDepth);
  const pcm = (coding: Coding): PacketCoding => framedCoding(storedFormat('Matroska', { coding, ...shape }), []);
  const inspect = (name: string, setup: Uint8Array[]): PacketCoding =>
    inspectCoding(codecs, compressedFormat(new AudioFormat.Encoding(name), shape), setup);

  if (/^A_AAC($|\/)/.test(id)) {
    const objectType = AAC_PROFILES.indexOf(id.split('/')[2] ?? 'LC') + 1;
    const configuration = channelCount === 8 ? 7 : channelCount;
    const config = data.length > 0 ? data : buildAudioSpecificConfig(objectType, sampleRate, configuration);
    const name = String(aacEncoding());
    // Only a packet shows HE-AAC that the set-up data doesn't announce.
    return { ...inspect(name, [config]), refine: (packet) => inspect(name, [config, packet.slice()]) };
  }
  switch (id) {
    case 'A_OPUS':
      return inspect('OPUS', [data]);
    case 'A_VORBIS':
      return inspect('VORBISENC', unlace(data, Lacing.xiph) ?? []);
    case 'A_ALAC':
      return inspect('ALAC', [alacConfigOf(data)]);
    case 'A_FLAC': {
      const { streamInfo, channelMask } = parseFlacHeaders(data);
      const coding = inspect(FLAC_ENCODING_NAME, [streamInfo]);
      return channelMask ? { ...coding, format: addProperties(coding.format, { channelMask }) } : coding;
    }
    case 'A_MPEG/L1':
    case 'A_MPEG/L2':
    case 'A_MPEG/L3': {
      const layer = Number(id.at(-1));
      const version = sampleRate >= 32_000 ? 1 : sampleRate >= 16_000 || layer < 3 ? 2 : 2.5;
      const stated = { version, layer, sampleRate, channels: channelCount === 1 ? 1 : 2 } as const;
      // Programs mix up the layers, so the first frame has the last word.
      return { ...mpegCoding(stated), refine: (packet) => mpegCoding(parseFrameHeader(packet, 0) ?? stated) };
    }
    case 'A_PCM/INT/LIT':
    case 'A_PCM/INT/BIG':
      return pcm({ encoding: bits === 8 ? 'PCM_UNSIGNED' : 'PCM_SIGNED', bits, littleEndian: id.endsWith('LIT') });
    case 'A_PCM/FLOAT/IEEE':
      return pcm({ encoding: 'PCM_FLOAT', bits, littleEndian: true });
    case 'A_MS/ACM': {
      const { format, setup } = parseWaveFormat(data);
      if (isSampleFormat(format) || format.getProperty('samplesPerBlock')) return framedCoding(format, setup);
      throw unsupported(`Matroska file holds ${format.getEncoding()} as A_MS/ACM, which is not supported`);
    }
    default: {
      const name = Object.entries(FOREIGN_CODECS).find(([start]) => id.startsWith(start))?.[1] ?? 'an unknown codec';
      throw unsupported(`Matroska file holds ${name} (${quoteCode(id.slice(0, 40))}), which is not supported`);
    }
  }
}

/** Samples, or blocks of one size. */
function framedCoding(format: AudioFormat, setup: readonly Uint8Array[]): PacketCoding {
  const framesPerUnit = samplesPerBlock(format);
  const unitsIn = (packet: Uint8Array): number => Math.floor(packet.length / format.getFrameSize());
  return { format, setup, countFrames: (packets) => framesPerUnit * packets.reduce((sum, p) => sum + unitsIn(p), 0) };
}

/** FLAC's set-up data is the start of a FLAC file, up to its first frame. */
function parseFlacHeaders(data: Uint8Array): { streamInfo: Uint8Array; channelMask?: number } {
  const cursor = new ByteCursor(data, 'FLAC set-up data').skip(
    hasSignature(data, flac.MARKER) ? flac.MARKER.length : 0,
  );
  const streamInfo = cursor.bytes(cursor.skip(1).uint24());
  while (cursor.remaining >= flac.BLOCK_HEADER_BYTES) {
    const type = cursor.uint8() & ~flac.LAST_BLOCK_FLAG;
    const blockBytes = cursor.uint24();
    const block = cursor.bytes(Math.min(blockBytes, cursor.remaining));
    if (type !== flac.VORBIS_COMMENT) continue;
    return { streamInfo, channelMask: new VorbisCommentReader({ wantsPicture: false }).push(block).channelMask };
  }
  return { streamInfo };
}
