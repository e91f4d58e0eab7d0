export { BigDecimal, MathContext } from './big-decimal.js';
export { RoundingMode } from './rounding-mode.js';
export { BigInteger } from './big-integer.js';
