import { AudioFormat } from './audio-format.js';

/** A copy of `format` that also has the properties of `from`, which win. */
export function withProperties(format: AudioFormat, from: AudioFormat): AudioFormat {
  return new AudioFormat(
    format.getEncoding(),
    format.getSampleRate(),
    format.getSampleSizeInBits(),
    format.getChannels(),
    format.getFrameSize(),
    format.getFrameRate(),
    format.isBigEndian(),
    new Map([...format.properties(), ...from.properties()]),
  );
}
