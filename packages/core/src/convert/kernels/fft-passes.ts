/**
 * One pass of an FFT, from one place in the work array to another. A butterfly reads values `gap` apart, takes their
 * DFT, and writes it `span` apart, turned by the twiddle factors. The butterflies within one span share their factors.
 */
export type Pass = (from: number, to: number, size: number, span: number, twiddles: Float64Array) => void;

/**
 * The passes by radix, written out so that values stay in registers. Call this once: see README.md in this folder.
 * Names end in r and i for real and imaginary parts. A line holds whole complex numbers, so Prettier is kept off.
 */
// prettier-ignore
export function createPasses(work: Float64Array): Record<number, Pass> {
  const rotate = (at: number, re: number, im: number, wr: number, wi: number): void => {
    work[at] = re * wr - im * wi;
    work[at + 1] = re * wi + im * wr;
  };

  const pass3: Pass = (from, to, size, span, twiddles) => {
    const gap = ((2 * size) / 3) | 0;
    const cos1 = -0.5, sin1 = 0.8660254037844387;
    for (let i = from | 0, j = to | 0, t = 0; t < twiddles.length; j = (j + 2 * span) | 0, t = (t + 4) | 0) {
      const w1r = twiddles[t], w1i = twiddles[t + 1];
      const w2r = twiddles[t + 2], w2i = twiddles[t + 3];
      for (const end = (i + span) | 0; i < end; i = (i + 2) | 0, j = (j + 2) | 0) {
        let at = i & 0x7ffff;
        const x0r = work[at], x0i = work[at + 1];
        const x1r = work[(at = (at + gap) & 0x7ffff)], x1i = work[at + 1];
        const x2r = work[(at = (at + gap) & 0x7ffff)], x2i = work[at + 1];
        const sum1r = x1r + x2r, sum1i = x1i + x2i, dif1r = x1r - x2r, dif1i = x1i - x2i;
        const even1r = x0r + cos1 * sum1r, odd1r = sin1 * dif1r;
        const even1i = x0i + cos1 * sum1i, odd1i = sin1 * dif1i;
        work[(at = j & 0x7ffff)] = x0r + sum1r;
        work[at + 1] = x0i + sum1i;
        rotate((at = (at + span) & 0x7ffff), even1r + odd1i, even1i - odd1r, w1r, w1i);
        rotate((at + span) & 0x7ffff, even1r - odd1i, even1i + odd1r, w2r, w2i);
      }
    }
  };

  const pass4: Pass = (from, to, size, span, twiddles) => {
    const gap = ((2 * size) / 4) | 0;
    for (let i = from | 0, j = to | 0, t = 0; t < twiddles.length; j = (j + 3 * span) | 0, t = (t + 6) | 0) {
      const w1r = twiddles[t], w1i = twiddles[t + 1];
      const w2r = twiddles[t + 2], w2i = twiddles[t + 3];
      const w3r = twiddles[t + 4], w3i = twiddles[t + 5];
      for (const end = (i + span) | 0; i < end; i = (i + 2) | 0, j = (j + 2) | 0) {
        let at = i & 0x7ffff;
        const x0r = work[at], x0i = work[at + 1];
        const x1r = work[(at = (at + gap) & 0x7ffff)], x1i = work[at + 1];
        const x2r = work[(at = (at + gap) & 0x7ffff)], x2i = work[at + 1];
        const x3r = work[(at = (at + gap) & 0x7ffff)], x3i = work[at + 1];
        const sum0r = x0r + x2r, sum0i = x0i + x2i, dif0r = x0r - x2r, dif0i = x0i - x2i;
        const sum1r = x1r + x3r, sum1i = x1i + x3i, dif1r = x1r - x3r, dif1i = x1i - x3i;
        work[(at = j & 0x7ffff)] = sum0r + sum1r;
        work[at + 1] = sum0i + sum1i;
        rotate((at = (at + span) & 0x7ffff), dif0r + dif1i, dif0i - dif1r, w1r, w1i);
        rotate((at = (at + span) & 0x7ffff), sum0r - sum1r, sum0i - sum1i, w2r, w2i);
        rotate((at + span) & 0x7ffff, dif0r - dif1i, dif0i + dif1r, w3r, w3i);
      }
    }
  };

  const pass5: Pass = (from, to, size, span, twiddles) => {
    const gap = ((2 * size) / 5) | 0;
    const cos1 = 0.30901699437494745, sin1 = 0.9510565162951535;
    const cos2 = -0.8090169943749473, sin2 = 0.5877852522924732;
    for (let i = from | 0, j = to | 0, t = 0; t < twiddles.length; j = (j + 4 * span) | 0, t = (t + 8) | 0) {
      const w1r = twiddles[t], w1i = twiddles[t + 1];
      const w2r = twiddles[t + 2], w2i = twiddles[t + 3];
      const w3r = twiddles[t + 4], w3i = twiddles[t + 5];
      const w4r = twiddles[t + 6], w4i = twiddles[t + 7];
      for (const end = (i + span) | 0; i < end; i = (i + 2) | 0, j = (j + 2) | 0) {
        let at = i & 0x7ffff;
        const x0r = work[at], x0i = work[at + 1];
        const x1r = work[(at = (at + gap) & 0x7ffff)], x1i = work[at + 1];
        const x2r = work[(at = (at + gap) & 0x7ffff)], x2i = work[at + 1];
        const x3r = work[(at = (at + gap) & 0x7ffff)], x3i = work[at + 1];
        const x4r = work[(at = (at + gap) & 0x7ffff)], x4i = work[at + 1];
        const sum1r = x1r + x4r, sum1i = x1i + x4i, dif1r = x1r - x4r, dif1i = x1i - x4i;
        const sum2r = x2r + x3r, sum2i = x2i + x3i, dif2r = x2r - x3r, dif2i = x2i - x3i;
        const even1r = x0r + cos1 * sum1r + cos2 * sum2r, odd1r = sin1 * dif1r + sin2 * dif2r;
        const even1i = x0i + cos1 * sum1i + cos2 * sum2i, odd1i = sin1 * dif1i + sin2 * dif2i;
        const even2r = x0r + cos2 * sum1r + cos1 * sum2r, odd2r = sin2 * dif1r - sin1 * dif2r;
        const even2i = x0i + cos2 * sum1i + cos1 * sum2i, odd2i = sin2 * dif1i - sin1 * dif2i;
        work[(at = j & 0x7ffff)] = x0r + sum1r + sum2r;
        work[at + 1] = x0i + sum1i + sum2i;
        rotate((at = (at + span) & 0x7ffff), even1r + odd1i, even1i - odd1r, w1r, w1i);
        rotate((at = (at + span) & 0x7ffff), even2r + odd2i, even2i - odd2r, w2r, w2i);
        rotate((at = (at + span) & 0x7ffff), even2r - odd2i, even2i + odd2r, w3r, w3i);
        rotate((at + span) & 0x7ffff, even1r - odd1i, even1i + odd1r, w4r, w4i);
      }
    }
  };

  const pass7: Pass = (from, to, size, span, twiddles) => {
    const gap = ((2 * size) / 7) | 0;
    const cos1 = 0.6234898018587336, sin1 = 0.7818314824680298;
    const cos2 = -0.22252093395631434, sin2 = 0.9749279121818236;
    const cos3 = -0.900968867902419, sin3 = 0.43388373911755823;
    for (let i = from | 0, j = to | 0, t = 0; t < twiddles.length; j = (j + 6 * span) | 0, t = (t + 12) | 0) {
      const w1r = twiddles[t], w1i = twiddles[t + 1];
      const w2r = twiddles[t + 2], w2i = twiddles[t + 3];
      const w3r = twiddles[t + 4], w3i = twiddles[t + 5];
      const w4r = twiddles[t + 6], w4i = twiddles[t + 7];
      const w5r = twiddles[t + 8], w5i = twiddles[t + 9];
      const w6r = twiddles[t + 10], w6i = twiddles[t + 11];
      for (const end = (i + span) | 0; i < end; i = (i + 2) | 0, j = (j + 2) | 0) {
        let at = i & 0x7ffff;
        const x0r = work[at], x0i = work[at + 1];
        const x1r = work[(at = (at + gap) & 0x7ffff)], x1i = work[at + 1];
        const x2r = work[(at = (at + gap) & 0x7ffff)], x2i = work[at + 1];
        const x3r = work[(at = (at + gap) & 0x7ffff)], x3i = work[at + 1];
        const x4r = work[(at = (at + gap) & 0x7ffff)], x4i = work[at + 1];
        const x5r = work[(at = (at + gap) & 0x7ffff)], x5i = work[at + 1];
        const x6r = work[(at = (at + gap) & 0x7ffff)], x6i = work[at + 1];
        const sum1r = x1r + x6r, sum1i = x1i + x6i, dif1r = x1r - x6r, dif1i = x1i - x6i;
        const sum2r = x2r + x5r, sum2i = x2i + x5i, dif2r = x2r - x5r, dif2i = x2i - x5i;
        const sum3r = x3r + x4r, sum3i = x3i + x4i, dif3r = x3r - x4r, dif3i = x3i - x4i;
        const even1r = x0r + cos1 * sum1r + cos2 * sum2r + cos3 * sum3r, odd1r = sin1 * dif1r + sin2 * dif2r + sin3 * dif3r;
        const even1i = x0i + cos1 * sum1i + cos2 * sum2i + cos3 * sum3i, odd1i = sin1 * dif1i + sin2 * dif2i + sin3 * dif3i;
        const even2r = x0r + cos2 * sum1r + cos3 * sum2r + cos1 * sum3r, odd2r = sin2 * dif1r - sin3 * dif2r - sin1 * dif3r;
        const even2i = x0i + cos2 * sum1i + cos3 * sum2i + cos1 * sum3i, odd2i = sin2 * dif1i - sin3 * dif2i - sin1 * dif3i;
        const even3r = x0r + cos3 * sum1r + cos1 * sum2r + cos2 * sum3r, odd3r = sin3 * dif1r - sin1 * dif2r + sin2 * dif3r;
        const even3i = x0i + cos3 * sum1i + cos1 * sum2i + cos2 * sum3i, odd3i = sin3 * dif1i - sin1 * dif2i + sin2 * dif3i;
        work[(at = j & 0x7ffff)] = x0r + sum1r + sum2r + sum3r;
        work[at + 1] = x0i + sum1i + sum2i + sum3i;
        rotate((at = (at + span) & 0x7ffff), even1r + odd1i, even1i - odd1r, w1r, w1i);
        rotate((at = (at + span) & 0x7ffff), even2r + odd2i, even2i - odd2r, w2r, w2i);
        rotate((at = (at + span) & 0x7ffff), even3r + odd3i, even3i - odd3r, w3r, w3i);
        rotate((at = (at + span) & 0x7ffff), even3r - odd3i, even3i + odd3r, w4r, w4i);
        rotate((at = (at + span) & 0x7ffff), even2r - odd2i, even2i + odd2r, w5r, w5i);
        rotate((at + span) & 0x7ffff, even1r - odd1i, even1i + odd1r, w6r, w6i);
      }
    }
  };

  const pass8: Pass = (from, to, size, span, twiddles) => {
    const gap = ((2 * size) / 8) | 0;
    for (let i = from | 0, j = to | 0, t = 0; t < twiddles.length; j = (j + 7 * span) | 0, t = (t + 14) | 0) {
      const w1r = twiddles[t], w1i = twiddles[t + 1];
      const w2r = twiddles[t + 2], w2i = twiddles[t + 3];
      const w3r = twiddles[t + 4], w3i = twiddles[t + 5];
      const w4r = twiddles[t + 6], w4i = twiddles[t + 7];
      const w5r = twiddles[t + 8], w5i = twiddles[t + 9];
      const w6r = twiddles[t + 10], w6i = twiddles[t + 11];
      const w7r = twiddles[t + 12], w7i = twiddles[t + 13];
      for (const end = (i + span) | 0; i < end; i = (i + 2) | 0, j = (j + 2) | 0) {
        let at = i & 0x7ffff;
        const x0r = work[at], x0i = work[at + 1];
        const x1r = work[(at = (at + gap) & 0x7ffff)], x1i = work[at + 1];
        const x2r = work[(at = (at + gap) & 0x7ffff)], x2i = work[at + 1];
        const x3r = work[(at = (at + gap) & 0x7ffff)], x3i = work[at + 1];
        const x4r = work[(at = (at + gap) & 0x7ffff)], x4i = work[at + 1];
        const x5r = work[(at = (at + gap) & 0x7ffff)], x5i = work[at + 1];
        const x6r = work[(at = (at + gap) & 0x7ffff)], x6i = work[at + 1];
        const x7r = work[(at = (at + gap) & 0x7ffff)], x7i = work[at + 1];
        const sum0r = x0r + x4r, sum0i = x0i + x4i, dif0r = x0r - x4r, dif0i = x0i - x4i;
        const sum1r = x1r + x5r, sum1i = x1i + x5i, dif1r = x1r - x5r, dif1i = x1i - x5i;
        const sum2r = x2r + x6r, sum2i = x2i + x6i, dif2r = x2r - x6r, dif2i = x2i - x6i;
        const sum3r = x3r + x7r, sum3i = x3i + x7i, dif3r = x3r - x7r, dif3i = x3i - x7i;
        const sum4r = sum0r + sum2r, sum4i = sum0i + sum2i, dif4r = sum0r - sum2r, dif4i = sum0i - sum2i;
        const sum5r = sum1r + sum3r, sum5i = sum1i + sum3i, dif5r = sum1r - sum3r, dif5i = sum1i - sum3i;
        const ar = dif0r + dif2i, ai = dif0i - dif2r, br = dif0r - dif2i, bi = dif0i + dif2r;
        const cr = dif1r + dif3i, ci = dif1i - dif3r, dr = dif1r - dif3i, di = dif1i + dif3r;
        const er = (cr + ci) * Math.SQRT1_2, ei = (ci - cr) * Math.SQRT1_2;
        const fr = (di - dr) * Math.SQRT1_2, fi = (di + dr) * -Math.SQRT1_2;
        work[(at = j & 0x7ffff)] = sum4r + sum5r;
        work[at + 1] = sum4i + sum5i;
        rotate((at = (at + span) & 0x7ffff), ar + er, ai + ei, w1r, w1i);
        rotate((at = (at + span) & 0x7ffff), dif4r + dif5i, dif4i - dif5r, w2r, w2i);
        rotate((at = (at + span) & 0x7ffff), br + fr, bi + fi, w3r, w3i);
        rotate((at = (at + span) & 0x7ffff), sum4r - sum5r, sum4i - sum5i, w4r, w4i);
        rotate((at = (at + span) & 0x7ffff), ar - er, ai - ei, w5r, w5i);
        rotate((at = (at + span) & 0x7ffff), dif4r - dif5i, dif4i + dif5r, w6r, w6i);
        rotate((at + span) & 0x7ffff, br - fr, bi - fi, w7r, w7i);
      }
    }
  };

  return { 3: pass3, 4: pass4, 5: pass5, 7: pass7, 8: pass8 };
}
