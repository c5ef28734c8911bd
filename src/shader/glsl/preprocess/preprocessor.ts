import { type Diagnostics, fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type { CompileOptions } from '../types.ts';
import {
  EXTENSIONS,
  inVersion,
  LANGUAGES,
  type Language,
  PLATFORMS,
  type Platform,
} from '../versions.ts';
import { Arithmetic, resolveDefined } from './arithmetic.ts';
import { integerOf, Lexer, spell, type Token } from './lexer.ts';
import { Expander, Macros } from './macros.ts';

export type ExtensionBehavior = 'require' | 'enable' | 'warn';

export interface Preprocessed {
  readonly language: Language;
  /** The last is of the kind `end`. */
  readonly tokens: readonly Token[];
  /** Those that are on. In WebGL a directive holds for the whole shader, wherever it stands. */
  readonly extensions: ReadonlyMap<string, ExtensionBehavior>;
  /** `#pragma STDGL invariant(all)` was given. */
  readonly allInvariant: boolean;
}

/** An `#if` whose `#endif` is still to come. */
interface Conditional {
  readonly opening: Token;
  /** The whole of it is inside skipped text. */
  readonly ignored: boolean;
  state: 'waiting' | 'taking' | 'done';
  hadElse: boolean;
}

const BEHAVIORS: readonly ExtensionBehavior[] = ['require', 'enable', 'warn'];

export function preprocess(
  source: string,
  options: CompileOptions,
  diagnostics: Diagnostics,
): Preprocessed {
  if (source.length > COMPILER_LIMITS.sourceLength) {
    const start = { text: '', line: 1, column: 1 };
    throw new LimitError(start, 'the length of the source', COMPILER_LIMITS.sourceLength);
  }
  return new Preprocessor(source, options, diagnostics).run();
}

class Preprocessor {
  private readonly macros = new Macros();
  private readonly conditionals: Conditional[] = [];
  private readonly extensions = new Map<string, ExtensionBehavior>();
  private allInvariant = false;
  private sourceNumber = 0;
  private atLineStart = true;
  private hadCode = false;
  private skipping = false;
  /** Null until the first directive or token of code. */
  private language: Language | null = null;
  /** The extensions that the context has enabled and the language can have. */
  private readonly available = new Set<string>();
  private readonly platform: Platform;
  private readonly lexer: Lexer;

  constructor(
    source: string,
    private readonly options: CompileOptions,
    private readonly diagnostics: Diagnostics,
  ) {
    this.platform = PLATFORMS[options.newestVersion];
    this.lexer = new Lexer(source, this.platform.tokenLength);
  }

  run(): Preprocessed {
    const tokens = new Expander(this.macros, () => this.nextOfCode(), 0).all();
    const unclosed = this.conditionals.at(-1);
    if (unclosed) fail(unclosed.opening, 'the conditional has no #endif');
    tokens.push(this.lexer.next());
    return {
      tokens,
      language: this.settle(),
      extensions: this.extensions,
      allInvariant: this.allInvariant,
    };
  }

  /** The first call chooses the language, and with it the predefined macros. */
  private settle(language = LANGUAGES[100]): Language {
    if (this.language) return this.language;
    this.language = language;
    this.lexer.suffixes = language.typedLiterals;
    for (const name of this.options.extensions) {
      if (inVersion(EXTENSIONS[name], language.version)) this.available.add(name);
    }
    const { macros } = this;
    macros.predefine('__LINE__', (use) => use.line);
    macros.predefine('__FILE__', () => this.sourceNumber);
    macros.predefine('__VERSION__', () => language.version);
    for (const name of ['GL_ES', 'GL_FRAGMENT_PRECISION_HIGH', ...this.available]) {
      macros.predefine(name, () => 1);
    }
    return language;
  }

  /** The next token that is neither in a directive nor skipped. */
  private nextOfCode(): Token | undefined {
    for (;;) {
      const token = this.lexer.next();
      if (token.kind === 'end') return undefined;
      if (token.kind === 'newline') {
        this.atLineStart = true;
      } else if (token.text === '#' && this.atLineStart) {
        this.directive(this.lexer.next());
        if (this.skipping) this.lexer.skipToDirective();
      } else {
        if (!this.hadCode) this.settle();
        this.atLineStart = false;
        this.hadCode = true;
        this.macros.spend(token, 1);
        return token;
      }
    }
  }

  private directive(name: Token): void {
    if (name.text !== 'version') this.settle();
    if (name.text === '') return;
    if (this.conditional(name)) {
      this.skipping = (this.conditionals.at(-1)?.state ?? 'taking') !== 'taking';
      return;
    }
    if (this.skipping) {
      this.lexer.skipLine();
      return;
    }
    const operands = this.operands(name);
    const first = () => operands[0] ?? fail(name, 'the directive is incomplete');
    switch (name.text) {
      case 'define':
        this.macros.define(first(), operands.slice(1));
        break;
      case 'undef':
        this.macros.undefine(first());
        expectEnd(name, operands[1]);
        break;
      case 'version':
        this.version(name, first(), operands.slice(1));
        break;
      case 'extension':
        this.extension(first(), operands);
        break;
      case 'line':
        this.line(name, operands);
        break;
      case 'pragma':
        this.pragma(name, operands);
        break;
      case 'error':
        fail({ ...name, text: spell(operands) }, '#error');
        break;
      default:
        fail(name, 'invalid directive name');
    }
  }

  private operands(name: Token): Token[] {
    const operands = this.lexer.restOfLine();
    this.macros.spend(name, operands.length);
    return operands;
  }

  /** Handles the directives that count even in skipped text, and says whether this is one. */
  private conditional(name: Token): boolean {
    const { text } = name;
    if (text === 'if' || text === 'ifdef' || text === 'ifndef') {
      const ignored = this.skipping;
      const opened: Conditional = { opening: name, ignored, state: 'done', hadElse: false };
      if (ignored) this.lexer.skipLine();
      else opened.state = this.holds(name) ? 'taking' : 'waiting';
      this.conditionals.push(opened);
      return true;
    }
    if (text !== 'elif' && text !== 'else' && text !== 'endif') return false;
    const open = this.conditionals.at(-1) ?? fail(name, 'there is no matching #if');
    if (text === 'endif') this.conditionals.pop();
    else if (open.hadElse && !open.ignored) fail(name, 'the conditional has had its #else');
    open.hadElse = text === 'else';
    const waiting = open.state === 'waiting';
    open.state = waiting ? 'taking' : 'done';
    if (open.ignored || (text === 'elif' && !waiting)) this.lexer.skipLine();
    else if (text !== 'elif') expectEnd(name, this.operands(name)[0]);
    else if (!this.holds(name)) open.state = 'waiting';
    return true;
  }

  private holds(name: Token): boolean {
    const operands = this.operands(name);
    if (name.text === 'ifdef' || name.text === 'ifndef') {
      if (operands[0]?.kind !== 'word') fail(operands[0] ?? name, 'a macro name is expected');
      expectEnd(name, operands[1]);
      return (this.macros.get(operands[0].text) !== undefined) === (name.text === 'ifdef');
    }
    const condition = new Arithmetic(
      name,
      this.macros.expand(resolveDefined(operands, this.macros)),
    );
    const value = condition.expression();
    condition.finish();
    return value !== 0;
  }

  private version(name: Token, number: Token, rest: readonly Token[]): void {
    if (this.language)
      fail(name, '#version must come before anything but comments and white space');
    const { name: platform, languages } = this.platform;
    const language = languages.find(
      ({ version }) => number.kind === 'int' && integerOf(number) === version,
    );
    if (!language) {
      const known = languages.map(({ directive }) => directive).join(' and ');
      const versions = languages.length > 1 ? `versions ${known}` : `version ${known} alone`;
      fail(number, `unsupported shader version: ${platform} has ${versions}`);
    }
    const [, profile] = language.directive.split(' ');
    if (profile && rest[0]?.text !== profile)
      fail(rest[0] ?? number, `'#version ${language.directive}' is expected`);
    expectEnd(name, rest[profile ? 1 : 0]);
    if (language.directivesLead && name.line > 1) {
      fail(
        name,
        `#version ${language.directive} must be on the first line, even before blank ones`,
      );
    }
    this.settle(language);
  }

  private extension(name: Token, operands: readonly Token[]): void {
    const wanted = operands[2]?.text;
    const behavior = BEHAVIORS.find((one) => one === wanted);
    const wellFormed = operands.length === 3 && name.kind === 'word' && operands[1].text === ':';
    if (!wellFormed || (!behavior && wanted !== 'disable')) {
      fail(name, "#extension takes a name, ':', and one of require, enable, warn and disable");
    }
    if (this.hadCode && this.settle().directivesLead)
      fail(name, '#extension must come before any code');
    if (!behavior && this.hadCode) fail(name, 'an extension can be disabled only before any code');
    const isAll = name.text === 'all';
    if (isAll && behavior && behavior !== 'warn') fail(name, `'all' cannot have '${behavior}'`);
    if (!isAll && !this.available.has(name.text)) {
      if (behavior === 'require') fail(name, 'extension is not supported');
      this.diagnostics.warn(name, 'extension is not supported');
      return;
    }
    for (const extension of isAll ? this.available : [name.text]) {
      if (behavior) this.extensions.set(extension, behavior);
      else this.extensions.delete(extension);
    }
  }

  private line(name: Token, operands: readonly Token[]): void {
    const tokens = this.macros.expand(operands);
    const tooLarge = tokens.find((token) => token.kind === 'int' && integerOf(token) > 0x7fff_ffff);
    if (tooLarge) fail(tooLarge, 'the integer does not fit in a signed 32 bits');
    const numbers = new Arithmetic(name, tokens);
    this.lexer.line = numbers.expression();
    if (!numbers.done) this.sourceNumber = numbers.expression();
    numbers.finish();
  }

  private pragma(name: Token, operands: readonly Token[]): void {
    const words = operands.map(({ text }) => text).join(' ');
    const [, pragma, setting] = /^(optimize|debug)(?: \( ([a-zA-Z_]\w*) \))?$/.exec(words) ?? [];
    const subject = { ...name, text: spell(operands) };
    if (pragma) {
      if (setting !== 'on' && setting !== 'off') fail(subject, "'(on)' or '(off)' is expected");
    } else if (operands[0]?.text === 'STDGL') {
      this.allInvariant ||= words === 'STDGL invariant ( all )';
      if (this.allInvariant && this.options.stage === 'fragment' && !this.settle().invariantInputs)
        fail(subject, 'only a vertex shader can make all its outputs invariant');
    } else if (operands.length > 0) {
      this.diagnostics.warn(subject, 'unrecognized pragma');
    }
  }
}

function expectEnd(directive: Token, extra: Token | undefined): void {
  if (extra) fail(extra, `unexpected token after #${directive.text}`);
}
