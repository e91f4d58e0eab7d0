import { LineUnavailableException } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';
import workletSource from '../worklet.ts?script';

const URL_KEY = 'sampled.workletUrl';

const loads = new WeakMap<AudioContext, Promise<void> | null>();

/** Loads the engine into a context. Null means that it is there already, so that a sound can start in this very run. */
export function loadWorklet(context: AudioContext): Promise<void> | null {
  if (!loads.has(context)) {
    const load = addModule(context);
    loads.set(context, load);
    load.then(
      () => loads.set(context, null),
      () => loads.delete(context),
    );
  }
  return loads.get(context) ?? null;
}

async function addModule(context: AudioContext): Promise<void> {
  const ownUrl = getSetting(URL_KEY);
  const url = ownUrl || URL.createObjectURL(new Blob([workletSource], { type: 'text/javascript' }));
  try {
    await context.audioWorklet.addModule(url);
  } catch (cause) {
    throw new LineUnavailableException(
      ownUrl
        ? `Could not load the audio worklet from ${ownUrl}, which ${URL_KEY} names`
        : `Could not load the audio worklet from a Blob. Under a content security policy, serve 'sampled/worklet.js' and set ${URL_KEY} to its URL`,
      { cause },
    );
  } finally {
    if (!ownUrl) URL.revokeObjectURL(url);
  }
}
