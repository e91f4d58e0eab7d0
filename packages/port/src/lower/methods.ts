import { isStreamMethod, roleOf } from '../library/overrides.js';
import type { MethodNode } from '../parse/tree.js';
import { type ClassSymbol, type MemberSymbol, type MethodSymbol, signatureOf } from '../resolve/symbols.js';
import { elementOf, memberType, type Type } from '../resolve/types.js';
import type { Mode } from '../spread/index.js';
import { takesRest } from './calls.js';
import { aliasDeclaration, type Context, enterRoutine } from './context.js';
import { placeOf } from './conversions.js';
import { typedSignatureOf } from './lines.js';
import { libraryOverloadsOf } from './names.js';
import { lowerStatements } from './statements.js';
import { braces, joinLines } from './syntax.js';
import { resultText, slotTypeText, typeParametersText, typeText } from './types.js';
import { giveUp, lowerWhole, Untranslatable } from './untranslatable.js';
import { lowerLocking, nameInMode } from './waits.js';

/** `private` or `protected`, where TypeScript allows what the program does with the member. */
export function visibilityOf(member: MemberSymbol, { shapes, layout, flows }: Context): string {
  const family = 'kind' in member ? [member] : flows.families.membersOf(member);
  const isHidden = (modifier: string): boolean =>
    family.every(
      (other) => other.modifiers.has(modifier) && !shapes.isShared(other) && !layout.isDeferred(other.owner),
    );
  const isInherited = 'kind' in member ? false : flows.families.libraryMethodsOf(member).length > 0;
  return isInherited ? '' : isHidden('private') ? 'private ' : isHidden('protected') ? 'protected ' : '';
}

/** The parameters of a method as the class `within` inherits it. Only one with a body can have default values. */
export function parametersText(
  method: MethodSymbol,
  context: Context,
  defaults: 'values' | 'optional' = 'values',
  within = method.owner,
): string[] {
  return method.parameterTypes.map((declared, index) => {
    const type = memberType(declared, within.type, method.owner);
    const parameter = method.parameters[index];
    if (!parameter)
      return `${method.parameterTypes.length > 1 ? 'abcdef'[index] : 'value'}: ${typeText(type, context)}`;
    const name = context.names.ofVariable(parameter);
    if (index === method.parameterTypes.length - 1 && takesRest(method, context))
      return `...${name}: (${typeText(elementOf(type), context)})[]`;
    const init = parameter.declarator?.init;
    const text = slotTypeText(parameter, context, type);
    if (!init || defaults === 'optional') return `${name}${init ? '?' : ''}: ${text}`;
    const isEvident = init.kind === 'literal' && /^(number|string|boolean)$/.test(text);
    return `${name}${isEvident ? '' : `: ${text}`} = ${lowerWhole(init, placeOf(parameter, context), context)}`;
  });
}

/** All of a method's head from its name on. */
export function signatureText(
  method: MethodSymbol,
  mode: Mode,
  context: Context,
  within: ClassSymbol = method.owner,
): string {
  const result: Type = memberType(method.result, within.type, method.owner);
  const isOpen = !method.owner.source && context.waiting.givesPromise(method);
  const parameters = parametersText(method, context, 'values', within).join(', ');
  return `${nameInMode(method, mode, context)}${typeParametersText(method.typeParameters, context)}(${parameters}): ${isOpen ? 'unknown' : resultText(method, mode, context, result)}`;
}

function overridesInTypeScript(method: MethodSymbol, context: Context): boolean {
  const role = roleOf(method);
  const base = context.shapes.baseOf(method.owner)?.symbol;
  if (role?.kind === 'hook') return true;
  if (!base) return false;
  if (signatureOf(method) === 'toString()') return true;
  if (method.isStatic)
    return base
      .findMethods(method.name)
      .some(
        (other) =>
          other.isStatic && other.owner.source && context.names.ofMethod(other) === context.names.ofMethod(method),
      );
  return method.overrides.some((other) => {
    if (other.owner.source) return base.ancestors.includes(other.owner);
    return !role && libraryOverloadsOf(method).length === 0 && base.supportFor(signatureOf(other)) !== null;
  });
}

function lowerMethodBody(node: MethodNode, context: Context): string {
  const { symbol, body } = node;
  if (!body) {
    const error = new Untranslatable(
      `the native method ${node.name} is not translated; write it in TypeScript`,
      node.line,
    );
    return braces(`return ${giveUp(error, undefined, undefined, context)};`);
  }
  const locking = lowerLocking(
    symbol,
    () => (symbol.isStatic ? context.module.valueOf(symbol.owner) : 'this'),
    context,
  );
  const statements = lowerStatements(body.body, body, context);
  return braces(aliasDeclaration(context).trim(), locking, statements);
}

/** A method, and its Sync variant if it has one. */
export function lowerMethod(node: MethodNode, around: Context): string {
  const method = node.symbol;
  const forms = around.waiting.modesOf(method).map((mode) => {
    const context = enterRoutine(method, mode, around);
    const signature = signatureText(method, mode, context);
    if (context.shapes.staysInterface(method.owner)) return `${signature};`;
    const keywords = [
      isStreamMethod(method) ? '' : visibilityOf(method, context),
      method.isStatic ? 'static ' : method.isAbstract ? 'abstract ' : '',
      overridesInTypeScript(method, context) ? 'override ' : '',
    ].join('');
    if (method.isAbstract) return `${keywords}${signature};`;
    return `${keywords}${mode === 'async' ? 'async ' : mode === 'steps' ? '*' : ''}${signature} ${lowerMethodBody(node, context)}`;
  });
  return joinLines(typedSignatureOf(method, around), forms.join('\n\n'));
}
