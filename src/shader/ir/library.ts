/**
 * The built-in functions that shader languages share, written in the IR's scalar operations.
 * Those that work on each component alone take scalars: lift them with `componentwise`.
 */
import type { Builder, Operand } from './builder.ts';
import type { Value } from './types.ts';

export type Vector = readonly Value[];
/** Columns. */
export type Matrix = readonly Vector[];

/** Applies `each` to matching components. A vector of one component is repeated to fit. */
export function componentwise(
  vectors: readonly Vector[],
  each: (...components: Value[]) => Value,
): Value[] {
  const size = vectors.reduce((most, { length }) => Math.max(most, length), 0);
  const result: Value[] = [];
  let at = 0;
  const component = (vector: Vector): Value => vector[vector.length === 1 ? 0 : at];
  for (; at < size; at++) result.push(each(...vectors.map(component)));
  return result;
}

// Angles, exponentials and roots.

export function radians(b: Builder, angle: Value): Value {
  return b.op('mul', angle, Math.PI / 180);
}

export function degrees(b: Builder, angle: Value): Value {
  return b.op('mul', angle, 180 / Math.PI);
}

export function tan(b: Builder, x: Value): Value {
  return b.op('div', b.op('sin', x), b.op('cos', x));
}

export function atan(b: Builder, x: Value): Value {
  return b.op('atan2', x, 1);
}

export function exp(b: Builder, x: Value): Value {
  return b.op('exp2', b.op('mul', x, Math.LOG2E));
}

export function log(b: Builder, x: Value): Value {
  return b.op('mul', b.op('log2', x), Math.LN2);
}

export function inversesqrt(b: Builder, x: Value): Value {
  return b.op('div', 1, b.op('sqrt', x));
}

// Hyperbolic functions.

/** Past this, tanh is 1 to the last bit, and short of it the exponential cannot overflow. */
const TANH_FLAT = 10;

function halfSum(b: Builder, operator: 'add' | 'sub', x: Value): Value {
  return b.op('mul', b.op(operator, exp(b, x), exp(b, b.op('neg', x))), 0.5);
}

export function sinh(b: Builder, x: Value): Value {
  return halfSum(b, 'sub', x);
}

export function cosh(b: Builder, x: Value): Value {
  return halfSum(b, 'add', x);
}

export function tanh(b: Builder, x: Value): Value {
  const grown = exp(b, b.op('mul', clamp(b, x, -TANH_FLAT, TANH_FLAT), 2));
  return b.op('div', b.op('sub', grown, 1), b.op('add', grown, 1));
}

/** log(x + sqrt(x² + addend)) */
function area(b: Builder, x: Value, addend: number): Value {
  return log(b, b.op('add', x, b.op('sqrt', b.op('add', b.op('mul', x, x), addend))));
}

export function asinh(b: Builder, x: Value): Value {
  return b.op('mul', sign(b, x), area(b, b.op('abs', x), 1));
}

export function acosh(b: Builder, x: Value): Value {
  return area(b, x, -1);
}

export function atanh(b: Builder, x: Value): Value {
  return b.op('mul', log(b, b.op('div', b.op('add', 1, x), b.op('sub', 1, x))), 0.5);
}

// Common functions.

/** For f32 and i32. */
export function sign(b: Builder, x: Value): Value {
  const unit = (value: number) => b.constant(x.type, value);
  const unlessPositive = b.op('select', b.op('lt', x, 0), unit(-1), unit(0));
  return b.op('select', b.op('lt', 0, x), unit(1), unlessPositive);
}

export function fract(b: Builder, x: Value): Value {
  return b.op('sub', x, b.op('floor', x));
}

/** The floored remainder, which has the sign of `y`. */
export function mod(b: Builder, x: Value, y: Operand): Value {
  return b.op('sub', x, b.op('mul', y, b.op('floor', b.op('div', x, y))));
}

/** For any number type. */
export function clamp(b: Builder, x: Value, low: Operand, high: Operand): Value {
  return b.op('min', b.op('max', x, low), high);
}

export function saturate(b: Builder, x: Value): Value {
  return clamp(b, x, 0, 1);
}

/** Exactly `from` at 0 and exactly `to` at 1. */
export function mix(b: Builder, from: Operand, to: Operand, weight: Value): Value {
  return b.op('add', b.op('mul', from, b.op('sub', 1, weight)), b.op('mul', to, weight));
}

export function step(b: Builder, edge: Operand, x: Value): Value {
  return b.op('select', b.op('lt', x, edge), 0, 1);
}

export function smoothstep(b: Builder, low: Operand, high: Operand, x: Value): Value {
  const t = saturate(b, b.op('div', b.op('sub', x, low), b.op('sub', high, low)));
  return b.op('mul', b.op('mul', t, t), b.op('sub', 3, b.op('add', t, t)));
}

export function fwidth(b: Builder, x: Value): Value {
  return b.op('add', b.op('abs', b.op('ddx', x)), b.op('abs', b.op('ddy', x)));
}

// Vectors.

export function add(b: Builder, left: Vector, right: Vector): Value[] {
  return componentwise([left, right], (x, y) => b.op('add', x, y));
}

export function subtract(b: Builder, left: Vector, right: Vector): Value[] {
  return componentwise([left, right], (x, y) => b.op('sub', x, y));
}

/** Component by component. */
export function multiply(b: Builder, left: Vector, right: Vector): Value[] {
  return componentwise([left, right], (x, y) => b.op('mul', x, y));
}

export function scale(b: Builder, vector: Vector, factor: Operand): Value[] {
  return vector.map((component) => b.op('mul', component, factor));
}

export function all(b: Builder, conditions: Vector): Value {
  return conditions.reduce((left, right) => b.op('and', left, right));
}

export function any(b: Builder, conditions: Vector): Value {
  return conditions.reduce((left, right) => b.op('or', left, right));
}

/** For any number type. */
export function dot(b: Builder, left: Vector, right: Vector): Value {
  let sum = b.op('mul', left[0], right[0]);
  for (let at = 1; at < left.length; at++) sum = b.op('add', sum, b.op('mul', left[at], right[at]));
  return sum;
}

export function cross(b: Builder, left: Vector, right: Vector): Value[] {
  const minor = (i: number, j: number) =>
    b.op('sub', b.op('mul', left[i], right[j]), b.op('mul', right[i], left[j]));
  return [minor(1, 2), minor(2, 0), minor(0, 1)];
}

export function length(b: Builder, vector: Vector): Value {
  return vector.length === 1 ? b.op('abs', vector[0]) : b.op('sqrt', dot(b, vector, vector));
}

export function distance(b: Builder, from: Vector, to: Vector): Value {
  return length(b, subtract(b, from, to));
}

export function normalize(b: Builder, vector: Vector): Value[] {
  if (vector.length === 1) return [sign(b, vector[0])];
  return scale(b, vector, inversesqrt(b, dot(b, vector, vector)));
}

export function faceforward(
  b: Builder,
  normal: Vector,
  incident: Vector,
  reference: Vector,
): Value[] {
  const facing = b.op('lt', dot(b, reference, incident), 0);
  return normal.map((component) => b.op('select', facing, component, b.op('neg', component)));
}

export function reflect(b: Builder, incident: Vector, normal: Vector): Value[] {
  const along = dot(b, normal, incident);
  return subtract(b, incident, scale(b, normal, b.op('add', along, along)));
}

/** Zero where the ray is wholly reflected. */
export function refract(b: Builder, incident: Vector, normal: Vector, eta: Value): Value[] {
  const cosine = dot(b, normal, incident);
  const sineSquared = b.op('sub', 1, b.op('mul', cosine, cosine));
  const k = b.op('sub', 1, b.op('mul', b.op('mul', eta, eta), sineSquared));
  const bend = b.op('add', b.op('mul', eta, cosine), b.op('sqrt', k));
  const reflected = b.op('lt', k, 0);
  return subtract(b, scale(b, incident, eta), scale(b, normal, bend)).map((component) =>
    b.op('select', reflected, 0, component),
  );
}

// Matrices.

/** Splits components in column-major order into columns of `rows` components. */
export function toColumns(components: Vector, rows: number): Value[][] {
  const columns: Value[][] = [];
  for (let at = 0; at < components.length; at += rows) {
    columns.push(components.slice(at, at + rows));
  }
  return columns;
}

export function transpose(matrix: Matrix): Value[][] {
  return matrix[0].map((_, row) => matrix.map((column) => column[row]));
}

export function matrixTimesVector(b: Builder, matrix: Matrix, vector: Vector): Value[] {
  return transpose(matrix).map((row) => dot(b, row, vector));
}

export function vectorTimesMatrix(b: Builder, vector: Vector, matrix: Matrix): Value[] {
  return matrix.map((column) => dot(b, vector, column));
}

export function matrixTimesMatrix(b: Builder, left: Matrix, right: Matrix): Value[][] {
  return right.map((column) => matrixTimesVector(b, left, column));
}

/** Of a square matrix, expanded along its first column. */
export function determinant(b: Builder, matrix: Matrix): Value {
  const [first, ...others] = matrix;
  if (others.length === 0) return first[0];
  const without = (row: number) => others.map((column) => column.filter((_, at) => at !== row));
  return first
    .map((component, row) => b.op('mul', component, determinant(b, without(row))))
    .reduce((sum, term, row) => b.op(row % 2 === 0 ? 'add' : 'sub', sum, term));
}

/** Of a square matrix: its cofactors, transposed, over its determinant. */
export function inverse(b: Builder, matrix: Matrix): Value[][] {
  const without = <T>(list: readonly T[], left: number) => list.filter((_, at) => at !== left);
  const cofactors = matrix.map((entries, column) =>
    entries.map((_, row) => {
      const rest = without(matrix, column).map((other) => without(other, row));
      const minor = determinant(b, rest);
      return (column + row) % 2 === 0 ? minor : b.op('neg', minor);
    }),
  );
  const factor = b.op('div', 1, dot(b, matrix[0], cofactors[0]));
  return transpose(cofactors).map((column) => scale(b, column, factor));
}
