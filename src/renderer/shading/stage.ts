/** An optimised shader, with what code generation and the queue need to know about it. */
import { findPlateaus, type Plateau } from '../../shader/ir/plateaus.ts';
import { signatureOf } from '../../shader/ir/signature.ts';
import type {
  Input,
  Loop,
  Operation,
  Shader,
  Statement,
  System,
  SystemInput,
  Value,
  Variable,
} from '../../shader/ir/types.ts';
import { analyzeUniformity, type Uniformity } from '../../shader/ir/uniformity.ts';
import { costOf, totalCost, walk } from '../../shader/ir/walk.ts';
import { VECTOR_BYTES } from '../../wasm/index.ts';
import { MAX_PARTS, SCRATCH } from '../layouts.ts';

/** What a loop of unknown length is taken to run, for estimates. */
const ASSUMED_ROUNDS = 16;
export const roundsOf = ({ rounds }: Loop): number => rounds ?? ASSUMED_ROUNDS;
export const VARIABLE_BYTES = SCRATCH.bytes - SCRATCH.variables;
/** Small shaders recur in many programs. Large ones rarely do, and their keys would be long. */
const LARGEST_SHARED = 500;
/** Below this size, a routine's rounds overlap by themselves. */
const SMALLEST_SWEPT = 40;

let unsharedStages = 0;

/** How a compute shader's invocations fill the lanes. In other stages, every system input varies. */
export interface LaneUse {
  readonly parts: number;
  varies(name: SystemInput): boolean;
}

export class Stage {
  readonly uniformity: Uniformity;
  /** Neighbouring vertices and invocations are seldom alike, so only a fragment shader has any. */
  readonly plateaus: ReadonlyMap<Statement, Plateau>;
  /** The uniform integers that it divides by. */
  readonly divisors: Value[];
  readonly inputs: Input[] = [];
  readonly textures: number[];
  readonly buffers: number[];
  readonly systemInputs: System[] = [];
  /** The uniforms that it reads at fixed places end here. */
  uniformWords = 0;
  /** The first word of each variable that stays in memory. */
  readonly variables = new Map<Variable, number>();
  readonly variableWords: number;
  discards = false;
  derivatives = false;
  loops = false;
  /** Whether it changes a buffer or a texture, so that it must run exactly once. */
  writes = false;
  /** Roughly the instructions in its code. */
  readonly size: number;
  /** Roughly the instructions of one run. */
  readonly cost: number;
  /** Whether its routines run in sweeps. Those take the memory that variables would. */
  readonly swept: boolean;
  /** How many vectors its routines work on at once. */
  readonly parts: number;
  /** Stages that have the same key can share their routines. */
  readonly key: string;

  constructor(
    readonly shader: Shader,
    lanes?: LaneUse,
  ) {
    const textures = new Set<number>();
    const buffers = new Set<number>();
    const divisors: Value[] = [];
    let variableWords = 0;
    walk(shader.body, (statement) => {
      switch (statement.kind) {
        case 'input':
          this.inputs.push(statement);
          break;
        case 'system':
          this.systemInputs.push(statement);
          break;
        case 'read':
        case 'write':
        case 'atomic':
          if (statement.memory === 'workgroup') break;
          buffers.add(statement.memory);
          this.writes ||= statement.kind !== 'read';
          break;
        case 'writeTexel':
          textures.add(statement.binding);
          this.writes = true;
          break;
        case 'uniform':
          if (statement.buffer !== 'uniforms') buffers.add(statement.buffer);
          else if (!statement.index)
            this.uniformWords = Math.max(this.uniformWords, statement.offset + 1);
          break;
        case 'size':
          (statement.of === 'buffer' ? buffers : textures).add(statement.binding);
          break;
        case 'sample':
          textures.add(statement.binding);
          this.derivatives ||= statement.mode === 'implicit';
          break;
        case 'operation':
          this.derivatives ||= statement.operator === 'ddx' || statement.operator === 'ddy';
          if (dividesIntegers(statement)) divisors.push(statement.operands[1]);
          break;
        case 'declare':
          if (this.variables.has(statement.variable)) break;
          this.variables.set(statement.variable, variableWords);
          variableWords += statement.variable.length;
          break;
        default:
          this.discards ||= statement.kind === 'discard';
          this.loops ||= statement.kind === 'loop';
      }
    });
    if (variableWords * VECTOR_BYTES > VARIABLE_BYTES) {
      throw new RangeError(`its arrays of ${variableWords} components in all are too large`);
    }
    this.textures = [...textures];
    this.buffers = [...buffers];
    this.variableWords = variableWords;
    const varying = this.systemInputs.filter(({ name }) => lanes?.varies(name) ?? true);
    this.uniformity = analyzeUniformity(shader, varying);
    this.plateaus = shader.stage === 'fragment' ? findPlateaus(shader, this.uniformity) : new Map();
    this.divisors = divisors.filter(
      (one) => one.kind !== 'constant' && one.kind !== 'phi' && this.uniformity.invariant.has(one),
    );
    this.cost = totalCost(shader.body, roundsOf);
    const fitting = Math.floor(VARIABLE_BYTES / (variableWords * VECTOR_BYTES));
    this.size = totalCost(shader.body, () => 1);
    this.swept = variableWords === 0 && this.size >= SMALLEST_SWEPT && !this.writes;
    this.parts = lanes?.parts ?? (fitting < MAX_PARTS ? 1 : chooseParts(this));
    this.key = this.size <= LARGEST_SHARED ? signatureOf(shader) : `${++unsharedStages}`;
  }
}

function dividesIntegers({ operator, type }: Operation): boolean {
  return type !== 'f32' && (operator === 'div' || operator === 'rem');
}

/**
 * More vectors hide the latency of long chains of arithmetic, but they spill registers and multiply
 * the size of the code, and with it the time to compile. Sweeps hide it at less cost, where they can.
 */
function chooseParts({ shader, textures, loops, swept, cost, size }: Stage): number {
  if (shader.stage === 'vertex' || size > 3000) return 1;
  const largestWide = textures.length === 0 ? 1500 : loops ? 400 : 200;
  const mostlySwept = swept && 2 * sweepableSize(shader) > cost;
  if (!mostlySwept && size > 60 && size < largestWide) return MAX_PARTS;
  return size > 1100 && !loops ? 1 : 2;
}

/** No sweep ends inside a branch or a loop, or after a discard. */
function sweepableSize({ body }: Shader): number {
  let size = 0;
  for (const statement of body) {
    if (statement.kind === 'discard') break;
    size += costOf(statement);
  }
  return size;
}
