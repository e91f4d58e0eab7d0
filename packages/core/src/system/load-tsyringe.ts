// What `#tsyringe` stands for in browsers and bundles. Node has a lazy twin, packages/sampled/src/load-tsyringe.cjs.
import 'reflect-metadata/lite';
import { container, type DependencyContainer } from 'tsyringe';

export function loadGlobalContainer(): DependencyContainer {
  return container;
}
