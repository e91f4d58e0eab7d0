// A shim, and the only place that changes a tsyringe container. tsyringe can't unregister, and can't list an empty
// set, so providers live in a ProviderRegistry. This sends the tokens of the provider kinds there.
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { isKind } from './provider.js';
import type { ProviderRegistry } from './provider-registry.js';
import { nameOf } from './registration.js';

type Call = (token: InjectionToken, ...rest: unknown[]) => unknown;
type TokenMethods = Record<'register' | 'resolve' | 'resolveAll' | 'isRegistered', Call>;

function divert(
  container: DependencyContainer,
  method: keyof TokenMethods,
  forKinds: Call,
  when = (_: InjectionToken): boolean => true,
): void {
  const methods = container as unknown as TokenMethods;
  const ordinary = methods[method].bind(container);
  methods[method] = (token, ...rest) => (isKind(token) && when(token) ? forKinds : ordinary)(token, ...rest);
}

/** A child asks its parent about a kind until it has providers of its own, as it does about any token. */
function passOnToChildren(parent: DependencyContainer): void {
  const createChild = parent.createChildContainer.bind(parent);
  parent.createChildContainer = () => {
    const child = createChild();
    for (const method of ['resolve', 'resolveAll'] as const) {
      divert(
        child,
        method,
        (kind) => parent[method](kind),
        (kind) => !child.isRegistered(kind),
      );
    }
    passOnToChildren(child);
    return child;
  };
}

const parentsOfDisposed = /* @__PURE__ */ new WeakMap<DependencyContainer, DependencyContainer>();

/** The container, or its parent once it has been disposed: tsyringe then refuses every call, but the system lives on. */
export function undisposed(container: DependencyContainer): DependencyContainer {
  return parentsOfDisposed.get(container) ?? container;
}

/** Lets `undisposed` know of a `dispose`, which tsyringe keeps to itself. */
export function watchDisposal(container: DependencyContainer, parent: DependencyContainer): void {
  const dispose = container.dispose.bind(container);
  container.dispose = () => {
    parentsOfDisposed.set(container, parent);
    return dispose();
  };
}

function describe(provider: unknown, kind: { name: string }): string {
  const { useClass, useFactory } = Object(provider);
  const maker = useClass ?? useFactory ?? provider;
  return typeof maker === 'function' ? nameOf(maker) : `under ${kind.name}.token`;
}

/** Makes `register`, `resolve`, `resolveAll` and `isRegistered` work with `AudioFileReader.token` and its like. */
export function serveProviderTokens(container: DependencyContainer, registry: ProviderRegistry): void {
  const providersOf = (kind: unknown): unknown[] => (isKind(kind) ? registry.registered(kind) : []);
  divert(container, 'resolveAll', providersOf);
  divert(container, 'resolve', (kind) => providersOf(kind).at(-1) ?? null);
  divert(container, 'isRegistered', () => true);
  divert(container, 'register', (kind, provider, ...options) => {
    // tsyringe keeps it under a token of its own, so that lifecycles, `reset` and `clearInstances` mean what they do there.
    const token = Symbol();
    (container as unknown as TokenMethods).register(token, provider, ...options);
    const kindClass = kind as { name: string; prototype: object };
    registry.add({
      name: describe(provider, kindClass),
      prototype: kindClass.prototype,
      build: (from) => from.resolve(token),
      isWithdrawn: () => parentsOfDisposed.has(container) || !container.isRegistered(token),
    });
    return container;
  });
  passOnToChildren(container);
}
