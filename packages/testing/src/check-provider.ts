import {
  AudioFileReader,
  AudioFileWriter,
  container,
  FormatConversionProvider,
  IllegalArgumentException,
  MixerProvider,
  type registerProvider,
  ResourceProvider,
} from '@sampled/core';
import { Checker } from './kit/checker.js';
import type { CheckOptions } from './kit/options.js';
import type { ProviderReport } from './kit/report.js';
import { checkConverter } from './rules/converter-rules.js';
import { checkMixers } from './rules/mixer-rules.js';
import { checkReader } from './rules/reader-rules.js';
import { checkWriter } from './rules/writer-rules.js';

const KINDS = [AudioFileReader, AudioFileWriter, FormatConversionProvider, MixerProvider, ResourceProvider];

/** Builds a class or runs a factory as the registry would, but registers nothing. */
function build(registration: unknown): unknown {
  if (typeof registration !== 'function') return registration;
  const isClass = KINDS.some((kind) => registration.prototype instanceof kind) || /^class\b/.test(String(registration));
  return isClass ? container.resolve(registration as new () => unknown) : registration(container);
}

/**
 * Tests a reader, a writer, a converter or a mixer provider against the rules for its kind, on generated cases. You
 * don't need to register the provider first. The check really opens a mixer's lines, which play silence and record.
 * @param provider - an instance, a class or a factory, as for `registerProvider`.
 * @returns a report of which rules held on how many cases, and which rules could not be checked.
 * @throws ProviderCheckError if a rule is broken. The error has the first broken rule, the smallest failing case and
 * the seed.
 * @throws IllegalArgumentException if no generated case suits the provider. The message names the option that would
 * help.
 *
 * @example
 * ```ts
 * import { AudioFileWriter, container } from 'sampled';
 * import { checkProvider } from 'sampled/testing';
 *
 * // This checks the built-in AU writer. Pass your own provider in its place.
 * const writer = container.resolveAll(AudioFileWriter.token).find(({ name }) => name === 'au')!;
 * const report = await checkProvider(writer, { numRuns: 5, seed: 1 });
 * console.log(report.kind); // writer
 * console.log(report.passed.some(({ rule }) => rule === 'round-trip')); // true
 * ```
 */
export async function checkProvider(
  provider: Parameters<typeof registerProvider>[0],
  options: CheckOptions = {},
): Promise<ProviderReport> {
  async function run<P extends { name: string }>(
    kind: ProviderReport['kind'],
    instance: P,
    rules: (checker: Checker, instance: P) => Promise<void>,
  ): Promise<ProviderReport> {
    const checker = new Checker(kind, instance.name, options);
    await rules(checker, instance);
    return checker.report();
  }

  const instance = build(provider);
  if (instance instanceof AudioFileReader) return run('reader', instance, checkReader);
  if (instance instanceof AudioFileWriter) return run('writer', instance, checkWriter);
  if (instance instanceof FormatConversionProvider) return run('converter', instance, checkConverter);
  if (instance instanceof MixerProvider) return run('mixer provider', instance, checkMixers);
  throw new IllegalArgumentException(
    'checkProvider has rules for an AudioFileReader, an AudioFileWriter, a FormatConversionProvider and a ' +
      `MixerProvider from this copy of 'sampled', but got ${(instance as object | null)?.constructor?.name ?? instance}`,
  );
}
