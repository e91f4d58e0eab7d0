import { AudioFormat, AudioSystem, loadSoundProperties } from 'sampled';
import { runPulseFuzzCase } from '../../packages/providers-node/test/devices/pulse-fuzz-case.js';
import { adpcmOriginals, aiffOriginals, auOriginals, cafOriginals, wavOriginals } from './container-originals.js';
import { exercise } from './exercise.js';
import { flacOriginals } from './flac-originals.js';
import { mp3Originals, oggFlacOriginals, opusOriginals, vorbisOriginals } from './lossy-originals.js';
import { adtsOriginals, mp4Originals } from './mp4-originals.js';
import { mutate, type Original } from './mutate.js';
import { cafTableOriginals, matroskaOriginals, subbandAndSpeechOriginals } from './packet-originals.js';
import { pick, type Random } from './random.js';
import { type Outcome, tolerate } from './verdict.js';

export interface Target {
  name: string;
  /** Its share of the cases. */
  weight: number;
  originals: () => Original[] | Promise<Original[]>;
  run: (bytes: Uint8Array, random: Random) => Promise<Outcome>;
}

function propertiesOriginals() {
  const lines = [
    '# A comment \\\r\n',
    'javax.sound.sampled.spi.AudioFileReader = au, \\\n   wav\n',
    'javax.sound.sampled.spi.FormatConversionProvider:pcm\r',
    'sampled.maxHeaderBytes 1000\n',
    'sampled.maxBacklogBytes=100000\n',
    'caf\\u00e9\\ key = \\tä\\  \n',
  ];
  return (['utf8', 'latin1', 'utf16le'] as const).map((encoding) => ({
    parts: lines.map((line) => Buffer.from(line, encoding)),
  }));
}

const smallFile = Buffer.concat(auOriginals()[0].parts);

/** Loads the properties, and reads a file under them. */
async function useProperties(bytes: Uint8Array): Promise<Outcome> {
  try {
    loadSoundProperties(bytes);
    const stream = AudioSystem.getAudioInputStreamSync(smallFile);
    AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stream).readAllBytesSync();
    return 'audio';
  } catch (error) {
    tolerate(error, 'IllegalArgumentException');
    return 'refused';
  } finally {
    loadSoundProperties('');
  }
}

export const FILE_TARGETS: Target[] = [
  { name: 'wav', weight: 18, originals: wavOriginals, run: exercise },
  { name: 'aiff', weight: 10, originals: aiffOriginals, run: exercise },
  { name: 'au', weight: 5, originals: auOriginals, run: exercise },
  { name: 'caf', weight: 7, originals: cafOriginals, run: exercise },
  { name: 'adpcm', weight: 10, originals: adpcmOriginals, run: exercise },
  { name: 'flac', weight: 16, originals: flacOriginals, run: exercise },
  { name: 'mp3', weight: 12, originals: mp3Originals, run: exercise },
  { name: 'mp4', weight: 14, originals: mp4Originals, run: exercise },
  { name: 'adts', weight: 8, originals: adtsOriginals, run: exercise },
  { name: 'vorbis', weight: 12, originals: vorbisOriginals, run: exercise },
  { name: 'matroska', weight: 12, originals: matroskaOriginals, run: exercise },
  { name: 'caftable', weight: 8, originals: cafTableOriginals, run: exercise },
  { name: 'mp2-gsm', weight: 4, originals: subbandAndSpeechOriginals, run: exercise },
  { name: 'oggflac', weight: 4, originals: oggFlacOriginals, run: exercise },
  { name: 'opus', weight: 2, originals: opusOriginals, run: exercise },
];

export const TARGETS: Target[] = [
  ...FILE_TARGETS,
  { name: 'properties', weight: 4, originals: propertiesOriginals, run: useProperties },
  // This one makes and damages its messages as the conversation goes.
  { name: 'pulse', weight: 4, originals: () => [], run: (_, random) => runPulseFuzzCase(random) },
];

/** A mutant of one of the originals, with another as the donor of spliced parts. */
export function mutantOf(originals: Original[], random: Random) {
  if (originals.length === 0) return Buffer.alloc(0);
  const choose = (): Original => {
    const original = pick(random, originals);
    return original.isRare && random(5) ? choose() : original;
  };
  return mutate(choose(), choose(), random);
}
