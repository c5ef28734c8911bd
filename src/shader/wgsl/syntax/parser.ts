import { fail } from '../diagnostics.ts';
import type * as Ast from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseAttribute, parseAttributes, parseName } from './expressions.ts';
import { tokenize } from './lexer.ts';
import { parseAssertion, parseBlock, parseVariable } from './statements.ts';

const DIRECTIVES = ['enable', 'requires', 'diagnostic'];

function parseField(cursor: Cursor): Ast.Field {
  const attributes = parseAttributes(cursor);
  const name = cursor.identifier();
  cursor.expect(':');
  return { attributes, name, type: parseName(cursor) };
}

function parseStruct(cursor: Cursor): Ast.Struct {
  const first = cursor.next();
  const name = cursor.identifier();
  cursor.expect('{');
  const members = cursor.list('}', () => parseField(cursor));
  return { kind: 'struct', name, members, start: first.start, end: cursor.end };
}

function parseFunction(cursor: Cursor, attributes: Ast.Attribute[]): Ast.Fn {
  const first = cursor.next();
  const name = cursor.identifier();
  cursor.expect('(');
  const parameters = cursor.list(')', () => parseField(cursor));
  const returns = cursor.take('->');
  const result = returns ? { attributes: parseAttributes(cursor), type: parseName(cursor) } : null;
  const body = cursor.scoped(() => {
    for (const parameter of parameters) cursor.declare(parameter.name);
    return parseBlock(cursor);
  });
  return {
    kind: 'fn',
    attributes,
    name,
    parameters,
    result,
    body,
    start: first.start,
    end: cursor.end,
  };
}

function parseAlias(cursor: Cursor): Ast.Declaration {
  const first = cursor.next();
  const name = cursor.identifier();
  cursor.expect('=');
  return { kind: 'alias', name, type: parseName(cursor), start: first.start, end: cursor.end };
}

function parseDeclaration(cursor: Cursor): Ast.Declaration {
  const attributes = parseAttributes(cursor);
  const { text } = cursor.token;
  const ended = (declaration: Ast.Declaration): Ast.Declaration => {
    cursor.expect(';');
    return declaration;
  };
  if (text === 'fn') return parseFunction(cursor, attributes);
  if (text === 'var' || text === 'override') return ended(parseVariable(cursor, text, attributes));
  if (attributes.length > 0) fail(attributes[0], 'this declaration takes no attributes');
  if (text === 'struct') return parseStruct(cursor);
  if (text === 'const') return ended(parseVariable(cursor, text));
  if (text === 'alias') return ended(parseAlias(cursor));
  if (text === 'const_assert') return ended(parseAssertion(cursor));
  if (text === 'let') fail(cursor.token, "'let' cannot stand outside a function: use 'const'");
  if (DIRECTIVES.includes(text)) fail(cursor.token, 'directives must come before declarations');
  return cursor.expected('a declaration');
}

export function parse(source: string): Ast.TranslationUnit {
  const cursor = new Cursor(tokenize(source));
  const enables: Ast.Identifier[] = [];
  const requires: Ast.Identifier[] = [];
  const diagnostics: Ast.Attribute[] = [];
  while (DIRECTIVES.includes(cursor.token.text)) {
    if (cursor.sees('diagnostic')) {
      diagnostics.push(parseAttribute(cursor));
      cursor.expect(';');
      continue;
    }
    const names = cursor.next().text === 'enable' ? enables : requires;
    if (cursor.sees(';')) cursor.expected('the name of an extension');
    cursor.list(';', () => names.push(cursor.identifier()));
  }
  const globals: Ast.Global[] = [];
  while (cursor.token.kind !== 'end') {
    if (cursor.take(';')) continue;
    cursor.mentions = [];
    globals.push({ declaration: parseDeclaration(cursor), mentions: cursor.mentions });
  }
  return { enables, requires, diagnostics, globals };
}
