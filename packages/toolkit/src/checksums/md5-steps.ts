// The 64 steps that MD5 takes over each block (RFC 1321, section 3.4).

export const BLOCK_BYTES = 64;

/** Step `i` of a round takes word `firstWord + i * wordStep` of the block, modulo 16. */
const ROUNDS = [
  { firstWord: 0, wordStep: 1, rotations: [7, 12, 17, 22] },
  { firstWord: 1, wordStep: 5, rotations: [5, 9, 14, 20] },
  { firstWord: 5, wordStep: 3, rotations: [4, 11, 16, 23] },
  { firstWord: 0, wordStep: 7, rotations: [6, 10, 15, 21] },
];

export function md5Steps(): { round: number; wordOffset: number; constant: number; rotation: number }[] {
  return ROUNDS.flatMap(({ firstWord, wordStep, rotations }, round) =>
    Array.from({ length: 16 }, (_, i) => ({
      round,
      wordOffset: 4 * ((firstWord + i * wordStep) % 16),
      constant: (2 ** 32 * Math.abs(Math.sin(16 * round + i + 1))) | 0,
      rotation: rotations[i % 4],
    })),
  );
}
