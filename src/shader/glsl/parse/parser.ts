/** The declarations and statements of GLSL ES 1.00, chapter 9. */
import { fail } from '../diagnostics.ts';
import type { Token } from '../preprocess/lexer.ts';
import { Cursor, isIdentifier } from './cursor.ts';
import { assignment, expression, list } from './expressions.ts';
import type * as Syntax from './syntax.ts';
import { DIRECTIONS, PRECISIONS, STORAGE_QUALIFIERS, TYPE_WORDS } from './vocabulary.ts';

export function parse(tokens: readonly Token[]): Syntax.Declaration[] {
  const cursor = new Cursor(tokens);
  const declarations: Syntax.Declaration[] = [];
  do declarations.push(declaration(cursor));
  while (cursor.token.kind !== 'end');
  return declarations;
}

function declaration(cursor: Cursor): Syntax.Declaration {
  if (cursor.accept('precision')) {
    if (!PRECISIONS.has(cursor.token.text)) cursor.unexpected('lowp, mediump or highp');
    const type = typeSpecifier(cursor);
    cursor.expect(';');
    return { kind: 'precision', type };
  }
  const invariant = cursor.accept('invariant');
  if (invariant && isIdentifier(cursor.token)) {
    const name = cursor.take();
    cursor.expect(';');
    return { kind: 'invariant', name };
  }
  const storage = cursor.acceptOneOf(STORAGE_QUALIFIERS);
  const type = typeSpecifier(cursor);
  if (cursor.peek().text === '(' && isIdentifier(cursor.token)) {
    const qualifier = invariant ?? storage;
    if (qualifier) fail(qualifier, "a function's result takes no qualifier");
    return functionDeclaration(cursor, type);
  }
  // The first name may be left out: `float;` and `float, a;` are both declarations.
  const unnamed = cursor.token.text === ';' || cursor.token.text === ',';
  const declarators = moreDeclarators(cursor, unnamed ? [] : [declarator(cursor)]);
  return { kind: 'variables', invariant, storage, type, declarators };
}

function typeSpecifier(cursor: Cursor): Syntax.TypeSpecifier {
  const precision = cursor.acceptOneOf(PRECISIONS);
  const keyword = cursor.accept('struct');
  if (!keyword) {
    if (!TYPE_WORDS.has(cursor.token.text) && !isIdentifier(cursor.token))
      cursor.unexpected('a type');
    return { precision, token: cursor.take(), members: null, size: arraySize(cursor) };
  }
  const token = cursor.token.text === '{' ? keyword : cursor.identifier();
  const members: Syntax.Variables[] = [];
  cursor.expect('{');
  do members.push(member(cursor));
  while (!cursor.accept('}'));
  return { precision, token, members, size: arraySize(cursor) };
}

function member(cursor: Cursor): Syntax.Variables {
  const type = cursor.nested(typeSpecifier);
  const declarators = moreDeclarators(cursor, [declarator(cursor)]);
  return { kind: 'variables', invariant: null, storage: null, type, declarators };
}

function moreDeclarators(cursor: Cursor, declarators: Syntax.Declarator[]): Syntax.Declarator[] {
  while (cursor.accept(',')) declarators.push(declarator(cursor));
  cursor.expect(';');
  return declarators;
}

function declarator(cursor: Cursor): Syntax.Declarator {
  const name = cursor.identifier();
  const size = arraySize(cursor);
  return { name, size, initializer: cursor.accept('=') ? assignment(cursor) : null };
}

function arraySize(cursor: Cursor): Syntax.Expression | null {
  if (!cursor.accept('[')) return null;
  if (cursor.token.text === ']') cursor.unexpected("the array's size");
  const size = assignment(cursor);
  cursor.expect(']');
  return size;
}

function functionDeclaration(cursor: Cursor, result: Syntax.TypeSpecifier): Syntax.Declaration {
  const name = cursor.identifier();
  const parameters = list(cursor, parameter);
  const body = cursor.accept(';') ? null : block(cursor);
  return { kind: 'function', result, name, parameters, body };
}

function parameter(cursor: Cursor): Syntax.Parameter {
  const constant = cursor.accept('const');
  const direction = cursor.acceptOneOf(DIRECTIONS);
  const type = typeSpecifier(cursor);
  const name = cursor.token.kind === 'word' ? cursor.identifier() : null;
  return { constant, direction, type, name, size: name && arraySize(cursor) };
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
      return fail(token, 'this type of loop is not allowed: WebGL 1.0 has only for loops');
    case 'break':
    case 'continue':
    case 'discard':
    case 'return':
      cursor.take();
      if (text === 'return') return { kind: text, token, value: optionalExpression(cursor, ';') };
      cursor.expect(';');
      return { kind: text, token, value: null };
    default:
      return simpleStatement(cursor);
  }
}

function simpleStatement(cursor: Cursor): Syntax.Statement {
  if (startsDeclaration(cursor)) return declaration(cursor);
  const value = optionalExpression(cursor, ';');
  return value ? { kind: 'expression', expression: value } : { kind: 'block', body: [] };
}

function startsDeclaration(cursor: Cursor): boolean {
  const { token } = cursor;
  const { text } = token;
  if (isIdentifier(token)) return cursor.peek().kind === 'word';
  if (TYPE_WORDS.has(text)) return cursor.peek().text !== '(';
  const isQualifier = PRECISIONS.has(text) || STORAGE_QUALIFIERS.has(text);
  return isQualifier || text === 'struct' || text === 'precision' || text === 'invariant';
}

function optionalExpression(cursor: Cursor, terminator: string): Syntax.Expression | null {
  if (cursor.accept(terminator)) return null;
  const value = expression(cursor);
  cursor.expect(terminator);
  return value;
}

/** A chain of `else if` is read as one statement, so that its length costs no stack. */
function ifStatement(cursor: Cursor): Syntax.If {
  const arms: Syntax.If['arms'][number][] = [];
  while (cursor.accept('if')) {
    cursor.expect('(');
    const condition = expression(cursor);
    cursor.expect(')');
    arms.push({ condition, body: cursor.nested(statement) });
    if (!cursor.accept('else')) return { kind: 'if', arms, otherwise: null };
  }
  return { kind: 'if', arms, otherwise: cursor.nested(statement) };
}

function forStatement(cursor: Cursor): Syntax.For {
  const token = cursor.take();
  cursor.expect('(');
  const start = cursor.nested(simpleStatement);
  const condition = optionalExpression(cursor, ';');
  const step = optionalExpression(cursor, ')');
  return { kind: 'for', token, start, condition, step, body: cursor.nested(statement) };
}
