import type { Builder } from '../../ir/builder.ts';
import type { Vector } from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import type { Type } from '../data-types.ts';
import type { Expression } from '../tree.ts';
import { inlineCall } from './calls.ts';
import type { Lowering } from './lowering.ts';
import {
  type Bindings,
  elementOf,
  fixedPlace,
  load,
  type Place,
  partOf,
  store,
  swizzleOf,
  variablePlace,
} from './places.ts';

/** Up to this many components, computing both sides of a condition costs less than branching. */
const CHEAP_COMPONENTS = 48;

/** Runs an expression, with its operands from left to right, and gives its scalars. */
export function evaluate(lowering: Lowering, expression: Expression): Vector {
  lowering.enter(expression.type.size);
  const { b } = lowering;
  const { operands } = expression;
  let result: Vector;
  switch (expression.kind) {
    case 'constant':
      result = expression.value;
      break;
    case 'operation':
      result = expression.formula(b, evaluateFrom(lowering, operands, 0));
      break;
    case 'texture': {
      const { bindings } = locate(lowering, operands[0]);
      const read = expression.formula(b, evaluateFrom(lowering, operands, 1));
      result = sample(b, expression.type, bindings, read);
      break;
    }
    case 'call':
      result = inlineCall(lowering, expression.callee, operands);
      break;
    case 'assignment':
      result = assign(lowering, expression);
      break;
    case 'conditional':
      result = choose(lowering, expression);
      break;
    default:
      result = load(b, locate(lowering, expression));
  }
  lowering.leave();
  return result;
}

function evaluateFrom(
  lowering: Lowering,
  operands: readonly Expression[],
  first: number,
): Vector[] {
  const values: Vector[] = [];
  for (let at = first; at < operands.length; at++) values.push(evaluate(lowering, operands[at]));
  return values;
}

/** Runs an expression as far as finding where its scalars are. */
export function locate(lowering: Lowering, expression: Expression): Place {
  lowering.enter(0);
  const { type, operands } = expression;
  let place: Place;
  switch (expression.kind) {
    case 'variable':
      place = lowering.placeOf(expression.variable);
      break;
    case 'part':
      place = partOf(
        locate(lowering, operands[0]),
        type,
        expression.offset,
        expression.samplerOffset,
      );
      break;
    case 'swizzle':
      place = swizzleOf(locate(lowering, operands[0]), type, expression.components);
      break;
    case 'element': {
      const base = locate(lowering, operands[0]);
      place = elementOf(
        lowering.b,
        base,
        type,
        expression.length,
        evaluate(lowering, operands[1])[0],
      );
      break;
    }
    case 'sequence':
      evaluateFrom(lowering, operands.slice(0, -1), 0);
      place = locate(lowering, operands[operands.length - 1]);
      break;
    default:
      place = fixedPlace(type, evaluate(lowering, expression));
  }
  lowering.leave();
  return place;
}

function assign(
  lowering: Lowering,
  expression: Extract<Expression, { kind: 'assignment' }>,
): Vector {
  const { b } = lowering;
  const { operands, formula, givesOld } = expression;
  const target = locate(lowering, operands[0]);
  const old = formula ? load(b, target) : [];
  const given = evaluate(lowering, operands[1]);
  const value = formula ? formula(b, [old, given]) : given;
  store(b, target, value);
  return givesOld ? old : value;
}

function choose(lowering: Lowering, { type, operands }: Expression): Vector {
  const { b } = lowering;
  const [test, whenTrue, whenFalse] = operands;
  const [condition] = evaluate(lowering, test);
  if (condition.kind === 'constant')
    return evaluate(lowering, condition.value ? whenTrue : whenFalse);
  if (budgetAfter(whenFalse, budgetAfter(whenTrue, CHEAP_COMPONENTS)) >= 0) {
    const [first, second] = evaluateFrom(lowering, operands, 1);
    return first.map((value, at) => select(b, condition, value, second[at]));
  }
  const result = variablePlace(b, type);
  b.if(
    condition,
    () => store(b, result, evaluate(lowering, whenTrue)),
    () => store(b, result, evaluate(lowering, whenFalse)),
  );
  return load(b, result);
}

/** Gives `&&` and `||` back their plain forms. */
function select(b: Builder, condition: Value, whenTrue: Value, whenFalse: Value): Value {
  const is = (value: Value, truth: number) =>
    value.kind === 'constant' && value.type === 'bool' && value.value === truth;
  if (is(whenFalse, 0)) return b.op('and', condition, whenTrue);
  if (is(whenTrue, 1)) return b.op('or', condition, whenFalse);
  return b.op('select', condition, whenTrue, whenFalse);
}

/** Negative if the expression is too dear to run needlessly, or may have an effect. */
function budgetAfter({ kind, type, operands }: Expression, budget: number): number {
  if (kind === 'call' || kind === 'assignment' || kind === 'texture') return -1;
  let left = budget - (kind === 'operation' ? type.size : 1);
  for (let at = 0; at < operands.length && left >= 0; at++) left = budgetAfter(operands[at], left);
  return left;
}

/** A sampler under a loop index is a chain of tests, which unrolling the loop folds to one arm. */
function sample(
  b: Builder,
  type: Type,
  { choices, chosen }: Bindings,
  read: (binding: number) => Vector,
): Vector {
  if (!chosen) return read(choices[0]);
  const result = variablePlace(b, type);
  b.switch(
    chosen,
    choices.map((binding, at) => ({
      matches: [at],
      build: () => store(b, result, read(binding)),
    })),
  );
  return load(b, result);
}
