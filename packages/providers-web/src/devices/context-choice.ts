import { IllegalArgumentException } from '@sampled/core';
import type { WebAudioContext, WebAudioNode } from '../web-types.js';

/** The options of {@link useAudioContext}. */
export interface UseAudioContextOptions {
  /**
   * The node that receives the mix, in as many channels as its `channelCount`. The default is the context's
   * destination.
   */
  destination?: WebAudioNode;
  /** Whether the library resumes the context if it is suspended while lines are open. The default is true. */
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
 * Makes the default mixer play and record through your own `AudioContext`. The library never suspends or closes that
 * context. Pass null to go back to the library's context. On Node this function has no effect.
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
