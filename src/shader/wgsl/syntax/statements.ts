import { fail } from '../diagnostics.ts';
import type * as Ast from './ast.ts';
import type { Cursor } from './cursor.ts';
import {
  parseAttributes,
  parseExpression,
  parseName,
  parseTemplates,
  parseUnary,
} from './expressions.ts';

type Attributes = readonly Ast.Attribute[];

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>='];

export function parseVariable(
  cursor: Cursor,
  kind: Ast.Variable['kind'],
  attributes: Attributes = [],
): Ast.Variable {
  const first = cursor.next();
  const templates = kind === 'var' ? parseTemplates(cursor) : [];
  const name = cursor.identifier();
  const type = cursor.take(':') ? parseName(cursor) : null;
  const initial = cursor.take('=') ? parseExpression(cursor) : null;
  if (!initial && (kind === 'let' || kind === 'const')) cursor.expected("'=' and a value");
  cursor.declare(name);
  return { kind, attributes, name, templates, type, initial, start: first.start, end: cursor.end };
}

export function parseAssertion(cursor: Cursor): Ast.Assertion {
  const first = cursor.next();
  return {
    kind: 'const_assert',
    condition: parseExpression(cursor),
    start: first.start,
    end: cursor.end,
  };
}

function parseAssignmentOrCall(cursor: Cursor): Ast.Statement {
  const first = cursor.token;
  const target = cursor.take('_') ? null : parseUnary(cursor);
  if (target?.kind === 'call') return target;
  const operator = cursor.token.text;
  if (target && (cursor.take('++') || cursor.take('--'))) {
    return { kind: 'assign', target, operator, value: null, start: first.start, end: cursor.end };
  }
  if (target ? !ASSIGNMENTS.includes(operator) : operator !== '=') cursor.expected("'='");
  cursor.next();
  const value = parseExpression(cursor);
  return { kind: 'assign', target, operator, value, start: first.start, end: cursor.end };
}

/** What may start a `for` loop. */
function parseDeclarationOrUpdate(cursor: Cursor): Ast.Statement {
  const { text } = cursor.token;
  const declares = text === 'var' || text === 'let' || text === 'const';
  return declares ? parseVariable(cursor, text) : parseAssignmentOrCall(cursor);
}

/** A statement that ends with a semicolon. */
function parseSimple(cursor: Cursor): Ast.Statement {
  const first = cursor.token;
  const { text } = first;
  if (text === 'const_assert') return parseAssertion(cursor);
  if (cursor.take('return')) {
    const value = cursor.sees(';') ? null : parseExpression(cursor);
    return { kind: 'return', value, start: first.start, end: cursor.end };
  }
  if (text !== 'break' && text !== 'continue' && text !== 'discard') {
    return parseDeclarationOrUpdate(cursor);
  }
  cursor.next();
  if (text !== 'break' || !cursor.take('if'))
    return { kind: text, start: first.start, end: cursor.end };
  return {
    kind: 'break-if',
    condition: parseExpression(cursor),
    start: first.start,
    end: cursor.end,
  };
}

function parseStatements(cursor: Cursor): Ast.Statement[] {
  const statements: Ast.Statement[] = [];
  while (!cursor.sees('}') && !cursor.sees('continuing')) {
    if (cursor.token.kind === 'end') cursor.expected("'}'");
    if (!cursor.take(';')) statements.push(parseStatement(cursor));
  }
  return statements;
}

export function parseBlock(cursor: Cursor, attributes = parseAttributes(cursor)): Ast.Block {
  const first = cursor.token;
  cursor.expect('{');
  const statements = cursor.scoped(() => parseStatements(cursor));
  cursor.expect('}');
  return { kind: 'block', attributes, statements, start: first.start, end: cursor.end };
}

function parseIf(cursor: Cursor, attributes: Attributes): Ast.If {
  const first = cursor.next();
  const condition = parseExpression(cursor);
  const accept = parseBlock(cursor);
  let reject: Ast.If['reject'] = null;
  if (cursor.take('else')) {
    reject = cursor.sees('if') ? cursor.nested(() => parseIf(cursor, [])) : parseBlock(cursor);
  }
  return { kind: 'if', attributes, condition, accept, reject, start: first.start, end: cursor.end };
}

function parseMatches(cursor: Cursor): (Ast.Expression | null)[] {
  if (cursor.take('default')) return [null];
  if (!cursor.take('case')) cursor.expected("'case' or 'default'");
  const matches: (Ast.Expression | null)[] = [];
  do {
    matches.push(cursor.take('default') ? null : parseExpression(cursor));
  } while (cursor.take(',') && !cursor.sees(':') && !cursor.sees('{'));
  return matches;
}

function parseSwitch(cursor: Cursor, attributes: Attributes): Ast.Switch {
  const first = cursor.next();
  const selector = parseExpression(cursor);
  const body = { attributes: parseAttributes(cursor) };
  cursor.expect('{');
  const clauses: Ast.Switch['clauses'][number][] = [];
  while (!cursor.take('}')) {
    const matches = parseMatches(cursor);
    cursor.take(':');
    clauses.push({ matches, body: parseBlock(cursor) });
  }
  return {
    kind: 'switch',
    attributes,
    selector,
    body,
    clauses,
    start: first.start,
    end: cursor.end,
  };
}

function parseLoop(cursor: Cursor, attributes: Attributes): Ast.Loop {
  const first = cursor.next();
  const inner = parseAttributes(cursor);
  cursor.expect('{');
  return cursor.scoped(() => {
    const statements = parseStatements(cursor);
    const continuing = cursor.take('continuing') ? parseBlock(cursor) : null;
    cursor.expect('}');
    const span = { start: first.start, end: cursor.end };
    const body: Ast.Block = { kind: 'block', attributes: inner, statements, ...span };
    return { kind: 'loop', attributes, body, continuing, ...span };
  });
}

function parseFor(cursor: Cursor, attributes: Attributes): Ast.For {
  const first = cursor.next();
  const part = <T>(close: string, parse: (cursor: Cursor) => T): T | null => {
    const parsed = cursor.sees(close) ? null : parse(cursor);
    cursor.expect(close);
    return parsed;
  };
  cursor.expect('(');
  return cursor.scoped(() => {
    const initial = part(';', parseDeclarationOrUpdate);
    const condition = part(';', parseExpression);
    const update = part(')', parseAssignmentOrCall);
    const body = parseBlock(cursor);
    return {
      kind: 'for',
      attributes,
      initial,
      condition,
      update,
      body,
      start: first.start,
      end: cursor.end,
    };
  });
}

function parseWhile(cursor: Cursor, attributes: Attributes): Ast.For {
  const first = cursor.next();
  const condition = parseExpression(cursor);
  const body = parseBlock(cursor);
  const span = { start: first.start, end: cursor.end };
  return { kind: 'for', attributes, initial: null, condition, update: null, body, ...span };
}

const COMPOUND = new Map<string, (cursor: Cursor, attributes: Ast.Attribute[]) => Ast.Statement>([
  ['{', parseBlock],
  ['if', parseIf],
  ['switch', parseSwitch],
  ['loop', parseLoop],
  ['for', parseFor],
  ['while', parseWhile],
]);

function parseStatement(cursor: Cursor): Ast.Statement {
  const attributes = parseAttributes(cursor);
  const parseCompound = COMPOUND.get(cursor.token.text);
  if (parseCompound) return parseCompound(cursor, attributes);
  if (attributes.length > 0) fail(attributes[0], 'this statement takes no attributes');
  const statement = parseSimple(cursor);
  cursor.expect(';');
  return statement;
}
