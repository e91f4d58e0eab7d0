import { isDeepStrictEqual } from 'node:util';
import type { Difference } from './differences/difference.js';
import { DIFFERENCES } from './differences/index.js';
import { run, type Step, type CallStyle } from './interpreter.js';
import type { Program } from './language.js';
import { inParts } from './parts.js';

const differs = ({ jdk, ours }: Step) => !isDeepStrictEqual(jdk, ours);

/** An allowance that trips over the shape of an outcome was not written for it. */
export function explains({ allows }: Difference, step: Step, earlier: Step[]) {
  try {
    return Boolean(allows?.(step, earlier));
  } catch {
    return false;
  }
}

function describeStep(step: Step) {
  const [jdk, ours] = [step.jdk, step.ours].map((outcome) => JSON.stringify(outcome));
  return `${step.source} // ${step.part ? `${step.part}: ` : ''}${differs(step) ? `JDK ${jdk}, here ${ours}` : ours}`;
}

/** Runs programs here, and holds each outcome against the JDK's. A disagreement is a program up to its first. */
export async function compare(
  programs: Program[],
  outcomes: unknown[][],
  folder: string,
  style: CallStyle,
  differences = DIFFERENCES,
) {
  const disagreements: Step[][] = [];
  const allowed: { part: Step; earlier: Step[] }[] = [];
  let agreedCount = 0;

  /** Whether the program can go on. */
  function judge(step: Step, earlier: Step[]) {
    if (!differs(step)) {
      agreedCount++;
      return true;
    }
    const parts = step.jdk === undefined ? [] : inParts(step).filter(differs);
    const reasons = parts.map((part) => differences.find((each) => explains(each, part, earlier)));
    if (parts.length === 0 || reasons.includes(undefined)) {
      disagreements.push([...earlier, parts[reasons.indexOf(undefined)] ?? step]);
      return false;
    }
    for (const part of parts) allowed.push({ part, earlier: [...earlier] });
    const hasEndedOnJdk = step.jdk?.hangs || (step.jdk?.throws && /^\w+ =/.test(step.source));
    return !hasEndedOnJdk && !reasons.some(({ endsComparison }) => endsComparison);
  }

  for (const [index, program] of programs.entries()) {
    const steps: Step[] = [];
    for await (const step of run(program, outcomes[index], folder, style)) {
      if (!judge(step, steps)) break;
      steps.push(step);
    }
  }
  return { disagreements: disagreements.sort((a, b) => a.length - b.length), allowed, agreedCount };
}

/** The three shortest disagreements, as text. */
export const firstDisagreements = ({ disagreements }: { disagreements: Step[][] }) =>
  disagreements.slice(0, 3).map((steps) => steps.map(describeStep));
