/** A shader as it was written: names are not yet resolved, and nothing has a type. */
import type { Token } from '../preprocess/lexer.ts';

/** `token` is the literal, the name or the operator. */
export type Expression = { readonly token: Token } & (
  | { readonly kind: 'literal' | 'name' }
  | { readonly kind: 'prefix' | 'postfix' | 'field' | 'method'; readonly operand: Expression }
  | {
      readonly kind: 'binary' | 'assignment' | 'index';
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'sequence' | 'conditional'; readonly operands: readonly Expression[] }
  // It has a size if it constructs an array.
  | {
      readonly kind: 'call';
      readonly size: ArraySize | null;
      readonly operands: readonly Expression[];
    }
);

export interface ArraySize {
  /** The `[`. */
  readonly token: Token;
  /** Null in `[]`. */
  readonly length: Expression | null;
}

export interface LayoutItem {
  readonly name: Token;
  readonly value: Token | null;
}

/** All but the precision, which belongs to the type. */
export interface Qualifiers {
  /** Null if there are none. */
  readonly first: Token | null;
  readonly invariant: Token | null;
  readonly interpolation: Token | null;
  readonly layout: readonly LayoutItem[] | null;
  readonly centroid: Token | null;
  readonly storage: Token | null;
}

export interface TypeSpecifier {
  readonly precision: Token | null;
  /** The type's name, or the word `struct` if it is a struct without one. */
  readonly token: Token;
  /** Present where a struct is being defined. */
  readonly members: readonly Variables[] | null;
  /** The size in `float[2]`. */
  readonly size: ArraySize | null;
}

export interface Declarator {
  readonly name: Token;
  readonly size: ArraySize | null;
  readonly initializer: Expression | null;
}

export interface Variables {
  readonly kind: 'variables';
  readonly qualifiers: Qualifiers;
  readonly type: TypeSpecifier;
  readonly declarators: readonly Declarator[];
}

export interface Parameter {
  readonly constant: Token | null;
  readonly direction: Token | null;
  readonly type: TypeSpecifier;
  readonly name: Token | null;
  readonly size: ArraySize | null;
}

export interface FunctionDeclaration {
  readonly kind: 'function';
  readonly result: TypeSpecifier;
  readonly name: Token;
  readonly parameters: readonly Parameter[];
  /** Null for a prototype. */
  readonly body: readonly Statement[] | null;
}

export interface UniformBlock {
  readonly kind: 'uniform block';
  readonly qualifiers: Qualifiers;
  readonly name: Token;
  readonly members: readonly Variables[];
  readonly instance: Token | null;
  readonly size: ArraySize | null;
}

/** Such as `layout(row_major) uniform;`. */
export interface DefaultLayout {
  readonly kind: 'default layout';
  readonly token: Token;
  readonly qualifiers: Qualifiers;
}

export type Declaration =
  | (Variables | FunctionDeclaration | UniformBlock | DefaultLayout)
  | { readonly kind: 'precision'; readonly type: TypeSpecifier }
  | { readonly kind: 'invariant'; readonly name: Token };

export interface If {
  readonly kind: 'if';
  /** The `if` and each `else if`. */
  readonly arms: readonly { readonly condition: Expression; readonly body: Statement }[];
  readonly otherwise: Statement | null;
}

/** `token` is `for`, `while` or `do`. */
export interface Loop {
  readonly kind: 'loop';
  readonly token: Token;
  readonly start: Statement | null;
  readonly condition: Expression | Variables | null;
  readonly step: Expression | null;
  readonly body: Statement;
}

export interface Label {
  readonly token: Token;
  /** Null for `default`. */
  readonly value: Expression | null;
}

export interface Switch {
  readonly kind: 'switch';
  readonly selector: Expression;
  /** Each run of labels, with the statements after it. */
  readonly sections: readonly {
    readonly labels: readonly Label[];
    readonly body: readonly Statement[];
  }[];
}

export interface Jump {
  readonly kind: 'break' | 'continue' | 'discard' | 'return';
  readonly token: Token;
  readonly value: Expression | null;
}

export type Statement =
  | (Declaration | If | Loop | Switch | Jump)
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'expression'; readonly expression: Expression };
