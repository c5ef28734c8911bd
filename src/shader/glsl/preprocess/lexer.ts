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
const TAB = 0x09;
const SPACE = 0x20;
const HASH = 0x23;
const STAR = 0x2a;
const DOT = 0x2e;
const SLASH = 0x2f;

/** Past the end of any source. */
const NOWHERE = 2 ** 30 - 1;

const WORD = /\w+/y;
/** As in C, a number takes in every letter and dot that touches it, valid or not. */
const NUMBER = /0[xX][\w.]*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[\w.]*/y;
const OPERATOR = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|.=?/y;
const PLAIN_TEXT = /[^\n/]*/y;
/** A line that has neither of these is no directive, and leaves no comment open. */
const HASH_OR_COMMENT = /#|\/\*/g;
const INT = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const FLOAT = /^(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;

/** What a character can start. */
const [INVALID, BLANK, LETTER, DIGIT, PUNCTUATION, SIGN] = [0, 1, 2, 3, 4, 5];
const CLASSES = new Uint8Array(0x80);
for (const [kind, characters] of [
  [BLANK, ' \t\v\f'],
  [LETTER, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_'],
  [DIGIT, '0123456789'],
  [PUNCTUATION, '()[]{}.,;:?~#'],
  [SIGN, '-+*/%<>=!&|^'],
] as const) {
  for (let at = 0; at < characters.length; at++) CLASSES[characters.charCodeAt(at)] = kind;
}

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
  /** Where lines were joined after `nextJoin`, last first. Each still counts as a line. */
  private readonly joins: number[] = [];
  private nextJoin: number;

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
    this.nextJoin = this.joins.pop() ?? NOWHERE;
  }

  /** It is called for every token before the engine has optimised it, so it calls little else. */
  next(): Token {
    const { text, at: start } = this;
    let at = start;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === TAB) code = text.charCodeAt(++at);
    if (code === SLASH || (code < SPACE && code !== NEWLINE)) {
      this.at = at;
      this.skipBlanks();
      at = this.at;
      code = text.charCodeAt(at);
    }
    if (this.nextJoin <= at) this.countJoins(at);
    const { line, lineStart } = this;
    const starts = code < CLASSES.length ? CLASSES[code] : INVALID;
    let kind: TokenKind = 'symbol';
    let end = at + 1;
    let spelling = '';
    if (starts === LETTER) {
      WORD.lastIndex = at;
      WORD.test(text);
      end = WORD.lastIndex;
      kind = 'word';
      spelling = text.slice(at, end);
    } else if (code === NEWLINE) {
      kind = 'newline';
      this.startLine(end);
    } else if (starts === DIGIT || (code === DOT && CLASSES[text.charCodeAt(end)] === DIGIT)) {
      end = this.endOf(NUMBER, at);
      spelling = text.slice(at, end);
      kind = numberKind(spelling.slice(0, this.tokenLength), this.suffixes);
    } else if (starts === PUNCTUATION) {
      spelling = text[at];
    } else if (starts === SIGN) {
      end = this.endOf(OPERATOR, at);
      spelling = text.slice(at, end);
    } else if (at < text.length) {
      kind = 'invalid';
      spelling = text[at];
    } else {
      kind = 'end';
      end = at;
    }
    const column = at - lineStart + 1;
    const token = { kind, text: spelling, line, column, spaced: at > start, inert: false };
    if (end - at > this.tokenLength) {
      throw new LimitError(token, 'the length of a token', this.tokenLength);
    }
    this.at = end;
    return token;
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
      this.at = this.endOf(PLAIN_TEXT, this.at);
      if (this.text.charCodeAt(this.at) === NEWLINE) {
        if (this.nextJoin <= this.at) this.countJoins(this.at);
        this.startLine(this.at + 1);
        return;
      }
      if (!this.skipBlanks()) this.at++;
    }
  }

  /** From the start of a line, passes lines until one that starts with `#`. */
  skipToDirective(): void {
    for (;;) {
      this.skipPlainLines();
      this.skipBlanks();
      if (this.at >= this.text.length || this.text.charCodeAt(this.at) === HASH) return;
      this.skipLine();
    }
  }

  private skipPlainLines(): void {
    const { text } = this;
    HASH_OR_COMMENT.lastIndex = this.at;
    const found = HASH_OR_COMMENT.test(text) ? HASH_OR_COMMENT.lastIndex - 1 : text.length;
    const lines = text.slice(this.at, found).split('\n');
    if (lines.length === 1) return;
    this.line += lines.length - 2;
    this.startLine(found - lines[lines.length - 1].length);
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private countJoins(upTo: number): void {
    for (; this.nextJoin <= upTo; this.nextJoin = this.joins.pop() ?? NOWHERE) {
      this.lineStart = Math.max(this.lineStart, this.nextJoin);
      this.line++;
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
      if (CLASSES[code] === BLANK) this.at++;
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
    if (end < 0) {
      this.countJoins(this.at);
      const column = this.at - this.lineStart + 1;
      fail({ text: '/*', line: this.line, column }, 'the comment is never closed');
    }
    for (let at = this.at; at < end; at++) {
      if (text.charCodeAt(at) === NEWLINE) this.startLine(at + 1);
    }
    this.at = end + 2;
  }
}
