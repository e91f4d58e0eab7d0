// ISO/IEC 14496-3, section 1.6.2.1: AudioSpecificConfig.

import { BitReader, malformed, unsupported } from '@sampled/toolkit';
import { AAC_LC, AAC_SAMPLE_RATES, EXPLICIT_RATE_INDEX } from '@sampled/toolkit/aac';
import { ELEMENT } from '../shared/elements.js';
import { type Layout, programLayout, readProgram, standardLayout } from './layout.js';

const OBJECT_TYPE = { bandReplication: 5, parametricStereo: 29, escape: 31 };
const OTHER_OBJECT_TYPES: Readonly<Record<number, string | undefined>> = {
  1: 'AAC Main',
  3: 'AAC-SSR',
  4: 'AAC-LTP',
  17: 'Error-resilient AAC-LC',
  23: 'AAC-LD',
  36: 'MPEG-4 ALS',
  39: 'AAC-ELD',
  42: 'xHE-AAC (USAC)',
};
/** These announce HE-AAC behind the fields that a plain decoder reads. */
const SYNC_WORD = { bandReplication: 0x2b7, parametricStereo: 0x548 };

export interface AacConfig {
  /** For HE-AAC, the rate of its core. */
  sampleRate: number;
  layout: Layout;
  profile: 'LC' | 'HE-AAC' | 'HE-AAC v2';
}

/**
 * @param setup - the AudioSpecificConfig, and perhaps the first packet, where ADTS has its program.
 * @throws UnsupportedAudioFileException if it is damaged, or has no core of AAC-LC.
 */
export function parseConfig([bytes = new Uint8Array(0), firstPacket]: readonly Uint8Array[]): AacConfig {
  if (bytes.length < 2) throw malformed(`AAC set-up data has only ${bytes.length} of at least 2 bytes`);
  const bits = new BitReader(bytes);
  let objectType = readObjectType(bits);
  const sampleRate = readSampleRate(bits);
  const configuration = bits.readUnsigned(4);
  let profile: AacConfig['profile'] = 'LC';
  if (objectType === OBJECT_TYPE.bandReplication || objectType === OBJECT_TYPE.parametricStereo) {
    profile = objectType === OBJECT_TYPE.bandReplication ? 'HE-AAC' : 'HE-AAC v2';
    readSampleRate(bits);
    objectType = readObjectType(bits);
  }
  if (objectType !== AAC_LC) {
    const name = OTHER_OBJECT_TYPES[objectType] ?? `MPEG-4 audio of object type ${objectType}`;
    throw unsupported(`${name} is not supported: only AAC-LC and the core of HE-AAC are`);
  }
  if (!sampleRate) throw malformed('AAC set-up data states no valid sample rate');
  if (bits.readFlag()) throw unsupported('AAC with blocks of 960 frames, as in digital radio, is not supported');
  const dependsOnCoreCoder = bits.readFlag();
  bits.readUnsigned(dependsOnCoreCoder ? 15 : 1);

  const layout = configuration > 0 ? standardLayout(configuration) : findProgram(bits, firstPacket);
  return { sampleRate, layout, profile: profile === 'LC' ? readExtension(bits) : profile };
}

function readObjectType(bits: BitReader): number {
  const type = bits.readUnsigned(5);
  return type === OBJECT_TYPE.escape ? 32 + bits.readUnsigned(6) : type;
}

function readSampleRate(bits: BitReader): number | undefined {
  const index = bits.readUnsigned(4);
  return index === EXPLICIT_RATE_INDEX ? bits.readUnsigned(24) : AAC_SAMPLE_RATES[index];
}

function findProgram(config: BitReader, firstPacket: Uint8Array = new Uint8Array(0)): Layout {
  const isInConfig = config.bitPosition < config.bitLength;
  const bits = isInConfig ? config : new BitReader(firstPacket);
  const program = isInConfig || bits.readUnsigned(3) === ELEMENT.program ? readProgram(bits) : null;
  if (!program || bits.isOverrun()) throw malformed('AAC stream has no channel configuration, and no whole program');
  return programLayout(program);
}

function readExtension(bits: BitReader): AacConfig['profile'] {
  const isReplicated =
    bits.readUnsigned(11) === SYNC_WORD.bandReplication &&
    readObjectType(bits) === OBJECT_TYPE.bandReplication &&
    bits.readFlag();
  if (!isReplicated) return 'LC';
  readSampleRate(bits);
  return bits.readUnsigned(11) === SYNC_WORD.parametricStereo && bits.readFlag() ? 'HE-AAC v2' : 'HE-AAC';
}
