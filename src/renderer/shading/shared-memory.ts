/** A shader's use of the buffers and the workgroup memory that its front end keeps it inside. */
import { ALIKE } from '../../shader/ir/spacing.ts';
import type {
  Atomic,
  Read,
  SharedWord,
  Statement,
  Uniform,
  Value,
  Write,
} from '../../shader/ir/types.ts';
import {
  fixed,
  type Int,
  int,
  LANES,
  lane,
  load,
  type Mask,
  WORD_BYTES,
  word,
} from '../../wasm/index.ts';
import { BUFFER, SCRATCH } from '../layouts.ts';
import { runAtomic } from './atomics.ts';
import type { Environment } from './resources.ts';
import type { Stage } from './stage.ts';
import { type Address, addressesOf, loadWords, type Places, storeWords } from './words.ts';

type Access = Read | Write | Uniform;

/** How far an index is taken apart. */
const DEEPEST_TERM = 6;
/** Less than any address, so taking this much from one cannot wrap. */
const LARGEST_CONSTANT = 1 << 14;

function memoryOf(access: Access): SharedWord['memory'] | 'uniforms' {
  return access.kind === 'uniform' ? access.buffer : access.memory;
}

/** The accesses from `start` on that are of adjacent words, up to a vector's worth. */
export function runAt<T extends Access>(first: T, body: readonly Statement[], start: number): T[] {
  const run = [first];
  const follows = (next: Statement | undefined): next is T => {
    if (next?.kind !== first.kind || !('offset' in next) || 'variable' in next) return false;
    const isNext = next.index === first.index && next.offset === first.offset + run.length;
    return isNext && memoryOf(next) === memoryOf(first);
  };
  for (let next = body[start + 1]; run.length < LANES && follows(next); ) {
    run.push(next);
    next = body[start + run.length];
  }
  return run;
}

export class SharedMemory {
  constructor(
    private readonly stage: Stage,
    private readonly environment: Environment,
    /** Gives nothing for a value that is not at hand. */
    private readonly known: (value: Value) => Int | undefined,
  ) {}

  read(run: readonly (Read | Uniform)[]): Int[] {
    const [first] = run;
    const words = loadWords(first.kind === 'read' ? load : fixed, this.places(first), run.length);
    return words.map((bits, at) => (run[at].type === 'bool' ? bits.eq(0).not() : bits));
  }

  write(first: Write, values: readonly Int[], active: Mask): void {
    storeWords(this.places(first), values, active, this.environment.scratch.add(SCRATCH.sink));
  }

  atomic(source: Atomic, operands: readonly Int[], active: Mask): Int {
    const { scratch, summed } = this.environment;
    const places = this.places(source);
    const { memory } = source;
    const company = memory === 'workgroup' ? 'none' : summed?.has(memory) ? 'adders' : 'threads';
    const addresses = addressesOf(places).add(places.offset);
    const { parts } = this.stage;
    return runAtomic(source, company, { scratch, parts }, addresses, operands, active);
  }

  private places(access: Access | Atomic): Places {
    const { draw, bindings, workgroupMemory, spacingOf } = this.environment;
    const { index } = access;
    const memory = access.kind === 'atomic' ? access.memory : memoryOf(access);
    const base =
      typeof memory === 'number'
        ? fixed.word(draw, bindings.buffers + memory * BUFFER.bytes + BUFFER.address)
        : (workgroupMemory ?? word(0));
    const offset = access.offset * WORD_BYTES;
    const isAlike = !index || !this.stage.uniformity.varying.has(index);
    return {
      base,
      offset,
      index: (index && this.known(index)) ?? int(0),
      spacing: isAlike ? ALIKE : (spacingOf?.(index) ?? null),
      first: (part) => {
        const [words, constant] = index ? this.firstLane(index, part, 0) : [word(0), 0];
        return [base.add(words.shl(2)), offset + constant * WORD_BYTES];
      },
    };
  }

  /**
   * Works out an index for one lane, as a word and a constant. Scalar units have little else to do,
   * and indices that differ by a constant come to share their address.
   */
  private firstLane(value: Value, part: number, depth: number): Address {
    const isSmall = (one: Value): boolean =>
      one.kind === 'constant' && one.value >= 0 && one.value < LARGEST_CONSTANT;
    if (value.kind === 'constant') {
      return isSmall(value) ? [word(0), value.value] : [word(value.value), 0];
    }
    const whole: Address = [lane((this.known(value) ?? int(0)).part(part), 0), 0];
    if (value.kind !== 'operation' || depth === DEEPEST_TERM) return whole;
    const { operator, operands } = value;
    const isAtHand = (one: Value): boolean =>
      (one.type === 'i32' || one.type === 'u32') && this.known(one) !== undefined;
    const isLinear = ['add', 'mul', 'bitcast', 'convert'].includes(operator);
    if (!isLinear || !operands.every(isAtHand)) return whole;

    const [a, b] = operands.map((operand) => this.firstLane(operand, part, depth + 1));
    if (!b) return a;
    const [variable, factor] = isSmall(operands[0]) ? [b, a[1]] : [a, b[1]];
    if (operator === 'mul' && !operands.some(isSmall)) return whole;
    const [words, constant] =
      operator === 'add'
        ? [a[0].add(b[0]), a[1] + b[1]]
        : [variable[0].mul(factor), variable[1] * factor];
    return constant < LARGEST_CONSTANT ? [words, constant] : [words.add(constant), 0];
  }
}
