/** The three matrix stacks, and the clip planes, which the modelview matrix places. */
import {
  IDENTITY,
  inverseTranspose,
  type Matrix,
  multiply,
  scaleAndMove,
  sineAndCosine,
  transform,
  unit,
} from '../../shader/fixed-function/index.ts';
import { answerOf, command, getter } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { type DataType, DOUBLE, FLOAT, readArray } from '../data-types.ts';
import { Failure, indexFrom, invalidValue, lookUp } from '../errors.ts';
import { keyOf, LIMITS } from '../variables.ts';

function stackOf({ matrices }: State, mode: number): Matrix[] {
  return lookUp(matrices, mode, 'a matrix mode');
}

function currentStack(state: State): Matrix[] {
  return stackOf(state, state.variables.number(C.GL_MATRIX_MODE));
}

function load(state: State, matrix: Matrix): void {
  currentStack(state).splice(-1, 1, matrix);
}

export const glMatrixMode = command('glMatrixMode', (state, mode: number) => {
  stackOf(state, mode);
  state.variables.set(C.GL_MATRIX_MODE, mode);
});

export const glPushMatrix = command('glPushMatrix', (state) => {
  const stack = currentStack(state);
  if (stack.length === LIMITS.matrixStack) {
    throw new Failure(C.GL_STACK_OVERFLOW, `the stack already holds ${stack.length} matrices`);
  }
  stack.push(stack[stack.length - 1]);
});

export const glPopMatrix = command('glPopMatrix', (state) => {
  const stack = currentStack(state);
  if (stack.length === 1) throw new Failure(C.GL_STACK_UNDERFLOW, 'no matrix has been pushed');
  stack.pop();
});

export const glLoadIdentity = command('glLoadIdentity', (state) => load(state, IDENTITY));

const loader = (name: string, type: DataType) =>
  command(name, (state, matrix: ArrayLike<number>) => load(state, readArray(matrix, 16, type)));

export const glLoadMatrixf = loader('glLoadMatrixf', FLOAT);
export const glLoadMatrixd = loader('glLoadMatrixd', DOUBLE);

/** A command that multiplies the current matrix by the one that `build` makes of its arguments. */
function multiplier<Args extends unknown[]>(name: string, build: (...args: Args) => Matrix) {
  return command(name, (state, ...args: Args) => {
    const current = state.matrix(state.variables.number(C.GL_MATRIX_MODE));
    load(state, multiply(current, build(...args)));
  });
}

export const glMultMatrixf = multiplier('glMultMatrixf', (matrix: ArrayLike<number>) =>
  readArray(matrix, 16, FLOAT),
);
export const glMultMatrixd = multiplier('glMultMatrixd', (matrix: ArrayLike<number>) =>
  readArray(matrix, 16, DOUBLE),
);

const translation = (x: number, y: number, z: number) => scaleAndMove([1, 1, 1], [x, y, z]);
const scaling = (x: number, y: number, z: number) => scaleAndMove([x, y, z], [0, 0, 0]);

function rotation(degrees: number, axisX: number, axisY: number, axisZ: number): Matrix {
  const [x, y, z] = unit([axisX, axisY, axisZ]);
  if (x === 0 && y === 0 && z === 0) return IDENTITY;
  const [s, c] = sineAndCosine(degrees);
  const k = 1 - c;
  return [
    [x * x * k + c, y * x * k + z * s, z * x * k - y * s, 0],
    [x * y * k - z * s, y * y * k + c, z * y * k + x * s, 0],
    [x * z * k + y * s, y * z * k - x * s, z * z * k + c, 0],
    [0, 0, 0, 1],
  ].flat();
}

export const glTranslatef = multiplier('glTranslatef', translation);
export const glTranslated = multiplier('glTranslated', translation);
export const glScalef = multiplier('glScalef', scaling);
export const glScaled = multiplier('glScaled', scaling);
export const glRotatef = multiplier('glRotatef', rotation);
export const glRotated = multiplier('glRotated', rotation);

type Box = [left: number, right: number, bottom: number, top: number, near: number, far: number];

/** The size of a viewing volume along each axis, and twice its centre in units of that size. */
function measure(box: Box): [size: number[], middle: number[]] {
  const size = [0, 2, 4].map((at) => box[at + 1] - box[at]);
  if (size.includes(0)) throw invalidValue(`the volume ${box.join(', ')} is flat`);
  return [size, size.map((side, axis) => (box[2 * axis + 1] + box[2 * axis]) / side)];
}

export const glOrtho = multiplier('glOrtho', (...box: Box) => {
  const [[width, height, depth], [x, y, z]] = measure(box);
  return scaleAndMove([2 / width, 2 / height, -2 / depth], [-x, -y, -z]);
});

export const glFrustum = multiplier('glFrustum', (...box: Box) => {
  const [, , , , near, far] = box;
  if (near <= 0 || far <= 0)
    throw invalidValue(`near and far are ${near} and ${far}, but must be positive`);
  const [[width, height, depth], [x, y, z]] = measure(box);
  return [
    [(2 * near) / width, 0, 0, 0],
    [0, (2 * near) / height, 0, 0],
    [x, y, -z, -1],
    [0, 0, (-2 * far * near) / depth, 0],
  ].flat();
});

function planeKey(plane: number): number {
  indexFrom(C.GL_CLIP_PLANE0, LIMITS.clipPlanes, plane, 'a clip plane');
  return keyOf(plane, C.GL_EYE_PLANE);
}

export const glClipPlane = command(
  'glClipPlane',
  (state, plane: number, equation: ArrayLike<number>) => {
    const toEye = inverseTranspose(state.matrix(C.GL_MODELVIEW));
    state.variables.set(planeKey(plane), ...transform(toEye, readArray(equation, 4, DOUBLE)));
  },
);

export const glGetClipPlane = getter('glGetClipPlane', DOUBLE, (state, plane: number) =>
  answerOf(state, planeKey(plane)),
);
