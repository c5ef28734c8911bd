import { type Cursor, isIdentifier } from './cursor.ts';
import type { Expression } from './syntax.ts';
import {
  ASSIGNMENT_OPERATORS,
  PRECEDENCE,
  PREFIX_OPERATORS,
  RESERVED_OPERATORS,
  TYPE_WORDS,
} from './vocabulary.ts';

export function expression(cursor: Cursor): Expression {
  const first = assignment(cursor);
  const { token } = cursor;
  if (token.text !== ',') return first;
  const operands = [first];
  while (cursor.accept(',')) operands.push(assignment(cursor));
  return { kind: 'sequence', token, operands };
}

/** Any expression but a sequence. */
export function assignment(cursor: Cursor): Expression {
  const left = binary(cursor, 0);
  const question = cursor.accept('?');
  if (question) {
    const whenTrue = cursor.nested(expression);
    cursor.expect(':');
    const operands = [left, whenTrue, cursor.nested(assignment)];
    return { kind: 'conditional', token: question, operands };
  }
  const token = cursor.acceptOneOf(ASSIGNMENT_OPERATORS);
  return token ? { kind: 'assignment', token, left, right: cursor.nested(assignment) } : left;
}

function binary(cursor: Cursor, above: number): Expression {
  let left = unary(cursor);
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.token.text) ?? 0;
    if (precedence <= above || RESERVED_OPERATORS.has(cursor.token.text)) return left;
    const token = cursor.take();
    left = { kind: 'binary', token, left, right: cursor.nested(() => binary(cursor, precedence)) };
  }
}

function unary(cursor: Cursor): Expression {
  const prefix = cursor.acceptOneOf(PREFIX_OPERATORS);
  if (prefix) return { kind: 'prefix', token: prefix, operand: cursor.nested(unary) };
  let operand = primary(cursor);
  for (;;) {
    const { token } = cursor;
    if (cursor.accept('.')) {
      operand = { kind: 'field', token: cursor.identifier(), operand };
    } else if (cursor.accept('[')) {
      operand = { kind: 'index', token, left: operand, right: cursor.nested(expression) };
      cursor.expect(']');
    } else if (cursor.accept('++') ?? cursor.accept('--')) {
      operand = { kind: 'postfix', token, operand };
    } else {
      return operand;
    }
  }
}

function primary(cursor: Cursor): Expression {
  const { token } = cursor;
  const { kind, text } = token;
  if (kind === 'int' || kind === 'float' || text === 'true' || text === 'false') {
    return { kind: 'literal', token: cursor.take() };
  }
  if (cursor.accept('(')) {
    const inner = cursor.nested(expression);
    cursor.expect(')');
    return inner;
  }
  const isType = TYPE_WORDS.has(text);
  if (!isType && !isIdentifier(token)) cursor.unexpected('an expression');
  cursor.take();
  if (!isType && cursor.token.text !== '(') return { kind: 'name', token };
  return { kind: 'call', token, operands: list(cursor, () => cursor.nested(assignment)) };
}

/** Arguments or parameters in parentheses. `(void)` is an empty list. */
export function list<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  cursor.expect('(');
  if (cursor.token.text === 'void' && cursor.peek().text === ')') cursor.take();
  const items: T[] = [];
  if (cursor.accept(')')) return items;
  do items.push(item(cursor));
  while (cursor.accept(','));
  cursor.expect(')');
  return items;
}
