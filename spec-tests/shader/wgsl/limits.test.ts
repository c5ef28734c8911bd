/** Whatever a source asks for, compiling ends soon, with a verdict and never a stack overflow. */
import { describe, expect, test } from 'vitest';
import { optimize } from '../../../src/shader/ir/optimize.ts';
import { compile, lowerStage, WgslError } from '../../../src/shader/wgsl/index.ts';
import { interpret } from '../interpreter.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('\n');
const main = (body, globals = '') =>
  `${globals} @fragment fn main(@location(0) x: f32) -> @location(0) f32 { ${body} }`;
const chain = (count, body) =>
  `fn g0(x: f32) -> f32 { return x; } ${times(count, (n) => `fn g${n + 1}(x: f32) -> f32 { ${body(`g${n}`)} }`)}`;

/** The error's message, or what the shader gives for x = 1. */
function verdict(source) {
  const { module, messages } = compile(source);
  if (!module) return messages[0].message;
  try {
    const shader = lowerStage(module, module.entryPoints[0], new Map(), {
      buffer: () => 0,
      texture: () => 0,
    });
    return interpret(optimize(shader), { inputs: [1] }).outputs.get('color.0.0');
  } catch (error) {
    if (error instanceof WgslError) return error.message;
    throw error;
  }
}

const MANY = 20_000;

describe('past a limit', () => {
  test.each([
    ['length', ' '.repeat(4_000_001), /limit of 4000000 characters/],
    ['parentheses', main(`return ${'('.repeat(MANY)}x${')'.repeat(MANY)};`), /nests past/],
    ['prefixes', main(`return ${'- '.repeat(MANY)}x;`), /nests past/],
    ['blocks', main('{'.repeat(MANY)), /nests past/],
    ['else if', main(`${'if x > 0 {} else '.repeat(MANY)} {}`), /nests past/],
    ['templates', `alias A = ${'array<'.repeat(MANY)}f32${',1>'.repeat(MANY)};`, /nests past/],
    ['a sum', main(`return x${' + x'.repeat(MANY)};`), /operators deep/],
    ['swizzles', main(`return vec2(x)${'.yx'.repeat(MANY)}.x;`), /operators deep/],
    [
      'types',
      `alias T0 = f32; ${times(100, (n) => `struct T${n + 1} { a: T${n} }`)}`,
      /type nests/,
    ],
    [
      'types that double',
      `alias T0 = f32; ${times(40, (n) => `struct T${n + 1} { a: T${n}, b: T${n} }`)}`,
      /4 GiB/,
    ],
    ['a variable', main('var a: array<vec4f, 100000>; return x;'), /limit of 65536 components/],
    [
      'constants',
      `const a = array<f32, 60000>(); ${times(200, (n) => `const b${n} = array(a);`)}`,
      /computes more/,
    ],
    [
      'a chain of calls',
      main(
        'return g3000(x);',
        chain(3000, (f) => `return ${f}(x);`),
      ),
      /nest past/,
    ],
    [
      'calls in loops',
      main(
        'return g500(x);',
        chain(500, (f) => `loop { if x > 0 { return ${f}(x); } }`),
      ),
      /nest past/,
    ],
    [
      'calls that double',
      main(
        'return g60(x);',
        chain(60, (f) => `return ${f}(x) + ${f}(x);`),
      ),
      /limit of/,
    ],
    ['digits', `const a = ${'9'.repeat(MANY)};`, /64 bits/],
  ])('%s is an error', (_, source, message) => expect(verdict(source)).toMatch(message));
});

describe('below the limits', () => {
  test.each([
    [
      'blocks 127 deep',
      main(`${'if x > 0 {'.repeat(127)} return 2; ${'}'.repeat(127)} return 0;`),
      2,
    ],
    ['a sum of 500', main(`return x${' + x'.repeat(499)};`), 500],
    [
      'a chain of 200 calls',
      main(
        'return g200(x);',
        chain(200, (f) => `return ${f}(x);`),
      ),
      1,
    ],
    [
      'constants that each name the next',
      main('return c0;', `${times(5000, (n) => `const c${n} = c${n + 1} + 1;`)} const c5000 = 0;`),
      5000,
    ],
    [
      'overrides that each name the next',
      main(
        'return c0;',
        `${times(5000, (n) => `override c${n} = c${n + 1} + 1;`)} override c5000 = 0.0;`,
      ),
      5000,
    ],
    [
      'a table of 2047',
      main(
        'return T[i32(x) * 2046];',
        `const T = array<f32, 2047>(${times(2047, (n) => `${n},`)});`,
      ),
      2046,
    ],
    [
      'a switch of 1023',
      main(
        `switch i32(x) * 1000 { ${times(1023, (n) => `case ${n} { return ${n}; }`)} default { return -1; } }`,
      ),
      1000,
    ],
  ])('%s works', (_, source, value) => expect(verdict(source)).toBe(value));
});
