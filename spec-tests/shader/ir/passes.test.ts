import { describe, expect, test } from 'vitest';
import { Builder } from '../../../src/shader/ir/builder.ts';
import { optimize } from '../../../src/shader/ir/optimize.ts';
import { printShader } from '../../../src/shader/ir/print.ts';
import { analyzeUniformity } from '../../../src/shader/ir/uniformity.ts';
import { walk } from '../../../src/shader/ir/walk.ts';

function optimized(build) {
  const b = new Builder('fragment');
  b.output('depth', build(b));
  return optimize(b.finish());
}

function kinds(shader) {
  const found = [];
  walk(shader.body, (statement) => found.push(statement.operator ?? statement.kind));
  return found;
}

/** `for (i = 0; i < rounds; i++) body(i, exit)`, with a hint that may be wrong. */
function counted(b, rounds, body, hint = rounds) {
  const counter = b.variable();
  b.loop((exit) => {
    const i = b.load('i32', counter);
    b.break(exit, b.op('le', rounds, i));
    body(i, exit);
    b.store(b.op('add', i, 1), counter);
  }, hint);
}

describe('optimize', () => {
  test('unrolls a short loop, and then takes its array out of memory', () => {
    const shader = optimized((b) => {
      const squares = b.variable(4);
      counted(b, 4, (i) => b.store(b.convert('f32', b.op('mul', i, i)), squares, 0, i));
      return b.load('f32', squares, 3);
    });
    expect(shader.body).toEqual([]);
    expect(shader.outputs.get('depth')).toMatchObject({ value: 9 });
  });

  test('keeps the rest of a loop whose hint was too low', () => {
    const shader = optimized((b) => {
      const last = b.variable();
      counted(b, 9, (i) => b.store(b.convert('f32', i), last), 2);
      return b.load('f32', last);
    });
    expect(kinds(shader)).toContain('loop');
  });

  test('turns a short branch into a select', () => {
    const shader = optimized((b) => {
      const x = b.input('f32', 0);
      const result = b.variable();
      b.if(b.op('lt', x, 0), () => b.store(b.op('neg', x), result));
      return b.load('f32', result);
    });
    expect(printShader(shader).split('\n')).toEqual([
      'fragment shader',
      '  %0: f32 = input 0',
      '  %1: bool = lt(%0, 0f)',
      '  %2: f32 = neg(%0)',
      '  %3: f32 = select(%1, %2, 0f)',
      '  depth = %3',
    ]);
  });

  test('drops what only an unwanted output needs', () => {
    const b = new Builder('vertex');
    b.output('varying.0', b.op('sin', b.input('f32', 0)));
    b.output('varying.1', b.op('cos', b.input('f32', 1)));
    expect(kinds(optimize(b.finish(), (name) => name === 'varying.1'))).toEqual(['input', 'cos']);
  });
});

test('a counter is shared by all lanes inside its loop, but not once they leave one by one', () => {
  const shader = optimized((b) => {
    const last = b.variable();
    counted(b, 100, (i, exit) => {
      b.store(b.convert('f32', i), last);
      b.break(exit, b.op('lt', b.input('f32', 0), b.convert('f32', i)));
    });
    return b.load('f32', last);
  });
  const { varying } = analyzeUniformity(shader);
  const carried = [];
  walk(shader.body, (statement) => carried.push(...(statement.carried ?? [])));
  expect(carried.map((phi) => varying.has(phi))).toEqual([false, false]);
  expect(varying.has(shader.outputs.get('depth'))).toBe(true);
});
