import { describe, expect, it } from 'vitest';
import { link } from '../../../src/shader/glsl/index.ts';
import { COMPILER_LIMITS } from '../../../src/shader/glsl/limits.ts';
import { SHADER_LIMITS } from '../../../src/shader/ir/types.ts';
import { compileAs, es3, partnerOf, positionOf } from './support.ts';

const times = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at + 1)).join('\n');
const main = (body: string) => `uniform float u; void main() { ${body} }`;
const position = (value: string) => main(`gl_Position.x = ${value};`);
const wrapped = (open: string, inner: string, close: string, count: number) =>
  open.repeat(count) + inner + close.repeat(count);

/** Functions f1 to f`count`, each of which uses the one before it as `body` says. */
function calls(count: number, body: (call: string) => string): string {
  const chain = times(count, (at) => `float f${at}(float x) { ${body(`f${at - 1}(x)`)} }`);
  return `float f0(float x) { return x; } ${chain} ${position(`f${count}(u)`)}`;
}

function logOf(source: string): string {
  const { unit, log } = compileAs('vertex', source);
  const other = compileAs('fragment', partnerOf(source)).unit;
  return unit && other ? link(unit, other).log : log;
}

describe('a shader past a limit gets an error that names it', () => {
  const { nesting, tokens, expressionDepth, typeComponents, inlinedDepth, work } = COMPILER_LIMITS;
  const many = 20_000;

  it.each([
    ['source', () => ' '.repeat(COMPILER_LIMITS.sourceLength + 1), COMPILER_LIMITS.sourceLength],
    ['token', () => `int ${'a'.repeat(257)};`, 256],
    ['number', () => position('1'.repeat(100_000)), 256],
    ['parentheses', () => position(wrapped('(', 'u', ')', many)), nesting],
    ['arguments', () => position(wrapped('sin(', 'u', ')', many)), nesting],
    ['signs', () => position(wrapped('- ', 'u', '', many)), nesting],
    ['assignments', () => main(wrapped('u = ', 'u;', '', many)), nesting],
    ['blocks', () => main(wrapped('{', '', '}', many)), nesting],
    ['ifs', () => main(wrapped('if (true) ', ';', '', many)), nesting],
    ['struct definitions', () => 'struct {'.repeat(many), nesting],
    ['functions in loop headers', () => 'void f() { for ('.repeat(many), nesting],
    ['#if', () => `#if ${wrapped('(', '1', ')', many)}`, nesting],
    ['a sum', () => position(wrapped('u + ', 'u', '', many)), expressionDepth],
    ['swizzles', () => position(wrapped('', 'vec2(u)', '.yx', many)), expressionDepth],
    [
      'doubling macros',
      () => `${times(60, (at) => `#define M${at} M${at - 1} M${at - 1}`)}\nM60`,
      tokens,
    ],
    ['doubling arguments', () => `#define F(x) x x\n${wrapped('F(', '1', ')', 60)}`, tokens],
    [
      'macro calls',
      () => `#define F(x) x\n${wrapped('F(', '1', ')', 500)}`,
      COMPILER_LIMITS.macroNesting,
    ],
    ['an array', () => main('vec4 a[2147483647];'), typeComponents],
    ['a struct', () => 'struct A { mat4 m[999]; }; struct B { A a[999]; };', typeComponents],
    ['parameters', () => `void f(${'int,'.repeat(300)} int);`, COMPILER_LIMITS.parameters],
    ['a chain of calls', () => calls(1000, (call) => `return ${call};`), COMPILER_LIMITS.callDepth],
    [
      'deep calls',
      () => calls(9, (call) => `return ${wrapped('', call, ' + x', 900)};`),
      inlinedDepth,
    ],
    [
      'deep branches',
      () => calls(9, (call) => `${'if (x > 0.0) '.repeat(200)} return ${call};`),
      SHADER_LIMITS.nesting,
    ],
    [
      'deep choices',
      () => calls(9, (call) => `return ${wrapped('x > 0.0 ? ', call, ' : x', 200)};`),
      SHADER_LIMITS.nesting,
    ],
    ['subscripts', () => es3(wrapped('int[1](', '1', ')[0]', many)), nesting],
    ['while loops', () => es3(wrapped('while (true) ', ';', '', many)), nesting],
    ['switches', () => es3(wrapped('switch (0) { default: ', ';', '}', many)), nesting],
    ['a tree of calls', () => calls(60, (call) => `${call}; return ${call};`), work],
  ])('%s', (_, source, limit) => {
    expect(logOf(source())).toContain(`past the limit of ${limit}`);
  });

  it('stops after a page of errors', () => {
    const { diagnostics } = compileAs('vertex', main('x;'.repeat(many)));
    expect(diagnostics).toHaveLength(COMPILER_LIMITS.diagnostics + 1);
  });
});

describe('a large shader within the limits runs', () => {
  it.each([
    ['a long name', `float ${'a'.repeat(256)}; ${position('u')}`, 1],
    ['a long sum', position(wrapped('u + ', 'u', '', 999)), 1000],
    ['deep parentheses', position(wrapped('(', 'u', ')', 256)), 1],
    ['deep branches', main(wrapped('if (u > 0.0) ', 'gl_Position.x = u;', '', 200)), 1],
    [
      'a long chain of else if',
      main(`${times(2000, (at) => `if (u == ${2001 - at}.0) gl_Position.x = ${at}.0; else`)};`),
      2000,
    ],
    [
      'a switch of many cases',
      es3(
        main(
          `switch (int(u)) { ${times(1000, (at) => `case ${1001 - at}: gl_Position.x = ${at}.0;`)} }`,
        ),
      ),
      1000,
    ],
    ['a chain of calls', calls(250, (call) => `return ${call} + x;`), 251],
    [
      'a chain of macros',
      `#define M0 u\n${times(5000, (at) => `#define M${at} M${at - 1}`)}\n${position('M5000')}`,
      1,
    ],
  ])('%s', (_, source, value) => {
    expect(positionOf(source, { uniforms: { u: [1] } })[0]).toBe(value);
  });
});
