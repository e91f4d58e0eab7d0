/** Gives whole numbers from 0 up to, but not including, a limit. */
export type Random = (limit: number) => number;

/** Neighbouring seeds give unrelated sequences. */
export function randomOf(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d);
    mixed = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

export const pick = <T>(random: Random, choices: readonly T[]) => choices[random(choices.length)];

export function pickByWeight<T extends { weight: number }>(random: Random, choices: readonly T[]) {
  let left = random(choices.reduce((sum, { weight }) => sum + weight, 0));
  return choices.find(({ weight }) => (left -= weight) < 0)!;
}

export function randomBytes(random: Random, length: number) {
  const bytes = Buffer.alloc(length);
  for (let i = 0; i < length; i++) bytes[i] = random(256);
  return bytes;
}
