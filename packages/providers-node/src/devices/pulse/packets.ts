// On the socket, every control message and every piece of audio lies behind a header of five big-endian words: the
// length, the channel, two for a move of the stream's write index, and flags, which this client leaves at 0.
import { malformed, UNSET } from './tags.js';

export const HEADER_BYTES = 20;

/** The channel of control messages. Any other number names a stream. */
export const CONTROL_CHANNEL = UNSET;

const MAX_PAYLOAD_BYTES = 16 << 20;

/** @param seekBytes - how far from the end of what was written this audio goes. Less than 0 replaces queued audio. */
export function packetOf(channel: number, payload: Uint8Array, seekBytes = 0): Buffer {
  const packet = Buffer.concat([Buffer.alloc(HEADER_BYTES), payload]);
  packet.writeUInt32BE(payload.length, 0);
  packet.writeUInt32BE(channel, 4);
  if (seekBytes !== 0) packet.writeBigInt64BE(BigInt(seekBytes), 8);
  return packet;
}

/** Cuts the bytes from a socket into packets. It holds only bytes that have arrived, whatever a header claims. */
export class PacketSplitter {
  readonly #onPacket: (channel: number, payload: Buffer) => void;
  #chunks: Buffer[] = [];
  #heldBytes = 0;
  #neededBytes = HEADER_BYTES;

  constructor(onPacket: (channel: number, payload: Buffer) => void) {
    this.#onPacket = onPacket;
  }

  /** @throws IOException for a length that no server sends */
  push(chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#heldBytes += chunk.length;
    if (this.#heldBytes < this.#neededBytes) return;

    let bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    while (bytes.length >= (this.#neededBytes = packetLength(bytes))) {
      this.#onPacket(bytes.readUInt32BE(4), bytes.subarray(HEADER_BYTES, this.#neededBytes));
      bytes = bytes.subarray(this.#neededBytes);
    }
    this.#chunks = bytes.length > 0 ? [bytes] : [];
    this.#heldBytes = bytes.length;
  }
}

/** The length of the first packet, or of its header while that is incomplete. */
function packetLength(bytes: Buffer): number {
  if (bytes.length < HEADER_BYTES) return HEADER_BYTES;
  const payloadBytes = bytes.readUInt32BE(0);
  if (payloadBytes > MAX_PAYLOAD_BYTES) {
    throw malformed(`a packet claims ${payloadBytes} bytes, and the limit is ${MAX_PAYLOAD_BYTES}`);
  }
  return HEADER_BYTES + payloadBytes;
}
