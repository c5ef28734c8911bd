/** The operand types and the meaning of each operator: GLSL ES 1.00, sections 5.7 to 5.11. */
import type { Builder } from '../../ir/builder.ts';
import * as library from '../../ir/library.ts';
import { BOOL, isNumeric, type NumericType, type Type } from '../data-types.ts';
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

/** Whether `=`, `==` and `!=` apply. */
export function isCopyable(type: Type): boolean {
  return type.kind !== 'void' && !type.hasArray && type.samplers === 0;
}

type ScalarOperator = 'add' | 'sub' | 'mul' | 'div' | 'eq' | 'ne' | 'xor';

const pairwise = (b: Builder, operator: ScalarOperator, operands: readonly library.Vector[]) =>
  library.componentwise(operands, (x, y) => b.op(operator, x, y));

function arithmetic(operator: ScalarOperator): Rule {
  const formula: Formula = (b, operands) => pairwise(b, operator, operands);
  return (left, right) => {
    if (!isArithmetic(left) || !isArithmetic(right) || left.scalar !== right.scalar) return null;
    if (left.kind === 'scalar') return { type: right, formula };
    return right.kind === 'scalar' || left === right ? { type: left, formula } : null;
  };
}

const componentProduct = arithmetic('mul');

/** With a matrix on one side and no scalar on the other, `*` is the product of linear algebra. */
const product: Rule = (left, right) => {
  const hasMatrix = left.kind === 'matrix' || right.kind === 'matrix';
  const hasScalar = left.kind === 'scalar' || right.kind === 'scalar';
  if (!hasMatrix || hasScalar) return componentProduct(left, right);
  if (!isNumeric(left) || !isNumeric(right)) return null;
  if (left.scalar !== right.scalar || left.rows !== right.rows) return null;
  const columns = (components: library.Vector) => library.toColumns(components, left.rows);
  if (left.kind === 'vector') {
    return { type: left, formula: (b, [x, y]) => library.vectorTimesMatrix(b, x, columns(y)) };
  }
  return {
    type: right,
    formula: (b, [x, y]) => library.matrixTimesMatrix(b, columns(x), columns(y)).flat(),
  };
};

function ordering(formula: Formula): Rule {
  return (left, right) =>
    left === right && left.kind === 'scalar' && left !== BOOL ? { type: BOOL, formula } : null;
}

function equality(formula: Formula): Rule {
  return (left, right) => (left === right && isCopyable(left) ? { type: BOOL, formula } : null);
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
  ['!', { accepts: (type) => type === BOOL, formula: (b, [[x]]) => [b.op('not', x)] }],
]);
