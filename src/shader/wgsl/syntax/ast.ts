/** WGSL as it is written. Types and enumerants are expressions, as in the grammar. */
import type { Span } from '../diagnostics.ts';

export interface Identifier extends Span {
  readonly text: string;
}

export interface Name extends Identifier {
  readonly kind: 'name';
  readonly templates: readonly Expression[];
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: Name;
  readonly operands: readonly Expression[];
}

export type Expression =
  | Name
  | Call
  | (Span & { readonly kind: 'literal'; readonly text: string })
  | (Span & { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression })
  | (Span & { readonly kind: 'index'; readonly base: Expression; readonly index: Expression })
  | (Span & { readonly kind: 'member'; readonly base: Expression; readonly member: Identifier })
  | (Span & {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    });

export interface Attribute extends Identifier {
  readonly operands: readonly Expression[];
}

export interface Attributed {
  readonly attributes: readonly Attribute[];
}

/** A structure's member or a function's parameter. */
export interface Field extends Attributed {
  readonly name: Identifier;
  readonly type: Name;
}

export interface Variable extends Span, Attributed {
  readonly kind: 'var' | 'let' | 'const' | 'override';
  readonly name: Identifier;
  /** The address space and access mode of a `var`. */
  readonly templates: readonly Expression[];
  readonly type: Name | null;
  readonly initial: Expression | null;
}

export interface Assertion extends Span {
  readonly kind: 'const_assert';
  readonly condition: Expression;
}

export interface Block extends Span, Attributed {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

export interface Assignment extends Span {
  readonly kind: 'assign';
  /** Null for `_`. */
  readonly target: Expression | null;
  readonly operator: string;
  /** Null for `++` and `--`. */
  readonly value: Expression | null;
}

export interface If extends Span, Attributed {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly accept: Block;
  readonly reject: Block | If | null;
}

export interface Switch extends Span, Attributed {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly body: Attributed;
  /** A null match is `default`. */
  readonly clauses: readonly { matches: readonly (Expression | null)[]; body: Block }[];
}

export interface Loop extends Span, Attributed {
  readonly kind: 'loop';
  readonly body: Block;
  readonly continuing: Block | null;
}

/** A `while` is a `for` with a condition alone. */
export interface For extends Span, Attributed {
  readonly kind: 'for';
  readonly initial: Statement | null;
  readonly condition: Expression | null;
  readonly update: Statement | null;
  readonly body: Block;
}

export type Statement =
  | (Variable | Assertion | Block | Assignment | If | Switch | Loop | For | Call)
  | (Span & { readonly kind: 'break' | 'continue' | 'discard' })
  | (Span & { readonly kind: 'break-if'; readonly condition: Expression })
  | (Span & { readonly kind: 'return'; readonly value: Expression | null });

export interface Struct extends Span {
  readonly kind: 'struct';
  readonly name: Identifier;
  readonly members: readonly Field[];
}

export interface Fn extends Span, Attributed {
  readonly kind: 'fn';
  readonly name: Identifier;
  readonly parameters: readonly Field[];
  readonly result: (Attributed & { readonly type: Name }) | null;
  readonly body: Block;
}

export type Declaration =
  | (Variable | Assertion | Struct | Fn)
  | (Span & { readonly kind: 'alias'; readonly name: Identifier; readonly type: Name });

export interface Global {
  readonly declaration: Declaration;
  /** The names that it uses and does not itself declare. */
  readonly mentions: readonly Identifier[];
}

export interface TranslationUnit {
  readonly enables: readonly Identifier[];
  readonly requires: readonly Identifier[];
  readonly diagnostics: readonly Attribute[];
  readonly globals: readonly Global[];
}
