import type { ProviderRule } from './options.js';

/** The result of {@link checkProvider}. As a string, it is a list of the rules. */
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
  /** Notes on anything that made the check less thorough, and on what would help. */
  readonly notes: readonly string[];
}

/**
 * The error that {@link checkProvider} throws when a provider breaks a rule. If the provider threw an error, that error
 * is the `cause`.
 */
export class ProviderCheckError extends Error {
  /** The name of this class. */
  override readonly name = 'ProviderCheckError';
  /** The rule that was broken. */
  readonly rule: ProviderRule;
  /** A description of the smallest failing case that was found. */
  readonly counterexample: string;
  /** The seed. Pass it as `options.seed` to get the same cases again. */
  readonly seed: number;

  /** Creates the error. `checkProvider` calls this constructor. */
  constructor(message: string, details: { rule: ProviderRule; counterexample: string; seed: number; cause?: unknown }) {
    super(message, details.cause === undefined ? {} : { cause: details.cause });
    this.rule = details.rule;
    this.counterexample = details.counterexample;
    this.seed = details.seed;
  }
}
