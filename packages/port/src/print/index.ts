// Stage 5: puts the lowered classes together as modules, and formats them.
import { posix } from 'node:path';
import type * as Prettier from 'prettier';
import { isMain } from '../analyse/flows.js';
import { lowerClass } from '../lower/classes.js';
import { type Context, enterRoutine, type Translation } from '../lower/context.js';
import { lowerInitializers } from '../lower/fields.js';
import { joinLines, joinParagraphs, quote } from '../lower/syntax.js';
import type { Unit } from '../parse/tree.js';
import type { ClassSymbol } from '../resolve/symbols.js';
import { Comments } from './comments.js';
import { hostOf } from './layout.js';
import { classNamesOf, Module, specifierOf } from './module.js';

export class Printer {
  readonly #classNames: Map<ClassSymbol, string>;
  readonly #comments = new Map<Unit, Comments>();
  readonly #headers = new Map<Unit, string>();

  /** @param providers - the classes that META-INF/services names. */
  constructor(
    private readonly translation: Translation,
    private readonly providers: ClassSymbol[],
  ) {
    const { units, classes } = translation.flows.program;
    this.#classNames = new Map(units.flatMap((unit) => [...classNamesOf(translation.layout.classesOf(unit))]));
    for (const unit of units) {
      const comments = new Comments(unit);
      this.#comments.set(unit, comments);
      this.#headers.set(
        unit,
        [comments.takeText(0, unit.headerEnd), comments.trailingText(unit.headerEnd)].join('\n').trim(),
      );
    }
    for (const { source } of classes.filter((symbol) => hostOf(symbol) === symbol))
      this.#comments.get(source!.unit)!.reserve(source!.node);
  }

  #contextOf(symbol: ClassSymbol, module: Module): Context {
    const { unit } = symbol.source!;
    const frame = { taken: new Set<string>(), renamed: new Map() };
    const routine = symbol.initializers!.static;
    return {
      ...this.translation,
      module,
      unit,
      comments: this.#comments.get(unit)!,
      self: symbol,
      routine,
      mode: 'blocking',
      frame,
      before: [],
    };
  }

  #declare(symbol: ClassSymbol, module: Module): string {
    const context = this.#contextOf(symbol, module);
    const { node } = symbol.source!;
    const text = lowerClass(symbol, context);
    const inner = context.shapes.isFunction(symbol.type) ? context.comments.takeText(node.start, node.end) : '';
    return joinLines(
      context.comments.reserved(node),
      inner,
      `${symbol.modifiers.has('private') ? '' : 'export '}${text}`,
    );
  }

  /** The text of the module for one Java file, before it is formatted. */
  textOf(unit: Unit): string {
    const { flows, layout, names } = this.translation;
    const isHere = ({ source }: ClassSymbol): boolean => layout.homeOf(source!.unit) === unit;
    const variables = flows.program.routines
      .filter(({ owner }) => isHere(owner))
      .flatMap((routine) => [...names.localsIn(routine)]);
    const localClasses = flows.program.classes
      .filter((symbol) => isHere(symbol) && hostOf(symbol) !== symbol)
      .map(({ name }) => name);
    const module = new Module(unit, layout, this.#classNames, [...variables, ...localClasses]);
    const home = layout.homeOf(unit);
    const own = layout.classesOf(home).filter(({ source }) => source!.unit === unit);
    const parts = layout.classesOf(unit).map((symbol) => this.#declare(symbol, module));
    if (home !== unit) {
      const exported = own
        .filter(({ modifiers }) => !modifiers.has('private'))
        .map((symbol) => this.#classNames.get(symbol));
      parts.push(
        `// The classes of this file are in the module below, because the two files need each other while they load.\nexport { ${exported.join(', ')} } from '${specifierOf(unit, home)}';`,
      );
    }
    for (const symbol of layout.deferredIn(unit)) {
      const { static: routine } = symbol.initializers!;
      parts.push(
        `// The static initializers of ${symbol.name} run here, because they use classes that depend on it.\n${lowerInitializers(routine, enterRoutine(routine, 'blocking', this.#contextOf(symbol, module)))}`,
      );
    }
    parts.push(
      this.providers
        .filter(isHere)
        .map((symbol) => `${module.audio('registerProvider')}(${module.valueOf(symbol)});`)
        .join('\n'),
    );
    const mains = own.flatMap(({ members }) => members.methods.filter(isMain));
    const main = mains.find(({ owner }) => unit.path.endsWith(`${owner.name}.java`)) ?? mains[0];
    if (main)
      parts.push(
        `${module.java('runMain')}(${module.valueOf(main.owner)}.${names.ofMethod(main)}, import.meta.url, ${quote(posix.basename(unit.path, '.java'))});`,
      );
    const providerFiles = new Set(
      main
        ? this.providers.filter((symbol) => !isHere(symbol)).map(({ source }) => specifierOf(unit, source!.unit))
        : [],
    );
    const body = joinParagraphs(...parts, home === unit ? this.#comments.get(unit)!.takeText(0, Infinity) : '');
    const imports = joinLines(
      module.importsFor(body),
      ...[...providerFiles].map((specifier) => `import '${specifier}';`),
    );
    return joinParagraphs(this.#headers.get(unit), imports, body || 'export {};');
  }
}

export function format(text: string, prettier: typeof Prettier): Promise<string> {
  return prettier.format(text, { singleQuote: true, printWidth: 120, parser: 'typescript' });
}
