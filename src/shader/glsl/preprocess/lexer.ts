import { fail, LimitError, type Subject } from '../diagnostics.ts';

/** `invalid` is an error only if it is still there after preprocessing. */
export type TokenKind = 'word' | 'int' | 'float' | 'symbol' | 'invalid' | 'newline' | 'end';

export interface Token extends Subject {
  readonly kind: TokenKind;
  /** White space or a comment comes before it. */
  readonly spaced: boolean;
  /** It was met inside the expansion of the macro that it names, so it never expands. */
  readonly inert: boolean;
}

export function makeToken(
  kind: TokenKind,
  text: string,
  at: Subject,
  spaced = false,
  inert = false,
): Token {
  return { kind, text, line: at.line, column: at.column, spaced, inert };
}

const NEWLINE = 0x0a;
const HASH = 0x23;
const STAR = 0x2a;
const DOT = 0x2e;
const SLASH = 0x2f;

const WORD = /\w+/y;
/** As in C, a number takes in every letter and dot that touches it, valid or not. */
const NUMBER = /0[xX][\w.]*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[\w.]*/y;
const SYMBOL = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=?|[()[\]{}.,;:?~#]/y;
const PLAIN_TEXT = /[^\n/]*/y;
const INT = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const FLOAT = /^(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;

const isDigit = (code: number) => code >= 0x30 && code <= 0x39;
const isLetter = (code: number) =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x5f;
const isBlank = (code: number) => code === 0x20 || code === 0x09 || code === 0x0b || code === 0x0c;

export function numberKind(text: string, suffixes: boolean): TokenKind {
  const suffix = suffixes ? text[text.length - 1].toLowerCase() : '';
  if (INT.test(suffix === 'u' ? text.slice(0, -1) : text)) return 'int';
  return FLOAT.test(suffix === 'f' ? text.slice(0, -1) : text) ? 'float' : 'invalid';
}

/** The value of an `int` token, which may be too large for 32 bits. */
export function integerOf({ text }: Token): number {
  return Number.parseInt(text, /^0\d/.test(text) ? 8 : undefined);
}

/** The tokens as they were written, with one space for each gap. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, spaced }, at) => (spaced && at > 0 ? ` ${text}` : text)).join('');
}

/** Splits a source into tokens, with comments removed and continued lines joined. */
export class Lexer {
  /** `#line` sets it. */
  line = 1;
  /** Whether numbers may end in `u` or `f`. `#version` sets it. */
  suffixes = false;
  private readonly text: string;
  private at = 0;
  private lineStart = 0;
  /** Where lines were joined, last first. Each still counts as a line. */
  private readonly joins: number[] = [];

  constructor(
    source: string,
    private readonly tokenLength: number,
  ) {
    let removed = 0;
    this.text = source.replace(/\r\n?/g, '\n').replace(/\\\n/g, (join, offset: number) => {
      this.joins.push(offset - removed);
      removed += join.length;
      return '';
    });
    this.joins.reverse();
  }

  next(): Token {
    const spaced = this.skipBlanks();
    const { text, at } = this;
    if (at >= text.length) return this.take('end', at, spaced);
    const code = text.charCodeAt(at);
    if (code === NEWLINE) {
      const token = this.take('newline', at, spaced);
      this.startLine(at + 1);
      return token;
    }
    if (isLetter(code)) return this.take('word', this.endOf(WORD), spaced);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)))) {
      const end = this.endOf(NUMBER);
      const number = text.slice(at, Math.min(end, at + this.tokenLength));
      return this.take(numberKind(number, this.suffixes), end, spaced);
    }
    const end = this.endOf(SYMBOL);
    return end > at ? this.take('symbol', end, spaced) : this.take('invalid', at + 1, spaced);
  }

  /** The tokens up to the end of the line, which is consumed. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token.text !== ''; token = this.next()) tokens.push(token);
    return tokens;
  }

  /** Passes the rest of the line without making tokens of it. */
  skipLine(): void {
    while (this.at < this.text.length) {
      this.at = this.endOf(PLAIN_TEXT);
      if (this.text.charCodeAt(this.at) === NEWLINE) {
        this.countJoins();
        this.startLine(this.at + 1);
        return;
      }
      if (!this.skipBlanks()) this.at++;
    }
  }

  /** From the start of a line, passes lines until one that starts with `#`. */
  skipToDirective(): void {
    for (this.skipBlanks(); this.at < this.text.length; this.skipBlanks()) {
      if (this.text.charCodeAt(this.at) === HASH) return;
      this.skipLine();
    }
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex : this.at;
  }

  private take(kind: TokenKind, end: number, spaced: boolean): Token {
    this.countJoins();
    const { at, line } = this;
    const text = this.text.slice(at, end);
    const token = { kind, text, line, column: at - this.lineStart + 1, spaced, inert: false };
    if (text.length > this.tokenLength) {
      throw new LimitError(token, 'the length of a token', this.tokenLength);
    }
    this.at = end;
    return token;
  }

  private countJoins(): void {
    const { joins } = this;
    while (joins.length > 0 && joins[joins.length - 1] <= this.at) {
      this.lineStart = Math.max(this.lineStart, joins[joins.length - 1]);
      this.line++;
      joins.pop();
    }
  }

  private startLine(at: number): void {
    this.at = at;
    this.lineStart = at;
    this.line++;
  }

  /** Passes white space and comments, and says whether there were any. */
  private skipBlanks(): boolean {
    const { text, at: start } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (isBlank(code)) this.at++;
      else if (code !== SLASH) break;
      else if (text.charCodeAt(this.at + 1) === STAR) this.skipBlockComment();
      else if (text.charCodeAt(this.at + 1) !== SLASH) break;
      else {
        const end = text.indexOf('\n', this.at);
        this.at = end < 0 ? text.length : end;
      }
    }
    return this.at > start;
  }

  private skipBlockComment(): void {
    const { text } = this;
    const end = text.indexOf('*/', this.at + 2);
    if (end < 0) fail(this.take('invalid', this.at + 2, false), 'the comment is never closed');
    for (let at = this.at; at < end; at++) {
      if (text.charCodeAt(at) === NEWLINE) this.startLine(at + 1);
    }
    this.at = end + 2;
  }
}
