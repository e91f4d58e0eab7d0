import type { ProviderRule } from './options.js';

/** What `checkProvider` did. It prints as a list of the rules. */
export interface ProviderReport {
  /** The provider's name. */
  readonly name: string;
  /** The kind of provider. */
  readonly kind: 'reader' | 'writer' | 'converter' | 'mixer provider';
  /** The seed that gives the same cases again. */
  readonly seed: number;
  /** The rules that held, with the number of cases that really tested each. */
  readonly passed: readonly { readonly rule: ProviderRule; readonly cases: number }[];
  /** The rules that no case tested, and why. */
  readonly skipped: readonly { readonly rule: ProviderRule; readonly reason: string }[];
  /** What weakened the check, and what would help. */
  readonly notes: readonly string[];
}

/** A provider broke a rule. Where it threw something, that is the `cause`. */
export class ProviderCheckError extends Error {
  /** The name of this class. */
  override readonly name = 'ProviderCheckError';
  /** The rule that was broken. */
  readonly rule: ProviderRule;
  /** The smallest failing case that was found, in words. */
  readonly counterexample: string;
  /** Pass it as `options.seed` to get the same cases again. */
  readonly seed: number;

  /** `checkProvider` makes these. */
  constructor(message: string, details: { rule: ProviderRule; counterexample: string; seed: number; cause?: unknown }) {
    super(message, details.cause === undefined ? {} : { cause: details.cause });
    this.rule = details.rule;
    this.counterexample = details.counterexample;
    this.seed = details.seed;
  }
}
