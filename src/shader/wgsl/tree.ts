/**
 * A checked module. Names are resolved, conversions and loads are explicit, constant expressions
 * are folded, and `for`, `while` and compound assignments are spelt out.
 */
import type { Builder } from '../ir/builder.ts';
import type { Atomic, Stage, Value } from '../ir/types.ts';
import type { Diagnostic, Severity, Span } from './diagnostics.ts';
import type { Access, AddressSpace, Io, Member, NumericType, Type } from './types.ts';

/** The scalars of a value: members in order, and matrices column by column. */
export type Values = readonly Value[];

/** An operation without side effects. The same function folds constants and writes IR. */
export type Compute = (builder: Builder, ...operands: Values[]) => Values;

/** Names what is wrong with the operands that are known before the shader runs, if anything is. */
export type Precondition = (...operands: (Values | null)[]) => string | false | undefined;

/** When an expression's value is known. */
export const Phase = { Constant: 0, Override: 1, Runtime: 2 } as const;

interface Declared {
  readonly name: string;
  readonly span: Span;
  readonly type: Type;
}

export interface Local extends Declared {
  readonly kind: 'var' | 'let' | 'parameter';
  /** For a `let` that holds a pointer, the variable or parameter that it points into. */
  readonly root?: Named | undefined;
}

export interface Private extends Declared {
  readonly kind: 'private';
  readonly initial: Expression | null;
  readonly uses: Uses;
}

export interface Shared extends Declared {
  readonly kind: 'workgroup';
  /** The overrides that size it. */
  readonly uses: Uses;
}

export interface Override extends Declared {
  readonly kind: 'override';
  /** What a pipeline's `constants` call it: its `@id`, or else its name. */
  readonly key: string;
  readonly initial: Expression | null;
  readonly uses: Uses;
}

export interface Resource extends Declared {
  readonly kind: 'resource';
  readonly space: Extract<AddressSpace, 'uniform' | 'storage' | 'immediate'> | 'handle';
  /** A storage texture has its own in its type. */
  readonly access: Access;
  /** Both are -1 for immediate data. */
  readonly group: number;
  readonly binding: number;
}

export type Global = Private | Shared | Override | Resource;
export type Named = Local | Global;

/** What a declaration names directly. */
export interface Uses {
  readonly globals: Set<Global>;
  readonly functions: Set<Fn>;
  /** Long constant arrays that it indexes at run time. */
  readonly tables: Set<Values>;
  /** For each stage, the first thing in it that the stage may not do. */
  readonly barred: Partial<Record<Stage, { what: string; span: Span }>>;
}

/** A built-in that invocations must call together, with the severity of calling it apart. */
export interface Collective {
  readonly name: string;
  readonly severity: Severity | 'off';
}

interface Typed {
  readonly type: Type;
  readonly phase: number;
  readonly span: Span;
}

export interface Apply extends Typed {
  readonly kind: 'apply';
  readonly operands: readonly Expression[];
  readonly compute: Compute;
  readonly precondition?: Precondition | undefined;
  readonly derivative?: Collective | undefined;
}

export interface TextureCall extends Typed {
  readonly kind: 'texture';
  readonly texture: Expression;
  readonly sampler: Expression | null;
  readonly operands: readonly Expression[];
  readonly compute: (builder: Builder, binding: number, operands: Values[]) => Values;
  readonly derivative?: Collective | undefined;
}

/** `base` points to the atomic. */
export interface AtomicCall extends Typed {
  readonly kind: 'atomic';
  readonly operator: Atomic['operator'];
  readonly base: Expression;
  readonly operands: readonly Expression[];
}

/** The pointer of a `workgroupUniformLoad` is its one operand. */
export interface BarrierCall extends Typed {
  readonly kind: 'barrier';
  readonly name: string;
  readonly operands: readonly Expression[];
}

/** `base` points to the buffer. The operands are the offset and any size, in bytes. */
export interface BufferView extends Typed {
  readonly kind: 'view';
  readonly base: Expression;
  readonly operands: readonly Expression[];
}

/** `&` and `*` change an expression's type alone, so pointers and references share their nodes. */
export type Expression =
  | (Apply | TextureCall | AtomicCall | BarrierCall | BufferView)
  | (Typed &
      (
        | { readonly kind: 'constant'; readonly values: Values }
        | { readonly kind: 'name'; readonly named: Named }
        | { readonly kind: 'load' | 'length'; readonly base: Expression }
        | { readonly kind: 'member'; readonly base: Expression; readonly member: Member }
        | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
        | { readonly kind: '&&' | '||'; readonly left: Expression; readonly right: Expression }
        | { readonly kind: 'call'; readonly callee: Fn; readonly operands: readonly Expression[] }
      ));

/** The ways in which control can leave a statement, as bits. */
export const Exit = { Next: 1, Break: 2, Continue: 4, Return: 8 } as const;

export interface Body {
  readonly statements: readonly Statement[];
  readonly exits: number;
  /** What follows a way out. It never runs, but most rules apply to it. */
  readonly unreachable?: readonly Statement[];
}

interface Compound {
  readonly exits: number;
  /** The variables and pointer parameters that it may write. */
  readonly written: ReadonlySet<Named>;
}

export interface If extends Compound {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly accept: Body;
  readonly reject: Body;
}

export interface Switch extends Compound {
  readonly kind: 'switch';
  readonly selector: Expression;
  /** The default clause is last, and its `matches` are null. */
  readonly clauses: readonly { matches: readonly number[] | null; body: Body }[];
}

export interface Loop extends Compound {
  readonly kind: 'loop';
  /** What comes before the first `continue`; `continuing` may use its declarations. */
  readonly head: Body;
  readonly tail: Body;
  readonly continuing: Body;
  readonly rounds: number | null;
}

export type Statement =
  | (If | Switch | Loop)
  | { readonly kind: 'declare'; readonly local: Local; readonly initial: Expression | null }
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'evaluate'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value: Expression | null }
  | { readonly kind: 'break' | 'continue' | 'discard' };

export interface Fn extends Declared {
  readonly kind: 'fn';
  readonly parameters: readonly Local[];
  readonly body: Body;
  readonly uses: Uses;
  readonly mustUse: boolean;
  readonly stage: Stage | null;
  /** Of an entry point: the parameters that are the same for a whole workgroup. */
  readonly uniformInputs: ReadonlySet<Local>;
}

/** One input or output of an entry point. The array of clip distances counts as a long vector. */
export interface Port extends Io {
  readonly type: NumericType;
}

/** An entry point with all that it reaches. Ports are in the order of their scalars. */
export interface EntryPoint {
  readonly name: string;
  readonly stage: Stage;
  readonly fn: Fn;
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** The length of its `clip_distances` output, or 0. */
  readonly clipDistances: number;
  /** The arguments of its `@workgroup_size`. */
  readonly workgroupSize: readonly Expression[];
  readonly uses: Uses;
}

export interface Module {
  readonly entryPoints: readonly EntryPoint[];
  /** Each comes after those that it uses. */
  readonly globals: readonly Global[];
  readonly warnings: readonly Diagnostic[];
}

/** The variable or parameter that a reference or a pointer leads into. */
export function rootOf(expression: Expression): Named | undefined {
  const { kind } = expression;
  if (kind === 'member' || kind === 'index' || kind === 'view') return rootOf(expression.base);
  if (kind !== 'name') return undefined;
  const { named } = expression;
  return named.kind === 'let' ? named.root : named;
}

/** What a reference or a pointer leads to, or else the expression's own type. */
export function storeOf({ type }: Expression): Type {
  return 'store' in type ? type.store : type;
}

export function newUses(): Uses {
  return { globals: new Set(), functions: new Set(), tables: new Set(), barred: {} };
}

/** The uses of a function, and of all that it reaches through calls and initial values. */
export function reachedBy(fn: Fn): Uses {
  const all = newUses();
  // A set's iteration takes in what is added to it on the way.
  const pending = new Set([fn.uses]);
  for (const uses of pending) {
    Object.assign(all.barred, { ...uses.barred, ...all.barred });
    for (const table of uses.tables) all.tables.add(table);
    for (const callee of uses.functions) pending.add(callee.uses);
    for (const global of uses.globals) {
      all.globals.add(global);
      if (global.kind !== 'resource') pending.add(global.uses);
    }
  }
  return all;
}

/** An array with up to this many elements is indexed by selecting, and a longer one in memory. */
export const SHORT_ARRAY = 8;
