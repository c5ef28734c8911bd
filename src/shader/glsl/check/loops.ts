/** Loops: section 6.3, and the one form that Appendix A of GLSL ES 1.00 allows. */
import { BOOL, FLOAT, INT } from '../data-types.ts';
import { fail } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { CountedLoop, Declare, Expression, Statement, Variable } from '../tree.ts';
import { variableExpression } from './access.ts';
import { mayHaveEffects } from './activity.ts';
import { numberOf } from './constants.ts';
import type { Context } from './context.ts';
import { checkCondition, checkExpression } from './expressions.ts';
import { checkStatements, contents } from './statements.ts';
import { checkVariables } from './variables.ts';

type Header = Omit<CountedLoop, 'body' | 'continues'>;

const COMPARISONS = new Map<string, Header['holds']>([
  ['<', (index, bound) => index < bound],
  ['<=', (index, bound) => index <= bound],
  ['>', (index, bound) => index > bound],
  ['>=', (index, bound) => index >= bound],
  ['==', (index, bound) => index === bound],
  ['!=', (index, bound) => index !== bound],
]);

/** What the header declares goes into the current scope, which the body shares. */
export function checkLoop(context: Context, syntax: Syntax.Loop, into: Statement[]): void {
  if (context.language.appendixA) {
    into.push({ ...checkLimitedHeader(context, syntax), ...checkBody(context, syntax) });
  } else if (syntax.token.text === 'do') {
    const body = context.inScope(() => checkBody(context, syntax));
    into.push({
      kind: 'loop',
      before: [],
      ...body,
      after: exitUnless(checkTest(context, syntax, [])),
    });
  } else {
    checkAnyLoop(context, syntax, into);
  }
}

function checkBody(context: Context, syntax: Syntax.Loop): Pick<CountedLoop, 'body' | 'continues'> {
  const outer = context.loop;
  const loop = { continues: false };
  context.loop = loop;
  const body = checkStatements(context, contents(syntax.body));
  context.loop = outer;
  return { body, continues: loop.continues };
}

/** A variable that the condition declares joins `before`. */
function checkTest(
  context: Context,
  { condition }: Syntax.Loop,
  before: Statement[],
): Expression | null {
  if (condition?.kind !== 'variables') return condition && checkCondition(context, condition);
  const [declared] = checkVariables(context, condition);
  if (declared?.variable.type !== BOOL)
    fail(condition.type.token, "a loop's condition can declare only a plain bool");
  before.push(declared);
  return variableExpression(declared.variable);
}

function exitUnless(test: Expression | null): Statement[] {
  if (!test) return [];
  const condition: Expression = {
    kind: 'operation',
    type: BOOL,
    operands: [test],
    formula: (b, [[holds]]) => [b.op('not', holds)],
  };
  return [{ kind: 'if', arms: [{ condition, body: [{ kind: 'break' }] }], otherwise: [] }];
}

/** Most loops count, even where they need not. Those are told apart, so that they can unroll. */
function checkAnyLoop(context: Context, syntax: Syntax.Loop, into: Statement[]): void {
  const start = checkStatements(context, syntax.start ? [syntax.start] : []);
  const before: Statement[] = [];
  const test = checkTest(context, syntax, before);
  const step = syntax.step && checkExpression(context, syntax.step);
  const [first] = start;
  const header =
    start.length === 1 && first.kind === 'declare' && test && step
      ? countingHeader(syntax, first, test, step)
      : null;
  if (header) header.index.written = false;
  const body = checkBody(context, syntax);
  const counts = header && !header.index.written;
  if (header) header.index.written = true;
  if (counts) {
    into.push({ ...header, ...body });
    return;
  }
  for (const statement of start) into.push(statement);
  before.push(...exitUnless(test));
  const after: Statement[] = step ? [{ kind: 'expression', value: step }] : [];
  into.push({ kind: 'loop', before, ...body, after });
}

function countingHeader(
  syntax: Syntax.Loop,
  { variable: index, initializer: start }: Declare,
  condition: Expression,
  stepping: Expression,
): Header | null {
  const holds = comparisonOf(syntax, index)?.holds;
  const sign = directionOf(syntax, index);
  if (!start || !holds || !sign || index.type.kind !== 'scalar' || mayHaveEffects(condition))
    return null;
  const amount = numberOf(stepping.operands[1]);
  if (amount === undefined) return null;
  return { kind: 'counted loop', index, start, step: sign * amount, condition, holds };
}

function names(syntax: Syntax.Expression, index: Variable): boolean {
  return syntax.kind === 'name' && syntax.token.text === index.name.text;
}

/** Null unless the condition compares the index with something. */
function comparisonOf({ condition: test }: Syntax.Loop, index: Variable) {
  if (test?.kind !== 'binary' || !names(test.left, index)) return null;
  const holds = COMPARISONS.get(test.token.text);
  return holds ? { test, holds } : null;
}

/** 1 if the step adds to the index, -1 if it subtracts, and otherwise 0. */
function directionOf({ step }: Syntax.Loop, index: Variable): number {
  if (!step || !/^(?:\+[+=]|-[-=])$/.test(step.token.text)) return 0;
  const target = 'operand' in step ? step.operand : 'left' in step ? step.left : step;
  return names(target, index) ? (step.token.text[0] === '-' ? -1 : 1) : 0;
}

function checkLimitedHeader(context: Context, syntax: Syntax.Loop): Header {
  const { index, start } = checkLimitedStart(context, syntax);
  const { token, condition: written, step } = syntax;
  const { test, holds } =
    comparisonOf(syntax, index) ??
    fail(
      written && 'token' in written ? written.token : token,
      "a loop's condition must compare its index with a constant",
    );
  constantLike(context, index, test.right);
  const condition = checkCondition(context, test);
  const sign = directionOf(syntax, index);
  if (!sign) fail(step?.token ?? token, 'a loop must step its index with ++, --, += or -=');
  const amount = step?.kind === 'assignment' ? constantLike(context, index, step.right) : 1;
  return { kind: 'counted loop', index, start, step: sign * amount, condition, holds };
}

function checkLimitedStart(
  context: Context,
  { start, token }: Syntax.Loop,
): Pick<Header, 'index' | 'start'> {
  const declared = start?.kind === 'variables' ? checkVariables(context, start, 'loop index') : [];
  if (declared.length !== 1) fail(token, 'a loop must start by declaring one index');
  const [{ variable: index, initializer }] = declared;
  if (index.type !== INT && index.type !== FLOAT)
    fail(index.name, 'a loop index must be an int or a float');
  if (initializer?.kind !== 'constant')
    fail(index.name, 'a loop index must be initialized with a constant expression');
  return { index, start: initializer };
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
