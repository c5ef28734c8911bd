/** Turns a function of a context's state into one of OpenGL's free functions. */
import { OutOfMemoryError } from '../renderer/index.ts';
import type { Numbers } from '../shader/fixed-function/index.ts';
import * as C from './constants.ts';
import { currentState, type State } from './context.ts';
import { type DataType, INT, readArray, writeArray } from './data-types.ts';
import { Failure, invalidOperation, nameOf } from './errors.ts';
import type { Results } from './types.ts';
import { type Variable, variableAt } from './variables.ts';

type Body<Args extends unknown[], Result = void> = (state: State, ...args: Args) => Result;

function guarded<Args extends unknown[], Result>(
  name: string,
  failed: Result,
  body: Body<Args, Result>,
): (...args: Args) => Result {
  return (...args) => {
    const state = currentState(name);
    try {
      return body(state, ...args);
    } catch (error) {
      if (error instanceof Failure) state.record(error.code, `${name}: ${error.reason}`);
      else if (error instanceof OutOfMemoryError) {
        state.record(C.GL_OUT_OF_MEMORY, `${name}: ${error.message}`);
      } else throw error;
      return failed;
    }
  };
}

/** One of the few commands that are allowed between `glBegin` and `glEnd`. */
export function vertexCommand<Args extends unknown[]>(name: string, body: Body<Args>) {
  return guarded<Args, void>(name, undefined, body);
}

/** A command that returns a value, which is `failed` after an error. */
export function query<Args extends unknown[], Result>(
  name: string,
  failed: Result,
  body: Body<Args, Result>,
): (...args: Args) => Result {
  return guarded(name, failed, (state, ...args: Args) => {
    if (state.primitive) throw invalidOperation('it cannot be called between glBegin and glEnd');
    return body(state, ...args);
  });
}

export function command<Args extends unknown[]>(name: string, body: Body<Args>) {
  return query<Args, void>(name, undefined, body);
}

/** What a parameter takes: how many numbers, and whether integers stand for fractions of one. */
export type Shape = Pick<Variable, 'initial' | 'kind'>;

/** Converts the last argument of a call such as `glLightfv`, once its parameter is known. */
export type Argument = (shape: Shape) => number[];

type Setter<Names extends number[], Value> = (...args: [...Names, Value]) => void;
type SetterPair<Names extends number[]> = [Setter<Names, number>, Setter<Names, ArrayLike<number>>];

/** The forms of a command that sets a parameter, such as `glFogf` and `glFogfv` for a float. */
export function setters<Names extends number[]>(
  stem: string,
  type: DataType,
  body: (state: State, argument: Argument, ...names: Names) => void,
  define = command,
): SetterPair<Names> {
  const convert = (values: ArrayLike<number>, { initial, kind }: Shape) => {
    const numbers = readArray(values, initial.length, type);
    return kind === 'unit' ? numbers.map(type.normalize) : numbers;
  };
  const form = <Value>(
    suffix: string,
    read: (value: Value, shape: Shape, name: number) => number[],
  ) =>
    define(`${stem}${type.suffix}${suffix}`, (state, ...args: [...Names, Value]) => {
      const value = args.pop() as Value;
      const names = args as unknown as Names;
      body(state, (shape) => read(value, shape, names[names.length - 1]), ...names);
    });
  return [
    form('', (value: number, shape, name) => {
      if (shape.initial.length === 1) return convert([value], shape);
      throw new Failure(C.GL_INVALID_ENUM, `${nameOf(name)} takes an array, not one number`);
    }),
    form('v', convert),
  ];
}

export interface Answer {
  readonly value: Numbers;
  readonly kind?: Variable['kind'] | undefined;
}

export function answerOf(state: State, key: number): Answer {
  return { value: state.variables.get(key), kind: variableAt(key).kind };
}

const INT_LIMIT = 0x8000_0000;

function toInteger(value: number, kind: Answer['kind']): number {
  const rounded = kind === 'unit' ? INT.denormalize(value) : Math.round(value);
  return Math.max(-INT_LIMIT, Math.min(rounded, INT_LIMIT - 1)) | 0;
}

/** A command that writes its answer into its last argument, converted to `type`. */
export function getter<Names extends number[]>(
  name: string,
  type: DataType | 'boolean',
  body: Body<Names, Answer>,
): (...args: [...Names, results: Results]) => void {
  return command(name, (state, ...args: [...Names, Results]) => {
    const results = args.pop() as Results;
    const { value, kind } = body(state, ...(args as unknown as Names));
    const convert = (number: number) => {
      if (type === 'boolean') return Number(number !== 0);
      return type === INT ? toInteger(number, kind) : type.cast(number);
    };
    writeArray(results, value.map(convert));
  });
}
