import type { Capture, Input } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { createRecord, deleteStream, type StreamSettings } from './requests.js';

/** Opens a stream from a source. */
export async function startRecording(
  connection: PulseConnection,
  settings: StreamSettings,
  capture: Capture,
): Promise<Input> {
  const { handlers } = connection;
  const channels = settings.channelMap.length;
  const frameSize = channels * Float32Array.BYTES_PER_ELEMENT;
  let partialFrame: Buffer = Buffer.alloc(0);

  function deliver(packet: Buffer): void {
    const bytes = partialFrame.length > 0 ? Buffer.concat([partialFrame, packet]) : packet;
    const samples = new Float32Array(Math.floor(bytes.length / frameSize) * channels);
    bytes.copy(new Uint8Array(samples.buffer));
    partialFrame = bytes.subarray(samples.byteLength);
    if (samples.length > 0) capture.captured(samples, channels, settings.sampleRate);
  }

  const { channel } = await connection.ask(createRecord(settings), ({ channel }) => {
    handlers.recorded = (named, packet) => named === channel && deliver(packet);
    handlers.recordKilled = (named) => named === channel && capture.lose();
  });
  return {
    close(): void {
      handlers.recorded = handlers.recordKilled = undefined;
      connection.tell(deleteStream('source', channel));
    },
  };
}
