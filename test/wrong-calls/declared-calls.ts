// Pairs each function that the entry points give at run time with the signatures that its types declare.
import * as browser from 'sampled/browser';
import * as edit from 'sampled/edit';
import * as engine from 'sampled/engine';
import * as java from 'sampled/java';
import * as node from 'sampled';
import * as testing from 'sampled/testing';
import ts from 'typescript';
import { projectRoot } from '#support/paths.js';
import { spellOut } from '../../scripts/argument-checks/forms.js';
import { createProgram, isOurs } from '../../scripts/argument-checks/public-calls.js';
import { UNCHECKED_FILES } from '../../scripts/argument-checks/special-cases.js';
import { handedObjects } from './handed-objects.js';

const ENTRY_POINTS = { node, browser, engine, edit, testing, java };
const program = createProgram(projectRoot);
export const checker = program.getTypeChecker();

function exportsOf(entry) {
  const file = program.getSourceFile(program.getRootFileNames().find((path) => path.endsWith(`/${entry}.ts`)));
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((alias) => ({
    name: alias.name,
    symbol: alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
  }));
}

function isPublic(declaration) {
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isInternal = declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth()).includes('@internal');
  const isChecked = isOurs(declaration) && !UNCHECKED_FILES.test(declaration.getSourceFile().fileName);
  return isChecked && !isHidden && !isInternal;
}

/** Each call has a `name`, its `forms`, and `make`, which makes it with a list of arguments. */
export function declaredCalls() {
  const calls = [];
  const seen = new Set();

  function add(name, signatures, make, isConstructor = false) {
    const forms = signatures
      .filter(({ declaration }) => declaration && isPublic(declaration))
      .flatMap((each) => spellOut(checker, checker.getSignatureFromDeclaration(each.declaration)));
    // The methods of all exceptions are found on the first of them.
    if (forms.length > 0) calls.push({ name: name.replace(/^\w+(?=Exception\.)/, ''), forms, make, isConstructor });
  }

  function visitMembers(name, object, type) {
    for (const member of type.getProperties()) {
      const isMethodOrClass = member.flags & ts.SymbolFlags.Method || /^[A-Z][a-z]/.test(member.name);
      if (!isMethodOrClass || !member.declarations?.some(isPublic) || typeof object[member.name] !== 'function')
        continue;
      visit(`${name}.${member.name}`, object[member.name], checker.getTypeOfSymbol(member), object);
    }
  }

  function visit(name, value, type, self) {
    if (seen.has(value) || Object(value) !== value) return;
    seen.add(value);
    add(name, type.getCallSignatures(), (args) => value.apply(self, args));
    add(`new ${name}`, type.getConstructSignatures(), (args) => new value(...args), true);
    visitMembers(name, value, type);
    // A check comes before the method's first use of `this`, so an instance that no constructor made will do.
    const isClass = type.symbol?.flags & ts.SymbolFlags.Class && typeof value === 'function';
    if (isClass) visitMembers(name, Object.create(value.prototype), checker.getDeclaredTypeOfSymbol(type.symbol));
  }

  const exported = Object.keys(ENTRY_POINTS).flatMap((entry) => exportsOf(entry).map((each) => ({ ...each, entry })));
  for (const [typeName, object] of handedObjects()) {
    const { symbol } = exported.find(({ name }) => name === typeName);
    visitMembers(typeName, object, checker.getDeclaredTypeOfSymbol(symbol));
  }
  for (const { name, symbol, entry } of exported)
    visit(name, ENTRY_POINTS[entry][name], checker.getTypeOfSymbol(symbol));
  return calls;
}
