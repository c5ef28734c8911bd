import { fail } from '../diagnostics.ts';
import type { Attribute, Call, Expression, Name } from './ast.ts';
import type { Cursor } from './cursor.ts';

const UNARY = new Set(['-', '--', '!', '~', '*', '&']);
const MULTIPLICATIVE = new Set(['*', '/', '%']);
const ADDITIVE = new Set(['+', '-', '--']);
const SHIFT = new Set(['<<', '>>']);
const RELATIONAL = new Set(['<', '>', '<=', '>=', '==', '!=']);
const BITWISE = new Set(['&', '|', '^']);
const LOGICAL = new Set(['&&', '||']);
const BINARY = new Set([
  ...MULTIPLICATIVE,
  ...ADDITIVE,
  ...SHIFT,
  ...RELATIONAL,
  ...BITWISE,
  ...LOGICAL,
]);

/** Attributes whose operands are words with a fixed meaning, whatever the module declares. */
const TAKES_WORDS = ['builtin', 'interpolate', 'diagnostic'];

function seesOperator({ token }: Cursor, operators: ReadonlySet<string>): boolean {
  return token.kind === 'symbol' && operators.has(token.text);
}

/** In an expression, `--` is two minus signs, of which this takes the first. */
function takeOperator(cursor: Cursor): string {
  if (!cursor.sees('--')) return cursor.next().text;
  cursor.split();
  return '-';
}

export function parseTemplates(cursor: Cursor): Expression[] {
  if (cursor.token.kind !== 'template' || !cursor.take('<')) return [];
  if (cursor.sees('>')) cursor.expected('a template argument');
  return cursor.list('>', () => parseExpression(cursor));
}

export function parseName(cursor: Cursor): Name {
  const name = cursor.identifier();
  cursor.mention(name);
  const templates = parseTemplates(cursor);
  return { kind: 'name', text: name.text, templates, start: name.start, end: cursor.end };
}

function parseNameOrCall(cursor: Cursor): Name | Call {
  const callee = parseName(cursor);
  if (!cursor.take('(')) return callee;
  const operands = cursor.list(')', () => parseExpression(cursor));
  return { kind: 'call', callee, operands, start: callee.start, end: cursor.end };
}

function parsePrimary(cursor: Cursor): Expression {
  const { kind, text, start, end } = cursor.token;
  if (kind === 'number' || text === 'true' || text === 'false') {
    cursor.next();
    return { kind: 'literal', text, start, end };
  }
  if (kind === 'word') return parseNameOrCall(cursor);
  if (!cursor.take('(')) cursor.expected('an expression');
  const inner = parseExpression(cursor);
  cursor.expect(')');
  return inner;
}

export function parseUnary(cursor: Cursor): Expression {
  const first = cursor.token;
  if (seesOperator(cursor, UNARY)) {
    const operator = takeOperator(cursor);
    const operand = cursor.nested(() => parseUnary(cursor));
    return { kind: 'unary', operator, operand, start: first.start, end: cursor.end };
  }
  let base = parsePrimary(cursor);
  for (;;) {
    if (cursor.take('[')) {
      const index = parseExpression(cursor);
      cursor.expect(']');
      base = { kind: 'index', base, index, start: first.start, end: cursor.end };
    } else if (cursor.take('.')) {
      base = {
        kind: 'member',
        base,
        member: cursor.identifier(),
        start: first.start,
        end: cursor.end,
      };
    } else {
      return base;
    }
  }
}

function join(cursor: Cursor, left: Expression, parseRight: () => Expression): Expression {
  const operator = takeOperator(cursor);
  return {
    kind: 'binary',
    operator,
    left,
    right: parseRight(),
    start: left.start,
    end: cursor.end,
  };
}

function chain(
  cursor: Cursor,
  first: Expression,
  operators: ReadonlySet<string>,
  parseRight: () => Expression,
): Expression {
  let left = first;
  while (seesOperator(cursor, operators)) left = join(cursor, left, parseRight);
  return left;
}

function parseProduct(cursor: Cursor, first = parseUnary(cursor)): Expression {
  return chain(cursor, first, MULTIPLICATIVE, () => parseUnary(cursor));
}

function parseShift(cursor: Cursor, first = parseUnary(cursor)): Expression {
  if (seesOperator(cursor, SHIFT)) return join(cursor, first, () => parseUnary(cursor));
  return chain(cursor, parseProduct(cursor, first), ADDITIVE, () => parseProduct(cursor));
}

function parseRelation(cursor: Cursor, first = parseUnary(cursor)): Expression {
  const left = parseShift(cursor, first);
  return seesOperator(cursor, RELATIONAL) ? join(cursor, left, () => parseShift(cursor)) : left;
}

function parseOperators(cursor: Cursor): Expression {
  const first = parseUnary(cursor);
  if (!seesOperator(cursor, BINARY)) return first;
  if (seesOperator(cursor, BITWISE)) {
    return chain(cursor, first, new Set([cursor.token.text]), () => parseUnary(cursor));
  }
  const left = parseRelation(cursor, first);
  if (!seesOperator(cursor, LOGICAL)) return left;
  return chain(cursor, left, new Set([cursor.token.text]), () => parseRelation(cursor));
}

/** WGSL gives bitwise, shift and logical operators no precedence over each other. */
export function parseExpression(cursor: Cursor): Expression {
  const expression = cursor.nested(() => parseOperators(cursor));
  if (expression.kind === 'binary' && seesOperator(cursor, BINARY)) {
    const pair = `'${expression.operator}' and '${cursor.token.text}'`;
    fail(cursor.token, `mixing ${pair} needs parentheses`);
  }
  return expression;
}

/** A word such as `position`, or a diagnostic rule such as `vendor.rule`. */
function parseWord(cursor: Cursor): Name {
  const first = cursor.identifier();
  const text = cursor.take('.') ? `${first.text}.${cursor.identifier().text}` : first.text;
  return { kind: 'name', text, templates: [], start: first.start, end: cursor.end };
}

/** What follows the `@`. A `diagnostic` directive has the same form. */
export function parseAttribute(cursor: Cursor): Attribute {
  if (cursor.token.kind !== 'word') cursor.expected('the name of an attribute');
  const name = cursor.next();
  const parseOperand = TAKES_WORDS.includes(name.text) ? parseWord : parseExpression;
  const hasList = cursor.take('(');
  if (hasList && cursor.sees(')'))
    fail(cursor.token, `@${name.text} cannot have empty parentheses`);
  const operands = hasList ? cursor.list(')', () => parseOperand(cursor)) : [];
  return { text: name.text, operands, start: name.start, end: cursor.end };
}

export function parseAttributes(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.take('@')) attributes.push(parseAttribute(cursor));
  return attributes;
}
