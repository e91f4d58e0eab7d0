// The public declarations reach the browser's types through globalThis, so that they also compile without lib "DOM".

type GlobalInstance<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

/** The part of an `AudioBuffer` that holds its sound. */
export interface AudioBufferLike {
  /** Frames a second. */
  readonly sampleRate: number;
  /** The number of frames. */
  readonly length: number;
  /** The number of channels. */
  readonly numberOfChannels: number;
  /** The samples of one channel. */
  getChannelData(channel: number): Float32Array;
}

/** The browser's `AudioBuffer`. */
export type WebAudioBuffer = GlobalInstance<'AudioBuffer', AudioBufferLike>;
/** The browser's `AudioContext`. */
export type WebAudioContext = GlobalInstance<'AudioContext', object>;
/** The browser's `AudioNode`. */
export type WebAudioNode = GlobalInstance<'AudioNode', object>;
