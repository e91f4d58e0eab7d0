/** A block of a microphone's sound, with one array for each channel. */
export interface CapturedBlock {
  planes: Float32Array[];
  sampleRate: number;
}

declare const MediaStreamTrackProcessor:
  | (new (options: { track: MediaStreamTrack; maxBufferSize: number }) => { readable: ReadableStream<AudioData> })
  | undefined;

/** Half a minute of the usual 10 ms blocks, which wait for the page's thread while it is busy. */
const MAX_WAITING_BLOCKS = 3000;

/**
 * Reads a track on its own clock until it ends, or gives null where the browser can't. A source node would put it on
 * the speaker's clock, and Chromium's then inserts silence whenever the microphone is a little late.
 */
export function readTrack(track: MediaStreamTrack, take: (block: CapturedBlock) => void): Promise<void> | null {
  if (typeof MediaStreamTrackProcessor !== 'function') return null;
  const { readable } = new MediaStreamTrackProcessor({ track, maxBufferSize: MAX_WAITING_BLOCKS });
  return readable.pipeTo(new WritableStream({ write: (data) => take(blockOf(data)) }));
}

function blockOf(data: AudioData): CapturedBlock {
  const { numberOfChannels, numberOfFrames, sampleRate } = data;
  const planes = Array.from({ length: numberOfChannels }, () => new Float32Array(numberOfFrames));
  for (const [planeIndex, plane] of planes.entries()) data.copyTo(plane, { planeIndex, format: 'f32-planar' });
  data.close();
  return { planes, sampleRate };
}
