/** Calls of a type's name. */
import { fail } from '../diagnostics.ts';
import type { Identifier } from '../syntax/ast.ts';
import type { Compute, Expression } from '../tree.ts';
import {
  arrayOf,
  isNumeric,
  type NumericType,
  numeric,
  type Scalar,
  scalarConverts,
  scalarOf,
  type Type,
  withScalar,
} from '../types.ts';
import type { Context } from './context.ts';
import { type Shape, withinTypeLimits } from './type-names.ts';
import { apply, cast, convert, noOverload, requireConstructible, zeroOf } from './values.ts';

/** Few enough arguments to pass on the stack. */
const MOST_OPERANDS = 16_384;

const join: Compute = (_, first, ...rest) => first.concat(...rest);

function partsOf(type: Type, count: number): readonly Type[] | null {
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  if (type.kind !== 'array' || type.count !== count) return null;
  return new Array<Type>(count).fill(type.element);
}

function constructNumeric(
  context: Context,
  call: Identifier,
  type: NumericType,
  operands: readonly Expression[],
): Expression {
  const shapes = operands.map((one) =>
    isNumeric(one.type) ? one.type : noOverload(call, operands),
  );
  const [first] = shapes;
  if (shapes.length === 1 && first.rows === type.rows && first.columns === type.columns) {
    return { ...cast(context, operands[0], type), span: call };
  }
  const splat = type.kind === 'vector' && shapes.length === 1 && first.kind === 'scalar';
  const total = shapes.reduce((sum, shape) => sum + shape.components, 0);
  const fits = shapes.every(({ kind, rows, scalar }) => {
    const isPart = type.kind !== 'matrix' || (rows === first.rows && [1, type.rows].includes(rows));
    return kind !== 'matrix' && isPart && scalarConverts(scalar, type.scalar);
  });
  if (!fits || (total !== type.components && !splat)) noOverload(call, operands);
  const parts = operands.map((one) => cast(context, one, withScalar(one.type, type.scalar)));
  const repeat: Compute = (_, [value]) => new Array(type.rows).fill(value);
  return apply(context, call, type, parts, splat ? repeat : join);
}

export function construct(
  context: Context,
  call: Identifier,
  type: Type,
  operands: readonly Expression[],
): Expression {
  requireConstructible(call, type, 'a constructed value');
  if (operands.length > MOST_OPERANDS) {
    fail(call, `the constructor has more than the limit of ${MOST_OPERANDS} arguments`);
  }
  if (operands.length === 0) {
    return apply(context, call, type, [], zeroOf(type));
  }
  if (isNumeric(type)) return constructNumeric(context, call, type, operands);
  const parts = partsOf(type, operands.length);
  if (parts?.length !== operands.length) {
    fail(call, `${type.name} cannot be made from ${operands.length} arguments`);
  }
  const converted = operands.map((one, at) =>
    convert(context, one, parts[at], `argument ${at + 1}`),
  );
  return apply(context, call, type, converted, join);
}

/** The scalar type that the operands convert to, if they have one at all. */
function commonScalar(operands: readonly Expression[], first: Scalar): Scalar {
  return operands.reduce((common, { type }) => {
    const scalar = scalarOf(type) ?? common;
    return scalarConverts(common, scalar) || common === 'abstract-int' ? scalar : common;
  }, first);
}

/** `vec2(…)` or `mat2x2(…)`, and `array(…)` if there is no shape: the operands give the type. */
export function constructInferred(
  context: Context,
  call: Identifier,
  shape: Shape | null,
  operands: readonly Expression[],
): Expression {
  const scalar = commonScalar(
    operands,
    shape && shape.columns > 1 ? 'abstract-float' : 'abstract-int',
  );
  if (operands.length === 0 && shape?.columns !== 1) noOverload(call, operands);
  if (shape && operands.some(({ type }) => !scalarConverts(scalarOf(type) ?? scalar, scalar))) {
    noOverload(call, operands);
  }
  const type = shape
    ? numeric(scalar, shape.rows, shape.columns)
    : withinTypeLimits(call, arrayOf(withScalar(operands[0].type, scalar), operands.length));
  return construct(context, call, type, operands);
}
