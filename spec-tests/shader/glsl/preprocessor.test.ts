import { describe, expect, it } from 'vitest';
import { compileAs, EMPTY, expectAccepted, expectRefused, HIGHP, positionOf } from './support.ts';

const resultOf = (directives: string, expression: string) =>
  positionOf(`${directives}\nvoid main() { gl_Position = vec4(${expression}); }`)[0];

describe('macros', () => {
  it.each([
    ['an object macro', '#define A 3', 'A', 3],
    ['arguments with commas in parentheses', '#define FIRST(v) v.x', 'FIRST(vec2(4, 5))', 4],
    ['a space before the parenthesis', '#define A (2) + 1', 'A', 3],
    ['a call across lines', '#define ADD(a, b) a + b', 'ADD\n(1,\n2)', 3],
    ['a result that is scanned again', '#define F(x) x * 2\n#define G F', 'G(4)', 8],
    ['a call in its own argument', '#define F(x) (x + 1)', 'F(F(F(0)))', 3],
    ['a macro that names itself', 'const int A = 2;\n#define A A + 1', 'A', 3],
    ['macros that name each other', 'const int A = 2;\n#define A B\n#define B A * 3', 'A', 6],
    ['a function macro without a call', 'const int F = 7;\n#define F(x) 0', 'F', 7],
    ['an empty argument', '#define F(x) x 5', 'F()', 5],
    ['a new definition after #undef', '#define A 1\n#undef A\n#define A 2', 'A', 2],
    ['a continued line', '#define A 1 + \\\n 2', 'A', 3],
    ['a name that objects inherit', '#define constructor 4', 'constructor', 4],
    ['__LINE__', '\n/*\n*/ \\\n', '__LINE__', 5],
    ['__LINE__ after skipped text', '#if 0\na\n\nb # \\\nc\nd\n#endif', '__LINE__', 8],
    [
      'a skipped comment that hides a directive',
      '#if 0\na\nb /*\n#else\n*/\n#endif',
      '__LINE__',
      7,
    ],
    ['a skipped line comment that opens none', '#if 0\na\n// /*\n#endif', '__LINE__', 5],
    ['#line', '#line 20 7', '__LINE__ * 10 + __FILE__', 207],
    ['the version', '#version 100', '__VERSION__ + GL_ES + GL_FRAGMENT_PRECISION_HIGH', 102],
    ['line ends of any system', '\r\n\r#define A __LINE__\r', 'A', 4],
  ])('%s', (_, directives, expression, value) => {
    expect(resultOf(directives, expression)).toBe(value);
  });

  it('end with the source, even in the middle of a skipped directive', () => {
    expectRefused(`${EMPTY}\n#if 0\n#define A`, 'no #endif');
  });

  it('may be defined again in the same way', () => {
    expectAccepted(`#define A(x) x + 1\n#define A(x)  x /**/ +  1\n${EMPTY}`);
  });

  it('do not expand for ever through an open call', () => {
    expectAccepted(`#define m(a)\n#define a m((a)\na)\n${EMPTY}`);
  });
});

describe('#if', () => {
  it.each([
    ['1 + 2 * 3 == 7', true],
    ['-7 / 2 == -3 && -7 % 2 == -1', true],
    ['(1 << 4 | 3) == 0x13 && (6 & 3 ^ 1) == 03', true],
    ['~0 == -1 && !5 == 0', true],
    ['2 > 3 || 2 >= 3 || 3 < 2 || 3 <= 2 || 2 != 2', false],
    ['defined GL_ES && defined(GL_EXT_frag_depth) && !defined OTHER', true],
    ['defined OTHER && OTHER > 1 / 0', false],
    ['2147483647 + 1 < 0', true],
  ])('%s', (condition, holds) => {
    const directives = `#if ${condition}\n#define R 1\n#else\n#define R 0\n#endif`;
    expect(resultOf(directives, 'R')).toBe(Number(holds));
  });

  it('takes the first arm that holds, and reads nothing of the others', () => {
    const skipped = '"é" $ \n#bad\n#if ?\n#else\n#endif\n/*\n#endif */';
    const directives = `#if 0\n${skipped}\n#elif 1\n#define R 1\n#elif 1 / 0\n#else\n#error\n#endif`;
    expect(resultOf(directives, 'R')).toBe(1);
  });
});

it.each([
  ['#error stop  here', "'stop here' : #error"],
  ['#include "a"', 'invalid directive name'],
  ['#version 120', 'unsupported shader version'],
  ['#define A\n#version 100', 'must come before'],
  ['#define A 1\n#define A 2', 'redefined'],
  ['#define A 1+2\n#define A 1 + 2', 'redefined'],
  ['#define GL_MINE', 'reserved'],
  ['#define defined', 'reserved'],
  ['#undef __LINE__', 'predefined'],
  ['#define F(a, a)', 'duplicate macro parameter'],
  ['#define F(a) a\nF(1, 2)', 'takes 1 arguments, but is given 2'],
  ['#define F(a) a\nF((', "lack a ')'"],
  ['#if A\n#endif', 'not defined'],
  ['#if 1 / 0\n#endif', 'division by zero'],
  ['#if 1 2\n#endif', 'unexpected token'],
  ['#define D defined\n#if D A\n#endif', "may not produce 'defined'"],
  ['#line 2147483648', 'does not fit'],
  ['#line 7 4294967295', 'does not fit'],
  ['#if 1', 'no #endif'],
  ['#endif', 'no matching #if'],
  ['#if 1\n#else\n#elif 1\n#endif', 'has had its #else'],
  ['#pragma debug(maybe)', "'(on)' or '(off)'"],
  ['/* open', 'never closed'],
  ['int é;', "'?' : invalid character"],
  ['float a = 1.0f;', 'invalid number'],
  ['int a = 09;', 'invalid number'],
  ['#extension GL_other : require', 'not supported'],
  ['#extension all : enable', "'all' cannot have 'enable'"],
  ['#extension GL_EXT_frag_depth enable', '#extension takes'],
  ['int a;\n#extension all : disable', 'only before any code'],
])('refuses %j', (text, message) => expectRefused(`${text}\n${EMPTY}`, message));

describe('#extension', () => {
  const use = `${HIGHP} void main() { gl_FragDepthEXT = 1.0; }`;

  it('is needed to use an extension', () => {
    expectRefused(use, "needs '#extension GL_EXT_frag_depth : enable'", 'fragment');
    expectAccepted(`#extension GL_EXT_frag_depth : enable\n${use}`, 'fragment');
    expectAccepted(`int a;\n#extension GL_EXT_frag_depth : require\n${use}`, 'fragment');
    expectRefused(
      `#extension GL_EXT_frag_depth : enable\n#extension all : disable\n${use}`,
      'needs',
      'fragment',
    );
  });

  it('warns of each use if asked to', () => {
    const { unit, log } = compileAs('fragment', `#extension all : warn\n${use}`);
    expect(unit).not.toBeNull();
    expect(log).toMatch(/^WARNING: 0:2: 'gl_FragDepthEXT' : /);
  });

  it('cannot turn on what the context has not enabled', () => {
    const { log } = compileAs('fragment', `#extension GL_EXT_frag_depth : enable\n${use}`, []);
    expect(log).toMatch(/^WARNING: .*not supported\nERROR: .*getExtension/);
  });
});
