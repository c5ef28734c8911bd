/** How the tables of built-in functions are written. */
import type { Builder } from '../../ir/builder.ts';
import { componentwise, type Vector } from '../../ir/library.ts';
import type { Operator, ScalarType, Value } from '../../ir/types.ts';
import { BASIC_TYPES, type Type, VOID, vectorType } from '../data-types.ts';
import type { Formula, LookupFormula } from '../tree.ts';
import type { Availability } from '../versions.ts';

type Meaning =
  | { readonly kind: 'operation'; readonly formula: Formula }
  // (x, out y). `second` gives y from x, and `formula` the result from both.
  | { readonly kind: 'two results'; readonly formula: Formula; readonly second: Formula }
  // `offsetAt` is the position of the argument that is a constant offset in texels.
  | { readonly kind: 'texture'; readonly formula: LookupFormula; readonly offsetAt?: number };

export type BuiltInFunction = Meaning & Availability & { readonly result: Type };

/**
 * A signature is the result and then the parameters. The generic words in it take each size
 * together: T is a float or a vector of them, and V only a vector. With `i`, `u` or `b` after them,
 * they hold ints, uints or bools.
 */
export type Overloads = Meaning & Availability & { readonly signatures: readonly string[] };

export type Table = Readonly<Record<string, readonly Overloads[]>>;

const GENERIC = /^[TV][iub]?$/;
const SCALARS: Readonly<Record<string, ScalarType>> = { i: 'i32', u: 'u32', b: 'bool' };

export type Scalar = (b: Builder, ...components: Value[]) => Value;
type Whole = (b: Builder, ...operands: Vector[]) => Value | Vector;

export function whole(compute: Whole, ...signatures: string[]): Overloads {
  const formula: Formula = (b, operands) => {
    const result = compute(b, ...operands);
    return 'kind' in result ? [result] : result;
  };
  return { kind: 'operation', formula, signatures };
}

export function lift(scalar: Scalar): Formula {
  return (b, operands) => componentwise(operands, (...components) => scalar(b, ...components));
}

export function each(scalar: Scalar, ...signatures: string[]): Overloads {
  return { kind: 'operation', formula: lift(scalar), signatures };
}

export const op =
  (operator: Exclude<Operator, 'convert' | 'bitcast'>): Scalar =>
  (b, ...operands) =>
    b.op(operator, ...operands);

function typeOf(word: string, size: number): Type {
  if (GENERIC.test(word)) return vectorType(SCALARS[word[1]] ?? 'f32', size);
  return BASIC_TYPES.get(word) ?? VOID;
}

/** Gives each form by the keys of its parameters' types, joined with commas. */
export function instantiate(overloads: readonly Overloads[]): Map<string, BuiltInFunction> {
  const bySignature = new Map<string, BuiltInFunction>();
  for (const overload of overloads) {
    for (const signature of overload.signatures) {
      const words = signature.split(' ');
      const smallest = signature.includes('T') ? 1 : signature.includes('V') ? 2 : 4;
      for (let size = smallest; size <= 4; size++) {
        const [result, ...parameters] = words.map((word) => typeOf(word, size));
        bySignature.set(parameters.map(({ key }) => key).join(), { ...overload, result });
      }
    }
  }
  return bySignature;
}
