import { AudioFormat } from '@sampled/core';

/** A compressed format that has no frame size, with more properties. */
export function addProperties(format: AudioFormat, properties: Record<string, unknown>): AudioFormat {
  const [rate, bits, channels] = [format.getSampleRate(), format.getSampleSizeInBits(), format.getChannels()];
  const all = { ...Object.fromEntries(format.properties()), ...properties };
  return new AudioFormat(format.getEncoding(), rate, bits, channels, -1, -1, false, all);
}
