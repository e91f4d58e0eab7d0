// Sorts the modules and their exports into the categories of categories.ts.
import {
  type DeclarationReflection,
  type ProjectReflection,
  type Reflection,
  ReflectionCategory,
  ReflectionKind,
} from 'typedoc';
import { type Category, EXPORT_CATEGORIES, MODULE_CATEGORIES } from './categories.js';

/** Sets the categories of the project and of each module. Returns a message for each mistake in the tables. */
export function categorize(project: ProjectReflection): string[] {
  const problems = sortChildren(project, MODULE_CATEGORIES);
  for (const module of project.children ?? []) {
    problems.push(...sortChildren(module, EXPORT_CATEGORIES[module.name] ?? []));
  }
  return problems.map((problem) => `${problem}. See scripts/reference/categories.ts.`);
}

function sortChildren(parent: ProjectReflection | DeclarationReflection, table: readonly Category[]): string[] {
  const problems: string[] = [];
  const categories = new Map(table.map(([title]) => [title, new ReflectionCategory(title)]));
  const children = parent.children ?? [];
  for (const child of children) {
    const category = categories.get(titleFor(child, table) ?? '');
    if (category) category.children.push(child);
    else problems.push(`${child.name} (${pathOf(child)}) has no category in ${parent.name}`);
  }
  for (const [title, ...entries] of table) {
    categories.get(title)?.children.sort(inOrderOf(entries));
    const unused = entries.filter((entry) => !children.some((child) => strengthOf(entry, child) > 0));
    problems.push(...unused.map((entry) => `The entry '${entry}' matches nothing in ${parent.name}`));
  }
  parent.categories = [...categories.values()];
  return problems;
}

/** The named entries come first, and the rest by name. An interface comes before the value of the same name. */
function inOrderOf(entries: readonly string[]): (a: Reflection, b: Reflection) => number {
  const rank = ({ name }: Reflection): number => (entries.includes(name) ? entries.indexOf(name) : entries.length);
  return (a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en') || b.kind - a.kind;
}

function titleFor(child: DeclarationReflection, table: readonly Category[]): string | undefined {
  const hasExceptions = table.some(([title]) => title === 'Exceptions');
  if (hasExceptions && /(Exception|Error)$/.test(child.name)) return 'Exceptions';
  const matches = table
    .flatMap(([title, ...entries]) => entries.map((entry) => ({ title, strength: strengthOf(entry, child) })))
    .filter(({ strength }) => strength > 0);
  return matches.sort((a, b) => b.strength - a.strength)[0]?.title;
}

/** How closely an entry of a table matches: 0 for not at all, a path's length, and most for the name. */
function strengthOf(entry: string, child: DeclarationReflection): number {
  if (entry === child.name) return Number.MAX_SAFE_INTEGER;
  return entry.includes('/') && pathOf(child).startsWith(entry) ? entry.length : 0;
}

/** A module's import, or where an export is declared, such as `core/line/clip.ts`. */
function pathOf(child: DeclarationReflection): string {
  if (child.kindOf(ReflectionKind.Module)) return child.name;
  const declaration = child.isReference() ? child.getTargetReflectionDeep() : child;
  const id = child.project.getSymbolIdFromReflection(declaration);
  return `${id?.packageName}/${id?.packagePath}`.replace('@sampled/', '').replace('/src/', '/');
}
