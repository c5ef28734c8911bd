/** A shader that has been checked: names are resolved, types known and constants folded. */
import type { Builder } from '../ir/builder.ts';
import type { Vector } from '../ir/library.ts';
import type { Stage } from '../ir/types.ts';
import type { Type } from './data-types.ts';
import type { Subject } from './diagnostics.ts';
import type { GlslLimits } from './types.ts';
import type { Language } from './versions.ts';

/** In 3.00, a vertex shader's `in` is an attribute, and its `out` and a fragment's `in` varyings. */
export type Qualifier =
  | ('const' | 'attribute' | 'uniform' | 'varying' | 'fragment output' | 'uniform block')
  | ('global' | 'local' | 'loop index')
  | ('in' | 'const in' | 'out' | 'inout')
  | ('built-in input' | 'built-in output');

/** What qualifiers say about a stage's input or output. */
export interface Port {
  /** `smooth`, `flat` or `noperspective`. */
  readonly interpolation: string;
  readonly centroid: boolean;
  readonly location: number | null;
}

export interface Variable {
  readonly kind: 'variable';
  /** A uniform block has the block's name, not the instance's. */
  readonly name: Subject;
  readonly type: Type;
  readonly qualifier: Qualifier;
  readonly precision: string | null;
  /** The value of a `const`. */
  readonly value: Vector | null;
  port: Port;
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

/** Takes the operands after a sampler, and gives what reads whichever texture that stands for. */
export type LookupFormula = (
  b: Builder,
  operands: readonly Vector[],
) => (binding: number) => Vector;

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

interface LoopBody {
  readonly body: readonly Statement[];
  /** The body has a `continue` for this loop. */
  readonly continues: boolean;
}

/** An index goes in constant steps, and nothing else changes it. The one loop that 1.00 has. */
export interface CountedLoop extends LoopBody {
  readonly kind: 'counted loop';
  readonly index: Variable;
  readonly start: Expression;
  readonly step: number;
  /** Its operands are the index and the bound. */
  readonly condition: Expression;
  /** What the condition computes. */
  readonly holds: (index: number, bound: number) => boolean;
}

export interface Loop extends LoopBody {
  readonly kind: 'loop';
  /** They start each round, and leave the loop if its condition fails. */
  readonly before: readonly Statement[];
  /** They end each round, even after a `continue`: a step, or the test of a `do`. */
  readonly after: readonly Statement[];
}

/** The variables of its scope are declared before it, since a label may pass their declarations. */
export interface Switch {
  readonly kind: 'switch';
  readonly selector: Expression;
  /** The label null is `default`. */
  readonly sections: readonly {
    readonly labels: readonly (number | null)[];
    readonly body: readonly Statement[];
  }[];
}

/** Whether control cannot pass the end of a body. */
export function endsInJump(body: readonly Statement[]): boolean {
  const last = body.at(-1)?.kind;
  return last === 'return' || last === 'break' || last === 'continue';
}

export type Statement =
  | (Declare | If | CountedLoop | Loop | Switch)
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value: Expression | null }
  | { readonly kind: 'break' | 'continue' | 'discard' };

/** A compiled shader. Nothing changes it once it is made, so programs can share it. */
export interface CheckedShader {
  readonly stage: Stage;
  readonly language: Language;
  readonly limits: GlslLimits;
  /** Every global variable by name, in order, with the built-in ones that the source names. */
  readonly globals: ReadonlyMap<string, Variable>;
  /** The declarations of the globals that have no qualifier. */
  readonly prologue: readonly Statement[];
  readonly main: UserFunction;
  /** The variables that running it needs. */
  readonly active: ReadonlySet<Variable>;
  /** Bit n is set if the shader gives a colour to attachment n. */
  readonly colorOutputs: number;
  /** The lengths of `gl_ClipDistance` and `gl_CullDistance`, where the source names them. */
  readonly distances: ReadonlyMap<string, number>;
}

export function declaredGlobals(
  { globals }: Pick<CheckedShader, 'globals'>,
  qualifier: Qualifier,
): Variable[] {
  return [...globals.values()].filter((one) => one.qualifier === qualifier);
}
