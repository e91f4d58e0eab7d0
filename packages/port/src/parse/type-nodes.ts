import type { PrimitiveName } from '../resolve/types.js';
import { choice, find, firstToken, get, has, identifiers, type Rule, rules, tokens } from './concrete.js';
import type { TypeNode, TypeParameterNode } from './tree.js';

export const VOID_NODE: TypeNode = { kind: 'primitive', name: 'void' };

/** Adds one level of array for each `[]` of a `dims` rule. */
export function withDimensions(element: TypeNode, dims: Rule | undefined): TypeNode {
  return tokens(dims, 'LSquare').reduce<TypeNode>((inner) => ({ kind: 'array', element: inner }), element);
}

export function parseTypeArguments(rule: Rule | undefined): TypeNode[] {
  return rules(find(rule, 'typeArgumentList'), 'typeArgument').map(parseType);
}

/** Takes any of the grammar's rules for a type. */
export function parseType(rule: Rule): TypeNode {
  switch (rule.name) {
    case 'primitiveType':
    case 'unannPrimitiveType': {
      const name = has(rule, 'Boolean') ? 'boolean' : firstToken(get(rule, 'numericType')).image;
      return { kind: 'primitive', name: name as PrimitiveName };
    }
    case 'classType':
    case 'unannClassType': {
      const args = rules(rule, 'typeArguments').at(-1);
      return { kind: 'named', names: identifiers(rule), args: parseTypeArguments(args) };
    }
    case 'classOrInterfaceTypeToInstantiate': {
      const given = find(rule, 'typeArgumentsOrDiamond');
      const args = has(given, 'diamond') ? null : parseTypeArguments(find(given, 'typeArguments'));
      return { kind: 'named', names: identifiers(rule), args };
    }
    case 'wildcard': {
      const bound = find(rule, 'wildcardBounds', 'referenceType');
      return { kind: 'wildcard', bound: bound ? parseType(bound) : null };
    }
    case 'referenceType': {
      const element = find(rule, 'primitiveType') ?? get(rule, 'classOrInterfaceType');
      return withDimensions(parseType(element), find(rule, 'dims'));
    }
    default:
      return withDimensions(parseType(choice(rule)), find(rule, 'dims'));
  }
}

/** The type of a declaration that may say `var`. */
export function parseTypeOrVar(rule: Rule): TypeNode | null {
  const type = has(rule, 'Var') ? null : parseType(choice(rule));
  return type?.kind === 'named' && type.names.join() === 'var' ? null : type;
}

export function parseTypeParameters(parent: Rule): TypeParameterNode[] {
  return rules(find(parent, 'typeParameters', 'typeParameterList'), 'typeParameter').map((parameter) => {
    const bound = find(parameter, 'typeBound');
    const bounds = [...rules(bound, 'classOrInterfaceType'), ...rules(bound, 'additionalBound')];
    return { name: firstToken(get(parameter, 'typeIdentifier')).image, bounds: bounds.map(parseType) };
  });
}
