// The second half of stage 2: refines Java's types into what TypeScript needs to know.
import type { Node } from '../parse/walk.js';
import type { Program } from '../resolve/symbols.js';
import { type Check, findCheckedNodes } from './checks.js';
import { foldDefaults } from './defaults.js';
import { Flows } from './flows.js';
import { Nullness } from './nullness.js';
import { Ranges } from './ranges.js';
import { Shapes } from './shapes.js';

export interface Analysis {
  flows: Flows;
  shapes: Shapes;
  ranges: Ranges;
  nullness: Nullness;
  checked: Record<Check, Set<Node>>;
}

export function analyse(program: Program): Analysis {
  foldDefaults(program);
  const flows = new Flows(program);
  const checked = { bounds: findCheckedNodes(flows, 'bounds'), division: findCheckedNodes(flows, 'division') };
  return { flows, shapes: new Shapes(flows), ranges: new Ranges(flows), nullness: new Nullness(flows), checked };
}
