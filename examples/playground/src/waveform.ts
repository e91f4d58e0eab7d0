import type { ChannelPeaks } from 'sampled/edit';

const MOST_LANES = 8;
const BAR_PIXELS = 2;
const STEP_PIXELS = 3;
const MARGIN_PIXELS = 6;
const PLAYED_COLORS = ['#5eead4', '#a78bfa'];
const UNPLAYED_COLORS = ['#348580', '#62559c'];

/** Draws a lane of bars for each channel, bright as far as the playhead, which runs from 0 to 1. */
export function drawWaveform(canvas: HTMLCanvasElement, channels: ChannelPeaks[], playhead: number): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  const pen = canvas.getContext('2d')!;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  const lanes = channels.slice(0, MOST_LANES);
  const reach = (height / 2 - MARGIN_PIXELS) / lanes.length;
  const playheadX = Math.round(playhead * (width - BAR_PIXELS));

  for (const [index, { min, max }] of lanes.entries()) {
    const middle = MARGIN_PIXELS + reach * (2 * index + 1);
    const yOf = (sample: number): number => Math.round(middle - Math.max(-1, Math.min(1, sample)) * (reach - 1));
    for (let x = 0; x < width; x += STEP_PIXELS) {
      const first = Math.floor((x / width) * max.length);
      const end = Math.max(first + 1, ((x + STEP_PIXELS) / width) * max.length);
      const top = yOf(Math.max(0, ...max.subarray(first, end)));
      const bottom = yOf(Math.min(0, ...min.subarray(first, end)));
      pen.fillStyle = (x < playheadX ? PLAYED_COLORS : UNPLAYED_COLORS)[index % 2];
      pen.fillRect(x, top - 1, BAR_PIXELS, bottom - top + 2);
    }
  }
  pen.fillStyle = '#ffffff';
  pen.fillRect(playheadX, 0, BAR_PIXELS, height);
}
