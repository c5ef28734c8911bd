import { fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import { makeToken, spell, type Token } from './lexer.ts';

interface Macro {
  /** Positions by name. Null for a macro that takes no parentheses. */
  readonly parameters: ReadonlyMap<string, number> | null;
  readonly body: readonly Token[];
  /** For a predefined macro: its value where `use` stands. */
  readonly value: ((use: Token) => number) | null;
  expanding: boolean;
}

/** The macros of one source, and the budget of tokens that all their expansions share. */
export class Macros {
  private readonly byName = new Map<string, Macro>();
  private tokens = 0;

  get(name: string): Macro | undefined {
    return this.byName.get(name);
  }

  predefine(name: string, value: (use: Token) => number): void {
    this.byName.set(name, { parameters: null, body: [], value, expanding: false });
  }

  /** `rest` is what follows the name on a `#define` line. */
  define(name: Token, rest: readonly Token[]): void {
    const old = this.changeable(name);
    if (name.text === 'defined' || name.text.startsWith('GL_')) {
      fail(name, 'the macro name is reserved');
    }
    const isCall = rest[0]?.text === '(' && !rest[0].spaced;
    const close = isCall ? rest.findIndex((token) => token.text === ')') : -1;
    if (isCall && close < 0) fail(name, "the macro's parameters lack a ')'");
    const parameters = isCall ? parametersOf(rest.slice(1, close)) : null;
    const macro = { parameters, body: rest.slice(close + 1), value: null, expanding: false };
    if (old && spelling(old) !== spelling(macro)) fail(name, 'macro redefined differently');
    if (!old) this.byName.set(name.text, macro);
  }

  undefine(name: Token): void {
    this.changeable(name);
    this.byName.delete(name.text);
  }

  spend(at: Token, tokens: number): void {
    this.tokens += tokens;
    if (this.tokens > COMPILER_LIMITS.tokens) {
      throw new LimitError(
        at,
        'with macros expanded, the number of tokens',
        COMPILER_LIMITS.tokens,
      );
    }
  }

  /** Expands a list that stands alone: a directive's operands, or a macro's argument. */
  expand(tokens: readonly Token[], depth = 0): Token[] {
    const output = tokens.filter(({ kind, text }) => kind !== 'word' || !this.byName.has(text));
    if (output.length === tokens.length) return output;
    let at = 0;
    return new Expander(this, () => tokens[at++], depth).all();
  }

  private changeable(name: Token): Macro | undefined {
    if (name.kind !== 'word') fail(name, 'a macro name is expected');
    const macro = this.byName.get(name.text);
    if (macro?.value) fail(name, 'a predefined macro cannot be changed');
    return macro;
  }
}

function parametersOf(list: readonly Token[]): Map<string, number> {
  const parameters = new Map<string, number>();
  list.forEach((token, at) => {
    const fits = at % 2 === 0 ? token.kind === 'word' : token.text === ',' && at + 1 < list.length;
    if (!fits) fail(token, 'a macro parameter is expected');
    if (parameters.has(token.text)) fail(token, 'duplicate macro parameter name');
    if (at % 2 === 0) parameters.set(token.text, at / 2);
  });
  return parameters;
}

/** Two definitions are the same if their tokens are, and have white space in the same places. */
function spelling({ parameters, body }: Macro): string {
  return `${parameters ? `(${[...parameters.keys()]})` : ''}\n${spell(body)}`;
}

/** Replaces macros in a stream of tokens, and rescans what they give, by the rules of C++. */
export class Expander {
  /** The expansions being read, innermost last; each holds its unread tokens, last first. */
  private readonly open: { readonly macro: Macro; readonly unread: Token[] }[] = [];
  private lookahead: Token | undefined;

  constructor(
    private readonly macros: Macros,
    private readonly source: () => Token | undefined,
    private readonly depth: number,
  ) {}

  all(): Token[] {
    const output: Token[] = [];
    const { source, open, macros } = this;
    for (;;) {
      const token = open.length === 0 && !this.lookahead ? source() : this.read();
      if (!token) return output;
      const macro = token.kind === 'word' && !token.inert && macros.get(token.text);
      if (macro) this.replace(token, macro, output);
      else output.push(token);
    }
  }

  private replace(token: Token, macro: Macro, output: Token[]): void {
    if (macro.value) output.push(makeToken('int', String(macro.value(token)), token));
    else if (!macro.parameters) this.enter(macro, token, macro.body);
    else if (this.takeOpening()) this.call(macro, macro.parameters, token);
    else output.push(token);
  }

  private read(): Token | undefined {
    const { lookahead, open } = this;
    this.lookahead = undefined;
    if (lookahead) return lookahead;
    while (open.length > 0) {
      const { macro, unread } = open[open.length - 1];
      const token = unread.pop();
      if (token) {
        const inert = token.kind === 'word' && this.macros.get(token.text)?.expanding;
        return inert ? makeToken('word', token.text, token, token.spaced, true) : token;
      }
      macro.expanding = false;
      open.pop();
    }
    return this.source();
  }

  private takeOpening(): boolean {
    const token = this.read();
    if (token?.text === '(') return true;
    this.lookahead = token;
    return false;
  }

  private call(macro: Macro, parameters: ReadonlyMap<string, number>, name: Token): void {
    if (this.depth >= COMPILER_LIMITS.macroNesting) {
      throw new LimitError(name, 'the nesting of macro calls', COMPILER_LIMITS.macroNesting);
    }
    const { lists, closing } = this.readArguments(name);
    const given = parameters.size === 0 && lists[0].length === 0 ? lists.length - 1 : lists.length;
    if (given !== parameters.size) {
      fail(name, `the macro takes ${parameters.size} arguments, but is given ${given}`);
    }
    const expanded = lists.map((list) => this.macros.expand(list, this.depth + 1));
    const body = macro.body.flatMap((token) => {
      const position = parameters.get(token.text);
      const replacement = position === undefined ? [token] : expanded[position];
      this.macros.spend(name, replacement.length + 1);
      return replacement;
    });
    this.enter(macro, closing, body);
  }

  private readArguments(name: Token): { lists: Token[][]; closing: Token } {
    const lists: Token[][] = [[]];
    for (let parentheses = 1; ; ) {
      const token = this.read() ?? fail(name, "the macro's arguments lack a ')'");
      this.macros.spend(name, 1);
      if (token.text === '(') parentheses++;
      if (token.text === ')' && --parentheses === 0) return { lists, closing: token };
      if (token.text === ',' && parentheses === 1) lists.push([]);
      else lists[lists.length - 1].push(token);
    }
  }

  /** What a macro gives is located at its use, for messages and for `__LINE__`. */
  private enter(macro: Macro, use: Token, body: readonly Token[]): void {
    this.macros.spend(use, body.length + 1);
    const tokens = body.map(({ kind, text, spaced, inert }) =>
      makeToken(kind, text, use, spaced, inert),
    );
    macro.expanding = true;
    this.open.push({ macro, unread: tokens.reverse() });
  }
}
