// A refusal names an import only where that import may help.

import { AudioSystem } from 'sampled/core';
import 'sampled/wav';
import { expect, it } from 'vitest';
import { chunk, counting, fmt, riff } from './wav-builder.js';

const open = (file) => AudioSystem.getAudioInputStream(file);
const refusal = (message) => ({ code: 'unsupported', message: expect.stringMatching(message) });

it('names the import that opens GSM, until it has been made', async () => {
  const file = riff([fmt({ tag: 0x31, channels: 1, bits: 0, blockAlign: 65 }), chunk('data', counting(130))]);
  await expect(open(file)).rejects.toMatchObject(refusal(/GSM 6.10 .*whose decoder is in 'sampled\/formats\/wav'$/));
  await import('sampled/formats/wav');
  expect(String((await open(file)).getFormat().getEncoding())).toBe('MS_GSM');
});

it('names no import for bare packets of AAC once the reader of ADTS is there', async () => {
  const file = riff([fmt({ tag: 0xff }), chunk('data', counting(999))]);
  await expect(open(file)).rejects.toMatchObject(refusal(/AAC .*only as ADTS frames, with 'sampled\/formats\/adts'$/));
  await import('sampled/formats/adts');
  await expect(open(file)).rejects.toMatchObject(refusal(/AAC .*which is not supported .*only as ADTS frames$/));
});
