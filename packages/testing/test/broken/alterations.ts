import { ToyConverter, ToyReader, ToyWriter } from '../toy-providers.js';

/** The object, with some methods replaced. `this.sound` has the ones it had. */
export function altered(object, methods) {
  const sound = Object.fromEntries(Object.keys(methods).map((name) => [name, object[name].bind(object)]));
  return Object.assign(object, methods, { sound });
}

export const readerWith = (methods) => altered(new ToyReader(), methods);
export const writerWith = (methods) => altered(new ToyWriter(), methods);
export const converterWith = (methods) => altered(new ToyConverter(), methods);
