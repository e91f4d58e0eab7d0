import type { AudioFormat } from '../format/audio-format.js';
import type { CodecSetup } from '../media/codec.js';
import { ask } from '../registry/faults.js';
import type { FormatConversionProvider } from './format-conversion-provider.js';
import type { CodecTag, PacketDecoder } from './packet-decoder.js';

/** The decoders of an audio system, for file types that hold more than one codec. The class is its own token. */
export class Codecs {
  readonly #listConverters: () => readonly FormatConversionProvider[];

  /** @param listConverters - gives the system's converters, in asking order. */
  constructor(listConverters: () => readonly FormatConversionProvider[]) {
    this.#listConverters = listConverters;
  }

  /** The first decoder that takes a format, or null. */
  findDecoder(format: AudioFormat): PacketDecoder | null {
    return this.#decoders().find((each) => ask(each, () => each.getTargetEncodings(format).length > 0, false)) ?? null;
  }

  /** The names that the decoders' codecs have in one kind of file, such as `'wav'`. */
  getTags(container: string): CodecTag[] {
    return this.#decoders().flatMap((decoder) =>
      ask(decoder, () => decoder.getTags().filter((tag) => tag.container === container), []),
    );
  }

  /**
   * What a track's set-up data says, from the first decoder of its encoding that can tell. Null if none can.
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
