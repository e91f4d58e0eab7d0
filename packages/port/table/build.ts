import { formatSupport, type Table } from '../src/library/entries.js';
import { Library } from '../src/library/library.js';
import { type ClassSymbol, type MemberSymbol, supportKeyOf } from '../src/resolve/symbols.js';
import { listClasses } from './classes.js';
import { Declarations } from './declarations.js';
import { answer, type Question } from './probes.js';

/** In the order of javap, which lists fields first, and then constructors and methods as they come. */
function ownMembers(symbol: ClassSymbol, lines: string[]): MemberSymbol[] {
  const [fields, methods, constructors] = [
    [...symbol.members.fields],
    [...symbol.members.methods],
    [...symbol.members.constructors],
  ];
  const isConstructor = (line: string): boolean => new RegExp(`(^| )[\\w.$]*\\b${symbol.name}\\(`).test(line);
  return lines.map((line) =>
    (!line.split(' = ')[0].includes('(') ? fields : isConstructor(line) ? constructors : methods).shift()!,
  );
}

function inheritedMembers(symbol: ClassSymbol): MemberSymbol[] {
  const all = symbol.ancestors.flatMap(({ members }) => [...members.fields, ...members.methods]);
  const nearest = [...new Map(all.reverse().map((member) => [supportKeyOf(member), member])).values()].reverse();
  return nearest.filter(({ owner, isStatic }) => owner !== symbol && !isStatic && !owner.isObject);
}

/** The table of signatures, from the installed JDK's javap and from the library's source. */
export function buildTable(): Table {
  const declarations = new Declarations();
  const table = listClasses(declarations);
  const library = new Library(structuredClone(table));
  const bound = Object.keys(table)
    .filter((name) => table[name].binding)
    .map((name) => library.get(name));
  // A class records only how it differs from its ancestors, so they come first.
  bound.sort((a, b) => a.ancestors.length - b.ancestors.length);
  const questions: Question[] = bound.flatMap((on) =>
    [...ownMembers(on, table[on.qualifiedName].members), ...inheritedMembers(on)].map((member) => ({ on, member })),
  );
  const places = new Map<ClassSymbol, number>();
  for (const [index, support] of answer(questions, declarations).entries()) {
    const { on, member } = questions[index];
    const entry = table[on.qualifiedName];
    if (member.owner === on) {
      const place = places.get(on) ?? 0;
      places.set(on, place + 1);
      entry.members[place] += formatSupport(support);
    } else if (formatSupport(on.supportFor(supportKeyOf(member))) === formatSupport(support)) continue;
    else (entry.inherited ??= []).push(supportKeyOf(member) + formatSupport(support));
    on.support.set(supportKeyOf(member), support);
  }
  for (const symbol of bound) {
    const { binding } = table[symbol.qualifiedName];
    const inJava = new Set(
      symbol.ancestors.flatMap(({ members }) => [...members.fields, ...members.methods]).map(({ name }) => name),
    );
    const isVariant = (name: string): boolean => inJava.has(name.replace(/(Sync|Big)$/, ''));
    const own = symbol.modifiers.has('final') ? [] : (binding!.reserved?.filter((name) => !isVariant(name)) ?? []);
    const inherited = symbol.ancestors
      .slice(1)
      .flatMap(({ qualifiedName }) => table[qualifiedName].binding?.reserved ?? []);
    const added = own.filter((name) => !inherited.includes(name));
    binding!.reserved = added.length > 0 ? added : undefined;
  }
  return table;
}
