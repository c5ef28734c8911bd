/** How operators and built-in functions are described, and how a call finds its description. */
import type { Builder } from '../../ir/builder.ts';
import { componentwise } from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import { numberOf } from '../constants.ts';
import type { Compute, Precondition } from '../tree.ts';
import {
  converts,
  isAbstract,
  isNumeric,
  type NumericType,
  numeric,
  type Scalar,
  type Type,
} from '../types.ts';

/** The number that each letter of a signature stands for in one call. */
export type Sizes = Readonly<Record<string, number>>;
export type Implementation = (sizes: Sizes) => Compute;

export interface Overload {
  /**
   * Parameters, an arrow and the result. `S` is a scalar and `T` a scalar or a vector; in `vecN`
   * and `matCxR` a letter is any size. All have one scalar type, but for a suffix such as `:bool`.
   */
  readonly signature: string;
  /** What that scalar type may be, best first. */
  readonly scalars: readonly Scalar[];
  readonly implement: Implementation;
  readonly precondition?: Precondition;
  /** Makes a structure of the signature's result. */
  readonly wrap?: (result: NumericType) => Type;
  readonly takesDerivatives?: boolean;
}

export const FLOATS: readonly Scalar[] = ['abstract-float', 'f32'];
export const CONCRETE_INTEGERS: readonly Scalar[] = ['i32', 'u32'];
export const INTEGERS: readonly Scalar[] = ['abstract-int', ...CONCRETE_INTEGERS];
export const SIGNED: readonly Scalar[] = ['abstract-int', 'i32', ...FLOATS];
export const NUMBERS: readonly Scalar[] = [...INTEGERS, ...FLOATS];
export const ANY: readonly Scalar[] = [...NUMBERS, 'bool'];

export function overload(
  signature: string,
  scalars: readonly Scalar[],
  implement: Implementation,
  more: Pick<Overload, 'precondition' | 'wrap' | 'takesDerivatives'> = {},
): Overload {
  return { signature, scalars, implement, ...more };
}

/** A precondition that each component of one operand must meet. */
export function inDomain(
  operand: number,
  holds: (x: number) => boolean,
  problem: string,
): { precondition: Precondition } {
  return {
    precondition: (...known) => known[operand]?.some((x) => !holds(numberOf(x))) && problem,
  };
}

/** For a function of one component of each operand. */
export function each(compute: (builder: Builder, ...scalars: Value[]) => Value): Implementation {
  return whole((b, ...operands) => componentwise(operands, (...scalars) => compute(b, ...scalars)));
}

/** One operator of the IR, as a function of scalars. */
export const op =
  (operator: Parameters<Builder['op']>[0]) =>
  (b: Builder, ...operands: Value[]) =>
    b.op(operator, ...operands);

export function eachOp(operator: Parameters<Builder['op']>[0]): Implementation {
  return each(op(operator));
}

/** For a function of whole operands. */
export function whole(
  compute: (...operands: Parameters<Compute>) => Value | readonly Value[],
): Implementation {
  return () =>
    (...operands) => {
      const result = compute(...operands);
      return 'kind' in result ? [result] : result;
    };
}

interface Pattern {
  readonly rows: string;
  readonly columns: string;
  readonly scalar: Scalar | undefined;
}

const patterns = new Map<string, Pattern[]>();

function parsePattern(text: string): Pattern {
  const [shape, fixed] = text.split(':');
  const rows = shape === 'S' ? '1' : shape.slice(-1);
  const columns = shape.startsWith('mat') ? shape[3] : '1';
  return { rows, columns, scalar: ANY.find((scalar) => scalar === fixed) };
}

function patternsOf(signature: string): Pattern[] {
  const parsed = patterns.get(signature) ?? signature.split(/ (?:-> )?/).map(parsePattern);
  patterns.set(signature, parsed);
  return parsed;
}

/** Null where the operands' shapes do not fit the parameters. */
function sizesOf(parameters: readonly Pattern[], operands: readonly Type[]): Sizes | null {
  const sizes: Record<string, number> = { 1: 1, 2: 2, 3: 3, 4: 4 };
  const bind = (letter: string, size: number) => {
    if (size > 1 || letter === 'T') sizes[letter] ??= size;
    return sizes[letter] === size;
  };
  const fits = operands.every(
    (type, at) =>
      isNumeric(type) &&
      bind(parameters[at].rows, type.rows) &&
      bind(parameters[at].columns, type.columns),
  );
  return fits ? sizes : null;
}

export interface Resolved {
  readonly overload: Overload;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly compute: Compute;
}

/** Abstract types are candidates only where every operand is a constant expression. */
function search(
  overloads: readonly Overload[],
  operands: readonly Type[],
  constant: boolean,
): Resolved | null {
  for (const overload of overloads) {
    const all = patternsOf(overload.signature);
    const sizes = all.length === operands.length + 1 && sizesOf(all, operands);
    if (!sizes) continue;
    for (const candidate of overload.scalars) {
      if (isAbstract(candidate) && !constant) continue;
      const types = all.map(({ scalar = candidate, rows, columns }) =>
        numeric(scalar, sizes[rows], sizes[columns]),
      );
      if (!operands.every((type, at) => converts(type, types[at]))) continue;
      const last = types[operands.length];
      const result = overload.wrap?.(last) ?? last;
      return { overload, parameters: types, result, compute: overload.implement(sizes) };
    }
  }
  return null;
}

/** What has been resolved for the operands so far, and the way on for one more. */
class Resolutions {
  readonly next = new Map<Type, Resolutions>();
  constant: Resolved | null = null;
  runtime: Resolved | null = null;
}

const resolutions = new Map<readonly Overload[], Resolutions>();

function branch<Key>(branches: Map<Key, Resolutions>, key: Key): Resolutions {
  const existing = branches.get(key);
  if (existing) return existing;
  const made = new Resolutions();
  branches.set(key, made);
  return made;
}

/** A shader makes the same few calls again and again, so each search is remembered. */
export function resolve(
  overloads: readonly Overload[],
  operands: readonly Type[],
  constant: boolean,
): Resolved | null {
  const phase = constant ? 'constant' : 'runtime';
  let known = resolutions.get(overloads);
  for (let at = 0; at < operands.length; at++) known = known?.next.get(operands[at]);
  if (known?.[phase]) return known[phase];
  const found = search(overloads, operands, constant);
  if (found) {
    const first = branch(resolutions, overloads);
    operands.reduce((at, type) => branch(at.next, type), first)[phase] = found;
  }
  return found;
}
