// Finds what our library makes of each member, by compiling a use of it with the types that translated code passes.
import ts from 'typescript';
import { typeOfSlot } from '../src/analyse/flows.js';
import type { Support } from '../src/library/entries.js';
import { isLibraryFunction, PLAIN_TYPES, PRIMITIVE_TYPES, TYPED_ARRAYS } from '../src/library/representations.js';
import { type ClassSymbol, functionalMethodOf, type MemberSymbol, type MethodSymbol } from '../src/resolve/symbols.js';
import {
  classOf,
  elementOf,
  isClass,
  isObject,
  isVoid,
  memberType,
  primitiveOf,
  PRIMITIVES,
  type Type,
} from '../src/resolve/types.js';
import type { Declarations } from './declarations.js';

export interface Question {
  on: ClassSymbol;
  member: MemberSymbol;
}

interface Probe {
  code: string;
  takesReceiver?: boolean;
}

const valueOf = ({ binding }: ClassSymbol): string =>
  `${binding!.module === 'sampled' ? 'audio' : 'java'}.${binding!.name}`;

/** A class outside the table gives a type that no parameter takes, and a mere ancestor of ours one that all do. */
function typeText(type: Type, long = 'number'): string {
  const primitive = primitiveOf(type);
  if (primitive) return primitive === 'long' ? long : PRIMITIVE_TYPES[primitive];
  if (type.kind === 'array')
    return (
      (type.element.kind === 'primitive' && TYPED_ARRAYS[type.element.name]) ||
      `(${isObject(type.element) ? 'any' : typeText(type.element)})[]`
    );
  if (type.kind !== 'class') return 'any';
  const { symbol } = type;
  if (symbol.qualifiedName in PLAIN_TYPES) return PLAIN_TYPES[symbol.qualifiedName].replace('$', 'any');
  if (isLibraryFunction(symbol)) {
    const { parameterTypes, result } = functionalMethodOf(symbol)!;
    return `((${parameterTypes.map((_, index) => `a${index}: any`).join()}) => ${typeText(result)})`;
  }
  const arity = symbol.binding?.arity;
  if (arity === undefined) return symbol.isMissing ? 'Missing' : 'any';
  return valueOf(symbol) + (arity > 0 ? `<${Array(arity).fill('any').join()}>` : '');
}

function probesFor({ on, member }: Question, id: number): Probe[] {
  const self = `some<${typeText(on.type)}>()`;
  const isPlain = on.qualifiedName in PLAIN_TYPES || primitiveOf(on.type) !== undefined || isLibraryFunction(on);
  if ('kind' in member)
    return [{ code: `[${member.isStatic ? valueOf(on) : self}.${member.name}, some<${typeText(member.type)}>()];` }];
  const types = member.parameterTypes.map((type) => memberType(type, on.type, member.owner));
  const result = memberType(member.result, on.type, member.owner);
  return (types.includes(PRIMITIVES.long) ? ['number', 'bigint'] : ['number']).map((long) => {
    const args = types.map((type, index) => {
      if (on.binding!.module === 'sampled' && isClass(type, 'java.util.Map')) return 'some<Map<string, unknown>>()';
      if (isObject(type)) return 'some<any>()';
      if (!member.isVarargs || index < types.length - 1) return `some<${typeText(type, long)}>()`;
      return typeText(elementOf(type)) === 'Missing' ? '' : `...some<(${typeText(elementOf(type), long)})[]>()`;
    });
    if (member.role === 'constructor') {
      const isForSubclasses = member.modifiers.has('protected') || on.modifiers.has('abstract');
      const base = on.binding!.arity === undefined ? valueOf(on) : typeText(on.type);
      if (isForSubclasses)
        return {
          code: `abstract class Probe${id}${long} extends ${base} { constructor() { super(${args.join()}); } }`,
        };
      return { code: `new ${valueOf(on)}(${args.join()});` };
    }
    const takesReceiver = !member.isStatic && isPlain;
    const call = `${member.isStatic || isPlain ? valueOf(on) : self}.${member.name}(${[...(takesReceiver ? [self] : []), ...args].join()})`;
    return { code: `[${call}, some<${typeText(result).replace('Missing', 'unknown')}>()];`, takesReceiver };
  });
}

const partsOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);
const includes = (type: ts.Type, flags: ts.TypeFlags): boolean => partsOf(type).some((part) => part.flags & flags);

function firstCallIn(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  return ts.isCallExpression(node) || ts.isNewExpression(node) ? node : ts.forEachChild(node, firstCallIn);
}

function readParameters(
  call: ts.CallLikeExpression,
  method: MethodSymbol,
  probe: Probe,
  checker: ts.TypeChecker,
): Support {
  const signature = checker.getResolvedSignature(call)!;
  const places = (test: (type: ts.Type, declared: Type) => boolean): number[] =>
    [...method.parameterTypes.keys()].filter((index) =>
      test(
        signature.getTypeParameterAtPosition(index + Number(probe.takesReceiver ?? false)),
        method.parameterTypes[index],
      ),
    );
  const takesAll = (type: ts.Type): boolean => includes(type, ts.TypeFlags.Unknown);
  // The probes' `any` swallows the promise of `T | PromiseLike<T>`, so the declaration is asked.
  const isAwaited = (index: number): boolean =>
    /Promise|Awaitable|Runnable|Callable|ExceptionHandler/.test(
      signature.getDeclaration()?.parameters[index]?.type?.getText() ?? '',
    );
  return {
    takesBig: places(
      (type, declared) => declared === PRIMITIVES.long && (takesAll(type) || includes(type, ts.TypeFlags.BigIntLike)),
    ),
    takesOnlyBig: places(
      (type, declared) => declared === PRIMITIVES.long && Boolean(type.flags & ts.TypeFlags.BigIntLike),
    ),
    takesNull: places(
      (type, declared) => declared.kind === 'class' && (takesAll(type) || includes(type, ts.TypeFlags.Null)),
    ),
    awaits: places((_, declared) => declared.kind === 'class' && isLibraryFunction(declared.symbol)).filter(isAwaited),
  };
}

function readSupport(
  { member }: Question,
  probe: Probe,
  statement: ts.Statement,
  checker: ts.TypeChecker,
): Support | null {
  if (!('kind' in member) && member.role === 'constructor')
    return readParameters(firstCallIn(statement)!, member, probe, checker);
  const [use, expectation] = ((statement as ts.ExpressionStatement).expression as ts.ArrayLiteralExpression).elements;
  const declared = typeOfSlot(member);
  const given = checker.getTypeAtLocation(use);
  const waits = partsOf(given).some(({ symbol }) => symbol?.name === 'Promise');
  const result = waits ? checker.getAwaitedType(given)! : given;
  const givesBig = primitiveOf(declared) === 'long' && includes(result, ts.TypeFlags.BigIntLike);
  const expected = checker.getTypeAtLocation(expectation);
  const isOpaque = Boolean(result.flags & ts.TypeFlags.Unknown);
  const agrees =
    isVoid(declared) ||
    declared.kind === 'variable' ||
    givesBig ||
    checker.isTypeAssignableTo(isOpaque ? result : result.getNonNullableType(), expected);
  if (!agrees && declared.kind === 'primitive') return null;
  const { expression: receiver } = (ts.isCallExpression(use) ? use.expression : use) as ts.PropertyAccessExpression;
  const hasVariant = (suffix: string): boolean =>
    checker.getTypeAtLocation(receiver).getProperty(member.name + suffix) !== undefined;
  const isGeneric =
    (classOf(declared)?.typeParameters.length ?? 0) > 0 && !('kind' in member) && member.typeParameters.length > 0;
  return {
    waits,
    hasSyncVariant: waits && hasVariant('Sync'),
    hasBigVariant: hasVariant('kind' in member ? '_BIG' : 'Big'),
    givesBig,
    givesNull: includes(result, ts.TypeFlags.Null) || declaresNull(use, checker),
    needsCast: !agrees && !isGeneric,
    takesReceiver: probe.takesReceiver,
    ...('kind' in member ? {} : readParameters(use as ts.CallExpression, member, probe, checker)),
  };
}

/** The probes' `any` swallows the null of `V | null`, so the declaration is asked. */
function declaresNull(use: ts.Expression, checker: ts.TypeChecker): boolean {
  const declaration = ts.isCallExpression(use) ? checker.getResolvedSignature(use)?.declaration : undefined;
  return /\| null>?$/.test(declaration?.type?.getText().replace(/^(?!Promise<)\w+<.*>$/, '') ?? '');
}

export function answer(questions: Question[], declarations: Declarations): (Support | null)[] {
  const probes = questions.map(probesFor);
  const statements = declarations.compile(probes.flat().map(({ code }) => code));
  let next = 0;
  return questions.map((question, index) => {
    const tried = probes[index].map((probe) => ({ probe, statement: statements[next++] }));
    const { member, on } = question;
    // No probe can reach a protected member, so its name has to do.
    if (member.modifiers.has('protected') && member.name !== '<init>')
      return on.binding?.reserved?.includes(member.name) ? {} : null;
    const passed = tried.find(({ statement }) => statement);
    return passed ? readSupport(question, passed.probe, passed.statement!, declarations.checker) : null;
  });
}
