import { type AudioInputStream, type Codecs, PacketDecoder, type PacketReader } from '@sampled/core';

/** Finds the packets in the bytes of one file type. */
export type PacketSplitter = (source: AudioInputStream) => PacketReader;

/**
 * A decoder that also takes a stream of bare file bytes, as users build them. A codec knows no file type, so whoever
 * sets it up says how those bytes are split.
 */
export abstract class SplittingDecoder extends PacketDecoder {
  readonly #split: PacketSplitter;

  constructor(split: PacketSplitter, codecs?: Codecs) {
    super(codecs);
    this.#split = split;
  }

  protected override splitPackets(source: AudioInputStream): PacketReader {
    return this.#split(source);
  }
}
