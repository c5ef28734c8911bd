import { fail, type Span, WGSL_LIMITS } from '../diagnostics.ts';

/** The `<` and `>` round a template list have the kind `template`; operators are `symbol`s. */
export interface Token extends Span {
  kind: 'word' | 'number' | 'symbol' | 'template' | 'end';
  readonly text: string;
}

/** Blank space and then a line comment, either of which may be missing. */
const BLANK = /[ \t-\r\u0085\u200e\u200f\u2028\u2029]*(?:\/\/[^\n-\r\u0085\u2028\u2029]*)?/y;
const [SPACE, SLASH, DELETE] = [0x20, 0x2f, 0x7f];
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
/** Most words are plain, and Unicode's classes take long to compile and to match. */
const ASCII_WORD = /[A-Za-z_]\w*(?![\w\u0080-\uffff])/y;
const WORD = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const SYMBOL = /<<=?|>>=?|&&|\|\||\+\+|--|->|[-+*/%&|^<>=!]=?|[@(){}[\],:;~]|\.(?!\d)/y;
const PATTERNS = [
  { kind: 'symbol', pattern: SYMBOL },
  { kind: 'word', pattern: ASCII_WORD },
  { kind: 'number', pattern: NUMBER },
  { kind: 'word', pattern: WORD },
] as const;

/** No template list reaches past one of these. */
const SEPARATORS = new Set('; { : = += -= *= /= %= &= |= ^= <<='.split(' '));

/** Where a match that starts at `at` ends, which is `at` if there is none. */
function endOfMatch(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(source) ? pattern.lastIndex : at;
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
  for (let at = 0; at < PATTERNS.length; at++) {
    const { kind, pattern } = PATTERNS[at];
    const end = endOfMatch(pattern, source, start);
    if (end > start) return { kind, text: source.slice(start, end), start, end };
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
    const { kind, text, start } = token;
    if (kind !== 'symbol') return token;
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
    } else if (SEPARATORS.has(text)) {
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
    const next = source.charCodeAt(at);
    const isPrintable = next > SPACE && next < DELETE && next !== SLASH;
    const end = isPrintable ? at : endOfMatch(BLANK, source, at);
    if (end > at) {
      at = end;
    } else if (next === SLASH && source[at + 1] === '*') {
      at = endOfComment(source, at);
    } else {
      const token = templates.see(tokenAt(source, at), tokens[tokens.length - 1]);
      tokens.push(token);
      at = token.end;
    }
  }
  tokens.push({ kind: 'end', text: '', start: at, end: at });
  return tokens;
}
