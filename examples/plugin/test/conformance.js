import { test } from 'node:test';
import { container, Conversions } from 'sampled';
import { checkProvider } from 'sampled/testing';
import * as plugin from 'sampled-tiny-plugin';

const providers = {
  TinyReader: plugin.TinyReader,
  TinyWriter: plugin.TinyWriter,
  EightBitConverter: new plugin.EightBitConverter(Math.round),
  LoopbackProvider: plugin.LoopbackProvider,
  DeltaReader: plugin.DeltaReader,
  DeltaWriter: new plugin.DeltaWriter(container.resolve(Conversions)),
  DeltaDecoder: plugin.DeltaDecoder,
  DeltaEncoder: plugin.DeltaEncoder,
};

for (const [name, provider] of Object.entries(providers)) {
  test(`${name} conforms`, async (context) => {
    const report = await checkProvider(provider, { seed: 1 });
    for (const line of String(report).split('\n')) context.diagnostic(line);
  });
}
