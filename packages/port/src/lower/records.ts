// The members that Java writes for a record.
import { type ClassSymbol, type FieldSymbol, signatureOf } from '../resolve/symbols.js';
import { isFloating, isString, primitiveOf } from '../resolve/types.js';
import type { Context } from './context.js';
import { withOwnHash } from './hashes.js';
import { visibilityOf } from './methods.js';
import { braces } from './syntax.js';
import { numberTypesOf, printsItself } from './text.js';
import { slotTypeText } from './types.js';

const componentsOf = ({ members, source }: ClassSymbol): FieldSymbol[] =>
  members.fields.slice(0, source!.node.components.length);

/** Whether a record's only constructor is the one that just stores its components. */
export function hasPlainConstructor({ form, members }: ClassSymbol): boolean {
  const [{ node }, ...others] = members.constructors;
  return form === 'record' && others.length === 0 && node?.isCompact === true && node.start === node.end;
}

export function lowerComponents(symbol: ClassSymbol, context: Context): string {
  const fields = componentsOf(symbol).map(
    (field) =>
      `${visibilityOf(field, context)}readonly ${context.names.ofVariable(field)}: ${slotTypeText(field, context)}`,
  );
  return hasPlainConstructor(symbol)
    ? `constructor(${fields.join(', ')}) {}`
    : fields.map((field) => `${field};`).join('\n');
}

export function lowerRecordMethods(symbol: ClassSymbol, context: Context): string[] {
  const { module, names } = context;
  const components = componentsOf(symbol).map((field) => ({
    field,
    name: names.ofVariable(field),
    primitive: primitiveOf(field.type),
  }));
  const equal = components.map(({ field, name, primitive }) =>
    (primitive && !isFloating(primitive)) || isString(field.type)
      ? `this.${name} === other.${name}`
      : `${primitive ? 'Object.is' : module.java('equals')}(this.${name}, other.${name})`,
  );
  const hashes = components.map(({ field, name }) =>
    withOwnHash(`this.${name}`, field.type, context.nullness.isNullable(field), context),
  );
  const printed = components.map(
    ({ field, name }) =>
      `${field.name}=\${${printsItself(field.type) ? `this.${name}` : `${module.java('stringOf')}(this.${name}${numberTypesOf(field.type)})`}}`,
  );
  const bodies: Record<string, () => string> = {
    'equals(Object)': () =>
      `equals(other: unknown): boolean ${braces(`return ${[`other instanceof ${module.valueOf(symbol)}`, ...equal].join(' && ')};`)}`,
    'hashCode()': () => `hashCode(): number ${braces(`return ${module.java('hashOfRecord')}(${hashes.join(', ')});`)}`,
    'toString()': () => `toString(): string ${braces(`return \`${symbol.name}[${printed.join(', ')}]\`;`)}`,
  };
  const { methods } = symbol.members;
  const accessors = methods.filter((method) => method.accessed && !names.isPlainAccessor(method));
  return [
    ...accessors.map(
      (method) =>
        `${names.ofMethod(method)}(): ${slotTypeText(method, context)} ${braces(`return this.${names.ofVariable(method.accessed!)};`)}`,
    ),
    ...Object.keys(bodies)
      .filter((signature) => !methods.some((method) => signatureOf(method) === signature))
      .map((signature) => bodies[signature]()),
  ];
}
