import { fail, WGSL_LIMITS } from '../diagnostics.ts';
import type { Identifier } from './ast.ts';
import type { Token } from './lexer.ts';

const KEYWORDS = `alias break case const const_assert continue continuing default diagnostic discard
  else enable false fn for if let loop override requires return struct switch true var while _`;

const RESERVED = `NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto
  await become cast catch class co_await co_return co_yield coherent column_major common compile
  compile_fragment concept const_cast consteval constexpr constinit crate debugger decltype delete
  demote demote_to_helper do dynamic_cast enum explicit export extends extern external fallthrough
  filter final finally friend from fxgroup get goto groupshared highp impl implements import inline
  instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut mutable
  namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null
  nullptr of operator package packoffset partition pass patch pixelfragment precise precision
  premerge priv protected pub public readonly ref regardless register reinterpret_cast require
  resource restrict self set shared sizeof smooth snorm static static_assert static_cast std
  subroutine super target template this thread_local throw trait try type typedef typeid typename
  typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with
  writeonly yield`;

const keywords = new Set(KEYWORDS.split(/\s+/));
const reserved = new Set(RESERVED.split(/\s+/));

/** The parser's place among the tokens, and the local names that are in scope there. */
export class Cursor {
  /** Names used since this was last emptied that no local declaration explains. */
  mentions: Identifier[] = [];
  private readonly scopes: Set<string>[] = [];
  private at = 0;
  private nesting = 0;

  constructor(private readonly tokens: Token[]) {}

  get token(): Token {
    return this.tokens[this.at];
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.at++;
    return token;
  }

  /** Takes the first character of the token, and leaves the rest. */
  split(): void {
    const { token } = this;
    this.tokens[this.at] = { ...token, text: token.text.slice(1), start: token.start + 1 };
  }

  sees(text: string): boolean {
    return this.token.text === text;
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(`'${text}'`);
  }

  expected(what: string): never {
    const { kind, text } = this.token;
    const found = kind === 'end' ? 'the end of the source' : `'${text}'`;
    return fail(this.token, `expected ${what}, but found ${found}`);
  }

  /** Where the last token taken ends. */
  get end(): number {
    return this.tokens[this.at - 1].end;
  }

  identifier(): Identifier {
    const { kind, text, start, end } = this.token;
    if (kind !== 'word' || keywords.has(text)) this.expected('a name');
    if (reserved.has(text)) fail(this.token, `'${text}' is a reserved word`);
    if (text.startsWith('__')) fail(this.token, 'a name cannot start with two underscores');
    this.at++;
    return { text, start, end };
  }

  /** Items with commas between them, and perhaps after them, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.sees(close)) {
      items.push(item());
      if (!this.take(',')) break;
    }
    this.expect(close);
    return items;
  }

  nested<T>(parse: () => T): T {
    if (++this.nesting > WGSL_LIMITS.nesting) {
      fail(this.token, `the source nests past the limit of ${WGSL_LIMITS.nesting} levels`);
    }
    const result = parse();
    this.nesting--;
    return result;
  }

  scoped<T>(parse: () => T): T {
    this.scopes.push(new Set());
    const result = this.nested(parse);
    this.scopes.pop();
    return result;
  }

  declare(name: Identifier): void {
    this.scopes.at(-1)?.add(name.text);
  }

  mention(name: Identifier): void {
    if (!this.scopes.some((scope) => scope.has(name.text))) this.mentions.push(name);
  }
}
