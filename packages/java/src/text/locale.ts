import { stringHashCode } from '@sampled/core/internal';

let defaultLocale: Locale | undefined;

/**
 * A language and a country, like `java.util.Locale`. It affects only how numbers are written and how letters change
 * case.
 */
export class Locale {
  /** No language or country. */
  static readonly ROOT: Locale = /* @__PURE__ */ new Locale('');
  /** English. */
  static readonly ENGLISH: Locale = /* @__PURE__ */ new Locale('en');
  /** English in the United States. */
  static readonly US: Locale = /* @__PURE__ */ new Locale('en', 'US');
  /** English in the United Kingdom. */
  static readonly UK: Locale = /* @__PURE__ */ new Locale('en', 'GB');
  /** English in Canada. */
  static readonly CANADA: Locale = /* @__PURE__ */ new Locale('en', 'CA');
  /** German. */
  static readonly GERMAN: Locale = /* @__PURE__ */ new Locale('de');
  /** German in Germany. */
  static readonly GERMANY: Locale = /* @__PURE__ */ new Locale('de', 'DE');
  /** French. */
  static readonly FRENCH: Locale = /* @__PURE__ */ new Locale('fr');
  /** French in France. */
  static readonly FRANCE: Locale = /* @__PURE__ */ new Locale('fr', 'FR');
  /** Italian. */
  static readonly ITALIAN: Locale = /* @__PURE__ */ new Locale('it');
  /** Italian in Italy. */
  static readonly ITALY: Locale = /* @__PURE__ */ new Locale('it', 'IT');
  /** Japanese. */
  static readonly JAPANESE: Locale = /* @__PURE__ */ new Locale('ja');
  /** Japanese in Japan. */
  static readonly JAPAN: Locale = /* @__PURE__ */ new Locale('ja', 'JP');
  /** Chinese. */
  static readonly CHINESE: Locale = /* @__PURE__ */ new Locale('zh');
  /** Chinese in China. */
  static readonly CHINA: Locale = /* @__PURE__ */ new Locale('zh', 'CN');
  /** Korean. */
  static readonly KOREAN: Locale = /* @__PURE__ */ new Locale('ko');
  /** Korean in Korea. */
  static readonly KOREA: Locale = /* @__PURE__ */ new Locale('ko', 'KR');

  readonly #language: string;
  readonly #country: string;

  /** Takes the codes of a language and a country, such as "pt" and "BR". */
  constructor(language: string, country = '') {
    this.#language = language.toLowerCase();
    this.#country = country.toUpperCase();
  }

  /** The locale of calls that name none. It is `Locale.US` until it is set, whatever the machine's is. */
  static getDefault(): Locale {
    return defaultLocale ?? Locale.US;
  }

  /** Sets the locale of calls that name none. */
  static setDefault(locale: Locale): void {
    defaultLocale = locale;
  }

  /** The language and country of a tag such as "pt-BR". */
  static forLanguageTag(tag: string): Locale {
    const [language, ...others] = tag.split('-');
    return new Locale(
      language === 'und' ? '' : language,
      others.find((part) => part.length === 2),
    );
  }

  /** The code of the language, or "". */
  getLanguage(): string {
    return this.#language;
  }

  /** The code of the country, or "". */
  getCountry(): string {
    return this.#country;
  }

  /** A tag such as "pt-BR". */
  toLanguageTag(): string {
    return (this.#language || 'und') + (this.#country && `-${this.#country}`);
  }

  /** A name such as "pt_BR". */
  toString(): string {
    return this.#language + (this.#country && `_${this.#country}`);
  }

  /** Whether the other has the same language and country. */
  equals(other: unknown): boolean {
    return other instanceof Locale && other.toString() === this.toString();
  }

  /** A hash code of the language and country. */
  hashCode(): number {
    return stringHashCode(this.toString());
  }
}
