/** The operand types and the meaning of each operator: sections 5.7 to 5.11. */
import type { Builder } from '../../ir/builder.ts';
import * as library from '../../ir/library.ts';
import {
  BOOL,
  isNumeric,
  matrixType,
  type NumericType,
  structIn,
  type Type,
  vectorType,
} from '../data-types.ts';
import type { Formula } from '../tree.ts';

export interface Meaning {
  readonly type: Type;
  readonly formula: Formula;
}

/** Null if the operator has no meaning for these types. */
type Rule = (left: Type, right: Type) => Meaning | null;

export function isArithmetic(type: Type): type is NumericType {
  return isNumeric(type) && type.scalar !== 'bool';
}

function isIntegral(type: Type): type is NumericType {
  return isArithmetic(type) && type.scalar !== 'f32';
}

/** Whether `=`, `==` and `!=` apply, in a version where arrays are values. */
export function isCopyable(type: Type): boolean {
  return type.kind !== 'void' && type.samplers === 0 && !structIn(type)?.block;
}

type ScalarOperator =
  ('add' | 'sub' | 'mul' | 'div' | 'rem' | 'eq' | 'ne') | ('and' | 'or' | 'xor' | 'shl' | 'shr');

const pairwise = (b: Builder, operator: ScalarOperator, operands: readonly library.Vector[]) =>
  library.componentwise(operands, (x, y) => b.op(operator, x, y));

function arithmetic(operator: ScalarOperator, accepts = isArithmetic): Rule {
  const formula: Formula = (b, operands) => pairwise(b, operator, operands);
  return (left, right) => {
    if (!accepts(left) || !accepts(right) || left.scalar !== right.scalar) return null;
    if (left.kind === 'scalar') return { type: right, formula };
    return right.kind === 'scalar' || left === right ? { type: left, formula } : null;
  };
}

/** The count may differ from the value in sign, and is a vector only if the value is. */
function shift(operator: 'shl' | 'shr'): Rule {
  const formula: Formula = (b, operands) => pairwise(b, operator, operands);
  return (left, right) =>
    isIntegral(left) && isIntegral(right) && (right.size === 1 || right.size === left.size)
      ? { type: left, formula }
      : null;
}

const componentProduct = arithmetic('mul');

/** With a matrix on one side and no scalar on the other, `*` is the product of linear algebra. */
const product: Rule = (left, right) => {
  const hasMatrix = left.kind === 'matrix' || right.kind === 'matrix';
  const hasScalar = left.kind === 'scalar' || right.kind === 'scalar';
  if (!hasMatrix || hasScalar) return componentProduct(left, right);
  if (!isNumeric(left) || !isNumeric(right)) return null;
  const inner = left.kind === 'vector' ? left.rows : left.columns;
  if (left.scalar !== right.scalar || inner !== right.rows) return null;
  const { toColumns } = library;
  if (left.kind === 'vector') {
    return {
      type: vectorType('f32', right.columns),
      formula: (b, [x, y]) => library.vectorTimesMatrix(b, x, toColumns(y, inner)),
    };
  }
  const { rows } = left;
  return {
    type: right.kind === 'vector' ? vectorType('f32', rows) : matrixType(right.columns, rows),
    formula: (b, [x, y]) =>
      library.matrixTimesMatrix(b, toColumns(x, rows), toColumns(y, inner)).flat(),
  };
};

function ordering(formula: Formula): Rule {
  return (left, right) =>
    left === right && left.kind === 'scalar' && left !== BOOL ? { type: BOOL, formula } : null;
}

function equality(formula: Formula): Rule {
  return (left, right) =>
    left.key === right.key && isCopyable(left) ? { type: BOOL, formula } : null;
}

const exclusiveOr: Rule = (left, right) =>
  left === BOOL && right === BOOL
    ? { type: BOOL, formula: (b, operands) => pairwise(b, 'xor', operands) }
    : null;

/** All but `&&` and `||`, which decide whether their right side is evaluated. */
export const BINARY_OPERATORS: ReadonlyMap<string, Rule> = new Map([
  ['+', arithmetic('add')],
  ['-', arithmetic('sub')],
  ['*', product],
  ['/', arithmetic('div')],
  ['%', arithmetic('rem', isIntegral)],
  ['&', arithmetic('and', isIntegral)],
  ['|', arithmetic('or', isIntegral)],
  ['^', arithmetic('xor', isIntegral)],
  ['<<', shift('shl')],
  ['>>', shift('shr')],
  ['<', ordering((b, [[x], [y]]) => [b.op('lt', x, y)])],
  ['>', ordering((b, [[x], [y]]) => [b.op('lt', y, x)])],
  ['<=', ordering((b, [[x], [y]]) => [b.op('le', x, y)])],
  ['>=', ordering((b, [[x], [y]]) => [b.op('le', y, x)])],
  ['==', equality((b, operands) => [library.all(b, pairwise(b, 'eq', operands))])],
  ['!=', equality((b, operands) => [library.any(b, pairwise(b, 'ne', operands))])],
  ['^^', exclusiveOr],
]);

/** Each gives the type of its operand. */
export const UNARY_OPERATORS = new Map<string, { accepts(type: Type): boolean; formula: Formula }>([
  ['+', { accepts: isArithmetic, formula: (_, [x]) => x }],
  ['-', { accepts: isArithmetic, formula: (b, [x]) => x.map((one) => b.op('neg', one)) }],
  ['~', { accepts: isIntegral, formula: (b, [x]) => x.map((one) => b.op('not', one)) }],
  ['!', { accepts: (type) => type === BOOL, formula: (b, [[x]]) => [b.op('not', x)] }],
]);
