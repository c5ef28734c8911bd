/** A shader as it was written: names are not yet resolved, and nothing has a type. */
import type { Token } from '../preprocess/lexer.ts';

/** `token` is the literal, the name or the operator. */
export type Expression = { readonly token: Token } & (
  | { readonly kind: 'literal' | 'name' }
  | { readonly kind: 'prefix' | 'postfix' | 'field'; readonly operand: Expression }
  | {
      readonly kind: 'binary' | 'assignment' | 'index';
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'call' | 'sequence' | 'conditional'; readonly operands: readonly Expression[] }
);

export interface TypeSpecifier {
  readonly precision: Token | null;
  /** The type's name, or the word `struct` if it is a struct without one. */
  readonly token: Token;
  /** Present where a struct is being defined. */
  readonly members: readonly Variables[] | null;
  /** The size in `float[2]`. */
  readonly size: Expression | null;
}

export interface Declarator {
  readonly name: Token;
  readonly size: Expression | null;
  readonly initializer: Expression | null;
}

export interface Variables {
  readonly kind: 'variables';
  readonly invariant: Token | null;
  readonly storage: Token | null;
  readonly type: TypeSpecifier;
  readonly declarators: readonly Declarator[];
}

export interface Parameter {
  readonly constant: Token | null;
  readonly direction: Token | null;
  readonly type: TypeSpecifier;
  readonly name: Token | null;
  readonly size: Expression | null;
}

export interface FunctionDeclaration {
  readonly kind: 'function';
  readonly result: TypeSpecifier;
  readonly name: Token;
  readonly parameters: readonly Parameter[];
  /** Null for a prototype. */
  readonly body: readonly Statement[] | null;
}

export type Declaration =
  | Variables
  | FunctionDeclaration
  | { readonly kind: 'precision'; readonly type: TypeSpecifier }
  | { readonly kind: 'invariant'; readonly name: Token };

export interface If {
  readonly kind: 'if';
  /** The `if` and each `else if`. */
  readonly arms: readonly { readonly condition: Expression; readonly body: Statement }[];
  readonly otherwise: Statement | null;
}

export interface For {
  readonly kind: 'for';
  readonly token: Token;
  readonly start: Statement;
  readonly condition: Expression | null;
  readonly step: Expression | null;
  readonly body: Statement;
}

export interface Jump {
  readonly kind: 'break' | 'continue' | 'discard' | 'return';
  readonly token: Token;
  readonly value: Expression | null;
}

export type Statement =
  | (Declaration | If | For | Jump)
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'expression'; readonly expression: Expression };
