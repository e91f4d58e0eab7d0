import { IllegalArgumentException } from '@sampled/core';
import type { WebAudioContext, WebAudioNode } from '../web-types.js';

/** How lines use an application's own context. */
export interface UseAudioContextOptions {
  /** The node that gets the mix, in as many channels as its `channelCount`. Default: the context's destination. */
  destination?: WebAudioNode;
  /** Whether the context is resumed when it is suspended while lines are open. Default: true. */
  autoResume?: boolean;
}

/** @internal Where a mixer's sound goes. */
export interface Route {
  context: AudioContext;
  destination: AudioNode;
  autoResume: boolean;
}

/** @internal The application's own route, and the default mixer's say in a change of it. */
export const choice: { route: Route | null; beforeChange?: () => void } = { route: null };

/**
 * Makes the default mixer play and record through the application's own `AudioContext`, which the library never
 * suspends or closes. Null goes back to the library's. It has no effect on Node.
 * @throws IllegalStateException if the default mixer has open lines.
 * @throws IllegalArgumentException if the context is offline or closed, or the destination is not one of its nodes.
 */
export function useAudioContext(context: WebAudioContext | null, options: UseAudioContextOptions = {}): void {
  const route = context ? routeOf(context, options ?? {}) : null;
  choice.beforeChange?.();
  choice.route = route;
}

function routeOf(context: AudioContext, options: UseAudioContextOptions): Route {
  if (typeof context.createMediaStreamSource !== 'function' || context.state === 'closed') {
    throw new IllegalArgumentException('Expected an AudioContext that is neither offline nor closed');
  }
  if ('context' in options) throw new IllegalArgumentException('Pass the node as { destination: node }');
  const { destination = context.destination, autoResume = true } = options;
  if (destination?.context !== context || destination.numberOfInputs === 0) {
    throw new IllegalArgumentException('The destination must be a node of that context, with an input');
  }
  return { context, destination, autoResume };
}
