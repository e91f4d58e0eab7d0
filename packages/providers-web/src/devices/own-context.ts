import { LineUnavailableException } from '@sampled/core';
import { getSetting } from '@sampled/toolkit/settings';

/** The property `sampled.latencyMillis`, or 0 for the browser's lowest. */
export function latencyMillis(): number {
  return getSetting('sampled.latencyMillis');
}

interface Entry {
  context: AudioContext;
  latencyMillis: number;
  users: number;
}

/** By speaker. An idle context is suspended and kept, because a new one would have to load the worklet again. */
const entries = new Map<string, Entry>();

/**
 * The library's own context for a speaker, until the signal says that the caller is done with it.
 * @param speakerId - a device's id, or '' for the default.
 */
export function borrowContext(speakerId: string, signal: AbortSignal): AudioContext {
  const entry = entryFor(speakerId);
  entry.users++;
  signal.addEventListener('abort', () => {
    if (--entry.users === 0) entry.context.suspend().catch(() => {});
  });
  return entry.context;
}

/** Closes a context that has failed, if it is the library's own, so that the next line gets a new one. */
export function discardContext(context: AudioContext): void {
  for (const [speakerId, entry] of entries) {
    if (entry.context !== context) continue;
    entries.delete(speakerId);
    context.close().catch(() => {});
  }
}

function entryFor(speakerId: string): Entry {
  const wantedMillis = latencyMillis();
  const old = entries.get(speakerId);
  if (old && old.context.state !== 'closed' && (old.users > 0 || old.latencyMillis === wantedMillis)) return old;
  if (old) discardContext(old.context);
  const options = {
    latencyHint: wantedMillis / 1000 || ('interactive' as const),
    ...(speakerId && { sinkId: speakerId }),
  };
  try {
    const entry = { context: new AudioContext(options), latencyMillis: wantedMillis, users: 0 };
    entries.set(speakerId, entry);
    return entry;
  } catch (cause) {
    throw new LineUnavailableException(`The browser gave no AudioContext: ${cause}`, { cause });
  }
}
