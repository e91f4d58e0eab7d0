// Stage 2: gives every name its symbol, every expression its type, and every call its overload.
import type { Library } from '../library/library.js';
import type { Unit } from '../parse/tree.js';
import { declareClass } from './classes.js';
import { Scope, type World } from './scope.js';
import { resolveClassBody } from './statements.js';
import type { Program } from './symbols.js';

export function resolveProgram(units: Unit[], library: Library): Program {
  const world: World = {
    library,
    program: { units, classes: [], routines: [] },
    topLevel: new Map(),
    scopes: new Map(),
  };
  const topLevel = units.flatMap((unit) => {
    const scope = new Scope(world, unit);
    const symbols = unit.classes.map((node) => declareClass(node, scope));
    for (const symbol of symbols) {
      scope.addType(symbol);
      world.topLevel.set(symbol.qualifiedName, symbol);
    }
    return symbols;
  });
  for (const symbol of topLevel) resolveClassBody(symbol, world);
  return world.program;
}
