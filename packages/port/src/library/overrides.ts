// The methods of streams and providers that a subclass overrides under another name in our library.
import { type MethodSymbol, signatureOf } from '../resolve/symbols.js';

export interface Role {
  name: string;
  /**
   * A `hook` is one of the library's generators. A `helper` is called by a hook that the translator writes. An
   * `extra` has no counterpart, and becomes an ordinary method.
   */
  kind: 'hook' | 'helper' | 'extra';
}

const hook = (name: string): Role => ({ name, kind: 'hook' });
const helper = (name: string): Role => ({ name, kind: 'helper' });
const extra = (name: string): Role => ({ name, kind: 'extra' });

const ROLES: Record<string, Record<string, Role>> = {
  'java.io.InputStream': {
    'read()': helper('nextByte'),
    'read(byte[])': helper('readArray'),
    'read(byte[],int,int)': hook('readInto'),
    'skip(long)': hook('skipOver'),
  },
  'java.io.OutputStream': {
    'write(int)': helper('putByte'),
    'write(byte[])': helper('writeArray'),
    'write(byte[],int,int)': hook('writeFrom'),
    'flush()': hook('flushOut'),
    'close()': hook('closeOut'),
  },
  'javax.sound.sampled.spi.AudioFileReader': {
    'getAudioFileFormat(InputStream)': helper('getAudioFileFormatOfStream'),
    'getAudioFileFormat(File)': extra('getAudioFileFormatOfFile'),
    'getAudioFileFormat(URL)': extra('getAudioFileFormatOfUrl'),
    'getAudioInputStream(InputStream)': helper('getAudioInputStreamOfStream'),
    'getAudioInputStream(File)': extra('getAudioInputStreamOfFile'),
    'getAudioInputStream(URL)': extra('getAudioInputStreamOfUrl'),
  },
  'javax.sound.sampled.spi.AudioFileWriter': {
    'write(AudioInputStream,Type,OutputStream)': helper('writeToStream'),
    'write(AudioInputStream,Type,File)': extra('writeToFile'),
  },
};

/** The role of a method of the library, or of one that overrides it. */
export function roleOf(method: MethodSymbol, within = method.owner): Role | undefined {
  if (method.role !== 'method' || method.isStatic) return undefined;
  const base = Object.keys(ROLES).find((name) => within.is(name));
  return base ? ROLES[base][signatureOf(method)] : undefined;
}

export const isStreamMethod = (method: MethodSymbol): boolean =>
  roleOf(method) !== undefined && (method.owner.is('java.io.InputStream') || method.owner.is('java.io.OutputStream'));

/** Whether a method is one of the library's generators, or is called by one. */
export const runsInHook = (method: MethodSymbol): boolean => (roleOf(method)?.kind ?? 'extra') !== 'extra';
