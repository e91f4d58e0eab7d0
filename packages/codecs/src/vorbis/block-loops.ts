// The inner loops from a block's residue to its samples, apart from the transform.

export const plainBlockLoops = { splitPair, uncouple, applyLines, overlapAdd };
export type BlockLoops = typeof plainBlockLoops;

/** Takes `count` values for each of two channels out of a residue of type 2. */
function splitPair(interleaved: Float32Array, first: Float32Array, second: Float32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    first[i] = interleaved[2 * i];
    second[i] = interleaved[2 * i + 1];
  }
}

/** Section 4.3.5: inverse coupling. */
function uncouple(magnitudes: Float32Array, angles: Float32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const magnitude = magnitudes[i];
    const angle = angles[i];
    if (angle > 0) {
      angles[i] = magnitude > 0 ? magnitude - angle : magnitude + angle;
    } else {
      angles[i] = magnitude;
      magnitudes[i] = magnitude > 0 ? magnitude + angle : magnitude - angle;
    }
  }
}

/**
 * Section 9.2.7: multiplies a spectrum by the gains that straight lines pick. `corners` holds x and y of their ends in
 * turn, from x = 0 until x reaches `count`.
 */
function applyLines(corners: Int32Array, gains: Float32Array, spectrum: Float32Array, count: number): void {
  for (let at = 0; corners[at] < count; at += 2) {
    const x0 = corners[at];
    const y0 = corners[at + 1];
    const width = corners[at + 2] - x0;
    const rise = corners[at + 3] - y0;
    const end = Math.min(width, count - x0);
    for (let i = 0; i < end; i++) spectrum[x0 + i] *= gains[y0 + (((rise * i) / width) | 0)];
  }
}

/**
 * Section 4.3.8, straight from the DCT-IV of both blocks. Their halves meet at a seam, a quarter block from either
 * centre. The end of the previous block is symmetric about that seam, and the start of this one antisymmetric, so two
 * values make the two samples at each distance from it.
 */
function overlapAdd(
  previous: Float32Array,
  previousQuarter: number,
  current: Float32Array,
  currentQuarter: number,
  slope: Float32Array,
  output: Float32Array,
): void {
  const seam = previousQuarter;
  const last = 2 * currentQuarter - 1;
  const reach = slope.length >> 1;
  for (let distance = 0; distance < reach; distance++) {
    const ending = -previous[distance];
    const starting = current[last - distance];
    const near = slope[reach + distance];
    const far = slope[reach - 1 - distance];
    output[seam - 1 - distance] = ending * near + starting * far;
    output[seam + distance] = ending * far - starting * near;
  }
  for (let distance = reach; distance < previousQuarter; distance++) output[seam - 1 - distance] = -previous[distance];
  for (let distance = reach; distance < currentQuarter; distance++) output[seam + distance] = -current[last - distance];
}
