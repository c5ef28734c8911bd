/** The trigonometric, hyperbolic and exponential functions. */
import type { Builder } from '../../ir/builder.ts';
import * as library from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import { approximately, numberOf } from '../constants.ts';
import type { Precondition } from '../tree.ts';
import * as doubles from './doubles.ts';
import { each, FLOATS, inDomain, type Overload, op, overload } from './overloads.ts';

type Unary = (b: Builder, x: Value) => Value;
type Domain = readonly [holds: (x: number) => boolean, described: string];

const LARGEST_EXPONENT = 127;

/** The IR's overflows half a power too soon, so the last power of two is applied apart. */
function exp2(b: Builder, x: Value): Value {
  const last = b.op('select', b.op('lt', LARGEST_EXPONENT, x), 1, 0);
  return b.op('mul', b.op('exp2', b.op('sub', x, last)), b.op('add', last, 1));
}

const exp: Unary = (b, x) => exp2(b, b.op('mul', x, Math.LOG2E));

const hyperbolic =
  (operator: 'add' | 'sub'): Unary =>
  (b, x) =>
    b.op('mul', b.op(operator, exp(b, x), exp(b, b.op('neg', x))), 0.5);

const UNIT: Domain = [(x) => Math.abs(x) <= 1, 'from -1 to 1'];
const POSITIVE: Domain = [(x) => x > 0, 'above 0'];

const UNARY: readonly (readonly [string, Unary, (x: number) => number, Domain?])[] = [
  ['sin', op('sin'), doubles.sin],
  ['cos', op('cos'), doubles.cos],
  ['tan', library.tan, doubles.tan],
  ['asin', op('asin'), doubles.asin, UNIT],
  ['acos', op('acos'), doubles.acos, UNIT],
  ['atan', library.atan, doubles.atan],
  ['sinh', hyperbolic('sub'), doubles.sinh],
  ['cosh', hyperbolic('add'), doubles.cosh],
  ['tanh', library.tanh, doubles.tanh],
  ['asinh', library.asinh, doubles.asinh],
  ['acosh', library.acosh, doubles.acosh, [(x) => x >= 1, 'of at least 1']],
  ['atanh', library.atanh, doubles.atanh, [(x) => Math.abs(x) < 1, 'between -1 and 1']],
  ['exp', exp, doubles.exp],
  ['exp2', exp2, doubles.exp2],
  ['log', library.log, doubles.log, POSITIVE],
  ['log2', op('log2'), doubles.log2, POSITIVE],
];

const realPower: Precondition = (bases, exponents) => {
  if (!bases || !exponents) return false;
  if (bases.some((base) => numberOf(base) < 0)) return 'pow needs a base that is not negative';
  const isUndefined = bases.some(
    (base, at) => numberOf(base) === 0 && numberOf(exponents[at]) <= 0,
  );
  return isUndefined && 'pow needs a positive exponent for a base of 0';
};

const atan2 = each(approximately(op('atan2'), doubles.atan2));
const pow = each(approximately(op('pow'), doubles.pow));

export const ELEMENTARY_FUNCTIONS: readonly (readonly [string, Overload])[] = [
  ...UNARY.map(([name, formula, exact, domain]) => {
    const checked = domain && inDomain(0, domain[0], `${name} needs a value ${domain[1]}`);
    const implement = each(approximately(formula, exact));
    return [name, overload('T -> T', FLOATS, implement, checked)] as const;
  }),
  ['atan2', overload('T T -> T', FLOATS, atan2)],
  ['pow', overload('T T -> T', FLOATS, pow, { precondition: realPower })],
];
