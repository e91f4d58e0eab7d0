/** The base class of all providers. `registerProvider` adds a provider to the default audio system. */
export abstract class Provider {
  /**
   * The name by which properties refer to this provider. Set it explicitly, because the default is the class's name,
   * which bundlers change.
   */
  declare readonly name: string;
  /**
   * Providers are tried from the highest priority down. Among equal priorities, the one registered last is tried first.
   * The default is 0.
   */
  declare readonly priority: number;

  /** Sets the default `name` and `priority`, unless the subclass has getters for them. */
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
