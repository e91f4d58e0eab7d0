import {
  type AudioFormat,
  BlockAudioInputStream,
  type InputStream,
  IOException,
  type Packet,
  type PacketReader,
  type Steps,
} from '@sampled/core';
import { ByteBuilder } from '@sampled/toolkit';
import { NOT_SPECIFIED } from '@sampled/toolkit/streams';

/** Plain samples that a file stores in packets, as one run of frames. */
export class UnpackedStream extends BlockAudioInputStream {
  readonly #reader: PacketReader;
  readonly #block = new ByteBuilder();
  /** The frame that the consumer gets next. Those before it are dropped. */
  #outputFrame = 0;
  #packetFrame = 0;
  #markedFrame = 0;
  #isJumpDue = false;
  #failure: IOException | null = null;

  /** @param source - what the reader takes its bytes from. Closing this stream closes it. */
  constructor(source: InputStream, format: AudioFormat, reader: PacketReader) {
    super(format, reader.frameLength, [source]);
    this.#reader = reader;
  }

  override markSupported(): boolean {
    return this.#reader.rewind !== undefined;
  }

  protected override saveState(): void {
    this.#markedFrame = this.#outputFrame;
  }

  protected override restoreState(): void {
    if (!this.#reader.rewind) return super.restoreState();
    this.#reader.rewind();
    [this.#outputFrame, this.#packetFrame, this.#isJumpDue, this.#failure] = [this.#markedFrame, 0, true, null];
  }

  protected override *skipFrames(frameCount: number): Steps<number> {
    if (this.frameLength === NOT_SPECIFIED) return 0;
    this.#outputFrame += frameCount;
    this.#isJumpDue = true;
    return frameCount;
  }

  protected override *nextBlock(wantedFrames: number): Steps<Uint8Array | null> {
    if (this.#isJumpDue) yield* this.#reader.skipTo?.(this.#outputFrame) ?? [];
    this.#isJumpDue = false;
    this.#block.clear();
    while (this.#block.length === 0) {
      if (this.#failure) throw this.#failure;
      const packets = yield* this.#reader.read(wantedFrames);
      if (!packets) return null;
      for (const packet of packets) if (!this.#failure) this.#add(packet);
    }
    return this.#block.build();
  }

  #add({ bytes, track, resumeFrame }: Packet): void {
    if (track.format !== this.format && !track.format.matches(this.format)) {
      const message = `The audio changes from ${this.format} to ${track.format} (at frame ${this.#packetFrame})`;
      this.#failure = new IOException(message, { code: 'unsupported' });
      return;
    }
    const start = resumeFrame ?? this.#packetFrame;
    const frameCount = Math.floor(bytes.length / this.frameSize);
    const droppedFrames = Math.max(0, this.#outputFrame - start);
    this.#block.bytes(bytes.subarray(droppedFrames * this.frameSize, frameCount * this.frameSize));
    this.#packetFrame = start + frameCount;
    this.#outputFrame = Math.max(this.#outputFrame, this.#packetFrame);
  }
}
