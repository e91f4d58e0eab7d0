// What the decoding suites share.
import { AudioFormat, type AudioInputStream, AudioSystem } from 'sampled';
import { importPeer } from './harness.js';

export interface AudioDecode {
  default(bytes: Uint8Array): Promise<{ channelData: Float32Array[] }>;
}

/** The npm package audio-decode, or undefined if it isn't installed. */
export const importAudioDecode = (): Promise<AudioDecode | undefined> => importPeer('audio-decode');

/** To floats, since that is what the peer gives. */
export async function openAsFloat(source: Uint8Array | string): Promise<AudioInputStream> {
  return AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, await AudioSystem.getAudioInputStream(source));
}
