/** The integer expressions of `#if`, `#elif` and `#line`. */
import { fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import { PRECEDENCE } from '../parse/vocabulary.ts';
import { integerOf, makeToken, type Token } from './lexer.ts';
import type { Macros } from './macros.ts';

const UNARY = new Map<string, (x: number) => number | boolean>([
  ['+', (x) => x],
  ['-', (x) => -x],
  ['~', (x) => ~x],
  ['!', (x) => x === 0],
]);

const shiftable = (count: number) => count >= 0 && count < 32;

/** Null where the result is undefined. */
const BINARY = new Map<string, (x: number, y: number) => number | boolean | null>([
  ['||', (x, y) => x !== 0 || y !== 0],
  ['&&', (x, y) => x !== 0 && y !== 0],
  ['|', (x, y) => x | y],
  ['^', (x, y) => x ^ y],
  ['&', (x, y) => x & y],
  ['==', (x, y) => x === y],
  ['!=', (x, y) => x !== y],
  ['<', (x, y) => x < y],
  ['>', (x, y) => x > y],
  ['<=', (x, y) => x <= y],
  ['>=', (x, y) => x >= y],
  ['<<', (x, y) => (shiftable(y) ? x << y : null)],
  ['>>', (x, y) => (shiftable(y) ? x >> y : null)],
  ['+', (x, y) => x + y],
  ['-', (x, y) => x - y],
  ['*', Math.imul],
  ['/', (x, y) => (y === 0 ? null : x / y)],
  ['%', (x, y) => (y === 0 ? null : x % y)],
]);

/** Replaces each `defined NAME` and `defined(NAME)` by 0 or 1, before macros are expanded. */
export function resolveDefined(tokens: readonly Token[], macros: Macros): Token[] {
  const resolved: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text !== 'defined') {
      resolved.push(token);
      continue;
    }
    const enclosed = tokens[at + 1]?.text === '(';
    at += enclosed ? 2 : 1;
    const name = tokens[at];
    if (name?.kind !== 'word') fail(token, 'a macro name is expected');
    if (enclosed && tokens[++at]?.text !== ')') fail(name, "')' is expected");
    resolved.push(makeToken('int', macros.get(name.text) ? '1' : '0', token));
  }
  return resolved;
}

/** Reads expressions one after another from the expanded operands of a directive. */
export class Arithmetic {
  private at = 0;

  constructor(
    private readonly directive: Token,
    private readonly tokens: readonly Token[],
  ) {}

  get done(): boolean {
    return this.at === this.tokens.length;
  }

  expression(): number {
    return this.binary(0, true, 0);
  }

  finish(): void {
    if (!this.done) fail(this.tokens[this.at], `unexpected token after #${this.directive.text}`);
  }

  /** An operand that `&&` or `||` passes over is not `live`, and need not have a value. */
  private binary(above: number, live: boolean, depth: number): number {
    let left = this.unary(live, depth);
    while (!this.done) {
      const token = this.tokens[this.at];
      const apply = BINARY.get(token.text);
      const precedence = PRECEDENCE.get(token.text) ?? 0;
      if (!apply || precedence <= above) break;
      this.at++;
      const decided = token.text === (left === 0 ? '&&' : '||');
      const result = apply(left, this.binary(precedence, live && !decided, depth + 1));
      if (result === null && live) fail(token, 'division by zero, or a shift out of range');
      left = Number(result) | 0;
    }
    return left;
  }

  private unary(live: boolean, depth: number): number {
    const token = this.tokens[this.at++] ?? fail(this.directive, 'the expression is incomplete');
    if (depth > COMPILER_LIMITS.nesting)
      throw new LimitError(token, 'nesting', COMPILER_LIMITS.nesting);
    const apply = UNARY.get(token.text);
    if (apply) return Number(apply(this.unary(live, depth + 1))) | 0;
    if (token.text === '(') {
      const value = this.binary(0, live, depth + 1);
      if (this.tokens[this.at++]?.text !== ')') fail(token, 'the parenthesis is never closed');
      return value;
    }
    if (token.kind === 'int') {
      const value = integerOf(token);
      return value > 0xffff_ffff ? fail(token, 'the integer does not fit in 32 bits') : value | 0;
    }
    if (token.text === 'defined') fail(token, "a macro may not produce 'defined'");
    if (token.kind !== 'word') fail(token, 'an integer expression is expected');
    return live ? fail(token, 'the expression names a macro that is not defined') : 0;
  }
}
