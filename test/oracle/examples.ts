import { expect } from 'vitest';
import type { Difference } from './differences/difference.js';
import { run } from './interpreter.js';

/** Holds a difference's example to both of its stated outcomes. */
export async function checkExample({ example, jdk, ours }: Difference, outcomes: unknown[], folder: string) {
  const steps = [];
  for await (const step of run(example, outcomes, folder, 'awaited')) steps.push(step);
  const last = steps.at(-1);
  expect({ source: last.source, jdk: last.jdk, ours: last.ours }).toEqual({ source: example.at(-1), jdk, ours });
  expect(ours).not.toEqual(jdk);
}
