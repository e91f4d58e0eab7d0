// The 32-point DCT-II behind the matrixing of the synthesis filter: A[m] = Σ x[k] cos(m (2k + 1) π / 64).
//
// Lee's method halves a transform of N points. The even outputs are the transform of the sums x[k] + x[N-1-k].
// The differences x[k] - x[N-1-k], divided by 2 cos((2k + 1) π / 2N), have a transform whose neighbours add up to the
// odd outputs. The steps are written out so that values stay in registers: this is a fifth of all decoding time.

/** Transforms `input[from]`, `input[from + 18]`… (one sample of each subband) into 32 values from `output[to]`. */
// prettier-ignore
export function dct32(input: Float64Array, from: number, output: Float64Array, to: number): void {
  const x0 = input[from], x1 = input[from + 18], x2 = input[from + 36], x3 = input[from + 54];
  const x4 = input[from + 72], x5 = input[from + 90], x6 = input[from + 108], x7 = input[from + 126];
  const x8 = input[from + 144], x9 = input[from + 162], x10 = input[from + 180], x11 = input[from + 198];
  const x12 = input[from + 216], x13 = input[from + 234], x14 = input[from + 252], x15 = input[from + 270];
  const x16 = input[from + 288], x17 = input[from + 306], x18 = input[from + 324], x19 = input[from + 342];
  const x20 = input[from + 360], x21 = input[from + 378], x22 = input[from + 396], x23 = input[from + 414];
  const x24 = input[from + 432], x25 = input[from + 450], x26 = input[from + 468], x27 = input[from + 486];
  const x28 = input[from + 504], x29 = input[from + 522], x30 = input[from + 540], x31 = input[from + 558];

  // 32 points
  const s0 = x0 + x31, d0 = (x0 - x31) * 0.5006029982351963;
  const s1 = x1 + x30, d1 = (x1 - x30) * 0.5054709598975436;
  const s2 = x2 + x29, d2 = (x2 - x29) * 0.5154473099226246;
  const s3 = x3 + x28, d3 = (x3 - x28) * 0.5310425910897841;
  const s4 = x4 + x27, d4 = (x4 - x27) * 0.5531038960344445;
  const s5 = x5 + x26, d5 = (x5 - x26) * 0.5829349682061339;
  const s6 = x6 + x25, d6 = (x6 - x25) * 0.6225041230356648;
  const s7 = x7 + x24, d7 = (x7 - x24) * 0.6748083414550057;
  const s8 = x8 + x23, d8 = (x8 - x23) * 0.7445362710022986;
  const s9 = x9 + x22, d9 = (x9 - x22) * 0.8393496454155268;
  const s10 = x10 + x21, d10 = (x10 - x21) * 0.9725682378619608;
  const s11 = x11 + x20, d11 = (x11 - x20) * 1.1694399334328847;
  const s12 = x12 + x19, d12 = (x12 - x19) * 1.4841646163141662;
  const s13 = x13 + x18, d13 = (x13 - x18) * 2.057781009953411;
  const s14 = x14 + x17, d14 = (x14 - x17) * 3.407608418468719;
  const s15 = x15 + x16, d15 = (x15 - x16) * 10.190008123548033;

  // 16 points: sums
  const ss0 = s0 + s15, sd0 = (s0 - s15) * 0.5024192861881557;
  const ss1 = s1 + s14, sd1 = (s1 - s14) * 0.5224986149396889;
  const ss2 = s2 + s13, sd2 = (s2 - s13) * 0.5669440348163577;
  const ss3 = s3 + s12, sd3 = (s3 - s12) * 0.6468217833599901;
  const ss4 = s4 + s11, sd4 = (s4 - s11) * 0.7881546234512502;
  const ss5 = s5 + s10, sd5 = (s5 - s10) * 1.060677685990347;
  const ss6 = s6 + s9, sd6 = (s6 - s9) * 1.7224470982383342;
  const ss7 = s7 + s8, sd7 = (s7 - s8) * 5.101148618689155;

  // 8 points: sums, then sums
  const sss0 = ss0 + ss7, ssd0 = (ss0 - ss7) * 0.5097955791041592;
  const sss1 = ss1 + ss6, ssd1 = (ss1 - ss6) * 0.6013448869350453;
  const sss2 = ss2 + ss5, ssd2 = (ss2 - ss5) * 0.8999762231364156;
  const sss3 = ss3 + ss4, ssd3 = (ss3 - ss4) * 2.5629154477415055;
  const ssss0 = sss0 + sss3, sssd0 = (sss0 - sss3) * 0.541196100146197;
  const ssss1 = sss1 + sss2, sssd1 = (sss1 - sss2) * 1.3065629648763764;
  const sssss0 = ssss0 + ssss1, ssssd0 = (ssss0 - ssss1) * Math.SQRT1_2;
  const sssds0 = sssd0 + sssd1, sssdd0 = (sssd0 - sssd1) * Math.SQRT1_2;
  const sssOut1 = sssds0 + sssdd0;
  const ssds0 = ssd0 + ssd3, ssdd0 = (ssd0 - ssd3) * 0.541196100146197;
  const ssds1 = ssd1 + ssd2, ssdd1 = (ssd1 - ssd2) * 1.3065629648763764;
  const ssdss0 = ssds0 + ssds1, ssdsd0 = (ssds0 - ssds1) * Math.SQRT1_2;
  const ssdds0 = ssdd0 + ssdd1, ssddd0 = (ssdd0 - ssdd1) * Math.SQRT1_2;
  const ssdOut1 = ssdds0 + ssddd0;
  const ssOut1 = ssdss0 + ssdOut1, ssOut3 = ssdOut1 + ssdsd0, ssOut5 = ssdsd0 + ssddd0;

  // 8 points: sums, then differences
  const sds0 = sd0 + sd7, sdd0 = (sd0 - sd7) * 0.5097955791041592;
  const sds1 = sd1 + sd6, sdd1 = (sd1 - sd6) * 0.6013448869350453;
  const sds2 = sd2 + sd5, sdd2 = (sd2 - sd5) * 0.8999762231364156;
  const sds3 = sd3 + sd4, sdd3 = (sd3 - sd4) * 2.5629154477415055;
  const sdss0 = sds0 + sds3, sdsd0 = (sds0 - sds3) * 0.541196100146197;
  const sdss1 = sds1 + sds2, sdsd1 = (sds1 - sds2) * 1.3065629648763764;
  const sdsss0 = sdss0 + sdss1, sdssd0 = (sdss0 - sdss1) * Math.SQRT1_2;
  const sdsds0 = sdsd0 + sdsd1, sdsdd0 = (sdsd0 - sdsd1) * Math.SQRT1_2;
  const sdsOut1 = sdsds0 + sdsdd0;
  const sdds0 = sdd0 + sdd3, sddd0 = (sdd0 - sdd3) * 0.541196100146197;
  const sdds1 = sdd1 + sdd2, sddd1 = (sdd1 - sdd2) * 1.3065629648763764;
  const sddss0 = sdds0 + sdds1, sddsd0 = (sdds0 - sdds1) * Math.SQRT1_2;
  const sddds0 = sddd0 + sddd1, sdddd0 = (sddd0 - sddd1) * Math.SQRT1_2;
  const sddOut1 = sddds0 + sdddd0;
  const sdOut1 = sddss0 + sddOut1, sdOut3 = sddOut1 + sddsd0, sdOut5 = sddsd0 + sdddd0;
  const sOut1 = sdsss0 + sdOut1, sOut3 = sdOut1 + sdsOut1, sOut5 = sdsOut1 + sdOut3, sOut7 = sdOut3 + sdssd0;
  const sOut9 = sdssd0 + sdOut5, sOut11 = sdOut5 + sdsdd0, sOut13 = sdsdd0 + sdddd0;

  // 16 points: differences
  const ds0 = d0 + d15, dd0 = (d0 - d15) * 0.5024192861881557;
  const ds1 = d1 + d14, dd1 = (d1 - d14) * 0.5224986149396889;
  const ds2 = d2 + d13, dd2 = (d2 - d13) * 0.5669440348163577;
  const ds3 = d3 + d12, dd3 = (d3 - d12) * 0.6468217833599901;
  const ds4 = d4 + d11, dd4 = (d4 - d11) * 0.7881546234512502;
  const ds5 = d5 + d10, dd5 = (d5 - d10) * 1.060677685990347;
  const ds6 = d6 + d9, dd6 = (d6 - d9) * 1.7224470982383342;
  const ds7 = d7 + d8, dd7 = (d7 - d8) * 5.101148618689155;

  // 8 points: differences, then sums
  const dss0 = ds0 + ds7, dsd0 = (ds0 - ds7) * 0.5097955791041592;
  const dss1 = ds1 + ds6, dsd1 = (ds1 - ds6) * 0.6013448869350453;
  const dss2 = ds2 + ds5, dsd2 = (ds2 - ds5) * 0.8999762231364156;
  const dss3 = ds3 + ds4, dsd3 = (ds3 - ds4) * 2.5629154477415055;
  const dsss0 = dss0 + dss3, dssd0 = (dss0 - dss3) * 0.541196100146197;
  const dsss1 = dss1 + dss2, dssd1 = (dss1 - dss2) * 1.3065629648763764;
  const dssss0 = dsss0 + dsss1, dsssd0 = (dsss0 - dsss1) * Math.SQRT1_2;
  const dssds0 = dssd0 + dssd1, dssdd0 = (dssd0 - dssd1) * Math.SQRT1_2;
  const dssOut1 = dssds0 + dssdd0;
  const dsds0 = dsd0 + dsd3, dsdd0 = (dsd0 - dsd3) * 0.541196100146197;
  const dsds1 = dsd1 + dsd2, dsdd1 = (dsd1 - dsd2) * 1.3065629648763764;
  const dsdss0 = dsds0 + dsds1, dsdsd0 = (dsds0 - dsds1) * Math.SQRT1_2;
  const dsdds0 = dsdd0 + dsdd1, dsddd0 = (dsdd0 - dsdd1) * Math.SQRT1_2;
  const dsdOut1 = dsdds0 + dsddd0;
  const dsOut1 = dsdss0 + dsdOut1, dsOut3 = dsdOut1 + dsdsd0, dsOut5 = dsdsd0 + dsddd0;

  // 8 points: differences, then differences
  const dds0 = dd0 + dd7, ddd0 = (dd0 - dd7) * 0.5097955791041592;
  const dds1 = dd1 + dd6, ddd1 = (dd1 - dd6) * 0.6013448869350453;
  const dds2 = dd2 + dd5, ddd2 = (dd2 - dd5) * 0.8999762231364156;
  const dds3 = dd3 + dd4, ddd3 = (dd3 - dd4) * 2.5629154477415055;
  const ddss0 = dds0 + dds3, ddsd0 = (dds0 - dds3) * 0.541196100146197;
  const ddss1 = dds1 + dds2, ddsd1 = (dds1 - dds2) * 1.3065629648763764;
  const ddsss0 = ddss0 + ddss1, ddssd0 = (ddss0 - ddss1) * Math.SQRT1_2;
  const ddsds0 = ddsd0 + ddsd1, ddsdd0 = (ddsd0 - ddsd1) * Math.SQRT1_2;
  const ddsOut1 = ddsds0 + ddsdd0;
  const ddds0 = ddd0 + ddd3, dddd0 = (ddd0 - ddd3) * 0.541196100146197;
  const ddds1 = ddd1 + ddd2, dddd1 = (ddd1 - ddd2) * 1.3065629648763764;
  const dddss0 = ddds0 + ddds1, dddsd0 = (ddds0 - ddds1) * Math.SQRT1_2;
  const dddds0 = dddd0 + dddd1, ddddd0 = (dddd0 - dddd1) * Math.SQRT1_2;
  const dddOut1 = dddds0 + ddddd0;
  const ddOut1 = dddss0 + dddOut1, ddOut3 = dddOut1 + dddsd0, ddOut5 = dddsd0 + ddddd0;
  const dOut1 = ddsss0 + ddOut1, dOut3 = ddOut1 + ddsOut1, dOut5 = ddsOut1 + ddOut3, dOut7 = ddOut3 + ddssd0;
  const dOut9 = ddssd0 + ddOut5, dOut11 = ddOut5 + ddsdd0, dOut13 = ddsdd0 + ddddd0;

  output[to] = sssss0; output[to + 1] = dssss0 + dOut1;
  output[to + 2] = sOut1; output[to + 3] = dOut1 + dsOut1;
  output[to + 4] = ssOut1; output[to + 5] = dsOut1 + dOut3;
  output[to + 6] = sOut3; output[to + 7] = dOut3 + dssOut1;
  output[to + 8] = sssOut1; output[to + 9] = dssOut1 + dOut5;
  output[to + 10] = sOut5; output[to + 11] = dOut5 + dsOut3;
  output[to + 12] = ssOut3; output[to + 13] = dsOut3 + dOut7;
  output[to + 14] = sOut7; output[to + 15] = dOut7 + dsssd0;
  output[to + 16] = ssssd0; output[to + 17] = dsssd0 + dOut9;
  output[to + 18] = sOut9; output[to + 19] = dOut9 + dsOut5;
  output[to + 20] = ssOut5; output[to + 21] = dsOut5 + dOut11;
  output[to + 22] = sOut11; output[to + 23] = dOut11 + dssdd0;
  output[to + 24] = sssdd0; output[to + 25] = dssdd0 + dOut13;
  output[to + 26] = sOut13; output[to + 27] = dOut13 + dsddd0;
  output[to + 28] = ssddd0; output[to + 29] = dsddd0 + ddddd0;
  output[to + 30] = sdddd0; output[to + 31] = ddddd0;
}
