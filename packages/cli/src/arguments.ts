import { parseArgs } from 'node:util';
import { type Command, commonOptions, UsageError } from './command.js';
import { parseSeconds } from './time.js';

/** An option or an operand (whose `name` is null), as typed. A flag's value is empty. */
export interface Word {
  name: string | null;
  value: string;
}

export interface NumberRange {
  min?: number;
  max?: number;
  integer?: boolean;
}

/** A parsed command line. Where an option is repeated, the last one counts. */
export class Arguments {
  readonly operands: string[];
  readonly options: Word[];

  /** `words` keeps the typed order, for commands whose options apply to the operand beside them. */
  constructor(readonly words: Word[]) {
    this.operands = words.filter((word) => word.name === null).map((word) => word.value);
    this.options = words.filter((word) => word.name !== null);
  }

  flag(name: string): boolean {
    return this.texts(name).length > 0;
  }

  /** Every value given for a repeatable option. */
  texts(name: string): string[] {
    return this.options.filter((word) => word.name === name).map((word) => word.value);
  }

  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  number(name: string, range?: NumberRange): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseNumber(text, `--${name}`, range);
  }

  /** A time typed as `1.5`, `1.5s`, `250ms` or `1:30`. */
  seconds(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseSeconds(text, `--${name}`);
  }
}

/** A decimal number. `label` names it in the UsageError. */
export function parseNumber(text: string, label: string, range: NumberRange = {}): number {
  const { min = -Infinity, max = Infinity, integer = false } = range;
  const value = /^[-+]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
  if (Number.isFinite(value) && value >= min && value <= max && (!integer || Number.isInteger(value))) return value;

  const bounds = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` up to ${max}` : ''}`;
  throw new UsageError(`${label} takes a ${integer ? 'whole ' : ''}number${bounds}, not "${text}"`);
}

/** Splits what follows the command's name. */
export function parseArguments(command: Command, args: string[]): Arguments {
  const options: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [name, { value, short }] of Object.entries({ ...command.options, ...commonOptions })) {
    options[name] = { type: value ? 'string' : 'boolean', ...(short && { short }) };
  }

  // Strict parsing would refuse the value in `--gain -6`, so the checks are made here.
  const words: Word[] = [];
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') words.push({ name: null, value: token.value });
    if (token.kind !== 'option') continue;

    if (!Object.hasOwn(options, token.name)) throw new UsageError(`unknown option ${token.rawName}`);
    if (options[token.name].type === 'boolean') {
      if (token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
    } else if (token.value === undefined || (!token.inlineValue && token.value.startsWith('--'))) {
      throw new UsageError(`${token.rawName} needs a value`);
    }
    words.push({ name: token.name, value: token.value ?? '' });
  }

  const parsed = new Arguments(words);
  if (!parsed.flag('help'))
    checkOperandCount(command.operandsFor?.(parsed) ?? command.operands, parsed.operands, command);
  return parsed;
}

function checkOperandCount(usage: string, operands: string[], command: Command): void {
  const names = usage.split(' ').filter(Boolean);
  const required = names.filter((name) => !name.startsWith('['));
  if (operands.length < required.length) {
    throw new UsageError(`missing ${required.slice(operands.length).join(' ').replaceAll('...', '')}`);
  }
  if (operands.length > names.length && !usage.includes('...')) {
    throw new UsageError(`unexpected argument "${operands[names.length]}"${command.surplusHint ?? ''}`);
  }
}
