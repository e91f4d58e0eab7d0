import { Enum } from '../lang/enum.js';
import { ArithmeticException } from '../lang/exceptions.js';

/** The ways to round a decimal number, like `java.math.RoundingMode`. */
export class RoundingMode extends Enum {
  /** Away from zero. */
  static readonly UP: RoundingMode = /* @__PURE__ */ new RoundingMode('UP');
  /** Towards zero. */
  static readonly DOWN: RoundingMode = /* @__PURE__ */ new RoundingMode('DOWN');
  /** Towards the greater number. */
  static readonly CEILING: RoundingMode = /* @__PURE__ */ new RoundingMode('CEILING');
  /** Towards the lesser number. */
  static readonly FLOOR: RoundingMode = /* @__PURE__ */ new RoundingMode('FLOOR');
  /** To the nearest, and a half away from zero. */
  static readonly HALF_UP: RoundingMode = /* @__PURE__ */ new RoundingMode('HALF_UP');
  /** To the nearest, and a half towards zero. */
  static readonly HALF_DOWN: RoundingMode = /* @__PURE__ */ new RoundingMode('HALF_DOWN');
  /** To the nearest, and a half to the even digit. */
  static readonly HALF_EVEN: RoundingMode = /* @__PURE__ */ new RoundingMode('HALF_EVEN');
  /** Not at all: a result that needs rounding throws an ArithmeticException. */
  static readonly UNNECESSARY: RoundingMode = /* @__PURE__ */ new RoundingMode('UNNECESSARY');
}

/** A number that loses digits which are not all zero. */
export interface Cut {
  isNegative: boolean;
  /** Whether the last digit that stays is odd. */
  isOdd: boolean;
  /** The sign of what is lost minus half of the last digit that stays. */
  againstHalf: number;
}

/** Whether the size of the number goes up. */
export function roundsAway(mode: RoundingMode, { isNegative, isOdd, againstHalf }: Cut): boolean {
  switch (mode.name()) {
    case 'UP':
      return true;
    case 'DOWN':
      return false;
    case 'CEILING':
      return !isNegative;
    case 'FLOOR':
      return isNegative;
    case 'HALF_UP':
      return againstHalf >= 0;
    case 'HALF_DOWN':
      return againstHalf > 0;
    case 'HALF_EVEN':
      return againstHalf > 0 || (againstHalf === 0 && isOdd);
    default:
      throw new ArithmeticException('Rounding necessary');
  }
}
