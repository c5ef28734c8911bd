/** Constant expressions: literals, and the folding of whatever has constant operands alone. */
import type { Vector } from '../../ir/library.ts';
import { BOOL, FLOAT, INT, type NumericType, type Type, UINT } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import { integerOf, type Token } from '../preprocess/lexer.ts';
import type { Expression, Formula } from '../tree.ts';
import type { Context } from './context.ts';

const LARGEST_LITERAL = 0xffff_ffff;

export function constant(type: Type, value: Vector): Expression {
  return { kind: 'constant', type, operands: [], value };
}

export function scalar(context: Context, type: NumericType, value: number | boolean): Expression {
  return constant(type, [context.folder.constant(type.scalar, value)]);
}

/** The value of a constant scalar, with a bool as 0 or 1; undefined for any other expression. */
export function numberOf(expression: Expression): number | undefined {
  if (expression.kind !== 'constant' || expression.type.kind !== 'scalar') return undefined;
  const [value] = expression.value;
  return value.kind === 'constant' ? value.value : undefined;
}

export function isInteger(type: Type): boolean {
  return type === INT || type === UINT;
}

export function literal(context: Context, token: Token): Expression {
  if (token.kind === 'word') return scalar(context, BOOL, token.text === 'true');
  if (token.kind === 'float') {
    const value = Math.fround(Number.parseFloat(token.text));
    if (!Number.isFinite(value)) context.diagnostics.warn(token, 'float overflow');
    return scalar(context, FLOAT, value);
  }
  const value = integerOf(token);
  if (value > LARGEST_LITERAL) {
    if (context.language.typedLiterals) fail(token, 'integer overflow: it does not fit in 32 bits');
    context.diagnostics.warn(token, 'integer overflow');
  }
  return scalar(context, /u$/i.test(token.text) ? UINT : INT, Math.min(value, LARGEST_LITERAL));
}

/** Gives `expression`, or if all its operands are constant, the constant that `formula` gives. */
export function folded(
  context: Context,
  at: Subject,
  expression: Expression,
  formula: Formula,
): Expression {
  const values: Vector[] = [];
  for (const operand of expression.operands) {
    if (operand.kind !== 'constant') return expression;
    values.push(operand.value);
  }
  for (const value of values) context.spend(at, value.length);
  return constant(expression.type, formula(context.folder, values));
}

export function operation(
  context: Context,
  at: Subject,
  type: Type,
  operands: readonly Expression[],
  formula: Formula,
): Expression {
  return folded(context, at, { kind: 'operation', type, operands, formula }, formula);
}
