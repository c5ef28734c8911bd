import type { Token } from '../preprocess/lexer.ts';
import type { Cursor } from './cursor.ts';
import type { ArraySize, Expression } from './syntax.ts';
import { PRECEDENCE } from './vocabulary.ts';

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
  const token = cursor.acceptOneOf(cursor.words.assignmentOperators);
  return token ? { kind: 'assignment', token, left, right: cursor.nested(assignment) } : left;
}

function binary(cursor: Cursor, above: number): Expression {
  let left = unary(cursor);
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.token.text) ?? 0;
    if (precedence <= above || cursor.words.reservedOperators.has(cursor.token.text)) return left;
    const token = cursor.take();
    left = { kind: 'binary', token, left, right: cursor.nested(() => binary(cursor, precedence)) };
  }
}

function unary(cursor: Cursor): Expression {
  const prefix = cursor.acceptOneOf(cursor.words.prefixOperators);
  if (prefix) return { kind: 'prefix', token: prefix, operand: cursor.nested(unary) };
  let operand = primary(cursor);
  for (;;) {
    const { token } = cursor;
    if (cursor.accept('.')) {
      const name = cursor.identifier();
      const isMethod = cursor.accept('(') && cursor.expect(')');
      operand = { kind: isMethod ? 'method' : 'field', token: name, operand };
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
  const isType = cursor.words.types.has(text);
  if (!isType && !cursor.isIdentifier(token)) cursor.unexpected('an expression');
  cursor.take();
  if (isType || cursor.token.text === '(') return call(cursor, token, arraySize(cursor));
  const name: Expression = { kind: 'name', token };
  // Only what follows tells `Light[2](…)`, which makes an array, from `lights[2]`.
  const size = arraySize(cursor, expression);
  if (!size) return name;
  if (!size.length || cursor.token.text === '(') return call(cursor, token, size);
  return { kind: 'index', token: size.token, left: name, right: size.length };
}

function call(cursor: Cursor, token: Token, size: ArraySize | null): Expression {
  return { kind: 'call', token, size, operands: list(cursor, () => cursor.nested(assignment)) };
}

export function arraySize(cursor: Cursor, inside = assignment): ArraySize | null {
  const token = cursor.accept('[');
  if (!token) return null;
  const isEmpty = cursor.token.text === ']';
  if (isEmpty && !cursor.language.arraysAreValues) cursor.unexpected("the array's size");
  const length = isEmpty ? null : cursor.nested(inside);
  cursor.expect(']');
  return { token, length };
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
