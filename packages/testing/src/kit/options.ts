import type { AudioFormat, Bytes, Mixer } from '@sampled/core';

/** The name of a rule. Each kind of provider has its own selection of them. */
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

/** What `checkProvider` can be told. */
export interface CheckOptions {
  /**
   * Sound files, as bytes, paths or URLs, best under a second each. A reader must accept them all. A converter gets
   * those that a registered reader opens in a format that it takes.
   */
  files?: readonly (Bytes | string | URL)[];
  /** Formats to try besides the usual ones, for a provider that takes only unusual ones. */
  formats?: readonly AudioFormat[];
  /** How far a sample may change in a round trip through a file, or after a skip. Full scale is 1. Default: 0. */
  tolerance?: number;
  /** Rules to leave out. The report lists them. */
  skipRules?: readonly ProviderRule[];
  /** Which of a provider's mixers to check. Default: all. */
  mixers?: (info: Mixer.Info) => boolean;
  /** Moves the clock of a mixer that doesn't run by itself. An OfflineMixer needs none: the kit reads its output. */
  advance?: (mixer: Mixer, millis: number) => unknown;
  /** Default: fast-check's global seed, else a new one each time. */
  seed?: number;
  /** About how many cases each rule gets. Rules that play or record get a fifth of it. Default: 50. */
  numRuns?: number;
  /** How long one case may take before it counts as a hang. Infinity suits a debugger. Default: 10000. */
  timeoutMillis?: number;
}
