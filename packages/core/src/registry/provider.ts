/** What all providers have. `registerProvider` puts one to work. */
export abstract class Provider {
  /** What properties call this provider. State it: the default is the class's name, which bundlers change. */
  declare readonly name: string;
  /** Providers are asked from the highest priority down, and among equals the one registered last. The default is 0. */
  declare readonly priority: number;

  /** Sets the defaults, unless the subclass has getters for them. */
  constructor() {
    if (!('name' in (this as object))) this.name = this.constructor.name;
    if (!('priority' in (this as object))) this.priority = 0;
  }
}

/** One of the classes that plug-ins extend, such as AudioFileReader. It is its own token. */
export type Kind<P extends Provider> = abstract new () => P;

export function isKind(token: unknown): token is Kind<Provider> {
  return (
    typeof token === 'function' && token.prototype instanceof Provider && 'token' in token && token.token === token
  );
}
