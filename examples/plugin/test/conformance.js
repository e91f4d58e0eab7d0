import { test } from 'node:test';
import { checkProvider } from 'sampled/testing';
import { EightBitConverter, LoopbackProvider, TinyReader, TinyWriter } from 'sampled-tiny-plugin';

const providers = { TinyReader, TinyWriter, EightBitConverter: new EightBitConverter(Math.round), LoopbackProvider };

for (const [name, provider] of Object.entries(providers)) {
  test(`${name} conforms`, async (context) => {
    const report = await checkProvider(provider, { seed: 1 });
    for (const line of String(report).split('\n')) context.diagnostic(line);
  });
}
