import type { Locale } from './locale.js';

/** The signs of a number that depend on the locale. */
export interface NumberSigns {
  decimal: string;
  group: string;
  /** What follows a percentage. */
  percent: string;
}

const signsByTag = /* @__PURE__ */ new Map<string, NumberSigns>();

/** The platform's signs for a locale. Those of English are known here, because `Intl` is slow to start. */
export function signsOf(locale: Locale): NumberSigns {
  const tag = locale.toLanguageTag();
  if (['und', 'en', 'en-US'].includes(tag)) return { decimal: '.', group: ',', percent: '%' };
  let signs = signsByTag.get(tag);
  if (!signs) {
    const options = { style: 'percent', minimumFractionDigits: 1, numberingSystem: 'latn' } as const;
    const text = new Intl.NumberFormat([tag, 'en'], options).format(12_345.678);
    const [, group, decimal, percent] = /(\D*)567(\D)8(.*)/.exec(text) as RegExpExecArray;
    signsByTag.set(tag, (signs = { decimal, group, percent }));
  }
  return signs;
}

/** Digits with a separator before each group of `size` from the right. */
export function grouped(digits: string, separator: string, size = 3): string {
  let text = digits.slice(0, digits.length % size || size);
  for (let i = digits.length % size || size; i < digits.length; i += size)
    text += separator + digits.slice(i, i + size);
  return text;
}
