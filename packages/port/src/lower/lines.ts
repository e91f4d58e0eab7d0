// What a class of the program needs beyond Java's methods to be one of our lines or mixers.
import { type ClassSymbol, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import type { Context } from './context.js';
import { parametersText } from './methods.js';
import { braces } from './syntax.js';

export const isLine = (symbol: ClassSymbol | undefined): boolean => symbol?.is('javax.sound.sampled.Line') ?? false;

/** Our `getControl` and `getLine` take the type of their result from their argument. */
export function typedSignatureOf(method: MethodSymbol, { module }: Context): string | undefined {
  if (!isLine(method.owner) || method.overrides.length === 0 || method.isAbstract) return undefined;
  if (signatureOf(method) === 'getControl(Type)')
    return `getControl<C extends ${module.audioType('Control')}>(type: ${module.audioType('Control.Type')}<C>): C;`;
  return signatureOf(method) === 'getLine(Info)'
    ? `getLine<L extends ${module.audioType('Line')}>(info: ${module.audioType('Line.Info')}<L>): L;`
    : undefined;
}

/** The method for `using`, and a Sync variant that refuses for each method that has to be awaited. */
export function lowerLineMembers(symbol: ClassSymbol, context: Context): string[] {
  if (!isLine(symbol) || symbol.form === 'interface') return [];
  const lacksSyncVariant = (method: MethodSymbol): boolean =>
    symbol.supportFor(signatureOf(method))?.hasSyncVariant === true && context.waiting.modesOf(method).length === 1;
  const refusals = symbol.members.methods.filter(lacksSyncVariant).map((method) => {
    const refusal = `throw new ${context.module.audio('IOException')}('This call has to wait. Use \`await line.${method.name}(…)\`.');`;
    return `${method.name}Sync(${parametersText(method, context).join(', ')}): never ${braces(refusal)}`;
  });
  return [...refusals, ...(isLine(symbol.superclass) ? [] : [`[Symbol.dispose](): void ${braces('this.close();')}`])];
}
