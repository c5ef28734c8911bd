import { abstract, convertScalar, fold } from '../constants.ts';
import { fail, notEnabled } from '../diagnostics.ts';
import type { Identifier } from '../syntax/ast.ts';
import type { Expression, Values } from '../tree.ts';
import { numeric, type Scalar, type Type } from '../types.ts';
import type { Context } from './context.ts';
import { constant } from './values.ts';

const SUFFIXES: Readonly<Record<string, Scalar>> = { i: 'i32', u: 'u32', f: 'f32' };
const INTEGER = /^(0x[\da-f]+|\d+)([iu]?)$/;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+)([fh]?))?$/;
/** Beyond these, a literal is certainly too large for 64 bits, or for a double. */
const MOST_DIGITS = 20;
const MOST_EXPONENT = 2200;

/** Scales by doubling and halving, which is exact in every engine. */
function hexFloat(whole: string, fraction: string, exponent: string): number {
  let value = Number.parseInt(whole + fraction, 16);
  const power = Number(exponent) - 4 * fraction.length;
  for (let left = Math.min(Math.abs(power), MOST_EXPONENT); left > 0; left--) {
    value *= power > 0 ? 2 : 0.5;
  }
  return value;
}

function parseNumber(literal: Identifier): [exact: bigint | number, suffix: string] {
  const text = literal.text.toLowerCase();
  const integer = INTEGER.exec(text);
  if (integer) {
    const digits = integer[1].replace(/^0x0*/, '').length;
    if (digits > MOST_DIGITS) fail(literal, 'the number does not fit in 64 bits');
    return [BigInt(integer[1]), integer[2]];
  }
  const hex = HEX_FLOAT.exec(text);
  if (hex) {
    const value = hexFloat(hex[1], hex[2], hex[3] ?? '0');
    if (hex[4] && Math.fround(value) !== value) fail(literal, 'the number is not exactly an f32');
    return [value, hex[4] ?? ''];
  }
  return [Number.parseFloat(text), /[fh]$/.exec(text)?.[0] ?? ''];
}

function evaluate(literal: Identifier): { type: Type; values: Values } {
  if (literal.text === 'true' || literal.text === 'false') {
    const value = Number(literal.text === 'true');
    return { type: numeric('bool'), values: [{ kind: 'constant', type: 'bool', value }] };
  }
  const [exact, suffix] = parseNumber(literal);
  if (suffix === 'h') notEnabled(literal, 'f16');
  const scalar =
    SUFFIXES[suffix] ?? (typeof exact === 'bigint' ? 'abstract-int' : 'abstract-float');
  const type = numeric(scalar);
  const values = fold(literal, type, (b) => [convertScalar(b, scalar, abstract(exact))], []);
  return { type, values };
}

export function checkLiteral({ literals }: Context, literal: Identifier): Expression {
  const known = literals.get(literal.text) ?? evaluate(literal);
  literals.set(literal.text, known);
  return constant(literal, known.type, known.values);
}
