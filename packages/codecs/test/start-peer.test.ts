import { expect, it } from 'vitest';
import { startPeer } from '../src/shared/start-peer.js';

const fail = () => Promise.reject(new Error('no'));
const succeed = async () => ({});

it.each([
  ['a missing encoder', undefined, 'encoder', fail, /npm install peer/],
  ['an encoder that does not start', undefined, 'encoder', succeed, /could not start/],
  ['a missing decoder', 'unsupported', 'decoder', fail, /npm install peer/],
])('%s has the code %s', async (_, code, role, load, message) => {
  const error = await startPeer('Opus', role, 'peer', load, fail).catch((thrown) => thrown);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});
