// RFC 6716, section 3: how long a packet plays.

export const OPUS_SAMPLE_RATE = 48_000;
/** 120 ms. */
export const MAX_PACKET_FRAMES = 5760;

const SILK_MILLIS = [10, 20, 40, 60];
const HYBRID_MILLIS = [10, 20];
const CELT_MILLIS = [2.5, 5, 10, 20];

/** The PCM frames in a packet, by its table-of-contents byte; 0 if that is malformed. */
export function framesInPacket(packet: Uint8Array): number {
  if (packet.length === 0) return 0;
  const configuration = packet[0] >> 3;
  const choices = configuration < 12 ? SILK_MILLIS : configuration < 16 ? HYBRID_MILLIS : CELT_MILLIS;
  const code = packet[0] & 3;
  const opusFrameCount = code === 0 ? 1 : code < 3 ? 2 : (packet[1] ?? 0) & 0x3f;
  const frames = opusFrameCount * choices[configuration % choices.length] * (OPUS_SAMPLE_RATE / 1000);
  return frames <= MAX_PACKET_FRAMES ? frames : 0;
}
