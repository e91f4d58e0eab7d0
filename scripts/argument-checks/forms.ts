// Spells a call's signatures out as the lists of arguments that it takes.
import ts from 'typescript';
import { ANYTHING, IS_UNDEFINED, type Kind, type Kinds } from './kinds.js';

export interface Parameter {
  name: string;
  /** Its type in a word or two, with no comma. */
  label: string;
  type: ts.Type;
  isOptional: boolean;
}

/** One list of arguments. A signature whose rest parameter is a union of tuples has several. */
export interface Form<P = Parameter & { kind: Kind }> {
  parameters: P[];
  /** What any number of further arguments are. */
  rest?: P;
  isAwaited: boolean;
}

function labelOf(node: ts.TypeNode): string {
  if (ts.isUnionTypeNode(node)) {
    return [...new Set(node.types.map(labelOf))].filter((label) => label !== 'undefined').join(' | ');
  }
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return labelOf(node.type);
  if (ts.isArrayTypeNode(node))
    return /^[\w.]+$/.test(labelOf(node.elementType)) ? `${labelOf(node.elementType)}[]` : 'array';
  if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) return 'function';
  if (ts.isTypeReferenceNode(node)) return node.typeName.getText();
  return /^[\w']+$/.test(node.getText()) ? node.getText() : 'object';
}

/** The forms of one signature, with the types as they are declared. */
export function spellOut(checker: ts.TypeChecker, signature: ts.Signature): Form<Parameter>[] {
  const isAwaited = signature.getReturnType().symbol?.name === 'Promise';
  type Declaration = ts.ParameterDeclaration | ts.NamedTupleMember | undefined;
  const describe = (node: Declaration, type: ts.Type, isOptional: boolean): Parameter => ({
    name: node && ts.isIdentifier(node.name) ? node.name.text.replace(/^_/, '') : 'value',
    label: node?.type ? labelOf(node.type) : checker.typeToString(type.getNonNullableType()).replace(/\W.*/s, ''),
    type,
    isOptional,
  });

  const parameters: Parameter[] = [];
  for (const symbol of signature.parameters) {
    const node = symbol.valueDeclaration as ts.ParameterDeclaration;
    const type = checker.getTypeOfSymbol(symbol);
    if (!node.dotDotDotToken) {
      parameters.push(describe(node, type, checker.isOptionalParameter(node)));
      continue;
    }
    return (type.isUnion() ? type.types : [type]).map((list) => {
      if (!checker.isTupleType(list)) {
        return { parameters, rest: describe(node, list.getNumberIndexType() ?? checker.getAnyType(), true), isAwaited };
      }
      const { elementFlags, labeledElementDeclarations, fixedLength } = (list as ts.TupleTypeReference).target;
      const elements = checker
        .getTypeArguments(list as ts.TypeReference)
        .slice(0, elementFlags.length)
        .map((element, i) =>
          describe(labeledElementDeclarations?.[i], element, !(elementFlags[i] & ts.ElementFlags.Required)),
        );
      return { parameters: [...parameters, ...elements.slice(0, fixedLength)], rest: elements[fixedLength], isAwaited };
    });
  }
  return [{ parameters, isAwaited }];
}

export function withKinds({ parameters, rest, isAwaited }: Form<Parameter>, kinds: Kinds): Form {
  const withKind = (parameter: Parameter): Form['parameters'][0] => {
    const kind = kinds.of(parameter.type, parameter.label);
    if (kind === ANYTHING) return { ...parameter, kind };
    const isOptional = parameter.isOptional || kind.includes(IS_UNDEFINED);
    return { ...parameter, isOptional, kind: kind.filter((test) => test !== IS_UNDEFINED) };
  };
  return { parameters: parameters.map(withKind), rest: rest && withKind(rest), isAwaited };
}

/** Whether `wide` takes all that `narrow` takes, if its parameters from `optionalFrom` on may be left out. */
function covers(wide: Form, narrow: Form, optionalFrom = Infinity): boolean {
  if (narrow.rest || narrow.isAwaited !== wide.isAwaited || narrow.parameters.length > wide.parameters.length)
    return false;
  return wide.parameters.every(({ kind, isOptional }, i) => {
    const other = narrow.parameters.at(i);
    if (!other) return isOptional || i >= optionalFrom;
    return (isOptional || !other.isOptional) && (kind === ANYTHING || other.kind.every((test) => kind.includes(test)));
  });
}

/**
 * Leaves out each form that another covers, which keeps both the check and its message short.
 * @param isCounting - whether the function tells its overloads apart by the number of arguments.
 */
export function withoutRepeats(all: Form[], isCounting: boolean): Form[] {
  const forms = [...all];
  for (const narrow of all) {
    const last = narrow.parameters.length;
    const others = forms.filter((form) => form !== narrow);
    const longer = others.find(
      (wide) => !isCounting && wide.parameters.length === last + 1 && covers(wide, narrow, last),
    );
    if (longer) longer.parameters[last].isOptional = true;
    if (others.some((wide) => covers(wide, narrow))) forms.splice(forms.indexOf(narrow), 1);
  }
  return forms;
}

/** A form as a message shows it. */
export function describeForm({ parameters, rest }: Form): string {
  const parts = parameters.map(({ name, isOptional, label }) => `${name}${isOptional ? '?' : ''}: ${label}`);
  return `(${[...parts, ...(rest ? [`...${rest.name}`] : [])].join(', ')})`;
}
