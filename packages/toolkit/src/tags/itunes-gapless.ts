/** What an encoder was given, among the frames that its output decodes to. */
export interface Gapless {
  delayFrames: number;
  paddingFrames: number;
  /** The frames between the two. */
  frameCount: number;
}

/** No encoder's delay or padding comes near this. */
const MAX_GAP_FRAMES = 2 ** 14;

/** Reads iTunes' field "iTunSMPB", whose second to fourth hexadecimal numbers these are. Null if it is damaged. */
export function parseITunesGapless(text: string): Gapless | null {
  const fields = /^\s*[\da-f]{1,8} ([\da-f]{1,8}) ([\da-f]{1,8}) ([\da-f]{1,16})/i.exec(text);
  if (!fields) return null;
  const [delayFrames, paddingFrames, frameCount] = fields.slice(1).map((field) => parseInt(field, 16));
  return Math.max(delayFrames, paddingFrames) > MAX_GAP_FRAMES ? null : { delayFrames, paddingFrames, frameCount };
}
