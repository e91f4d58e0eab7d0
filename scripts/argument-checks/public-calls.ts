// Finds the functions that users can call, and the signatures that each of them promises.
import { resolve } from 'node:path';
import ts from 'typescript';
import { CHECKED_FOLDERS } from './special-cases.js';

/** A function with a body that users can call. */
export interface PublicCall {
  /** What a message calls it: `new AudioFormat`, `Clip.open`, `toPcm`. */
  name: string;
  implementation: ts.FunctionLikeDeclaration & { body: ts.ConciseBody };
  signatures: ts.Signature[];
}

const ENTRY_POINTS = ['node', 'browser', 'engine', 'edit', 'testing', 'java'].map(
  (name) => `packages/sampled/src/${name}.ts`,
);
const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

const isChecked = (path: string): boolean => CHECKED_FOLDERS.some((folder) => path.includes(`/${folder}/`));
export const isOurs = (node: ts.Node): boolean => isChecked(node.getSourceFile().fileName);

export function createProgram(root: string, moreFiles: string[] = []): ts.Program {
  const { config } = ts.readConfigFile(resolve(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const files = [...ENTRY_POINTS.map((path) => resolve(root, path)), ...moreFiles];
  const settings = { ...options, pathsBasePath: root, types: [] };
  // Comments and the other packages say nothing about the public types, and reading them would double the time.
  const host = { ...ts.createCompilerHost(settings), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  host.fileExists = (path) => isChecked(path) && ts.sys.fileExists(path);
  return ts.createProgram(files, settings, host);
}

function isVisible(node: ts.Node): boolean {
  const { name } = node as ts.NamedDeclaration;
  if (name && ts.isPrivateIdentifier(name)) return false;
  const isInternal = node.getSourceFile().text.slice(node.pos, node.getStart()).includes('@internal');
  return !isInternal && !(ts.getCombinedModifierFlags(node as ts.Declaration) & HIDDEN);
}

const hasBody = (node: ts.Node | undefined): node is PublicCall['implementation'] =>
  !!node && ts.isFunctionLike(node) && !ts.isAccessor(node) && 'body' in node && !!node.body;

/** The public API of a program. */
export class PublicApi {
  readonly checker: ts.TypeChecker;
  /** What the entry points export and all that its declarations mention, each under the name that users know. */
  readonly names = new Map<ts.Symbol, string>();
  readonly #program: ts.Program;
  readonly #calls = new Map<ts.Node, PublicCall>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.checker = program.getTypeChecker();
    for (const path of program.getRootFileNames().slice(0, ENTRY_POINTS.length)) {
      const entry = this.checker.getSymbolAtLocation(program.getSourceFile(path) as ts.Node) as ts.Symbol;
      for (const symbol of this.checker.getExportsOfModule(entry)) this.#include(symbol, symbol.name);
    }
  }

  /** Every public function, constructor and method, in exported classes and in the objects that users are handed. */
  calls(): PublicCall[] {
    for (const [symbol, name] of this.names) {
      for (const node of symbol.declarations ?? []) {
        if (ts.isFunctionDeclaration(node)) this.#add(name, node, this.#signaturesOf(symbol));
        else if (ts.isClassDeclaration(node)) this.#addClass(node, symbol, name);
        else if (ts.isVariableDeclaration(node) && node.initializer) this.#addValue(name, symbol);
      }
    }
    const visit = (node: ts.Node): void => {
      const isHiddenClass = ts.isClassLike(node) && !this.names.has(this.checker.getTypeAtLocation(node).symbol);
      if (isHiddenClass) this.#addHiddenClass(node);
      if (ts.isObjectLiteralExpression(node)) this.#addObject(node);
      node.forEachChild(visit);
    };
    this.#program.getSourceFiles().filter(isOurs).forEach(visit);
    return [...this.#calls.values()];
  }

  #include(alias: ts.Symbol, name?: string): void {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(alias) : alias;
    const declarations = symbol.declarations?.filter((node) => isOurs(node) && !ts.isTypeParameterDeclaration(node));
    if (!declarations?.length) return;
    const isKnown = this.names.has(symbol);
    const isNested = this.names.get(symbol)?.includes('.');
    if (!isKnown || (name && !isNested)) this.names.set(symbol, name ?? symbol.name);
    if (!isKnown) for (const node of declarations) this.#includeMentioned(node, symbol.name);
  }

  #includeMentioned(node: ts.Node, owner: string): void {
    if (ts.isBlock(node) || (ts.isClassElement(node) && !isVisible(node))) return;
    const mention = ts.isTypeReferenceNode(node) ? node.typeName : ts.isTypeQueryNode(node) ? node.exprName : null;
    const reference = ts.isExpressionWithTypeArguments(node) ? node.expression : mention;
    const symbol = reference && this.checker.getSymbolAtLocation(reference);
    // `static readonly Type: typeof FileType` makes that class `AudioFileFormat.Type`.
    const isNested = ts.isTypeQueryNode(node) && (ts.isClassElement(node.parent) || ts.isTypeElement(node.parent));
    if (symbol) this.#include(symbol, isNested ? `${owner}.${node.parent.name?.getText()}` : undefined);
    node.forEachChild((child) => this.#includeMentioned(child, owner));
  }

  #signaturesOf(symbol: ts.Symbol): readonly ts.Signature[] {
    return this.checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures();
  }

  #add(name: string, implementation: ts.Node | undefined, signatures: readonly ts.Signature[]): void {
    if (!hasBody(implementation) || !isOurs(implementation) || this.#calls.has(implementation)) return;
    if (signatures.length > 0) this.#calls.set(implementation, { name, implementation, signatures: [...signatures] });
  }

  #addClass(node: ts.ClassDeclaration, symbol: ts.Symbol, name: string): void {
    for (const member of node.members.filter(hasBody).filter(isVisible)) {
      if (ts.isConstructorDeclaration(member)) {
        this.#add(`new ${name}`, member, this.checker.getTypeOfSymbol(symbol).getConstructSignatures());
      } else {
        const method = this.checker.getSymbolAtLocation(member.name as ts.Node) as ts.Symbol;
        this.#add(`${name}.${method.name}`, member, this.#signaturesOf(method));
      }
    }
  }

  /** An exported constant that is a function, or an object with methods. */
  #addValue(name: string, symbol: ts.Symbol): void {
    const { initializer } = symbol.valueDeclaration as ts.VariableDeclaration;
    this.#add(name, initializer, this.#signaturesOf(symbol));
    if (!initializer || !ts.isObjectLiteralExpression(initializer)) return;
    this.#addMethods(name, this.checker.getTypeOfSymbol(symbol), this.checker.getTypeAtLocation(initializer));
  }

  /** A class that isn't exported has the public methods of the classes and interfaces that it extends or implements. */
  #addHiddenClass(node: ts.ClassLikeDeclaration): void {
    const actual = this.checker.getDeclaredTypeOfSymbol(this.checker.getTypeAtLocation(node).symbol);
    const ancestors = [node];
    for (const { heritageClauses = [] } of ancestors) {
      for (const parent of [...heritageClauses].reverse().flatMap((clause) => clause.types)) {
        const promised = this.checker.getTypeAtLocation(parent);
        const name = this.names.get(promised.symbol);
        if (name) this.#addMethods(name, promised, actual);
        else ancestors.push(...(promised.symbol?.declarations?.filter(ts.isClassLike) ?? []));
      }
    }
  }

  /** An object literal is held to the public interface that it is written for. */
  #addObject(node: ts.ObjectLiteralExpression): void {
    const isFunction = (member: ts.Node): boolean =>
      hasBody(ts.isPropertyAssignment(member) ? member.initializer : member);
    if (!node.properties.some(isFunction)) return;
    const promised = this.checker.getContextualType(node)?.getNonNullableType();
    for (const member of promised?.getProperties() ?? []) {
      const [declaration] = member.declarations ?? [];
      if (!declaration || !(ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration))) continue;
      const name = this.names.get(this.checker.getTypeAtLocation(declaration.parent).symbol);
      if (name) this.#addMethod(name, member, this.checker.getTypeAtLocation(node));
    }
  }

  #addMethods(owner: string, promised: ts.Type, actual: ts.Type): void {
    for (const member of promised.getProperties()) this.#addMethod(owner, member, actual);
  }

  #addMethod(owner: string, member: ts.Symbol, actual: ts.Type): void {
    if (!member.declarations?.some(isVisible)) return;
    const own = actual.getProperty(member.name);
    for (const node of own?.declarations ?? []) {
      const implementation = ts.isPropertyAssignment(node) ? node.initializer : node;
      // The library calls a class of its own by that class's signatures, which may ask for less than the public ones.
      const signatures = this.#signaturesOf(own && ts.isClassLike(node.parent) ? own : member);
      this.#add(`${owner}.${member.name}`, implementation, signatures);
    }
  }
}
