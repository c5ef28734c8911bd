/** Checks the numbers of a `--uniform` against the uniform's type, and sets it. */

type GL = WebGLRenderingContext;

export interface Shape {
  readonly scalar: 'f' | 'i' | 'ui' | 'bool';
  readonly columns: number;
  readonly rows: number;
}

/** Takes the values of a uniform in a block, which has no location. */
export type Writer = (shape: Shape, numbers: readonly number[]) => void;

const SCALARS = { FLOAT: 'f', INT: 'i', UNSIGNED_INT: 'ui', BOOL: 'bool' } as const;
const SIZES = [2, 3, 4];

const sidesOf = ({ columns, rows }: Shape) => (columns === rows ? `${rows}` : `${columns}x${rows}`);

/** By the name of each type's constant. */
const SHAPES = new Map<string, Shape>([
  ...Object.entries(SCALARS).flatMap(([name, scalar]) =>
    [1, ...SIZES].map(
      (rows) => [rows > 1 ? `${name}_VEC${rows}` : name, { scalar, columns: 1, rows }] as const,
    ),
  ),
  ...SIZES.flatMap((columns) => SIZES.map((rows) => ({ scalar: 'f', columns, rows }) as const)).map(
    (shape) => [`FLOAT_MAT${sidesOf(shape)}`, shape] as const,
  ),
]);

export function setValue(
  gl: GL,
  flag: string,
  type: GLenum,
  length: number,
  slot: WebGLUniformLocation | Writer,
  numbers: number[],
): void {
  const [, shape] = [...SHAPES].find(([name]) => Reflect.get(gl, name) === type) ?? [];
  if (!shape) throw new Error(`${flag}: a sampler is set with --texture`);
  const { scalar, columns, rows } = shape;
  const components = columns * rows;
  if (numbers.length % components !== 0 || numbers.length > components * length) {
    const each = length > 1 ? ` for each of up to ${length} elements` : '';
    throw new Error(`${flag}: it takes ${components} values${each}, not ${numbers.length}`);
  }
  if (scalar.endsWith('i') && !numbers.every(Number.isInteger)) {
    throw new Error(`${flag}: it takes whole numbers, not ${numbers}`);
  }
  if (scalar === 'ui' && numbers.some((number) => number < 0)) {
    throw new Error(`${flag}: it takes no negative numbers, not ${numbers}`);
  }
  const call = (method: string, ...args: unknown[]) =>
    Reflect.apply(Reflect.get(gl, method), gl, [slot, ...args]);
  if (typeof slot === 'function') slot(shape, numbers);
  else if (columns > 1) call(`uniformMatrix${sidesOf(shape)}fv`, false, numbers);
  else call(`uniform${rows}${scalar === 'bool' ? 'f' : scalar}v`, numbers);
}
