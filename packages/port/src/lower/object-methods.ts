// The methods that Java has on every object, and `compareTo`.
import type { Call } from '../parse/tree.js';
import { signatureOf } from '../resolve/symbols.js';
import { classOf, isFloating, isString, primitiveOf } from '../resolve/types.js';
import { isMonitorCall } from '../spread/locks.js';
import { lowerReceiver } from './calls.js';
import type { Context } from './context.js';
import { lowerPresent, lowerValue } from './expressions.js';
import { asFunction } from './library-calls.js';
import { lowerToString, printsItself } from './text.js';
import { awaitCall } from './waits.js';

/** The methods of Object and Comparable. They are functions, unless the object surely has the method. */
export function lowerObjectMethod(node: Call, context: Context): string | undefined {
  const { name, args, object, invocation } = node;
  const { method } = invocation!;
  const type = object?.type ?? node.within?.type;
  const signature = signatureOf(method);
  if (method.isStatic || !type) return undefined;
  const isSuper = object?.kind === 'super';
  const primitive = primitiveOf(type);
  const hasIt =
    type.kind === 'class' &&
    !primitive &&
    !isString(type) &&
    !method.owner.isObject &&
    (type.symbol.supportFor(signature) !== null || type.symbol.form === 'record');
  const self = (): string => (isSuper ? 'this' : lowerReceiver(node, context));
  if (isMonitorCall(node, 'notify', 'notifyAll')) return `${context.module.java(name)}(${self()})`;
  if (isMonitorCall(node, 'wait'))
    return awaitCall(node, (_, within) => asFunction('wait', node, within), false, context);
  if (signature === 'getClass()') return `${context.module.java('classOf')}(${self()})`;
  if (signature === 'clone()' && method.owner.isObject)
    return type.kind === 'array' ? `${self()}.slice()` : `${context.module.java('shallowCopy')}(${self()})`;
  if (signature === 'toString()') {
    if (isSuper) return hasIt ? undefined : `${context.module.java('identityString')}(this)`;
    if (!object) return printsItself(type) ? 'this.toString()' : `${context.module.java('stringOf')}(${self()})`;
    return hasIt && printsItself(type) ? `${self()}.toString()` : lowerToString(object, context);
  }
  if (signature === 'equals(Object)') {
    if (hasIt) return `${lowerReceiver(node, context)}.equals(${lowerValue(args[0], context)})`;
    return isSuper
      ? `(this === ${lowerValue(args[0], context)})`
      : `${context.module.java('equals')}(${self()}, ${lowerValue(args[0], context)})`;
  }
  if (signature === 'hashCode()') {
    if (hasIt) return `${lowerReceiver(node, context)}.hashCode()`;
    return `${context.module.java(isSuper ? 'System.identityHashCode' : isFloating(primitive) || primitive === 'long' ? `${classOf(type)!.name}.hashCode` : 'hashCode')}(${self()})`;
  }
  if (name === 'compareTo' && (primitive || isString(type) || method.owner.name === 'Comparable'))
    return `${context.module.java('compare')}(${self()}, ${lowerPresent(args[0], context)})`;
  return primitive && name.endsWith('Value') ? self() : undefined;
}
