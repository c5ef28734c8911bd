/** The header that a `for` loop must have: GLSL ES 1.00, Appendix A, section 4. */
import { FLOAT, INT } from '../data-types.ts';
import { fail } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Loop, Variable } from '../tree.ts';
import { numberOf } from './constants.ts';
import type { Context } from './context.ts';
import { checkCondition, checkExpression } from './expressions.ts';
import { checkVariables } from './variables.ts';

/** Counting further tells the optimiser nothing: it would not unroll such a loop. */
const MOST_ROUNDS_COUNTED = 1024;

type Comparison = (index: number, bound: number) => boolean;

const COMPARISONS = new Map<string, Comparison>([
  ['<', (index, bound) => index < bound],
  ['<=', (index, bound) => index <= bound],
  ['>', (index, bound) => index > bound],
  ['>=', (index, bound) => index >= bound],
  ['==', (index, bound) => index === bound],
  ['!=', (index, bound) => index !== bound],
]);

/** Declares the index in the current scope. */
export function checkLoopHeader(
  context: Context,
  syntax: Syntax.For,
): Omit<Loop, 'body' | 'continues'> {
  const { index, start } = checkStart(context, syntax);
  const test = syntax.condition;
  const holds = test && COMPARISONS.get(test.token.text);
  if (test?.kind !== 'binary' || !holds || !names(test.left, index)) {
    fail(test?.token ?? syntax.token, "a loop's condition must compare its index with a constant");
  }
  const bound = constantLike(context, index, test.right);
  const condition = checkCondition(context, test);
  const step = checkStep(context, syntax, index);

  const round = index.type === INT ? (value: number) => value | 0 : Math.fround;
  let rounds = 0;
  for (let at = start; holds(at, bound) && rounds <= MOST_ROUNDS_COUNTED; at = round(at + step))
    rounds++;
  return {
    kind: 'loop',
    index,
    start,
    step,
    condition,
    rounds: rounds > MOST_ROUNDS_COUNTED ? null : rounds,
  };
}

function checkStart(
  context: Context,
  { start, token }: Syntax.For,
): { index: Variable; start: number } {
  const declared = start.kind === 'variables' ? checkVariables(context, start, 'loop index') : [];
  if (declared.length !== 1) fail(token, 'a loop must start by declaring one index');
  const [{ variable: index, initializer }] = declared;
  if (index.type !== INT && index.type !== FLOAT)
    fail(index.name, 'a loop index must be an int or a float');
  const value = initializer ? numberOf(initializer) : undefined;
  if (value === undefined)
    fail(index.name, 'a loop index must be initialized with a constant expression');
  return { index, start: value };
}

function checkStep(context: Context, { step, token }: Syntax.For, index: Variable): number {
  const operator = step?.token.text;
  const sign = operator?.[0] === '-' ? -1 : 1;
  if (step?.kind === 'prefix' || step?.kind === 'postfix') {
    if ((operator === '++' || operator === '--') && names(step.operand, index)) return sign;
  } else if (step?.kind === 'assignment' && (operator === '+=' || operator === '-=')) {
    if (names(step.left, index)) return sign * constantLike(context, index, step.right);
  }
  return fail(step?.token ?? token, 'a loop must step its index with ++, --, += or -=');
}

function names(syntax: Syntax.Expression, index: Variable): boolean {
  return syntax.kind === 'name' && syntax.token.text === index.name.text;
}

function constantLike(
  context: Context,
  { type, name }: Variable,
  syntax: Syntax.Expression,
): number {
  const checked = checkExpression(context, syntax);
  const value = checked.type === type ? numberOf(checked) : undefined;
  const subject = { ...syntax.token, text: name.text };
  return (
    value ??
    fail(subject, `a loop index can be compared with, and stepped by, only a constant ${type.name}`)
  );
}
