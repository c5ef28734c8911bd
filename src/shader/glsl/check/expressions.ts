import { BOOL, structIn, type Type, vectorType } from '../data-types.ts';
import { fail, LimitError, type Subject } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Expression, Formula } from '../tree.ts';
import { element, field, method, reference, write } from './access.ts';
import { call, construct } from './calls.ts';
import { folded, literal, operation, scalar } from './constants.ts';
import type { Context } from './context.ts';
import {
  BINARY_OPERATORS,
  isArithmetic,
  isCopyable,
  type Meaning,
  UNARY_OPERATORS,
} from './operators.ts';
import { namedType, withSize } from './specifiers.ts';

export function checkExpression(context: Context, syntax: Syntax.Expression): Expression {
  const { token } = syntax;
  try {
    if (++context.expressionDepth > COMPILER_LIMITS.expressionDepth) {
      throw new LimitError(token, 'the depth of the expression', COMPILER_LIMITS.expressionDepth);
    }
    switch (syntax.kind) {
      case 'literal':
        return literal(context, token);
      case 'name':
        return reference(context, token);
      case 'field':
        return field(context, token, checkExpression(context, syntax.operand));
      case 'method':
        return method(context, token, checkExpression(context, syntax.operand));
      case 'prefix':
      case 'postfix':
        return unary(context, token, checkExpression(context, syntax.operand), syntax.kind);
      case 'index':
        return element(
          context,
          token,
          syntax.left.kind === 'name'
            ? reference(context, syntax.left.token, true)
            : checkExpression(context, syntax.left),
          checkExpression(context, syntax.right),
        );
      case 'binary':
        return binary(
          context,
          token,
          checkExpression(context, syntax.left),
          checkExpression(context, syntax.right),
        );
      case 'assignment':
        return assignment(
          context,
          token,
          checkExpression(context, syntax.left),
          checkExpression(context, syntax.right),
        );
      case 'call':
        return syntax.size
          ? newArray(context, token, syntax.size, checkEach(context, syntax.operands))
          : call(context, token, checkEach(context, syntax.operands));
      case 'sequence':
        return sequence(context, token, checkEach(context, syntax.operands));
      case 'conditional':
        return ternary(context, token, syntax.operands);
    }
  } finally {
    context.expressionDepth--;
  }
}

function checkEach(context: Context, list: readonly Syntax.Expression[]): Expression[] {
  return list.map((syntax) => checkExpression(context, syntax));
}

function newArray(
  context: Context,
  name: Subject,
  size: Syntax.ArraySize,
  elements: readonly Expression[],
): Expression {
  if (!context.language.arraysAreValues)
    fail(name, `an array cannot be constructed in ${context.language.name}`);
  const type = withSize(context, namedType(context, name), size, elements.length);
  return construct(context, name, type, elements);
}

export function checkCondition(context: Context, syntax: Syntax.Expression): Expression {
  const condition = checkExpression(context, syntax);
  const { type } = condition;
  return type === BOOL
    ? condition
    : fail(syntax.token, `boolean expression expected, not ${type.name}`);
}

/** GLSL ES has no implicit conversions. */
export function checkAssignable(context: Context, at: Subject, target: Type, value: Type): void {
  if (target.key !== value.key) fail(at, `cannot convert from '${value.name}' to '${target.name}'`);
  if (!isCopyable(target) || lacksValue(context, target)) {
    const kinds = context.language.arraysAreValues ? 'block' : 'array';
    fail(at, `'${target.name}' cannot be assigned: no ${kinds} or sampler can, nor void`);
  }
}

export function checkNotBlock(at: Subject, { type }: Expression): void {
  if (structIn(type)?.block) fail(at, 'a uniform block is not a value: name one of its members');
}

function lacksValue({ language }: Context, type: Type): boolean {
  return type.hasArray && !language.arraysAreValues;
}

function wrongOperands(operator: Subject, ...operands: Expression[]): never {
  const types = operands.map(({ type }) => `'${type.name}'`).join(' and ');
  return fail(operator, `wrong operand types: no operation '${operator.text}' takes ${types}`);
}

/** `spelling` is the operator itself, where `at` may be a compound such as `+=`. */
function meaningOf(at: Subject, spelling: string, left: Expression, right: Expression): Meaning {
  return BINARY_OPERATORS.get(spelling)?.(left.type, right.type) ?? wrongOperands(at, left, right);
}

function unary(
  context: Context,
  operator: Subject,
  operand: Expression,
  side: 'prefix' | 'postfix',
): Expression {
  const { type } = operand;
  const pure = UNARY_OPERATORS.get(operator.text);
  if (pure?.accepts(type)) return operation(context, operator, type, [operand], pure.formula);
  if (pure || !isArithmetic(type)) wrongOperands(operator, operand);
  write(context, operator, operand);
  const one = scalar(context, vectorType(type.scalar, 1), 1);
  const { formula } = meaningOf(operator, operator.text[0], operand, one);
  return {
    kind: 'assignment',
    type,
    operands: [operand, one],
    formula,
    givesOld: side === 'postfix',
  };
}

function binary(
  context: Context,
  operator: Subject,
  left: Expression,
  right: Expression,
): Expression {
  const { text } = operator;
  if (lacksValue(context, left.type)) wrongOperands(operator, left, right);
  if (text !== '&&' && text !== '||') {
    const { type, formula } = meaningOf(operator, text, left, right);
    return operation(context, operator, type, [left, right], formula);
  }
  if (left.type !== BOOL || right.type !== BOOL) wrongOperands(operator, left, right);
  const decided = scalar(context, BOOL, text === '||');
  return conditional(
    context,
    operator,
    text === '||' ? [left, decided, right] : [left, right, decided],
  );
}

function assignment(
  context: Context,
  operator: Subject,
  target: Expression,
  value: Expression,
): Expression {
  write(context, operator, target);
  const compound =
    operator.text === '=' ? null : meaningOf(operator, operator.text.slice(0, -1), target, value);
  checkAssignable(context, operator, target.type, (compound ?? value).type);
  const formula = compound?.formula ?? null;
  return {
    kind: 'assignment',
    type: target.type,
    operands: [target, value],
    formula,
    givesOld: false,
  };
}

function sequence(context: Context, comma: Subject, operands: readonly Expression[]): Expression {
  const { platform, language } = context;
  if (!platform.anyOperands && operands.some(({ type }) => type.kind === 'void' || type.hasArray))
    fail(comma, `${platform.name} has no sequence of void, arrays or structs that hold arrays`);
  for (const operand of operands) checkNotBlock(comma, operand);
  const last = operands.length - 1;
  const whole: Expression = { kind: 'sequence', type: operands[last].type, operands };
  return language.constantSequences
    ? folded(context, comma, whole, (_, values) => values[last])
    : whole;
}

function ternary(
  context: Context,
  question: Subject,
  [test, ...choices]: readonly Syntax.Expression[],
): Expression {
  const condition = checkCondition(context, test);
  const [whenTrue, whenFalse] = checkEach(context, choices);
  const { type } = whenTrue;
  if (type.key !== whenFalse.type.key)
    wrongOperands({ ...question, text: '?:' }, whenTrue, whenFalse);
  if (type.kind === 'struct' || type.kind === 'array' || type.kind === 'sampler') {
    fail(question, 'the ternary operator is not allowed for structs, arrays or samplers');
  }
  if (type.kind === 'void' && !context.platform.anyOperands)
    fail(question, `the ternary operator is not allowed for void in ${context.platform.name}`);
  return conditional(context, question, [condition, whenTrue, whenFalse]);
}

const choose: Formula = (b, [[condition], whenTrue, whenFalse]) =>
  whenTrue.map((value, at) => b.op('select', condition, value, whenFalse[at]));

function conditional(context: Context, at: Subject, operands: readonly Expression[]): Expression {
  return folded(context, at, { kind: 'conditional', type: operands[1].type, operands }, choose);
}
