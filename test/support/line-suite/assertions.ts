export function equal(actual: unknown, expected: unknown, what: string) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: expected ${wanted}, but got ${got}`);
}

export function between(actual: number, least: number, most: number, what: string) {
  if (!(actual >= least && actual <= most)) throw new Error(`${what}: expected ${least} to ${most}, but got ${actual}`);
}

export async function throws(call: () => unknown, name: string, text = '') {
  try {
    await call();
  } catch (error) {
    if ((error as Error).name === name && (error as Error).message.includes(text)) return;
    throw new Error(`Expected ${name} "${text}", but got ${error}`, { cause: error });
  }
  throw new Error(`Expected ${name} "${text}" from ${call}`);
}

export function sameFrames(actual: number[], expected: number[], what: string) {
  const at = expected.findIndex((value, index) => actual[index] !== value);
  if (at >= 0) throw new Error(`${what}: frame ${at} of ${expected.length} is ${actual[at]}, not ${expected[at]}`);
  equal(actual.length, expected.length, `${what}: frame count`);
}
