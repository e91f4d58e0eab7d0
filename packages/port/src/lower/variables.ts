// Declarations of variables. A type is written only where the compiler would infer another.
import { variableOf } from '../analyse/flows.js';
import type { Declarator, Expression } from '../parse/tree.js';
import { childrenOf } from '../parse/walk.js';
import type { VariableSymbol } from '../resolve/symbols.js';
import { classOf, isString, mentions, primitiveOf, sameType } from '../resolve/types.js';
import type { Context } from './context.js';
import { placeOf } from './conversions.js';
import { lowerAsSwitchStatement } from './switches.js';
import { isOpaque, slotTypeText, typedArrayOf } from './types.js';
import { lowerWhole } from './untranslatable.js';

/** The compiler refuses to compare a constant with a value that it thinks it knows, though a call may have changed that. */
function isComparedAsLiteral(variable: VariableSymbol, { flows }: Context): boolean {
  const isPlainLocal = (other: Expression): boolean => {
    const local = variableOf(other);
    return local?.kind === 'local'
      ? local.writes.length > 0 || !local.declarator?.init
      : !local && !['literal', 'unary', 'conditional'].includes(other.kind);
  };
  return variable.uses.some(({ node }) => {
    const parent = flows.parentOf(node);
    if (parent?.kind === 'switch' || parent?.kind === 'switchValue')
      return parent.subject === node || !isPlainLocal(parent.subject);
    const isEquality =
      parent?.kind === 'binary' ? /^[=!]=$/.test(parent.operator) : parent?.kind === 'call' && parent.name === 'equals';
    return isEquality && childrenOf(parent!).some((other) => other !== node && !isPlainLocal(other as Expression));
  });
}

export function needsAnnotation(
  variable: VariableSymbol,
  init: Expression | null,
  isConstant: boolean,
  context: Context,
): boolean {
  const { type } = variable;
  if (!init || init.type.kind === 'null') return true;
  if (context.nullness.isNullable(variable) && (!isConstant || variable.kind === 'field')) return true;
  if (primitiveOf(type) || isString(type)) {
    const isLiteral = ['literal', 'unary', 'conditional', 'name', 'select', 'switchValue', 'cast'].includes(init.kind);
    const isSetLater = variable.kind === 'field' && !isConstant && variableOf(init) !== undefined;
    return isLiteral && (isSetLater || (isConstant && isComparedAsLiteral(variable, context)));
  }
  if (
    context.shapes.isFunction(type) ||
    init.kind === 'lambda' ||
    init.kind === 'conditional' ||
    init.kind === 'switchValue'
  )
    return true;
  if (init.kind === 'new' && init.body) return classOf(type)?.name !== '';
  if (type.kind === 'array') {
    if (typedArrayOf(type.element, context)) return !isConstant;
    const isPlain =
      init.kind === 'array'
        ? init.elements.length > 0 && (isString(type.element) || primitiveOf(type.element) !== undefined)
        : sameType(init.type, type) && type.element.kind !== 'array';
    return !isPlain && !(init.kind === 'newArray' && init.lengths.length === 1);
  }
  const isInferred =
    init.kind === 'call' && init.invocation !== undefined && init.invocation.method.typeParameters.length > 0;
  if (isInferred && mentions(type, (part) => part.kind === 'class' && part.args.length > 0)) return true;
  if (sameType(init.type, type)) return !isConstant && classOf(type)?.name === 'Info';
  const isExamined = variable.uses.some(({ node }) =>
    /^(instanceof|cast|binary)$/.test(context.flows.parentOf(node)?.kind ?? ''),
  );
  return (
    !isConstant || isExamined || isOpaque(type) || (variable.kind === 'field' && !variable.modifiers.has('private'))
  );
}

/** `name: type = value`, with what of that is needed. */
export function lowerDeclarator({ symbol, init }: Declarator, context: Context): string {
  const annotation = needsAnnotation(symbol, init, symbol.writes.length === 0, context)
    ? `: ${slotTypeText(symbol, context)}`
    : '';
  return `${context.names.ofVariable(symbol)}${annotation}${init ? ` = ${lowerWhole(init, placeOf(symbol, context), context)}` : ''}`;
}

export function lowerVariables(declarators: Declarator[], context: Context): string {
  const declarations = declarators.map((declarator) => {
    const { symbol, init } = declarator;
    const name = context.names.ofVariable(symbol);
    const isDeclaredEarlier = context.frame.renamed.has(symbol);
    if (isDeclaredEarlier) return init ? `${name} = ${lowerWhole(init, placeOf(symbol, context), context)};` : '';
    const asSwitch =
      init && lowerAsSwitchStatement(init, placeOf(symbol, context), (value) => `${name} = ${value};`, context);
    if (asSwitch) return `let ${name}: ${slotTypeText(symbol, context)};\n${asSwitch}`;
    return `${init && symbol.writes.length === 0 ? 'const' : 'let'} ${lowerDeclarator(declarator, context)};`;
  });
  return declarations.join('\n');
}
