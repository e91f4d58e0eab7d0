// Writes the statement that checks the arguments of one call.
import ts from 'typescript';
import { describeForm, type Form, spellOut, withKinds, withoutRepeats } from './forms.js';
import { ANYTHING, IS_NULL, IS_NUMBER, IS_OPTIONS, IS_STRING, IS_UNDEFINED, type Kind, type Kinds } from './kinds.js';
import { HINTS, NEVER_NULL, TAKES_NO_NULL, UNCHECKED, UNCHECKED_FILES } from './special-cases.js';
import type { PublicCall } from './public-calls.js';

const anyOf = (tests: readonly string[]): string => (tests.length > 1 ? `(${tests.join(' || ')})` : tests[0]);
const testOf = (kind: Kind, value: string): string => anyOf(kind).replaceAll('#', () => value);
const isStatic = (node: ts.Declaration): boolean => !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);

/** How a function's body gets at its arguments. Names are used where they can be, since `arguments` may allocate. */
class Arguments {
  /** Whether the function tells its overloads apart by the number of arguments. */
  readonly isCounting: boolean;
  readonly #declared: readonly ts.ParameterDeclaration[];
  readonly #restAt: number;
  readonly #isArrow: boolean;
  readonly #isOverloaded: boolean;

  constructor({ implementation, signatures }: PublicCall) {
    this.#declared = implementation.parameters.filter(({ name }) => name.getText() !== 'this');
    this.#restAt = this.#declared.findIndex(({ dotDotDotToken }) => dotDotDotToken);
    this.#isArrow = ts.isArrowFunction(implementation);
    this.#isOverloaded = signatures[0].declaration !== implementation;
    this.isCounting = this.#restAt >= 0;
  }

  /** Null for an argument that an arrow function doesn't declare, and so can't see. */
  at(index: number): string | null {
    if (this.isCounting && index >= this.#restAt) return `${this.#restName}[${index - this.#restAt}]`;
    const node = this.#declared.at(index);
    const isAsGiven = node && ts.isIdentifier(node.name) && !(node.initializer && this.#isOverloaded);
    return isAsGiven ? node.name.getText() : this.#isArrow ? null : `arguments[${index}]`;
  }

  hasDefault(index: number): boolean {
    return !!this.#declared.at(index)?.initializer;
  }

  /** A comparison of the number of arguments. */
  count(operator: '>=' | '<=', count: number): string | null {
    const isInRest = this.isCounting && count >= this.#restAt + (operator === '>=' ? 1 : 0);
    if (isInRest) return `${this.#restName}.length ${operator} ${count - this.#restAt}`;
    return this.#isArrow ? null : `arguments.length ${operator} ${count}`;
  }

  /** All of them, as a call's arguments. */
  list(wantsSurplus: boolean): string {
    const arePlain = this.#declared.every(({ name, initializer }) => ts.isIdentifier(name) && !initializer);
    const areEnough = arePlain && (this.#restAt === 0 || (!wantsSurplus && !this.#isOverloaded && !this.isCounting));
    if (!areEnough && !this.#isArrow) return '...arguments';
    return this.#declared.map(({ name, dotDotDotToken }) => (dotDotDotToken ? '...' : '') + name.getText()).join(', ');
  }

  get #restName(): string {
    return this.#declared[this.#restAt].name.getText();
  }
}

/** The tests that the arguments pass if they are of one form. `width` is the length of the longest form. */
function testsOfForm({ parameters, rest }: Form, args: Arguments, width: number, refusesSurplus: boolean): string[] {
  const tests: (string | null)[] = [];
  const lastRequired = parameters.findLastIndex(({ isOptional }) => !isOptional);
  const mayBeUndefined = parameters[lastRequired]?.kind === ANYTHING;
  if (mayBeUndefined) tests.push(args.count('>=', lastRequired + 1));
  if (rest) {
    const further = `[${args.list(true)}].slice(${parameters.length})`;
    const areRight = `${further}.every((each) => ${testOf(rest.kind, 'each')})`;
    if (rest.kind !== ANYTHING) tests.push(anyOf([args.count('<=', parameters.length) ?? 'false', areRight]));
  } else if (args.isCounting && refusesSurplus) tests.push(args.count('<=', parameters.length));
  else {
    for (let i = parameters.length; i < width + Number(refusesSurplus); i++) {
      if (args.at(i)) tests.push(`${args.at(i)} === undefined`);
    }
  }

  parameters.forEach(({ kind, isOptional }, i) => {
    const value = args.at(i);
    if (!value || kind === ANYTHING) return;
    const notNull = kind.filter((test) => test !== IS_NULL);
    if (!isOptional) tests.push(testOf(kind, value));
    else if (args.hasDefault(i)) {
      // A default value doesn't replace null, which has no options to read.
      tests.push(testOf([IS_UNDEFINED, ...(kind.includes(IS_OPTIONS) ? notNull : kind)], value));
    } else {
      // Reading past the end of a list would keep the engine from optimizing the list away.
      const isLeftOut = value.endsWith(']') ? [args.count('<=', i) as string] : [];
      tests.push(testOf([...isLeftOut, '# == null', ...notNull], value));
    }
  });
  return tests.filter((test) => test !== null);
}

/** An expression for the function itself, from inside its body. */
function selfOf({ implementation: node }: PublicCall): string | null {
  if (node.asteriskToken || !node.name || !ts.isIdentifier(node.name)) return null;
  if (ts.isFunctionDeclaration(node)) return node.name.text;
  if (!ts.isClassDeclaration(node.parent) || !ts.isSourceFile(node.parent.parent)) return null;
  return `$class${node.parent.name?.text}()${isStatic(node) ? '' : '.prototype'}.${node.name.text}`;
}

/**
 * The types let a function be a callback by its shortest overload, as in `Array.from(streams, toPcm)`. It then gets an
 * index, a key or an object where a longer overload has its options or its system.
 */
function callbackForms(forms: Form[], { name, implementation, signatures }: PublicCall, args: Arguments): Form[] {
  if (ts.isClassLike(implementation.parent) && !isStatic(implementation)) return [];
  if (signatures.length < 2) return [];
  return forms.flatMap((form) => {
    const { parameters } = form;
    const next = forms.map((other) => other.parameters.at(parameters.length)?.name);
    const isOpenEnded =
      next.includes('options') || next.includes('system') || name.startsWith('AudioSystem.getAudioInputStream');
    if (!isOpenEnded || ![1, 2].includes(parameters.length) || (args.isCounting && parameters.length > 1)) return [];
    // Where the second argument chooses the overload, only an index is taken for a surplus.
    const kind = args.isCounting ? [IS_NUMBER] : [IS_NUMBER, IS_STRING];
    if (next.includes('system')) kind.push(`${IS_OPTIONS} && !#.system`);
    return { ...form, parameters: [...parameters, { ...parameters[0], kind }] };
  });
}

/** The statement to put first in the call's body, or '' if the call takes anything. */
export function checkOf(call: PublicCall, checker: ts.TypeChecker, kinds: Kinds): string {
  if (call.name in UNCHECKED || UNCHECKED_FILES.test(call.implementation.getSourceFile().fileName)) return '';
  const args = new Arguments(call);
  const declared = call.signatures.flatMap((each) => spellOut(checker, each)).map((form) => withKinds(form, kinds));
  for (const parameter of declared.flatMap((form) => form.parameters)) {
    const refusesNull =
      NEVER_NULL.test(parameter.label) || (TAKES_NO_NULL.test(call.name) && !parameter.label.includes('null'));
    if (refusesNull && parameter.kind !== ANYTHING) {
      parameter.kind = parameter.kind.filter((test) => test !== IS_NULL);
    }
  }
  const asCallback = callbackForms(declared, call, args);
  const forms = withoutRepeats(declared, args.isCounting);
  const width = Math.max(...forms.map(({ parameters }) => parameters.length));
  const isConstructor = ts.isConstructorDeclaration(call.implementation);
  // A subclass that has no constructor passes on whatever it got, such as the services that a provider is offered.
  const isBase =
    isConstructor &&
    width === 0 &&
    ts.getCombinedModifierFlags(call.implementation.parent as ts.Declaration) & ts.ModifierFlags.Abstract;
  const refusesSurplus = isConstructor ? !isBase : args.isCounting && forms.length > 1;

  const alternatives = [
    ...forms.map((form) => testsOfForm(form, args, width, refusesSurplus)),
    ...asCallback.map((form) => testsOfForm(form, args, 0, false)),
  ];
  if (alternatives.some((tests) => tests.length === 0)) return '';
  const condition = [...new Set(alternatives.map((tests) => tests.join(' && ')))].join(' || ');

  const hasShortForm = forms.some(({ parameters, rest }) => {
    const requiredCount = parameters.filter(({ isOptional }) => !isOptional).length;
    return requiredCount <= 2 && (requiredCount < width || rest || refusesSurplus) && parameters.length > 0;
  });
  const self = hasShortForm && width + Number(forms.some(({ rest }) => rest)) > 1 ? selfOf(call) : null;
  const list = args.list(isConstructor || !!self);
  const takes = [...new Set(forms.map(describeForm))].join(' or ');
  const hints = Object.keys(HINTS).flatMap((type) => (takes.includes(`: ${type}`) ? `. ${HINTS[type]}` : []));
  const refusal = `(${JSON.stringify(call.name + takes + hints.join(''))}, ${list})`;

  // Where only some overloads are awaited, the first argument tells which kind was meant.
  const immediate = forms.filter(({ isAwaited }) => !isAwaited);
  const firstKinds = immediate
    .flatMap(({ parameters }) => parameters[0]?.kind ?? [])
    .filter((test) => test !== IS_NULL);
  let failure = `throw $wrongCall${refusal};`;
  if (immediate.length < forms.length) {
    const thrown =
      firstKinds.length > 0 ? `if (${testOf([...new Set(firstKinds)], args.at(0) as string)}) ${failure} ` : '';
    failure = `${thrown}return $rejectCall${refusal};`;
  }
  const retry = self ? `if ($isCallback(${list})) return $callAgain(${self}, this, ${list}); ` : '';
  return `if (!(${condition})) { ${retry}${failure} }`;
}
