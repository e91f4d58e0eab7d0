import { IllegalArgumentException } from '@sampled/core';
import { isNumeric, stringOf } from '../lang/objects.js';
import { DecimalFormat } from './decimal-format.js';
import { quotedText } from './quoting.js';

function numberFormatOf(style: string): DecimalFormat {
  if (style === 'integer') return DecimalFormat.getIntegerInstance();
  return style === 'percent' ? DecimalFormat.getPercentInstance() : new DecimalFormat(style || undefined);
}

/** Fills in the placeholders `{0}` and `{0,number,style}` in a text, like `java.text.MessageFormat`. */
export abstract class MessageFormat {
  /** The pattern with its values put in. Text between single quotes stays as it is, and two of them stand for one. */
  static format(pattern: string, ...values: unknown[]): string {
    return pattern.replace(/''|'((?:[^']|'')*)'?|\{([^}]*)\}/g, (_, quoted?: string, place?: string) => {
      if (place === undefined) return quotedText(quoted);
      const [, index, isNumber, style = ''] = /^(\d+)(,\s*number\s*(?:,(.*))?)?$/.exec(place) ?? [];
      if (!index) throw new IllegalArgumentException(`Only {0} and {0,number,style} are supported, not {${place}}`);
      if (Number(index) >= values.length) return `{${index}}`;
      const value = values[Number(index)];
      const takesNumberFormat = isNumeric(value) || (isNumber && value !== null);
      return takesNumberFormat ? numberFormatOf(style).format(value as number) : stringOf(value);
    });
  }
}
