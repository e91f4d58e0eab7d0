import type { AudioInputStream } from '../format/audio-input-stream.js';
import { conversionsOfOpener } from '../system/audio-files.js';
import { conversionsOf } from '../system/default-system.js';
import type { EngineMixerOptions } from './host.js';

/** A stream as plain samples, for a mixer. Every system shares the devices, so those use the system that opened the stream. */
export function decodeFor({ system }: Pick<EngineMixerOptions, 'system'>, stream: AudioInputStream): AudioInputStream {
  const conversions = (system ? undefined : conversionsOfOpener(stream)) ?? conversionsOf(system);
  return conversions.toPcm(stream);
}
