/** The arithmetic that prepares uniforms. It gives the same bits on every JavaScript engine. */
import { Builder } from '../ir/builder.ts';

/** 4x4, column after column, for column vectors. Direct3D's rows for row vectors are the same. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const AXES = [0, 1, 2, 3];

/** A missing fourth component is zero, so three components are a direction. */
export function transform(matrix: Matrix, [x, y, z, w = 0]: readonly number[]): number[] {
  return AXES.map(
    (row) => matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row] * w,
  );
}

/** The transform that applies `right` first. */
export function multiply(left: Matrix, right: Matrix): Matrix {
  return IDENTITY.map((_, at) => {
    const row = at & 3;
    const column = at - row;
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += left[4 * k + row] * right[column + k];
    return sum;
  });
}

export function transpose(matrix: Matrix): Matrix {
  return matrix.map((_, at) => matrix[4 * (at & 3) + (at >> 2)]);
}

/** Whether it leaves w as it was. */
export function isAffine(matrix: Matrix): boolean {
  return matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0 && matrix[15] === 1;
}

/** Scales each axis, then moves along it. */
export function scaleAndMove([x, y, z]: readonly number[], move: readonly number[]): Matrix {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, ...move, 1];
}

/** What carries planes and normals where `matrix` carries points; the identity if it is singular. */
export function inverseTranspose(matrix: Matrix): Matrix {
  const cofactors = matrix.map((_, at) => cofactor(matrix, at >> 2, at & 3));
  let determinant = 0;
  for (const row of AXES) determinant += matrix[row] * cofactors[row];
  return determinant === 0 ? IDENTITY : cofactors.map((entry) => entry / determinant);
}

const OTHER_AXES = AXES.map((axis) => AXES.filter((other) => other !== axis));

function cofactor(m: Matrix, column: number, row: number): number {
  const [a, b, c] = OTHER_AXES[column].map((other) => 4 * other);
  const [x, y, z] = OTHER_AXES[row];
  const minor =
    m[a + x] * (m[b + y] * m[c + z] - m[b + z] * m[c + y]) -
    m[a + y] * (m[b + x] * m[c + z] - m[b + z] * m[c + x]) +
    m[a + z] * (m[b + x] * m[c + y] - m[b + y] * m[c + x]);
  return (column + row) % 2 === 0 ? minor : -minor;
}

/** The first three components at length one. A zero vector stays zero. */
export function unit([x, y, z]: readonly number[]): number[] {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

/** The sine and cosine of an angle, by the shaders' own polynomials. Right angles are exact. */
export function sineAndCosine(degrees: number): [sine: number, cosine: number] {
  const turned = degrees % 360;
  const quarters = Math.round(turned / 90);
  const rest = (turned - 90 * quarters) * (Math.PI / 180);
  const [sine, cosine] = rest === 0 ? [0, 1] : [fold('sin', rest), fold('cos', rest)];
  const sines = [sine, cosine, -sine, -cosine];
  return [sines[quarters & 3], sines[(quarters + 1) & 3]];
}

function fold(operator: 'sin' | 'cos', radians: number): number {
  const result = new Builder('vertex').op(operator, radians);
  return result.kind === 'constant' ? result.value : Number.NaN;
}
