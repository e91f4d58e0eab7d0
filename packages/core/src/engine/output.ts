import type { DueReport } from './protocol.js';

/** What the parts of an engine know of the whole. */
export interface Output {
  sampleRate: number;
  channels: number;
  mask: number;
  renderedFrames: number;
  playedFrames: number;
  /** Reports that wait until their frame has been heard. */
  due: { frame: number; report: DueReport }[];
}
