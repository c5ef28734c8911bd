/**
 * Random IR shaders, for fast-check. A recipe is a tree of steps that always builds a valid shader
 * whose loops end, so every recipe that shrinking tries is valid too. It keeps to operators whose
 * results are exact, so that implementations can be compared bit for bit.
 */
import fc from 'fast-check';
import type { Builder } from '../../src/shader/ir/builder.ts';
import type { Block, Operator, ScalarType, Value, Variable } from '../../src/shader/ir/types.ts';
import { toWord } from './arithmetic.ts';

const TYPES = ['f32', 'i32', 'u32', 'bool'] as const;

type PlainOperator = Exclude<Operator, 'convert' | 'bitcast' | 'select'>;

const ON_NUMBERS = [
  'add',
  'sub',
  'mul',
  'div',
  'rem',
  'neg',
  'abs',
  'min',
  'max',
  'lt',
  'le',
  'eq',
  'ne',
] as const;
const ON_INTEGERS = [...ON_NUMBERS, 'and', 'or', 'xor', 'not', 'shl', 'shr'] as const;
const OPERATORS: Record<ScalarType, readonly PlainOperator[]> = {
  f32: [...ON_NUMBERS, 'floor', 'ceil', 'trunc', 'round', 'sqrt', 'roundToHalf'],
  i32: ON_INTEGERS,
  u32: ON_INTEGERS,
  bool: ['and', 'or', 'xor', 'not', 'eq', 'ne'],
};
const UNARY = new Set([
  'neg',
  'abs',
  'not',
  'floor',
  'ceil',
  'trunc',
  'round',
  'sqrt',
  'roundToHalf',
]);
const CONSTANTS = [0, 1, 2, -1, 3, 7, 0.5, -2.25, 31, 1000, 2 ** 31 - 1, -(2 ** 31)];

/** `picks` choose among the types, operators, values, variables and blocks that are in scope. */
export interface Step {
  kind:
    | ('operate' | 'select' | 'convert' | 'constant' | 'uniform' | 'discard' | 'break')
    | ('declare' | 'load' | 'store' | 'observe' | 'if' | 'block' | 'loop' | 'share');
  picks: number[];
  bodies: Step[][];
}

const picks = fc.array(fc.nat(59), { minLength: 5, maxLength: 5 });

function stepsOf(depth: number, shares: number): fc.Arbitrary<Step[]> {
  const step = (weight: number, kind: Step['kind'], ...bodies: fc.Arbitrary<Step[]>[]) => ({
    weight,
    arbitrary: fc.record({ kind: fc.constant(kind), picks, bodies: fc.tuple(...bodies) }),
  });
  const plain = [
    step(20, 'operate'),
    step(8, 'store'),
    step(8, 'load'),
    step(8, 'observe'),
    step(4, 'convert'),
    step(3, 'select'),
    step(3, 'constant'),
    step(3, 'uniform'),
    step(2, 'declare'),
    step(1, 'discard'),
    ...(shares > 0 ? [step(shares, 'share')] : []),
  ];
  const inner = depth > 0 ? stepsOf(depth - 1, shares) : null;
  const nested = inner
    ? [
        step(5, 'if', inner, inner),
        step(2, 'block', inner),
        step(4, 'loop', inner),
        step(4, 'break', inner),
      ]
    : [step(3, 'break')];
  return fc.array(fc.oneof(...plain, ...nested), { maxLength: 4 + 4 * depth, size: 'max' });
}

export const recipes = stepsOf(3, 0);
/** For compute shaders: some steps use memory that invocations share. */
export const sharingRecipes = stepsOf(3, 10);

/** Does such a step with some integers, and may give a value. */
export type Share = (picks: number[], integers: Value[]) => Value | undefined;

const WORDS_PER_TYPE = 4;

/** Four words of each type. */
export const UNIFORMS = Int32Array.from(
  TYPES.flatMap((type) => [1.5, -3, 0, 6].map((value) => toWord(type, value))),
);

interface Scope {
  values: Value[];
  variables: { variable: Variable; type: ScalarType }[];
  blocks: Block[];
}

/** Builds a recipe over `x` and `y`, floats that differ between invocations. Gives four floats. */
export function buildRecipe(
  b: Builder,
  recipe: readonly Step[],
  x: Value,
  y: Value,
  share?: Share,
): Value[] {
  // A dispatch has no uniforms of its own.
  const uniforms = b.stage === 'compute' ? 0 : 'uniforms';
  const digest = b.variable(1);
  const [column, row] = [b.convert('i32', x), b.convert('u32', y)];
  const odd = b.op('eq', b.op('and', column, 1), 1);
  const root: Scope = {
    values: [
      b.uniform('bool', uniforms, 3 * WORDS_PER_TYPE),
      x,
      y,
      column,
      row,
      b.op('lt', x, y),
      odd,
    ],
    variables: TYPES.map((type, at) => ({ variable: b.variable(1 + (at % 3)), type })),
    blocks: [],
  };

  /** Folds a value into the result. Adding 1 to a float hides the sign of a zero. */
  function observe(value: Value): void {
    const word =
      value.type === 'f32' ? b.bitcast('i32', b.op('add', value, 1)) : b.convert('i32', value);
    b.store(b.op('add', b.op('mul', b.load('i32', digest), 31), word), digest);
  }

  function run(steps: readonly Step[], outer: Scope, block?: Block): void {
    const blocks = block ? [...outer.blocks, block] : outer.blocks;
    const scope = { values: [...outer.values], variables: [...outer.variables], blocks };
    for (const step of steps) {
      const value = take(step, scope);
      if (value) scope.values.push(value);
    }
    observe(scope.values[scope.values.length - 1]);
  }

  function take({ kind, picks: [p, q, r, s, t], bodies }: Step, scope: Scope): Value | undefined {
    const recent = <T>(list: readonly T[], pick: number) =>
      list[list.length - 1 - (pick % list.length)];
    const value = (of: ScalarType, pick: number) =>
      recent(
        scope.values.filter((one) => one.type === of),
        pick,
      );
    const type = TYPES[p % TYPES.length];
    const { variable, type: held } = recent(scope.variables, q);
    const offset = r % variable.length;
    const index = s % 3 === 0 ? b.op('rem', value('i32', s / 3), 4) : null;
    switch (kind) {
      case 'operate': {
        const operator = recent(OPERATORS[type], q);
        const [first, second] = [value(type, r), value(type, s)];
        if (operator === 'sqrt') return b.op(operator, b.op('abs', first));
        return UNARY.has(operator) ? b.op(operator, first) : b.op(operator, first, second);
      }
      case 'select':
        return b.op('select', value('bool', q), value(type, r), value(type, s));
      case 'convert':
        return b.convert(type, recent(scope.values, q));
      case 'constant':
        return b.constant(type, recent(CONSTANTS, q));
      case 'uniform': {
        const first = TYPES.indexOf(type) * WORDS_PER_TYPE;
        if (!index) return b.uniform(type, uniforms, first + (r % WORDS_PER_TYPE));
        return b.uniform(type, uniforms, first, b.op('abs', index));
      }
      case 'load':
        return b.load(held, variable, offset, index);
      case 'store':
        b.store(value(held, t), variable, offset, index);
        break;
      case 'declare':
        scope.variables.push({ variable: b.variable(1 + (q % 5)), type });
        break;
      case 'observe':
        observe(recent(scope.values, q % 4));
        break;
      case 'share':
        return share?.([p, q, r], [value('i32', s), value('i32', t)]);
      case 'discard':
        if (b.stage === 'fragment') b.discard(b.op('and', value('bool', q), value('bool', r)));
        break;
      case 'if':
        b.if(
          value('bool', q),
          () => run(bodies[0], scope),
          p % 2 ? () => run(bodies[1], scope) : undefined,
        );
        break;
      case 'block':
        b.block((exit) => run(bodies[0], scope, exit));
        break;
      case 'break':
        if (scope.blocks.length === 0) break;
        b.break(
          recent(scope.blocks, p),
          t % 8 ? value('bool', q) : undefined,
          bodies[0] && (() => run(bodies[0], scope)),
        );
        break;
      case 'loop': {
        // The bound is constant or varies, and the hint is right, wrong or absent.
        const bound = q % 2 ? b.constant('i32', r % 5) : b.op('and', value('i32', r), 3);
        const counter = b.variable(1);
        const round = (exit: Block) => {
          const count = b.load('i32', counter);
          b.break(exit, b.op('le', bound, count));
          b.store(b.op('add', count, 1), counter);
          run(bodies[0], { ...scope, values: [...scope.values, count] }, exit);
        };
        b.loop(round, [r % 5, t % 5, null][s % 3]);
      }
    }
    return undefined;
  }

  b.block((exit) => run(recipe, root, exit));
  for (const { variable, type } of root.variables) {
    for (let at = 0; at < variable.length; at++) observe(b.load(type, variable, at));
  }
  const word = b.load('i32', digest);
  return [0, 8, 16, 24].map((shift) =>
    b.convert('f32', b.op('and', b.op('shr', word, shift), 255)),
  );
}
