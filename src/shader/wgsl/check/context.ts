import type { Stage } from '../../ir/types.ts';
import { Budget, type Diagnostic, fail, type Span } from '../diagnostics.ts';
import type { Identifier } from '../syntax/ast.ts';
import {
  type Collective,
  type Expression,
  type Fn,
  type Named,
  newUses,
  type Uses,
  type Values,
} from '../tree.ts';
import type { Type } from '../types.ts';

/** What a declared name stands for. */
export type Meaning =
  | (Named | Fn)
  | { readonly kind: 'const'; readonly value: Expression }
  | { readonly kind: 'type'; readonly type: Type; readonly uses: Uses };

export const STAGES: readonly Stage[] = ['vertex', 'fragment', 'compute'];

/** What the checker knows at one point of a module. */
export class Context {
  readonly budget = new Budget();
  readonly warnings: Diagnostic[] = [];
  /** The concrete forms of abstract arrays that are indexed at run time. */
  readonly tables = new Map<Values, Expression>();
  readonly literals = new Map<string, { type: Type; values: Values }>();
  /** The bytes of the largest view that is made through each parameter that points to a buffer. */
  readonly viewSizes = new Map<Named, number>();
  /** Of the module-scope declaration being checked. */
  uses = newUses();
  /** Of the innermost `if`, `switch` or loop. */
  written = new Set<Named>();
  derivativeSeverity: Collective['severity'] = 'error';
  /** Whether the module calls a built-in function that needs uniform control flow. */
  hasCollectives = false;
  expressionDepth = 0;
  /** In an operand that a constant has short-circuited: its types count, but not its values. */
  unevaluated = false;
  /** Told of each name that is looked up, inside a `continuing` block. */
  readonly watchers: ((meaning: Meaning, span: Span) => void)[] = [];
  private readonly scopes = [new Map<string, Meaning>()];

  /** `enabled` holds the extensions of the module's `enable` directives. */
  constructor(readonly enabled: ReadonlySet<string>) {}

  /** Undefined for a name that the module does not declare, which may yet be predeclared. */
  find(name: Identifier): Meaning | undefined {
    let meaning: Meaning | undefined;
    for (let at = this.scopes.length - 1; at >= 0 && !meaning; at--) {
      meaning = this.scopes[at].get(name.text);
    }
    if (meaning) for (const watch of this.watchers) watch(meaning, name);
    return meaning;
  }

  get scope(): ReadonlyMap<string, Meaning> {
    return this.scopes[this.scopes.length - 1];
  }

  declare(name: Identifier, meaning: Meaning): void {
    if (this.scope.has(name.text)) fail(name, `'${name.text}' is declared twice`);
    this.scopes[this.scopes.length - 1].set(name.text, meaning);
  }

  scoped<T>(check: () => T): T {
    this.scopes.push(new Map());
    const result = check();
    this.scopes.pop();
    return result;
  }

  evaluating<T>(evaluates: boolean, check: () => T): T {
    const { unevaluated } = this;
    this.unevaluated = !evaluates;
    const result = check();
    this.unevaluated = unevaluated;
    return result;
  }

  /** Notes something that only some stages may do. */
  restrict(what: string, span: Span, ...allowed: Stage[]): void {
    for (const stage of STAGES) {
      if (!allowed.includes(stage)) this.uses.barred[stage] ??= { what, span };
    }
  }

  /** Notes a call of a built-in function that takes derivatives. */
  derivative(name: Identifier): Collective {
    this.restrict(`'${name.text}'`, name, 'fragment');
    this.hasCollectives = true;
    return { name: name.text, severity: this.derivativeSeverity };
  }
}
