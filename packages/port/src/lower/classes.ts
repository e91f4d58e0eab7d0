// Stage 4 starts here: a class, with all its members, becomes the text of a TypeScript declaration.
import { isLibraryFunction } from '../library/representations.js';
import type { Declarator, ExpressionOf, Member } from '../parse/tree.js';
import { matches } from '../resolve/classes.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { argumentsOf, type ClassType, viewAs } from '../resolve/types.js';
import {
  branchesBeforeSuper,
  declaresOuterLink,
  lowerAnonymousConstructor,
  lowerSoleConstructor,
} from './constructors.js';
import type { Context } from './context.js';
import { leadingFieldsOf, lowerFields, lowerStaticBlock } from './fields.js';
import { functionTypeOf, lowerBrands, lowerFactory, lowerInheritedMethods } from './interfaces.js';
import { lowerLineMembers } from './lines.js';
import { lowerConstructorSignature, lowerMergedConstructor } from './merged-constructor.js';
import { lowerMethod } from './methods.js';
import { lowerDispatchers } from './overloads.js';
import { lowerProviderHooks } from './providers.js';
import { hasPlainConstructor, lowerComponents, lowerRecordMethods } from './records.js';
import { lowerStreamHooks } from './streams.js';
import { braces, joinLines, joinParagraphs, quote } from './syntax.js';
import { typeArgumentsText, typeParametersOf, typeParametersText, typeText } from './types.js';

/** The interfaces of the JDK that a class of the program can implement, besides those whose values are functions. */
const IMPLEMENTABLE =
  /\.(Comparable|Iterable|Iterator|AutoCloseable|Closeable|Flushable|Cloneable|Serializable|LineListener|EventListener|Executor|Line|(Source|Target)?DataLine|Mixer)$/;

function reportUnfitSupertypes(symbol: ClassSymbol, context: Context): void {
  const base = context.shapes.baseOf(symbol)?.symbol;
  for (const { symbol: parent } of symbol.supertypes) {
    const isUnfit =
      parent.form === 'interface' &&
      !parent.source &&
      !base?.ancestors.includes(parent) &&
      !isLibraryFunction(parent) &&
      !IMPLEMENTABLE.test(parent.qualifiedName);
    const isText =
      parent.name !== 'Object' && (parent.is('java.io.Reader') || parent.is('java.io.Writer')) && !parent.source;
    const advice = parent.is('javax.sound.sampled.Line')
      ? 'build it on EngineMixer or OfflineMixer, as docs/providers.md shows'
      : 'port this class by hand';
    if (isUnfit || isText)
      context.report(
        context.unit,
        symbol.source!.node.line,
        `a class of your own that is a ${parent.name} is not translated; ${advice}`,
      );
  }
}

function heritageOf(symbol: ClassSymbol, context: Context): string {
  const base = context.shapes.baseOf(symbol);
  const isNamed = (type: ClassType): boolean =>
    type !== base &&
    type.symbol.form === 'interface' &&
    (type.symbol.source !== undefined ||
      /\.(Comparable|LineListener|\w*Line|Mixer)$/.test(type.symbol.qualifiedName)) &&
    !context.shapes.isFunction(type);
  const interfaces = symbol.supertypes.filter(isNamed).map((type) => typeText(type, context));
  const keyword = context.shapes.staysInterface(symbol) ? 'extends' : 'implements';
  return [
    base && `extends ${context.module.valueOf(base.symbol)}${typeArgumentsText(base, context)}`,
    interfaces.length > 0 && `${keyword} ${interfaces.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What the compiler or the library needs at the top of a class. */
function lowerOpening(symbol: ClassSymbol, context: Context): string[] {
  const opening: string[] = [];
  if (symbol.is('java.lang.Throwable')) {
    const name = quote(symbol.qualifiedName);
    if (!branchesBeforeSuper(symbol, context)) opening.push(`override name = ${name};`);
  }
  if (context.shapes.statesName(symbol)) {
    const isInherited = symbol.ancestors.slice(1).some((ancestor) => context.shapes.statesName(ancestor));
    opening.push(`static ${isInherited ? 'override ' : ''}readonly javaName: string = ${quote(symbol.qualifiedName)};`);
  }
  if (declaresOuterLink(symbol, context))
    opening.push(`readonly ${context.names.outerLinkOf(symbol)}: ${typeText(symbol.outer!.type, context)};`);
  if (symbol.form === 'record') opening.push(lowerComponents(symbol, context));
  return opening;
}

function lowerIteration(symbol: ClassSymbol, context: Context): string[] {
  const iterable = symbol.ancestors.find(({ qualifiedName }) => qualifiedName === 'java.lang.Iterable');
  const isFirst = iterable && !context.shapes.baseOf(symbol)?.symbol.ancestors.includes(iterable);
  if (!isFirst) return [];
  const head = `[Symbol.iterator](): Iterator<${typeText(argumentsOf(viewAs(symbol.type, iterable)!)[0], context)}>`;
  return [
    context.shapes.staysInterface(symbol)
      ? `${head};`
      : `${head} ${braces('return this.iterator()[Symbol.iterator]();')}`,
  ];
}

function lowerMembers(symbol: ClassSymbol, context: Context, creation?: ExpressionOf<'new'>): string {
  const { node } = symbol.source!;
  const { constructors } = symbol.members;
  const { comments } = context;
  reportUnfitSupertypes(symbol, context);
  const leading = leadingFieldsOf(symbol, context);
  const declaratorsOf = (member: Member, isLeading: boolean): Declarator[] =>
    member.kind === 'field' ? member.declarators.filter((each) => leading.has(each.symbol) === isLeading) : [];
  const early = node.members.filter((member) => declaratorsOf(member, true).length > 0);
  const lowerMember = (member: Member): string | undefined => {
    if (member.kind === 'class') return undefined;
    if (member.kind === 'field') return lowerFields(declaratorsOf(member, false), context) || undefined;
    if (member.kind === 'initializer')
      return member.isStatic && !context.layout.isDeferred(symbol) ? lowerStaticBlock(member, context) : undefined;
    const notes = (member.folded ?? [])
      .map((folded) => comments.reserved(folded))
      .filter(Boolean)
      .map((text) => `${text}\n`)
      .join('');
    if (member.symbol.role !== 'constructor') return notes + lowerMethod(member, context);
    if (constructors.length === 1)
      return hasPlainConstructor(symbol) ? '' : notes + lowerSoleConstructor(member.symbol, context);
    if (member.symbol !== constructors[0]) return undefined;
    const signatures = constructors.map((other) =>
      joinLines(comments.reserved(other.node!), lowerConstructorSignature(other, context)),
    );
    return [...signatures, lowerMergedConstructor(symbol, context)].join('\n');
  };
  for (const member of node.members) {
    if (
      member.kind === 'class' ||
      early.includes(member) ||
      (member.kind === 'method' && member.name === '<init>' && constructors.length > 1)
    )
      comments.reserve(member);
    if (member.kind === 'method') for (const folded of member.folded ?? []) comments.reserve(folded, true);
  }
  const lastField = node.members.findLast((member) => declaratorsOf(member, false).length > 0);
  const hasImplicitConstructor = symbol.form !== 'interface' && !constructors[0].node;
  const implicit = (): string =>
    !hasImplicitConstructor
      ? ''
      : creation
        ? lowerAnonymousConstructor(creation, context)
        : lowerSoleConstructor(constructors[0], context);
  const opening = joinLines(
    ...lowerOpening(symbol, context),
    ...early.flatMap((member) => [
      comments.reserved(member),
      `${lowerFields(declaratorsOf(member, true), context)} ${comments.trailingText(member.end)}`,
    ]),
  );
  const written = comments.interleave(
    node.members,
    node.start,
    node.end,
    lowerMember,
    (member) => (member === lastField ? implicit() : ''),
    ({ kind }) => kind !== 'field',
  );
  const added = [
    ...lowerStreamHooks(symbol, context),
    ...lowerProviderHooks(symbol, context),
    ...lowerLineMembers(symbol, context),
    ...lowerDispatchers(symbol, context),
    ...lowerInheritedMethods(symbol, context),
    ...(symbol.form === 'record' ? lowerRecordMethods(symbol, context) : []),
    ...lowerIteration(symbol, context),
    ...lowerBrands(symbol, context),
    ...lowerFactory(symbol, context),
  ];
  return braces(joinParagraphs(opening, lastField ? '' : implicit(), written, ...added));
}

export function lowerClass(symbol: ClassSymbol, around: Context): string {
  const context = { ...around, self: symbol, replaced: undefined };
  const name = context.module.typeOf(symbol) + typeParametersText(typeParametersOf(symbol), context);
  if (context.shapes.isFunction(symbol.type)) return `type ${name} = ${functionTypeOf(symbol, context)};`;
  const isOpen =
    symbol.modifiers.has('abstract') ||
    symbol.form === 'interface' ||
    (symbol.form === 'enum' && leavesMethodsOpen(symbol));
  const keyword = context.shapes.staysInterface(symbol) ? 'interface' : isOpen ? 'abstract class' : 'class';
  return `${keyword} ${name} ${heritageOf(symbol, context)} ${lowerMembers(symbol, context)}`;
}

/** Whether an enum leaves a method to the bodies of its constants. */
function leavesMethodsOpen(symbol: ClassSymbol): boolean {
  const methods = symbol.allMethods;
  return methods.some(
    (method) => method.isAbstract && !methods.some((other) => !other.isAbstract && matches(other, method, symbol)),
  );
}

export function lowerClassExpression(creation: ExpressionOf<'new'>, around: Context): string {
  const { symbol } = creation.body!;
  const context = { ...around, self: symbol, around, replaced: undefined };
  const nested = lowerLocalClass(symbol, around);
  if (nested) around.before.push(nested);
  return `class ${heritageOf(symbol, context)} ${lowerMembers(symbol, context, creation)}`;
}

/** A local class, after the classes that are nested in it. */
export function lowerLocalClass(symbol: ClassSymbol, context: Context): string {
  const nested = symbol.source!.node.members.flatMap((member) =>
    member.kind === 'class' ? [lowerLocalClass(member.symbol, context)] : [],
  );
  return joinParagraphs(symbol.name && lowerClass(symbol, { ...context, around: context }), ...nested);
}
