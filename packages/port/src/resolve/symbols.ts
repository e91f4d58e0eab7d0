// What names stand for: classes, methods and variables, of the program and of the library alike.
import type { Binding, Support } from '../library/entries.js';
import type { ClassNode, Constant, Declarator, Expression, ExpressionOf, MethodNode, Unit } from '../parse/tree.js';
import type { Node } from '../parse/walk.js';
import { type ClassType, classType, describe, erase, type Type, type TypeVariable } from './types.js';

interface Variable {
  name: string;
  type: Type;
  isFinal: boolean;
  declarator?: Declarator;
  /** Every expression that names the variable, with the routine that it is in. */
  uses: { node: Expression; routine: MethodSymbol }[];
  /** The assignments to it, apart from its initializer. */
  writes: { node: Expression; routine: MethodSymbol }[];
}

export interface LocalSymbol extends Variable {
  kind: 'local';
  routine: MethodSymbol;
  /** The test that declares it, as in `shape instanceof Circle circle`. */
  pattern?: ExpressionOf<'instanceof'>;
}

export interface FieldSymbol extends Variable {
  kind: 'field';
  owner: ClassSymbol;
  isStatic: boolean;
  modifiers: Set<string>;
  /** The value of a constant of the library. */
  constant?: Constant;
}

export type VariableSymbol = LocalSymbol | FieldSymbol;

/** Whether the program declares a variable, and not the library. */
export const isOwnVariable = (variable: VariableSymbol): boolean =>
  variable.kind === 'local' || variable.owner.source !== undefined;

export const isParameter = (variable: VariableSymbol): boolean =>
  variable.kind === 'local' && variable.routine.parameters.includes(variable);

/** A method or a constructor. A lambda and the initializers of a class get one too, so that all code is in a routine. */
export interface MethodSymbol {
  role: 'method' | 'constructor' | 'lambda' | 'initializer';
  name: string;
  owner: ClassSymbol;
  modifiers: Set<string>;
  isStatic: boolean;
  isAbstract: boolean;
  isVarargs: boolean;
  typeParameters: TypeVariable[];
  parameterTypes: Type[];
  result: Type;
  /** Empty for a method of the library. */
  parameters: LocalSymbol[];
  /** The code that runs when it is called. */
  body: Node[];
  /** Every method that this one overrides or implements, the nearest first. */
  overrides: MethodSymbol[];
  node?: MethodNode;
  /** The routine in which a lambda is written. */
  enclosing?: MethodSymbol;
  /** The field that a record's implicit accessor gives. */
  accessed?: FieldSymbol;
}

export function newMethod(
  parts: Pick<MethodSymbol, 'role' | 'name' | 'owner' | 'result'> & Partial<MethodSymbol>,
): MethodSymbol {
  return {
    modifiers: new Set(),
    isStatic: false,
    isAbstract: false,
    isVarargs: false,
    typeParameters: [],
    parameterTypes: [],
    parameters: [],
    body: [],
    overrides: [],
    ...parts,
  };
}

/** Such as `read(byte[],int,int)`. It is the same for a method and for one that overrides it, generics apart. */
export function signatureOf({ name, parameterTypes }: MethodSymbol): string {
  return `${name}(${parameterTypes.map((type) => describe(erase(type))).join()})`;
}

export type MemberSymbol = MethodSymbol | FieldSymbol;

/** The key under which the table records what our library makes of a member. */
export const supportKeyOf = (member: MemberSymbol): string => ('kind' in member ? member.name : signatureOf(member));

export interface Members {
  fields: FieldSymbol[];
  methods: MethodSymbol[];
  constructors: MethodSymbol[];
}

/** Classes refer to each other in cycles, so their parts are worked out when they are first asked for. */
export interface ClassParts {
  supertypes(): ClassType[];
  members(): Members;
  nested(name: string): ClassSymbol | undefined;
}

export class ClassSymbol {
  typeParameters: TypeVariable[] = [];
  modifiers = new Set<string>();
  /** The class that this one is written in. */
  outer?: ClassSymbol;
  /** The routine that an anonymous or a local class is written in. */
  enclosing?: MethodSymbol;
  /** Where a class of the program is declared. */
  source?: { node: ClassNode; unit: Unit };
  /** What stands for a class of the JDK in TypeScript. */
  binding?: Binding;
  /** What our library makes of the members of a class of the JDK, by signature. */
  support = new Map<string, Support | null>();
  /** Set on a class that is neither in the program nor in the table. */
  isMissing = false;
  /** The routines that hold a class's field initializers and initializer blocks. */
  initializers?: { instance: MethodSymbol; static: MethodSymbol };

  #supertypes?: ClassType[];
  #ancestors?: ClassSymbol[];
  #members?: Members;

  constructor(
    readonly name: string,
    readonly qualifiedName: string,
    readonly form: ClassNode['form'],
    readonly parts: ClassParts,
  ) {}

  /** The superclass, and then the interfaces. */
  get supertypes(): ClassType[] {
    if (!this.#supertypes) {
      // Looking up the name of a supertype asks for this class's inherited member classes.
      this.#supertypes = [];
      this.#supertypes = this.parts.supertypes();
      this.#ancestors = undefined;
    }
    return this.#supertypes;
  }

  get superclass(): ClassSymbol | undefined {
    return this.form === 'interface' ? undefined : this.supertypes[0]?.symbol;
  }

  /** The class itself and all above it: the classes first, then the interfaces, and Object last. */
  get ancestors(): ClassSymbol[] {
    if (!this.#ancestors) {
      const above = this.supertypes.flatMap(({ symbol }) => symbol.ancestors);
      const rank = (symbol: ClassSymbol): number => (symbol.isObject ? 2 : symbol.form === 'interface' ? 1 : 0);
      const lastMentions = above.filter((symbol, index) => above.lastIndexOf(symbol) === index);
      this.#ancestors = [this, ...lastMentions.sort((a, b) => rank(a) - rank(b))];
    }
    return this.#ancestors;
  }

  get members(): Members {
    return (this.#members ??= this.parts.members());
  }

  /** Its own methods and the inherited ones, the nearest first. */
  get allMethods(): MethodSymbol[] {
    return this.ancestors.flatMap(({ members }) => members.methods);
  }

  /** The nearest of its ancestors that is neither in the program nor in the table. */
  get missingAncestor(): ClassSymbol | undefined {
    return this.ancestors.find(({ isMissing }) => isMissing);
  }

  get isObject(): boolean {
    return this.qualifiedName === 'java.lang.Object';
  }

  /** The type of `this`. */
  get type(): ClassType {
    return classType(this, this.typeParameters);
  }

  /** Whether an object of this member class belongs to an object of the class around it. */
  get isInner(): boolean {
    const isMember = this.source !== undefined && this.outer !== undefined && !this.enclosing;
    return isMember && this.form === 'class' && !this.modifiers.has('static') && this.outer?.form !== 'interface';
  }

  is(qualifiedName: string): boolean {
    return this.ancestors.some((ancestor) => ancestor.qualifiedName === qualifiedName);
  }

  findField(name: string): FieldSymbol | undefined {
    const isVisible = (field: FieldSymbol): boolean => field.owner === this || !field.modifiers.has('private');
    return this.ancestors
      .flatMap(({ members }) => members.fields)
      .find((field) => field.name === name && isVisible(field));
  }

  /** Its own methods of this name and the inherited ones, the nearest first. */
  findMethods(name: string): MethodSymbol[] {
    return this.allMethods.filter((method) => method.name === name);
  }

  findNested(name: string): ClassSymbol | undefined {
    return this.parts.nested(name) ?? this.supertypes.map(({ symbol }) => symbol.findNested(name)).find(Boolean);
  }

  /** What our library makes of a member, on an object of this class. Null if it lacks it. */
  supportFor(signature: string): Support | null {
    const knowing = this.ancestors.find((ancestor) => ancestor.members && ancestor.support.has(signature));
    return knowing?.support.get(signature) ?? null;
  }
}

const OBJECT_METHODS = ['equals(Object)', 'hashCode()', 'toString()'];

/** The one abstract method of an interface that a lambda can implement. */
export function functionalMethodOf(symbol: ClassSymbol | undefined): MethodSymbol | undefined {
  if (symbol?.form !== 'interface') return undefined;
  const methods = symbol.allMethods;
  const isFirstOfItsShape = (method: MethodSymbol): boolean =>
    method ===
    methods.find(
      ({ name, parameterTypes }) => name === method.name && parameterTypes.length === method.parameterTypes.length,
    );
  const open = methods.filter(
    (method) => method.isAbstract && !OBJECT_METHODS.includes(signatureOf(method)) && isFirstOfItsShape(method),
  );
  return open.length === 1 ? open[0] : undefined;
}

/** The resolved program. */
export interface Program {
  units: Unit[];
  /** All its classes, the anonymous and local ones too. */
  classes: ClassSymbol[];
  /** All its methods, constructors, lambdas and initializers. */
  routines: MethodSymbol[];
}
