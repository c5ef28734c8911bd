/** The grammar of a whole shader, and of its statements. */
import { fail } from '../diagnostics.ts';
import type { Preprocessed } from '../preprocess/preprocessor.ts';
import { Cursor } from './cursor.ts';
import { conditionVariable, declaration, startsDeclaration } from './declarations.ts';
import { expression } from './expressions.ts';
import type * as Syntax from './syntax.ts';

export function parse({ tokens, language }: Preprocessed): Syntax.Declaration[] {
  const cursor = new Cursor(tokens, language);
  const declarations: Syntax.Declaration[] = [];
  do declarations.push(declaration(cursor, block));
  while (cursor.token.kind !== 'end');
  return declarations;
}

function block(cursor: Cursor): Syntax.Statement[] {
  const body: Syntax.Statement[] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) body.push(cursor.nested(statement));
  return body;
}

function statement(cursor: Cursor): Syntax.Statement {
  const { token } = cursor;
  const { text } = token;
  switch (text) {
    case '{':
      return { kind: 'block', body: block(cursor) };
    case 'if':
      return ifStatement(cursor);
    case 'for':
      return forStatement(cursor);
    case 'while':
    case 'do':
      if (cursor.language.appendixA)
        fail(token, `this type of loop is not allowed: ${cursor.language.name} has only for loops`);
      return text === 'do' ? doStatement(cursor) : whileStatement(cursor);
    case 'break':
    case 'continue':
    case 'discard':
    case 'return':
      cursor.take();
      if (text === 'return') return { kind: text, token, value: optionalExpression(cursor, ';') };
      cursor.expect(';');
      return { kind: text, token, value: null };
    default:
      if (cursor.acceptKeyword('switch')) return switchStatement(cursor);
      if (startsLabel(cursor)) fail(token, 'a label must be directly inside a switch');
      return simpleStatement(cursor);
  }
}

function simpleStatement(cursor: Cursor): Syntax.Statement {
  if (startsDeclaration(cursor)) return declaration(cursor, block);
  const value = optionalExpression(cursor, ';');
  return value ? { kind: 'expression', expression: value } : { kind: 'block', body: [] };
}

function optionalExpression(cursor: Cursor, terminator: string): Syntax.Expression | null {
  if (cursor.accept(terminator)) return null;
  const value = expression(cursor);
  cursor.expect(terminator);
  return value;
}

function enclosed<T>(cursor: Cursor, inside: (cursor: Cursor) => T): T {
  cursor.expect('(');
  const result = inside(cursor);
  cursor.expect(')');
  return result;
}

/** A chain of `else if` is read as one statement, so that its length costs no stack. */
function ifStatement(cursor: Cursor): Syntax.If {
  const arms: Syntax.If['arms'][number][] = [];
  while (cursor.accept('if')) {
    const condition = enclosed(cursor, expression);
    arms.push({ condition, body: cursor.nested(statement) });
    if (!cursor.accept('else')) return { kind: 'if', arms, otherwise: null };
  }
  return { kind: 'if', arms, otherwise: cursor.nested(statement) };
}

function loopCondition(cursor: Cursor): Syntax.Expression | Syntax.Variables {
  return startsDeclaration(cursor) ? conditionVariable(cursor) : expression(cursor);
}

function forStatement(cursor: Cursor): Syntax.Loop {
  const token = cursor.take();
  cursor.expect('(');
  const start = cursor.nested(simpleStatement);
  const condition = cursor.token.text === ';' ? null : loopCondition(cursor);
  cursor.expect(';');
  const step = optionalExpression(cursor, ')');
  return { kind: 'loop', token, start, condition, step, body: cursor.nested(statement) };
}

function whileStatement(cursor: Cursor): Syntax.Loop {
  const token = cursor.take();
  const condition = enclosed(cursor, loopCondition);
  return {
    kind: 'loop',
    token,
    start: null,
    condition,
    step: null,
    body: cursor.nested(statement),
  };
}

function doStatement(cursor: Cursor): Syntax.Loop {
  const token = cursor.take();
  const body = cursor.nested(statement);
  cursor.expect('while');
  const condition = enclosed(cursor, expression);
  cursor.expect(';');
  return { kind: 'loop', token, start: null, condition, step: null, body };
}

function startsLabel({ token: { text }, words }: Cursor): boolean {
  return (text === 'case' || text === 'default') && words.keywords.has(text);
}

function switchStatement(cursor: Cursor): Syntax.Switch {
  const selector = enclosed(cursor, expression);
  const sections: Syntax.Switch['sections'][number][] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (!startsLabel(cursor)) cursor.unexpected("'case' or 'default' before any statement");
    const labels: Syntax.Label[] = [];
    while (startsLabel(cursor)) {
      const token = cursor.take();
      labels.push({ token, value: token.text === 'case' ? expression(cursor) : null });
      cursor.expect(':');
    }
    if (cursor.token.text === '}') fail(cursor.token, 'the last label needs a statement after it');
    const body: Syntax.Statement[] = [];
    while (!startsLabel(cursor) && cursor.token.text !== '}') body.push(cursor.nested(statement));
    sections.push({ labels, body });
  }
  return { kind: 'switch', selector, sections };
}
