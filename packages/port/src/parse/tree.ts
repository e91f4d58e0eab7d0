// The syntax tree of Java. The parser builds it; the fields marked "resolved" are filled in by the next stage.
import type { ClassSymbol, FieldSymbol, MethodSymbol, VariableSymbol } from '../resolve/symbols.js';
import type { PrimitiveName, Type } from '../resolve/types.js';

/** Where a node stands in its file. `start` and `end` count characters, and `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
  line: number;
  endLine: number;
}

export interface Comment extends Span {
  text: string;
}

export type TypeNode =
  | { kind: 'primitive'; name: PrimitiveName }
  | { kind: 'named'; names: string[]; args: TypeNode[] | null }
  | { kind: 'array'; element: TypeNode }
  | { kind: 'wildcard'; bound: TypeNode | null };

export interface TypeParameterNode {
  name: string;
  bounds: TypeNode[];
}

/** A parameter, a local variable, a field or a record's component. `typeNode` is null for `var` and in lambdas. */
export interface Declarator extends Span {
  name: string;
  typeNode: TypeNode | null;
  init: Expression | null;
  isVarargs?: boolean;
  /** Resolved. */
  symbol: VariableSymbol;
}

interface Typed extends Span {
  /** Resolved. */
  type: Type;
  /** Resolved: the type to which the surroundings convert the value, in an assignment, a call or a return. */
  target?: Type;
  /** Resolved: why this can't be translated. */
  problem?: string;
}

/** What a call, a `new` and a method reference resolve to. */
export interface Invocation {
  method: MethodSymbol;
  /** The types of the parameters, with the type arguments filled in. */
  parameterTypes: Type[];
  /** Whether the last arguments are gathered into the array of a varargs parameter. */
  gathers: boolean;
}

export type Constant = number | bigint | string | boolean;

type ExpressionShape =
  | { kind: 'literal'; of: PrimitiveName | 'string' | 'null'; value: Constant | null; text: string }
  | { kind: 'name'; name: string; variable?: VariableSymbol; class?: ClassSymbol; within?: ClassSymbol }
  | { kind: 'select'; object: Expression; name: string; variable?: FieldSymbol; class?: ClassSymbol }
  | { kind: 'this'; qualifier: Expression | null }
  | { kind: 'super'; qualifier: Expression | null }
  | { kind: 'type'; typeNode: TypeNode }
  | { kind: 'classLiteral'; typeNode: TypeNode; of?: Type }
  | { kind: 'index'; array: Expression; index: Expression }
  | { kind: 'call'; object: Expression | null; name: string; typeArgs: TypeNode[]; args: Expression[] }
  | { kind: 'new'; outer: Expression | null; typeNode: TypeNode; args: Expression[]; body: ClassNode | null }
  | { kind: 'newArray'; typeNode: TypeNode; lengths: Expression[] }
  | { kind: 'array'; typeNode: TypeNode | null; elements: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'step'; operator: '++' | '--'; isPrefix: boolean; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'assign'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
  | { kind: 'cast'; typeNode: TypeNode; operand: Expression }
  | { kind: 'instanceof'; operand: Expression; typeNode: TypeNode; binding: Declarator | null; of?: Type }
  // `bound` is the object of a method reference, where it has to be evaluated only once.
  | { kind: 'lambda'; parameters: Declarator[]; body: Expression | Block; method?: MethodSymbol; bound?: Expression }
  | { kind: 'reference'; object: Expression; name: string }
  | { kind: 'switchValue'; subject: Expression; cases: Case[] };

interface Invoking {
  /** Resolved. */
  invocation?: Invocation;
  /** Resolved: the class around an unqualified call in which its method was found. */
  within?: ClassSymbol;
}

export type Expression = ExpressionShape & Typed & Invoking;
export type ExpressionOf<K extends Expression['kind']> = Extract<Expression, { kind: K }>;
export type Call = ExpressionOf<'call'>;

/** One group of a switch. One that is written with an arrow does not fall through. */
export interface Case extends Span {
  labels: Expression[];
  isDefault: boolean;
  isArrow: boolean;
  body: Statement[];
}

export interface Catch extends Span {
  parameter: Declarator;
  typeNodes: TypeNode[];
  body: Block;
  /** Resolved. */
  types: Type[];
}

type StatementShape =
  | { kind: 'block'; body: Statement[] }
  | { kind: 'variables'; declarators: Declarator[] }
  | { kind: 'localClass'; declaration: ClassNode }
  | { kind: 'expression'; expression: Expression }
  | { kind: 'if'; test: Expression; then: Statement; otherwise: Statement | null }
  | { kind: 'while'; test: Expression; body: Statement }
  | { kind: 'do'; test: Expression; body: Statement }
  | { kind: 'for'; init: Statement[]; test: Expression | null; update: Expression[]; body: Statement }
  | { kind: 'forEach'; variable: Declarator; items: Expression; body: Statement; itemType?: Type }
  | { kind: 'switch'; subject: Expression; cases: Case[] }
  | { kind: 'labelled'; label: string; body: Statement }
  | { kind: 'break'; label: string | null }
  | { kind: 'continue'; label: string | null }
  | { kind: 'return'; value: Expression | null }
  | { kind: 'yield'; value: Expression }
  | { kind: 'throw'; value: Expression }
  | { kind: 'assert' }
  | { kind: 'synchronized'; lock: Expression; body: Block }
  | { kind: 'try'; resources: Resource[]; body: Block; catches: Catch[]; finalizer: Block | null }
  | ({ kind: 'construct'; isSuper: boolean; args: Expression[]; problem?: string } & Invoking)
  | { kind: 'empty' };

export interface Resource {
  variable: Declarator | null;
  value: Expression;
  /** The call that closes it, which the next stage writes out. */
  close?: Expression;
}

export type Statement = StatementShape & Span;
export type StatementOf<K extends Statement['kind']> = Extract<Statement, { kind: K }>;
export type Block = Span & { kind: 'block'; body: Statement[] };

export interface FieldNode extends Span {
  kind: 'field';
  modifiers: Set<string>;
  declarators: Declarator[];
}

export interface MethodNode extends Span {
  kind: 'method';
  modifiers: Set<string>;
  /** `<init>` for a constructor. */
  name: string;
  typeParameters: TypeParameterNode[];
  parameters: Declarator[];
  result: TypeNode;
  body: Block | null;
  /** Set on a record's constructor that has no parameter list. */
  isCompact?: boolean;
  /** The shorter overloads that have become its default parameters. */
  folded?: MethodNode[];
  /** Resolved. */
  symbol: MethodSymbol;
}

export interface InitializerNode extends Span {
  kind: 'initializer';
  isStatic: boolean;
  body: Block;
}

export interface ClassNode extends Span {
  kind: 'class';
  form: 'class' | 'interface' | 'enum' | 'record';
  modifiers: Set<string>;
  /** Empty for an anonymous class. */
  name: string;
  typeParameters: TypeParameterNode[];
  superclass: TypeNode | null;
  interfaces: TypeNode[];
  components: Declarator[];
  members: Member[];
  /** Resolved. */
  symbol: ClassSymbol;
}

export type Member = FieldNode | MethodNode | InitializerNode | ClassNode;

export interface Import {
  names: string[];
  isStatic: boolean;
  isWildcard: boolean;
}

/** One `.java` file. */
export interface Unit {
  path: string;
  source: string;
  packageName: string;
  imports: Import[];
  /** Where the last `package` or `import` line ends. Comments before that belong to the file. */
  headerEnd: number;
  classes: ClassNode[];
  comments: Comment[];
}
