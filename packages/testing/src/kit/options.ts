import type { AudioFormat, Bytes, Mixer } from '@sampled/core';

/** The name of a rule that {@link checkProvider} tests. Each kind of provider has its own selection of rules. */
export type ProviderRule =
  | 'queries-agree'
  | 'foreign-input'
  | 'header-agrees'
  | 'round-trip'
  | 'true-length'
  | 'available'
  | 'partly-read'
  | 'keeps-duration'
  | 'whole-frames'
  | 'any-source'
  | 'twins-agree'
  | 'skip'
  | 'mark-reset'
  | 'lazy'
  | 'closing'
  | 'reports-failure'
  | 'damaged-input'
  | 'open-close'
  | 'controls'
  | 'clip-plays'
  | 'source-line-plays'
  | 'target-line-records';

/** The options of {@link checkProvider}. */
export interface CheckOptions {
  /**
   * Audio files to test with, as bytes, paths or URLs. Files of less than a second work best. A reader must accept them
   * all. A converter is given those that a registered reader opens in a format that the converter accepts.
   */
  files?: readonly (Bytes | string | URL)[];
  /** Formats to try besides the usual ones, for a provider that accepts only unusual formats. */
  formats?: readonly AudioFormat[];
  /**
   * How much a sample may change in a round trip through a file, or after a skip. Full scale is 1. The default is 0.
   */
  tolerance?: number;
  /** Rules to leave out. The report lists them. */
  skipRules?: readonly ProviderRule[];
  /** Selects which of a provider's mixers to check. By default all are checked. */
  mixers?: (info: Mixer.Info) => boolean;
  /**
   * Advances the clock of a mixer that doesn't run by itself. An OfflineMixer doesn't need it, because the check reads
   * its output.
   */
  advance?: (mixer: Mixer, millis: number) => unknown;
  /**
   * The seed of the generated cases. The default is fast-check's global seed if that is set, or else a new seed each
   * time.
   */
  seed?: number;
  /**
   * The approximate number of cases for each rule. Rules that play or record get a fifth as many. The default is 50.
   */
  numRuns?: number;
  /**
   * How many milliseconds one case may take before it counts as a hang. Use Infinity in a debugger. The default is
   * 10000.
   */
  timeoutMillis?: number;
}
