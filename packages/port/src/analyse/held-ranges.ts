import { isFloating, type PrimitiveName } from '../resolve/types.js';
import { SMALL_STEP } from './counters.js';
import { EMPTY, join, limitsOf, magnitude, type Range, sameRange, sizeOf } from './intervals.js';

/** After so many changes a range is taken to grow without end, or like a size if its steps are those of one. */
const CHANGES_BEFORE_WIDENING = 12;

/** The ranges that places hold. They only grow, round by round, and are made to stop. */
export class HeldRanges<Holder> {
  readonly #held = new Map<Holder, Range>();
  readonly #changes = new Map<Holder, number>();
  readonly #justChanged = new Set<Holder>();

  get(holder: Holder): Range {
    return this.#held.get(holder) ?? EMPTY;
  }

  /** @param isDerived - set for a holder that only follows others, and so stops when they do. */
  add(holder: Holder, range: Range, type: PrimitiveName, isDerived = false): void {
    const before = this.get(holder);
    let after = join(before, range);
    if (this.#changes.get(holder)! > CHANGES_BEFORE_WIDENING && !sameRange(before, after))
      after = widened(before, after, type);
    if (sameRange(before, after)) return;
    if (!isDerived && !this.#justChanged.has(holder)) this.#changes.set(holder, (this.#changes.get(holder) ?? 0) + 1);
    this.#justChanged.add(holder);
    this.#held.set(holder, after);
  }

  /** Ends a round, and says whether anything changed in it. */
  endRound(): boolean {
    const hasChanged = this.#justChanged.size > 0;
    this.#justChanged.clear();
    return hasChanged;
  }
}

function widened(before: Range, after: Range, type: PrimitiveName): Range {
  const growth = magnitude(after) - magnitude(before);
  const isCounting = !isFloating(type) && !after.isHuge && growth <= (after.isSize ? 4 * sizeOf(type).max : SMALL_STEP);
  if (!isCounting) return join(after, { ...limitsOf(type), isHuge: !isFloating(type) });
  const limit = Math.max(sizeOf(type).max, magnitude(before));
  return {
    ...after,
    min: after.min < before.min ? -limit : before.min,
    max: after.max > before.max ? limit : before.max,
  };
}
