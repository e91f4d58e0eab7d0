import { loadGlobalContainer } from '#tsyringe';
import type { DependencyContainer } from 'tsyringe';

type Setup = (container: DependencyContainer) => void;

let child: DependencyContainer | undefined;
const pendingSetups: Setup[] = [];

function load(): DependencyContainer {
  if (child) return child;
  child = loadGlobalContainer().createChildContainer();
  for (const setup of pendingSetups.splice(0)) setup(child);
  return child;
}

/** Changes the container, without being the reason that it is loaded. */
export function configureContainer(setup: Setup): void {
  if (child) setup(child);
  else pendingSetups.push(setup);
}

/**
 * The registry: a child of tsyringe's global container. Register a provider's dependencies here, and list providers
 * with `container.resolveAll(AudioFileReader.token)` and its like.
 */
export const container = new Proxy({} as DependencyContainer, {
  get: (_, key) => Reflect.get(load(), key),
  set: (_, key, value) => Reflect.set(load(), key, value),
  has: (_, key) => key in load(),
  getPrototypeOf: () => Reflect.getPrototypeOf(load()),
});
