import type { Capture, Input } from '../backend.js';
import type { PulseConnection } from './connection.js';
import { followDevice } from './device-settings.js';
import { createRecord, deleteStream, type StreamSettings } from './stream-requests.js';

/** The server keeps what we are late to fetch, so small pieces risk nothing. */
const PIECE_MILLIS = 10;

/** Passes on the whole frames of each packet. */
function deliveryTo(capture: Capture, format: StreamSettings): (packet: Buffer) => void {
  const frameSize = format.channels * Float32Array.BYTES_PER_ELEMENT;
  let partialFrame: Buffer = Buffer.alloc(0);
  return (packet) => {
    const bytes = partialFrame.length > 0 ? Buffer.concat([partialFrame, packet]) : packet;
    const samples = new Float32Array(Math.floor(bytes.length / frameSize) * format.channels);
    bytes.copy(new Uint8Array(samples.buffer));
    partialFrame = bytes.subarray(samples.byteLength);
    if (samples.length > 0) capture.captured(samples, format);
  };
}

/** Opens a stream from a source. */
export async function startRecording(
  connection: PulseConnection,
  first: StreamSettings,
  capture: Capture,
): Promise<Input> {
  let openChannel: number | undefined;
  let isClosed = false;
  const lose = (): void => void (isClosed || capture.lose());
  const follow = followDevice(connection, 'source', first, open, lose);

  function release(): void {
    if (openChannel === undefined) return;
    connection.streams.source.delete(openChannel);
    connection.tell(deleteStream('source', openChannel));
    openChannel = undefined;
  }

  async function open(settings: StreamSettings): Promise<string> {
    release();
    const { deviceName } = await connection.ask(createRecord(settings, PIECE_MILLIS), ({ channel }) => {
      const recorded = deliveryTo(capture, settings);
      connection.streams.source.set(channel, { recorded, moved: (to) => follow(to.deviceName), killed: lose });
      openChannel = channel;
      if (isClosed) release();
    });
    return deviceName;
  }

  follow(await open(first));
  return {
    close(): void {
      isClosed = true;
      release();
    },
  };
}
