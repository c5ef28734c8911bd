/**
 * The one form in which every shader language reaches the renderer.
 *
 * - It is scalar. Front ends split vectors, matrices and structs, and inline every call.
 * - A value is 32 bits. It is computed where it stands in a body, once each time control passes,
 *   and is visible to what follows in that body, nested bodies included. Constants stand nowhere
 *   and are visible everywhere.
 * - Values have no side effects and never trap: every index is clamped, and an integer divided by
 *   zero gives the dividend. The exception is `atomic`. It, `write`, `writeTexel` and `barrier`
 *   concern other invocations; `declare`, `store` and `discard` have effects on this one alone.
 * - Control flow is structured. A `branch` is the only test, and it always leaves a block.
 * - Front ends pass data between bodies through variables. The optimiser turns most variables
 *   into `phi` values, so only optimised shaders have non-empty `results`, `carried` and `values`.
 * - `discard` marks the invocation as dead, but it runs on, so that its neighbours' derivatives
 *   stay defined. It writes no more, and a loop that only dead invocations keep going is cut short.
 */

export type ScalarType = 'f32' | 'i32' | 'u32' | 'bool';
export type Stage = 'vertex' | 'fragment' | 'compute';

/** Operands share one type, which is also the result's, unless a comment says otherwise. */
export type Operator =
  // Any number type. `rem` has the sign of the dividend.
  | ('add' | 'sub' | 'mul' | 'div' | 'rem' | 'neg' | 'abs' | 'min' | 'max')
  // f32. `round` takes ties to even, and `atan2` is (y, x).
  | ('floor' | 'ceil' | 'trunc' | 'round' | 'sqrt' | 'exp2' | 'log2' | 'pow' | 'roundToHalf')
  | ('sin' | 'cos' | 'asin' | 'acos' | 'atan2')
  // f32, fragment stage: the change to the next column and to the next row of the target.
  | ('ddx' | 'ddy')
  // These give a bool. `eq` and `ne` take bools too.
  | ('lt' | 'le' | 'eq' | 'ne')
  // Integers and bools.
  | ('and' | 'or' | 'xor' | 'not')
  // The count is any integer, modulo 32. `shr` keeps the sign of an i32.
  | ('shl' | 'shr')
  // (bool, value if true, value if false).
  | 'select'
  // The result type is the operation's own. A float converts to an integer by saturating.
  | ('convert' | 'bitcast');

/** Inputs that the pipeline itself provides. Coordinates are f32, `frontFacing` a bool, others i32. */
export type SystemInput =
  | ('vertexIndex' | 'instanceIndex')
  | ('fragCoord.0' | 'fragCoord.1' | 'fragCoord.2' | 'fragCoord.3')
  | ('pointCoord.0' | 'pointCoord.1' | 'frontFacing')
  // `coverage` has a bit for each sample that the primitive covers.
  | ('sampleIndex' | 'coverage')
  // The invocation's place in its workgroup, the workgroup's in the dispatch, and their number.
  | ('localIndex' | `${'localId' | 'workgroupId' | 'workgroups'}.${0 | 1 | 2}`);

/** What a stage hands on. An output that is left out is zero, or 1 for `pointSize`. */
export type OutputName =
  | (`position.${number}` | 'pointSize' | `varying.${number}`)
  | (`clipDistance.${number}` | `cullDistance.${number}` | `capture.${number}`)
  | (`color.${number}.${number}` | 'depth' | 'sampleMask');

/** A bool is 0 or 1. */
export interface Constant {
  readonly kind: 'constant';
  readonly type: ScalarType;
  readonly value: number;
}

export interface Operation {
  readonly kind: 'operation';
  readonly type: ScalarType;
  readonly operator: Operator;
  readonly operands: readonly Value[];
}

/** How a varying that is not flat departs from the usual. */
export interface Interpolation {
  /** It is linear on the screen, with no correction for perspective. */
  readonly linear?: boolean | undefined;
  /** In a pixel that is partly covered, it is taken at a covered sample. */
  readonly centroid?: boolean | undefined;
  /** It is taken at the sample that is being shaded. */
  readonly atSample?: boolean | undefined;
}

/**
 * In a vertex shader, component `slot % 4` of the draw's input `slot >> 2`. In a fragment shader,
 * the vertex output `varying.<slot>`, interpolated with perspective unless it is flat.
 */
export interface Input extends Interpolation {
  readonly kind: 'input';
  readonly type: ScalarType;
  readonly slot: number;
  readonly flat: boolean;
}

export interface System {
  readonly kind: 'system';
  readonly type: ScalarType;
  readonly name: SystemInput;
}

/**
 * The 32-bit word at `offset + index` of the draw's own uniforms, or of one of its bound buffers.
 * A bool is any word but zero. A read past the end, or with a negative index, gives some word of
 * the source, or zero.
 */
export interface Uniform {
  readonly kind: 'uniform';
  readonly type: ScalarType;
  readonly buffer: number | 'uniforms';
  readonly offset: number;
  readonly index: Value | null;
  /** The word is sure to be in its buffer, as that of a `SharedWord` is. */
  readonly inside?: boolean | undefined;
}

/**
 * The word at `offset + index` of memory that invocations share and may change: a bound buffer, or
 * the workgroup's own. The front end keeps it inside for any values at all, even where control does
 * not pass, and the API binds no buffer that is too short for that. A bool is any word but zero.
 */
export interface SharedWord {
  readonly memory: number | 'workgroup';
  readonly offset: number;
  readonly index: Value | null;
}

export interface Read extends SharedWord {
  readonly kind: 'read';
  readonly type: ScalarType;
}

export interface Write extends SharedWord {
  readonly kind: 'write';
  readonly value: Value;
}

/**
 * Changes an integer in one step, and gives what it was. `load` has no operand; `compareExchange`
 * has the expected value and then the new one, and never fails if the first is there.
 */
export interface Atomic extends SharedWord {
  readonly kind: 'atomic';
  readonly type: 'i32' | 'u32';
  readonly operator:
    | ('load' | 'exchange' | 'compareExchange')
    | ('add' | 'sub' | 'min' | 'max' | 'and' | 'or' | 'xor');
  readonly operands: readonly Value[];
}

/** A bound buffer's length in words, or a measure of a texture. */
export interface Size {
  readonly kind: 'size';
  readonly type: 'i32';
  readonly of: 'buffer' | 'width' | 'height' | 'layers' | 'levels' | 'samples';
  readonly binding: number;
  readonly level: Value | null;
}

/** Private storage of `length` words, each of which keeps to one type. */
export interface Variable {
  readonly length: number;
}

/** The word at `offset + index` of a variable. */
export interface Load {
  readonly kind: 'load';
  readonly type: ScalarType;
  readonly variable: Variable;
  readonly offset: number;
  readonly index: Value | null;
}

/** One of the four channels that a `sample` gave. */
export interface Channel {
  readonly kind: 'channel';
  readonly type: ScalarType;
  readonly sample: Sample;
  readonly channel: number;
}

/** A block's result, or a value carried round a loop. It stands in no body: its owner sets it. */
export interface Phi {
  readonly kind: 'phi';
  readonly type: ScalarType;
}

export type Value =
  (Constant | Operation | Input | System | Uniform | Size) | (Load | Read | Atomic | Channel | Phi);

export type TextureDimension = '2d' | '2d-array' | '3d' | 'cube' | 'cube-array';

/** A texture lookup. The draw's `textures[binding]` holds both the image and the sampler. */
export interface Lookup {
  readonly binding: number;
  readonly dimension: TextureDimension;
  /** The type of the channels: f32, unless the texture holds integers. */
  readonly type: ScalarType;
  /**
   * How the level is chosen, and what `detail` holds:
   * - `implicit`, from the quad's derivatives: nothing, or a bias;
   * - `level`: the level of detail;
   * - `gradient`: the x derivatives of the coordinates, then the y derivatives;
   * - `fetch`, one texel at integer coordinates: the level, or the sample if multisampled;
   * - `gather`, the four texels of level 0 that a linear filter would mix: the constant channel.
   */
  readonly mode: 'implicit' | 'level' | 'gradient' | 'fetch' | 'gather';
  /** (u, v), (u, v, integer layer), (u, v, w), or a direction and any integer cube number. */
  readonly coordinates: readonly Value[];
  readonly detail: readonly Value[];
  /** Compared with each depth texel by the sampler's `compare`; the result is in channel 0. */
  readonly reference?: Value | undefined;
  /** Whole texels added to the coordinates. */
  readonly offset?: readonly number[] | undefined;
  /** A `fetch` outside the texture gives the nearest texel, which is cheaper than giving zeros. */
  readonly clamps?: boolean | undefined;
  /** A `fetch` from a texture that this shader may write, so it is ordered as a `read` is. */
  readonly changing?: boolean | undefined;
}

export interface Sample extends Lookup {
  readonly kind: 'sample';
}

/** Rounds four channels to the texture's format, and stores them in level 0 if that has the texel. */
export interface WriteTexel {
  readonly kind: 'writeTexel';
  readonly binding: number;
  /** i32: the column, the row and, in an array or a 3D texture, the layer. */
  readonly coordinates: readonly Value[];
  readonly channels: readonly Value[];
}

/** Waits until no invocation of the workgroup is at an earlier place, or in an earlier round. */
export interface Barrier {
  readonly kind: 'barrier';
}

/** Sets every word of the variable to zero, and starts its scope. */
export interface Declare {
  readonly kind: 'declare';
  readonly variable: Variable;
}

export interface Store {
  readonly kind: 'store';
  readonly variable: Variable;
  readonly offset: number;
  readonly index: Value | null;
  readonly value: Value;
}

/** A region that branches can leave. Reaching its end sets `results` to `values`. */
export interface Block {
  readonly kind: 'block';
  body: Statement[];
  results: Phi[];
  /** Null where the end cannot be reached. */
  values: Value[] | null;
}

/** Where `condition` holds: runs `body`, sets the target's results to `values` and leaves it. */
export interface Branch {
  readonly kind: 'branch';
  readonly condition: Value;
  readonly target: Block;
  body: Statement[];
  /** Null where the body's end cannot be reached, because it always leaves by itself. */
  values: Value[] | null;
}

/** Repeats until a branch leaves a block around it. `carried` is `initial`, then each `next`. */
export interface Loop {
  readonly kind: 'loop';
  body: Statement[];
  carried: Phi[];
  initial: Value[];
  /** Null where the body's end cannot be reached. */
  next: Value[] | null;
  /** The number of rounds, if the front end knows it: a hint for unrolling, never a promise. */
  readonly rounds: number | null;
}

export interface Discard {
  readonly kind: 'discard';
  readonly condition: Value;
}

export type Statement =
  | Exclude<Value, Constant | Phi>
  | (Sample | Declare | Store | Write | WriteTexel | Barrier)
  | (Block | Branch | Loop | Discard);

export interface Workgroup {
  /** Its invocations along x, y and z. */
  readonly size: readonly [number, number, number];
  /** The length of its memory, which starts as zeros. */
  readonly words: number;
}

export interface Shader {
  readonly stage: Stage;
  readonly body: readonly Statement[];
  /** Values that are visible at the end of the body. */
  readonly outputs: ReadonlyMap<OutputName, Value>;
  /** A compute shader has one. */
  readonly workgroup?: Workgroup | undefined;
  /** A fragment shader that runs once for each sample, not once for each pixel. */
  readonly perSample?: boolean | undefined;
}

/** Two stages whose varyings agree. The renderer caches its code by this object's identity. */
export interface Program {
  readonly vertex: Shader;
  readonly fragment: Shader;
}

/** What the renderer can compile. `Builder` throws `ShaderLimitError` beyond these. */
export const SHADER_LIMITS = {
  /** Statements after inlining. */
  statements: 1_000_000,
  /** Blocks, branches and loops inside each other, after inlining. */
  nesting: 600,
  /** Words in one variable. */
  variableWords: 65_536,
  /** Words in all variables that are indexed at run time. */
  indexedWords: 131_072,
} as const;
