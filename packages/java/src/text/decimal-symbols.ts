import { Locale } from './locale.js';
import { signsOf } from './number-signs.js';

/** The decimal separator and the grouping separator, like `java.text.DecimalFormatSymbols`. */
export class DecimalFormatSymbols {
  #decimal: string;
  #group: string;

  /** The symbols of a locale. */
  constructor(locale: Locale = Locale.getDefault()) {
    ({ decimal: this.#decimal, group: this.#group } = signsOf(locale));
  }

  /** The symbols of a locale. */
  static getInstance(locale?: Locale): DecimalFormatSymbols {
    return new DecimalFormatSymbols(locale);
  }

  /** The point. */
  getDecimalSeparator(): string {
    return this.#decimal;
  }

  /** Sets the point. */
  setDecimalSeparator(character: string): void {
    this.#decimal = character;
  }

  /** What stands between groups of digits. */
  getGroupingSeparator(): string {
    return this.#group;
  }

  /** Sets what stands between groups of digits. */
  setGroupingSeparator(character: string): void {
    this.#group = character;
  }
}
