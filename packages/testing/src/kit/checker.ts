import fc, { type Arbitrary } from 'fast-check';
import { IllegalArgumentException, type Steps } from '@sampled/core';
import { counted } from '../bytes.js';
import type { CheckOptions, ProviderRule } from './options.js';
import { ProviderCheckError, type ProviderReport } from './report.js';
import { pause, Trial } from './trial.js';
import { Hang, NotApplicable, Violation } from './verdicts.js';

/** One thing that a provider must do, and the cases that try it. */
export interface Rule<Case extends object> {
  readonly name: ProviderRule;
  /** The rule in a sentence. */
  readonly statement: string;
  /** One arbitrary for each file, encoding or mixer, so that chance leaves none of them out. */
  readonly cases: readonly Arbitrary<Case>[];
  /** Throws if the rule is broken. */
  check(testCase: Case, trial: Trial): Steps<void>;
  /** Why no case may apply, and what would help. */
  readonly whenUntested?: string;
  /** What `numRuns` is multiplied by, for a slow rule or one that needs luck. */
  readonly share?: number;
}

const LEAST_RUNS = 2;
const TRIES_BEFORE_SKIPPING = 30;
const TURN_MILLIS = 20;

function describeCase(testCase: object): string {
  const show = (value: unknown): string => (Array.isArray(value) ? `[${value.join(', ')}]` : String(value));
  return Object.entries(testCase)
    .map(([key, value]) => `${key}: ${show(value)}`)
    .join('; ');
}

/** Runs rules on one provider, and keeps the score. */
export class Checker {
  readonly options: CheckOptions;
  readonly notes: string[] = [];
  readonly #kind: ProviderReport['kind'];
  readonly #name: string;
  readonly #seed: number;
  readonly #numRuns: number;
  readonly #timeoutMillis: number;
  readonly #passed: { rule: ProviderRule; cases: number }[] = [];
  #skipped: ProviderReport['skipped'][number][] = [];
  #lastTurnAt = 0;

  constructor(kind: ProviderReport['kind'], name: string, options: CheckOptions) {
    const { numRuns = 50, timeoutMillis = 10_000, tolerance = 0 } = options;
    const refuse = (key: string, range: string, value: number): never => {
      throw new IllegalArgumentException(`options.${key} must be ${range}, not ${value}`);
    };
    if (!(numRuns >= 1 && Number.isFinite(numRuns))) refuse('numRuns', '1 or more', numRuns);
    if (!(timeoutMillis > 0)) refuse('timeoutMillis', 'above 0', timeoutMillis);
    if (!(tolerance >= 0)) refuse('tolerance', '0 or more', tolerance);
    this.options = options;
    this.#kind = kind;
    this.#name = name;
    this.#seed = options.seed ?? fc.readConfigureGlobal().seed ?? Math.floor(Math.random() * 2 ** 31);
    this.#numRuns = numRuns;
    this.#timeoutMillis = timeoutMillis;
  }

  /** The error for a provider that no case can reach. */
  nothingToCheck(reason: string): IllegalArgumentException {
    return new IllegalArgumentException(`Can't check the ${this.#kind} '${this.#name}': ${reason}`);
  }

  /** Asks the provider something before the rules can be drawn up. If it throws or hangs, it breaks `rule`. */
  async ask<T>(rule: ProviderRule, question: () => object, body: (trial: Trial) => Steps<T>): Promise<T> {
    try {
      return await Trial.run(this.#timeoutMillis, body);
    } catch (error) {
      throw this.#failure(rule, 'It answers yes or no to whatever it is offered.', question(), error);
    }
  }

  /** The candidates that the provider says it takes. */
  select<T>(candidates: readonly T[], isTaken: (candidate: T) => boolean): Promise<T[]> {
    let offered: T;
    return this.ask(
      'queries-agree',
      () => ({ offered }),
      function* () {
        return candidates.filter((candidate) => isTaken((offered = candidate)));
      },
    );
  }

  /** @throws ProviderCheckError at the first case that breaks the rule, once that is shrunk. */
  async check<Case extends object>(rule: Rule<Case>): Promise<void> {
    if (this.options.skipRules?.includes(rule.name)) {
      this.#skipped.push({ rule: rule.name, reason: 'it is in options.skipRules' });
      return;
    }
    const cases = await this.#countCases(rule);
    if (cases > 0) this.#passed.push({ rule: rule.name, cases });
    else this.#skipped.push({ rule: rule.name, reason: rule.whenUntested ?? 'no case applied' });
  }

  /**
   * Tries a further part of a rule that has been checked already. Its cases are added to that rule's, and where none
   * applies, the report stays as it is.
   */
  async checkMore<Case extends object>(rule: Rule<Case>): Promise<void> {
    if (this.options.skipRules?.includes(rule.name)) return;
    const cases = await this.#countCases(rule);
    if (cases === 0) return;
    const earlier = this.#passed.find((each) => each.rule === rule.name);
    if (earlier) earlier.cases += cases;
    else this.#passed.push({ rule: rule.name, cases });
    this.#skipped = this.#skipped.filter((each) => each.rule !== rule.name);
  }

  /** @throws IllegalArgumentException if no rule was tested, or `skipRules` names one that doesn't exist. */
  report(): ProviderReport {
    const [name, kind, seed, passed, skipped] = [this.#name, this.#kind, this.#seed, this.#passed, this.#skipped];
    const rules = [...passed, ...skipped].map(({ rule }) => rule);
    const unknown = this.options.skipRules?.find((rule) => !rules.includes(rule));
    if (unknown) throw new IllegalArgumentException(`A ${kind} has no rule '${unknown}', only ${rules.join(', ')}`);
    if (passed.length === 0) throw this.nothingToCheck('options.skipRules leaves no rule');
    const text = [
      `The ${kind} '${name}' passed: ${passed.length} of ${rules.length} rules checked, seed ${seed}`,
      ...passed.map(({ rule, cases }) => `  ${rule}: ${counted(cases, 'case')}`),
      ...skipped.map(({ rule, reason }) => `  ${rule}: not checked, because ${reason}`),
      ...this.notes.map((note) => `  Note: ${note}`),
    ].join('\n');
    const report: ProviderReport = { name, kind, seed, passed, skipped, notes: this.notes };
    return Object.defineProperty(report, 'toString', { value: () => text });
  }

  /** Tries a rule on all its arbitraries, and returns how many cases applied. */
  async #countCases<Case extends object>(rule: Rule<Case>): Promise<number> {
    const numRuns = Math.max(LEAST_RUNS, Math.ceil((this.#numRuns * (rule.share ?? 1)) / rule.cases.length));
    // Each rule and arbitrary gets cases of its own, which don't depend on what was skipped before.
    let seed = this.#seed + 104_729 * (this.#passed.length + this.#skipped.length);
    let cases = 0;
    let tried = 0;
    do {
      for (const arbitrary of rule.cases) cases += await this.#run(rule, arbitrary, numRuns, (seed += 7919));
      tried += numRuns * rule.cases.length;
    } while (cases === 0 && tried > 0 && tried < TRIES_BEFORE_SKIPPING);
    return cases;
  }

  /** Returns how many cases applied. */
  async #run<Case extends object>(
    rule: Rule<Case>,
    cases: Arbitrary<Case>,
    numRuns: number,
    seed: number,
  ): Promise<number> {
    let applied = 0;
    let smallest: { testCase: Case; error: unknown } | undefined;
    let shrinkUntil = Infinity;
    const holds = async (testCase: Case): Promise<boolean> => {
      if (performance.now() > shrinkUntil) return true;
      await this.#letEventLoopTurn();
      try {
        await Trial.run(this.#timeoutMillis, (trial) => rule.check(testCase, trial));
        applied++;
      } catch (error) {
        if (error instanceof NotApplicable) return true;
        smallest = { testCase, error };
        // Each smaller case that hangs would cost another timeout.
        shrinkUntil = error instanceof Hang ? 0 : Math.min(shrinkUntil, performance.now() + 3 * this.#timeoutMillis);
        return false;
      }
      return true;
    };
    // The time limits of a user's global settings would cut the check short unseen.
    const limits = { timeout: undefined, interruptAfterTimeLimit: undefined, skipAllAfterTimeLimit: undefined };
    await fc.check(fc.asyncProperty(cases, holds), { ...limits, numRuns, seed, examples: [], path: '' });
    if (smallest) throw this.#failure(rule.name, rule.statement, smallest.testCase, smallest.error);
    return applied;
  }

  async #letEventLoopTurn(): Promise<void> {
    if (performance.now() - this.#lastTurnAt < TURN_MILLIS) return;
    await pause(0);
    this.#lastTurnAt = performance.now();
  }

  #failure(rule: ProviderRule, statement: string, testCase: object, error: unknown): ProviderCheckError {
    const counterexample = describeCase(testCase);
    const isFinding = error instanceof Violation;
    const message = [
      `The ${this.#kind} '${this.#name}' breaks the rule '${rule}': ${statement}`,
      `  Problem: ${isFinding ? error.message : `It threw ${String(error)}`}`,
      `  Case: ${counterexample}`,
      `  Seed: ${this.#seed}`,
    ].join('\n');
    return new ProviderCheckError(message, {
      rule,
      counterexample,
      seed: this.#seed,
      cause: isFinding ? undefined : error,
    });
  }
}
