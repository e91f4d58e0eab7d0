import { AudioSystem, type AudioSystemInstance } from '@sampled/core';

/** The options of every function that decodes or converts. */
export interface SystemOptions {
  /** The audio system whose readers, decoders and converters are used. The default is `AudioSystem`. */
  system?: AudioSystemInstance;
}

export function systemOf(options: SystemOptions | undefined): Omit<typeof AudioSystem, 'prototype'> {
  return options?.system ?? AudioSystem;
}
