// The frequency and channel weights of ITU-R BS.1770.
import { type AudioFormat, defaultChannelMask, Speaker } from '@sampled/core';

/** The coefficients of 1, 1/z and 1/z². */
type Polynomial = readonly [number, number, number];

// The standard gives its two filters for this rate only.
const STANDARD_RATE = 48_000;
const SHELF_ZEROS: Polynomial = [1.53512485958697, -2.69169618940638, 1.19839281085285];
const SHELF_POLES: Polynomial = [1, -1.69065929318241, 0.73248077421585];
const HIGH_PASS_ZEROS: Polynomial = [1, -2, 1];
const HIGH_PASS_POLES: Polynomial = [1, -1.99004745483398, 0.99007225036621];

const SURROUND_WEIGHT = 1.41;

/** By how much the bilinear transform's frequency axis must stretch to keep these poles' frequency at another rate. */
function stretchFor([a0, a1, a2]: Polynomial, rate: number): number {
  const warped = Math.sqrt((a0 + a1 + a2) / (a0 - a1 + a2));
  return Math.tan((Math.atan(warped) * STANDARD_RATE) / rate) / warped;
}

/** Undoes the bilinear transform, stretches the frequency axis, and transforms again. */
function retune([c0, c1, c2]: Polynomial, stretch: number): Polynomial {
  const [constant, linear, square] = [(c0 + c1 + c2) * stretch ** 2, 2 * (c0 - c2) * stretch, c0 - c1 + c2];
  return [constant + linear + square, 2 * (constant - square), constant - linear + square];
}

/** The K-weighting at a sample rate: two biquads, each as b0, b1, b2, a1, a2. */
export function kWeighting(rate: number): number[] {
  const stretch = stretchFor(SHELF_POLES, rate);
  const [shelfScale, ...shelfPoles] = retune(SHELF_POLES, stretch);
  const [highPassScale, ...highPassPoles] = retune(HIGH_PASS_POLES, stretchFor(HIGH_PASS_POLES, rate));
  return [
    ...[...retune(SHELF_ZEROS, stretch), ...shelfPoles].map((value) => value / shelfScale),
    ...HIGH_PASS_ZEROS,
    ...highPassPoles.map((value) => value / highPassScale),
  ];
}

/** How much each channel's power counts. The subwoofer doesn't, and speakers beside the listener count more. */
export function channelWeights(format: AudioFormat): number[] {
  const stated = format.getProperty('channelMask');
  const mask = typeof stated === 'number' ? stated : defaultChannelMask(format.getChannels());
  // Without side speakers, as in 5.1, the "back" pair stands at about 110 degrees, which is beside the listener.
  const surround = mask & (Speaker.SIDE_LEFT | Speaker.SIDE_RIGHT) || Speaker.BACK_LEFT | Speaker.BACK_RIGHT;
  const speakers = Object.values(Speaker).filter((speaker) => mask & speaker);
  return Array.from({ length: format.getChannels() }, (_, channel) => {
    if (speakers[channel] === Speaker.LOW_FREQUENCY) return 0;
    return (speakers[channel] ?? 0) & surround ? SURROUND_WEIGHT : 1;
  });
}
