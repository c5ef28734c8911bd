import { fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import { numberKind, type Token } from '../preprocess/lexer.ts';
import { type Language, onlyIn, otherVersion } from '../versions.ts';
import { type Vocabulary, vocabularyOf } from './vocabulary.ts';

/** The parser's place in a list of tokens that finishes with an `end`. */
export class Cursor {
  token: Token;
  readonly words: Vocabulary;
  private at = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    readonly language: Language,
  ) {
    this.token = tokens[0];
    this.words = vocabularyOf(language.version);
  }

  isIdentifier({ kind, text }: Token): boolean {
    return kind === 'word' && !this.words.keywords.has(text) && !this.words.reserved.has(text);
  }

  peek(ahead = 1): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  /** The next token, or if that is a `[`, the one after its `]`. */
  peekPastBrackets(): Token {
    let ahead = 1;
    for (let open = 0; ; ahead++) {
      const { kind, text } = this.peek(ahead);
      if (kind === 'end' || (ahead === 1 && text !== '[')) return this.peek(ahead);
      if (text === '[') open++;
      if (text === ']' && --open === 0) return this.peek(ahead + 1);
    }
  }

  take(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.tokens[++this.at];
    return token;
  }

  accept(text: string): Token | null {
    return this.token.text === text ? this.take() : null;
  }

  /** For a word that is an ordinary name in some version. */
  acceptKeyword(text: string): Token | null {
    return this.token.text === text && this.words.keywords.has(text) ? this.take() : null;
  }

  acceptOneOf(texts: ReadonlySet<string>): Token | null {
    return texts.has(this.token.text) ? this.take() : null;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.unexpected(`'${text}'`);
  }

  identifier(): Token {
    return this.isIdentifier(this.token) ? this.take() : this.unexpected('a name');
  }

  unexpected(wanted: string): never {
    const { token, words, language } = this;
    const { kind, text } = token;
    const other = otherVersion(language);
    const hint = (applies: boolean) => (applies ? `: ${onlyIn(other)}` : '');
    if (words.reserved.has(text))
      fail(token, `illegal use of a reserved word${hint(vocabularyOf(other).keywords.has(text))}`);
    if (words.reservedOperators.has(text))
      fail(token, `the operator is reserved in ${language.name}`);
    if (kind === 'invalid') {
      if (!/^[\d.]/.test(text)) fail(token, 'invalid character');
      fail(token, `invalid number${hint(numberKind(text, true) !== 'invalid')}`);
    }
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
