/**
 * Whether so many bytes have room for a count of frames. Callers size arrays by a file's length, so a reader states
 * none that fails this test.
 * @param byteCount - Infinity where it isn't known.
 * @param mostFramesPerByte - what the codec reaches at its densest.
 */
export function isPossibleLength(frameCount: number, byteCount: number, mostFramesPerByte: number): boolean {
  return frameCount >= 0 && frameCount < Infinity && frameCount <= mostFramesPerByte * Math.max(0, byteCount);
}
