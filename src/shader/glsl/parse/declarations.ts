/** The grammar of types, variables, uniform blocks and the headers of functions. */
import { fail } from '../diagnostics.ts';
import type { Token } from '../preprocess/lexer.ts';
import type { Cursor } from './cursor.ts';
import { arraySize, assignment, list } from './expressions.ts';
import type * as Syntax from './syntax.ts';
import { DIRECTIONS, PRECISIONS } from './vocabulary.ts';

/** `functionBody` reads the statements in braces. */
export function declaration(
  cursor: Cursor,
  functionBody: (cursor: Cursor) => Syntax.Statement[],
): Syntax.Declaration {
  if (cursor.accept('precision')) {
    if (!PRECISIONS.has(cursor.token.text)) cursor.unexpected('lowp, mediump or highp');
    const type = typeSpecifier(cursor);
    cursor.expect(';');
    return { kind: 'precision', type };
  }
  if (cursor.token.text === 'invariant' && cursor.isIdentifier(cursor.peek())) {
    cursor.take();
    const name = cursor.take();
    cursor.expect(';');
    return { kind: 'invariant', name };
  }
  const qualifiers = qualifierList(cursor);
  const { first } = qualifiers;
  if (first && qualifiers.layout && cursor.accept(';'))
    return { kind: 'default layout', token: first, qualifiers };
  if (first && cursor.isIdentifier(cursor.token) && cursor.peek().text === '{')
    return uniformBlock(cursor, qualifiers);
  const type = typeSpecifier(cursor);
  if (cursor.peek().text === '(' && cursor.isIdentifier(cursor.token)) {
    if (first) fail(first, "a function's result takes no qualifier");
    const name = cursor.take();
    const parameters = list(cursor, parameter);
    const body = cursor.accept(';') ? null : functionBody(cursor);
    return { kind: 'function', result: type, name, parameters, body };
  }
  // The first name may be left out: `float;` and `float, a;` are both declarations.
  const unnamed = cursor.token.text === ';' || cursor.token.text === ',';
  const leading = unnamed ? [] : [declarator(cursor)];
  if (qualifiers.layout && cursor.token.text === ',')
    fail(cursor.token, 'a layout is for one variable alone');
  return { kind: 'variables', qualifiers, type, declarators: moreDeclarators(cursor, leading) };
}

export function startsDeclaration(cursor: Cursor): boolean {
  const { token, words } = cursor;
  const { text } = token;
  if (cursor.isIdentifier(token)) return cursor.peekPastBrackets().kind === 'word';
  if (words.types.has(text)) return cursor.peekPastBrackets().text !== '(';
  const isQualifier = PRECISIONS.has(text) || words.qualifiers.has(text);
  return isQualifier || text === 'struct' || text === 'precision';
}

/** The `bool more = next()` that a loop may have for its condition. */
export function conditionVariable(cursor: Cursor): Syntax.Variables {
  const qualifiers = qualifierList(cursor);
  const type = typeSpecifier(cursor);
  const name = cursor.identifier();
  cursor.expect('=');
  const declarators = [{ name, size: null, initializer: assignment(cursor) }];
  return { kind: 'variables', qualifiers, type, declarators };
}

function qualifierList(cursor: Cursor): Syntax.Qualifiers {
  const { words, token } = cursor;
  const layout = layoutList(cursor);
  const invariant = cursor.accept('invariant');
  const interpolation = cursor.acceptOneOf(words.interpolation);
  const centroid = cursor.acceptKeyword('centroid');
  const storage = cursor.acceptOneOf(words.storage);
  const first = cursor.token === token ? null : token;
  return { first, invariant, interpolation, layout, centroid, storage };
}

function layoutList(cursor: Cursor): Syntax.LayoutItem[] | null {
  if (!cursor.acceptKeyword('layout')) return null;
  const items: Syntax.LayoutItem[] = [];
  cursor.expect('(');
  do {
    const name = cursor.identifier();
    const hasValue = cursor.accept('=');
    if (hasValue && cursor.token.kind !== 'int') cursor.unexpected('an integer literal');
    items.push({ name, value: hasValue && cursor.take() });
  } while (cursor.accept(','));
  cursor.expect(')');
  return items;
}

function typeSpecifier(cursor: Cursor): Syntax.TypeSpecifier {
  const precision = cursor.acceptOneOf(PRECISIONS);
  const keyword = cursor.accept('struct');
  if (keyword) {
    const token = cursor.token.text === '{' ? keyword : cursor.identifier();
    return { precision, token, members: memberList(cursor), size: arraySize(cursor) };
  }
  const { token, words } = cursor;
  if (words.qualifiers.has(token.text)) {
    const order = 'layout, invariant, interpolation, storage, precision';
    fail(token, `syntax error: expected a type. Qualifiers come once each, in the order ${order}`);
  }
  if (!words.types.has(token.text) && !cursor.isIdentifier(token)) cursor.unexpected('a type');
  return { precision, token: cursor.take(), members: null, size: arraySize(cursor) };
}

function memberList(cursor: Cursor): Syntax.Variables[] {
  const members: Syntax.Variables[] = [];
  cursor.expect('{');
  do {
    const qualifiers = qualifierList(cursor);
    const type = cursor.nested(typeSpecifier);
    const declarators = moreDeclarators(cursor, [declarator(cursor)]);
    members.push({ kind: 'variables', qualifiers, type, declarators });
  } while (!cursor.accept('}'));
  return members;
}

function uniformBlock(cursor: Cursor, qualifiers: Syntax.Qualifiers): Syntax.UniformBlock {
  const name = cursor.take();
  // Only a version that has layouts has blocks.
  if (!cursor.words.qualifiers.has('layout')) cursor.unexpected('a name');
  const members = memberList(cursor);
  const instance: Token | null = cursor.token.text === ';' ? null : cursor.identifier();
  const size = instance && arraySize(cursor);
  cursor.expect(';');
  return { kind: 'uniform block', qualifiers, name, members, instance, size };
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

function parameter(cursor: Cursor): Syntax.Parameter {
  const constant = cursor.accept('const');
  const direction = cursor.acceptOneOf(DIRECTIONS);
  const type = typeSpecifier(cursor);
  const name = cursor.token.kind === 'word' ? cursor.identifier() : null;
  return { constant, direction, type, name, size: name && arraySize(cursor) };
}
