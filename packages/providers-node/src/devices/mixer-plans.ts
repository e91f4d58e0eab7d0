import type { Endpoint, Route } from './backend.js';

const DEFAULT_MIXER_NAME = 'Default Audio Device';

export interface MixerPlan {
  name: string;
  description: string;
  route: Route;
}

/**
 * The mixers for a system's endpoints: the default one, then one for each label. A speaker and a microphone with one
 * label share a mixer, and further ones get a number, so that `#name` in a property can pick any of them.
 */
export function planMixers(endpoints: Endpoint[]): MixerPlan[] {
  if (endpoints.length === 0) return [];
  const defaultRoute: Route = {};
  const routes = new Map([[DEFAULT_MIXER_NAME, defaultRoute]]);
  for (const { direction } of endpoints) defaultRoute[direction] = null;
  for (const { direction, id, label } of endpoints) {
    let name = label;
    for (let n = 2; name === DEFAULT_MIXER_NAME || routes.get(name)?.[direction] !== undefined; n++)
      name = `${label} (${n})`;
    routes.set(name, { ...routes.get(name), [direction]: id });
  }
  return [...routes].map(([name, route]) => ({ name, description: describe(route), route }));
}

function describe({ output, input }: Route): string {
  if (output === null || input === null) return "Follows the system's choice of device";
  return [output && `Plays to ${output}`, input && `Records from ${input}`].filter(Boolean).join('. ');
}
