import { fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type { Token } from '../preprocess/lexer.ts';
import { KEYWORDS, RESERVED_OPERATORS, RESERVED_WORDS } from './vocabulary.ts';

export function isIdentifier({ kind, text }: Token): boolean {
  return kind === 'word' && !KEYWORDS.has(text) && !RESERVED_WORDS.has(text);
}

/** The parser's place in a list of tokens that finishes with an `end`. */
export class Cursor {
  token: Token;
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {
    this.token = tokens[0];
  }

  peek(ahead = 1): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.tokens[++this.at];
    return token;
  }

  accept(text: string): Token | null {
    return this.token.text === text ? this.take() : null;
  }

  acceptOneOf(texts: ReadonlySet<string>): Token | null {
    return texts.has(this.token.text) ? this.take() : null;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.unexpected(`'${text}'`);
  }

  identifier(): Token {
    return isIdentifier(this.token) ? this.take() : this.unexpected('a name');
  }

  unexpected(wanted: string): never {
    const { token } = this;
    const { kind, text } = token;
    if (RESERVED_WORDS.has(text)) fail(token, 'illegal use of a reserved word');
    if (RESERVED_OPERATORS.has(text)) fail(token, 'the operator is reserved in GLSL ES 1.00');
    if (kind === 'invalid')
      fail(token, /^[\d.]/.test(text) ? 'invalid number' : 'invalid character');
    return fail(
      token,
      `syntax error: expected ${wanted}${kind === 'end' ? ' before the end' : ''}`,
    );
  }

  /** Every cycle of the grammar goes through here, which bounds the parser's stack. */
  nested<T>(parse: (cursor: Cursor) => T): T {
    if (++this.depth > COMPILER_LIMITS.nesting) {
      throw new LimitError(this.token, 'nesting', COMPILER_LIMITS.nesting);
    }
    const result = parse(this);
    this.depth--;
    return result;
  }
}
