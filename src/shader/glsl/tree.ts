/** A shader that has been checked: names are resolved, types known and constants folded. */
import type { Builder } from '../ir/builder.ts';
import type { Vector } from '../ir/library.ts';
import type { Lookup, Stage } from '../ir/types.ts';
import type { Type } from './data-types.ts';
import type { Subject } from './diagnostics.ts';
import type { GlslLimits } from './types.ts';

export type Qualifier =
  | ('const' | 'attribute' | 'uniform' | 'varying')
  | ('global' | 'local' | 'loop index')
  | ('in' | 'const in' | 'out' | 'inout')
  | ('built-in input' | 'built-in output');

export interface Variable {
  readonly kind: 'variable';
  readonly name: Subject;
  readonly type: Type;
  readonly qualifier: Qualifier;
  readonly precision: string | null;
  /** The value of a `const`. */
  readonly value: Vector | null;
  invariant: boolean;
  /** The source names it in an expression: the specification's "static use". */
  used: boolean;
  /** The source changes it after its declaration. */
  written: boolean;
}

export interface UserFunction {
  readonly name: Subject;
  readonly result: Type;
  parameters: readonly Variable[];
  /** Null while there is only a prototype. */
  body: readonly Statement[] | null;
  /** The number of `return` statements. */
  returns: number;
  /** Every function that it calls, with the first such call. */
  readonly calls: Map<UserFunction, Subject>;
}

/** Computes an operation's scalars from its operands'. Given constants, it gives constants. */
export type Formula = (b: Builder, operands: readonly Vector[]) => Vector;

/** Describes a texture lookup from the operands after its sampler. */
export type LookupFormula = (b: Builder, operands: readonly Vector[]) => Omit<Lookup, 'binding'>;

export type Expression = { readonly type: Type; readonly operands: readonly Expression[] } & (
  | { readonly kind: 'constant'; readonly value: Vector }
  | { readonly kind: 'variable'; readonly variable: Variable }
  // An operator, constructor or built-in function that has no effects.
  | { readonly kind: 'operation'; readonly formula: Formula }
  | { readonly kind: 'texture'; readonly formula: LookupFormula }
  | { readonly kind: 'call'; readonly callee: UserFunction }
  // A struct's member, or an element at a constant index.
  | { readonly kind: 'part'; readonly offset: number; readonly samplerOffset: number }
  // (base, index), where the index is not constant.
  | { readonly kind: 'element'; readonly length: number }
  | { readonly kind: 'swizzle'; readonly components: readonly number[] }
  // (target, value). A formula combines the two, as in `+=`; `a++` gives the old value.
  | { readonly kind: 'assignment'; readonly formula: Formula | null; readonly givesOld: boolean }
  // (condition, if true, if false), which is also what `&&` and `||` become.
  | { readonly kind: 'conditional' }
  | { readonly kind: 'sequence' }
);

export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
  readonly initializer: Expression | null;
}

export interface If {
  readonly kind: 'if';
  readonly arms: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

/** The one loop that WebGL has: an index that goes from a constant in constant steps. */
export interface Loop {
  readonly kind: 'loop';
  readonly index: Variable;
  readonly start: number;
  readonly step: number;
  readonly condition: Expression;
  /** Null if there are very many, or no end. */
  readonly rounds: number | null;
  readonly body: readonly Statement[];
  /** The body has a `continue` for this loop. */
  readonly continues: boolean;
}

export type Statement =
  | (Declare | If | Loop)
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value: Expression | null }
  | { readonly kind: 'break' | 'continue' | 'discard' };

/** A compiled shader. Nothing changes it once it is made, so programs can share it. */
export interface CheckedShader {
  readonly stage: Stage;
  readonly limits: GlslLimits;
  /** Every global variable by name, in order, with the built-in ones that the source names. */
  readonly globals: ReadonlyMap<string, Variable>;
  /** The declarations of the globals that have no qualifier. */
  readonly prologue: readonly Statement[];
  readonly main: UserFunction;
  /** The variables that running it needs. */
  readonly active: ReadonlySet<Variable>;
  /** Bit n is set if a statement writes colour attachment n. */
  readonly colorOutputs: number;
}
