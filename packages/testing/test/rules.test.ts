import { describe, expect, test } from 'vitest';
import { registerProvider } from '@sampled/core';
import { checkProvider, ProviderCheckError } from '@sampled/testing';
import { converters } from './broken/converters.js';
import { mixers } from './broken/mixers.js';
import { readers } from './broken/readers.js';
import { writers } from './broken/writers.js';
import { ToyConverter, ToyMixers, ToyReader, ToyWriter } from './toy-providers.js';

const broken = { reader: readers, writer: writers, converter: converters, 'mixer provider': mixers };

registerProvider(ToyReader);
registerProvider(ToyWriter);

describe.each([
  ['reader', ToyReader],
  ['writer', ToyWriter],
  ['converter', ToyConverter],
  ['mixer provider', ToyMixers],
])('a %s', (kind, Sound) => {
  const covered = new Set(broken[kind].map(([rule]) => rule));

  test('passes when it is sound, and each of its rules has a broken provider below', async () => {
    const report = await checkProvider(Sound);
    expect(report.kind).toBe(kind);
    expect(report.skipped.map(({ rule }) => rule)).toEqual(kind === 'converter' ? ['mark-reset'] : []);
    const rules = [...report.passed, ...report.skipped].map(({ rule }) => rule);
    expect(covered).toEqual(new Set(rules));
  });

  test.each(broken[kind])('breaks %s if it %s', async (rule, _, text, create) => {
    // A fault often breaks an earlier rule too.
    const skipRules = [...covered].filter((other) => other !== rule);
    const error = await checkProvider(create(), { skipRules }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ProviderCheckError);
    expect(error.message).toContain(`The ${kind} 'toy' breaks the rule '${rule}'`);
    expect(error.message).toMatch(text);
    expect(error.rule).toBe(rule);
  });
});
