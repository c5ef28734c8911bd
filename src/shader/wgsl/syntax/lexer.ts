import { fail, type Span, WGSL_LIMITS } from '../diagnostics.ts';

/** The `<` and `>` round a template list have the kind `template`; operators are `symbol`s. */
export interface Token extends Span {
  kind: 'word' | 'number' | 'symbol' | 'template' | 'end';
  readonly text: string;
}

const BLANK = /[ \t-\r\u0085\u200e\u200f\u2028\u2029]+|\/\/[^\n-\r\u0085\u2028\u2029]*/y;
const NUMBER = new RegExp(
  [
    /0[xX](?:[\da-fA-F]+\.[\da-fA-F]*|\.[\da-fA-F]+)(?:[pP][+-]?\d+[fh]?)?/,
    /0[xX][\da-fA-F]+(?:[pP][+-]?\d+[fh]?|[iu])?/,
    /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?[fh]?/,
    /\d+[eE][+-]?\d+[fh]?/,
    /(?:0|[1-9]\d*)[iufh]?/,
  ]
    .map((form) => form.source)
    .join('|'),
  'y',
);
const PATTERNS = [
  ['word', /[_\p{XID_Start}]\p{XID_Continue}*/uy],
  ['number', NUMBER],
  ['symbol', /<<=?|>>=?|&&|\|\||\+\+|--|->|[-+*/%&|^<>=!]=?|[@(){}[\],.:;~]/y],
] as const;

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** Block comments nest. */
function endOfComment(source: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  do {
    const mark = marks.exec(source) ?? fail({ start, end: start + 2 }, 'the comment never ends');
    depth += mark[0] === '/*' ? 1 : -1;
  } while (depth > 0);
  return marks.lastIndex;
}

function tokenAt(source: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, start);
    if (text) return { kind, text, start, end: start + text.length };
  }
  const code = (source.codePointAt(start) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return fail({ start, end: start + 1 }, `the character U+${code} cannot stand here`);
}

/** The specification's template list discovery, which tells `a<b>(c)` from `a < b`. */
class TemplateFinder {
  private pending: { token: Token; depth: number }[] = [];
  private depth = 0;

  /** Gives the token, cut down to its `>` if that closes a list. */
  see(token: Token, previous: Token | undefined): Token {
    const { text, start } = token;
    if (text === '<' && previous?.kind === 'word') {
      this.pending.push({ token, depth: this.depth });
    } else if (text[0] === '>') {
      const opener = this.pending.at(-1);
      if (opener?.depth !== this.depth) return token;
      this.pending.pop();
      opener.token.kind = 'template';
      return { kind: 'template', text: '>', start, end: start + 1 };
    } else if (text === '(' || text === '[') {
      this.depth++;
    } else if (text === ')' || text === ']') {
      this.dropInnermost();
      this.depth = Math.max(0, this.depth - 1);
    } else if (text === '&&' || text === '||') {
      this.dropInnermost();
    } else if (/^(?:[;{:]|(?:[-+*/%&|^]|<<)?=)$/.test(text)) {
      this.pending = [];
      this.depth = 0;
    }
    return token;
  }

  private dropInnermost(): void {
    while ((this.pending.at(-1)?.depth ?? -1) >= this.depth) this.pending.pop();
  }
}

export function tokenize(source: string): Token[] {
  if (source.length > WGSL_LIMITS.sourceLength) {
    const limit = WGSL_LIMITS.sourceLength;
    fail({ start: 0, end: 0 }, `the source is longer than the limit of ${limit} characters`);
  }
  const nul = source.indexOf('\0');
  if (nul >= 0) fail({ start: nul, end: nul + 1 }, 'the source holds a null character');
  const tokens: Token[] = [];
  const templates = new TemplateFinder();
  let at = 0;
  while (at < source.length) {
    const blank = matchAt(BLANK, source, at);
    if (blank) {
      at += blank.length;
    } else if (source.startsWith('/*', at)) {
      at = endOfComment(source, at);
    } else {
      const token = templates.see(tokenAt(source, at), tokens.at(-1));
      tokens.push(token);
      at = token.end;
    }
  }
  tokens.push({ kind: 'end', text: '', start: at, end: at });
  return tokens;
}
