import type { AudioFormat } from './audio-format.js';
import type { AudioInputStream } from './audio-input-stream.js';

/** What the lower layers need from the registry, which they can't import. */
interface Services {
  convert(format: AudioFormat, stream: AudioInputStream): AudioInputStream;
  toPcm(stream: AudioInputStream): AudioInputStream;
}

/** Filled in by the system layer when it is loaded. */
export const services = {} as Services;
