import type { AudioFormat } from '../format/audio-format.js';
import type { CodecSetup } from '../media/codec.js';
import { ask } from '../registry/faults.js';
import type { FormatConversionProvider } from './format-conversion-provider.js';
import type { CodecTag, PacketDecoder } from './packet-decoder.js';

/**
 * Finds the decoders of an audio system, for a file type that can hold several codecs. A provider gets this service
 * with `container.resolve(Codecs)`.
 */
export class Codecs {
  readonly #listConverters: () => readonly FormatConversionProvider[];

  /**
   * Creates the service.
   * @param listConverters - returns the system's converters, in the order in which they are tried.
   */
  constructor(listConverters: () => readonly FormatConversionProvider[]) {
    this.#listConverters = listConverters;
  }

  /** Returns the first decoder that accepts a format, or null. */
  findDecoder(format: AudioFormat): PacketDecoder | null {
    return this.#decoders().find((each) => ask(each, () => each.getTargetEncodings(format).length > 0, false)) ?? null;
  }

  /** Returns the identifiers that the decoders' codecs have in one file type, such as `'wav'`. */
  getTags(container: string): CodecTag[] {
    return this.#decoders().flatMap((decoder) =>
      ask(decoder, () => decoder.getTags().filter((tag) => tag.container === container), []),
    );
  }

  /**
   * Reads a track's set-up data with the first decoder of that encoding that can interpret it. Returns null if none
   * can.
   * @throws UnsupportedAudioFileException if the data breaks the codec's rules.
   */
  inspect(format: AudioFormat, setup: readonly Uint8Array[]): CodecSetup | null {
    for (const decoder of this.#decoders()) {
      const found = decoder.isSourceEncodingSupported(format.getEncoding()) && decoder.inspect(format, setup);
      if (found) return found;
    }
    return null;
  }

  #decoders(): PacketDecoder[] {
    // Not `instanceof`, which would bring the whole decoded stream into a bundle that has no decoder.
    return this.#listConverters().filter((converter): converter is PacketDecoder => 'isPacketDecoder' in converter);
  }
}
