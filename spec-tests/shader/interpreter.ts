/**
 * Runs the invocations of a shader, as plainly as can be: the oracle for front ends, the optimiser
 * and generated code. It also throws where a shader breaks the IR's rules of scope or of types.
 */
import type {
  Atomic,
  Block,
  Branch,
  Loop,
  Operation,
  OutputName,
  Phi,
  Sample,
  Shader,
  SharedWord,
  Size,
  Statement,
  SystemInput,
  Value,
  Variable,
  WriteTexel,
} from '../../src/shader/ir/types.ts';
import { compute, fit, fromWord, toWord } from './arithmetic.ts';

/** What a shader can read. Whatever is left out reads as zero. */
export interface Environment {
  /** By slot. */
  inputs?: ArrayLike<number>;
  system?: Partial<Record<SystemInput, number>>;
  uniforms?: Int32Array;
  /** The shader may change them. */
  buffers?: readonly Int32Array[];
  workgroup?: Int32Array;
  writeTexel?: (write: WriteTexel, coordinates: number[], channels: number[]) => void;
  sample?: (lookup: Sample, coordinates: number[], detail: number[]) => readonly number[];
  size?: (size: Size, level: number) => number;
  /** One invocation has no neighbours, so the test says what a derivative is. */
  derivative?: (operator: 'ddx' | 'ddy', value: number) => number;
  /** Sees the result of every operation. */
  observe?: (operation: Operation, result: number) => void;
}

export interface Outcome {
  outputs: Map<OutputName, number>;
  discarded: boolean;
}

/** A workgroup's invocations share them. */
const MOST_ROUNDS = 100_000;

export class EndlessLoopError extends Error {}

export function interpret(shader: Shader, environment: Environment = {}): Outcome {
  const invocation = new Invocation(environment);
  runTogether(shader, [invocation]);
  const outputs = [...shader.outputs].map(
    ([name, value]) => [name, invocation.get(value)] as const,
  );
  return { outputs: new Map(outputs), discarded: invocation.discarded };
}

/** Runs every invocation of a compute shader, for its effects on `environment`. */
export function interpretDispatch(
  shader: Shader,
  workgroups: readonly number[],
  environment: Environment,
): void {
  const { size = [1, 1, 1], words = 0 } = shader.workgroup ?? {};
  const named = (name: string, ids: readonly number[]) =>
    Object.fromEntries(ids.map((id, axis) => [`${name}.${axis}`, id]));
  for (const id of pointsIn(workgroups)) {
    const workgroup = new Int32Array(words);
    const common = { ...named('workgroups', workgroups), ...named('workgroupId', id) };
    const invocations = pointsIn(size).map((local, localIndex, all) => {
      const system = { ...common, ...named('localId', local), localIndex };
      return new Invocation({ ...environment, workgroup, system }, MOST_ROUNDS / all.length);
    });
    runTogether(shader, invocations);
  }
}

function pointsIn([width, height, depth]: readonly number[]): number[][] {
  return Array.from({ length: width * height * depth }, (_, at) => [
    at % width,
    Math.floor(at / width) % height,
    Math.floor(at / width / height),
  ]);
}

function compare({ position: a }: Invocation, { position: b }: Invocation): number {
  const at = a.findIndex((step, depth) => step !== b[depth]);
  return at < 0 ? 0 : a[at] - b[at];
}

function runTogether(shader: Shader, invocations: readonly Invocation[]): void {
  const running = new Map(invocations.map((one) => [one, one.run(shader.body)]));
  while (running.size > 0) {
    const all = [...running.keys()].sort(compare);
    for (const invocation of all.filter((one) => compare(one, all[0]) === 0)) {
      const step = running.get(invocation)?.next();
      if (step?.value) throw new Error('a branch leaves a block that is not around it');
      if (step?.done) running.delete(invocation);
    }
  }
}

type Running<Result> = Generator<undefined, Result>;

/** Control on its way out of `target`, with the block's results. */
interface Leaving {
  target: Block;
  values: number[];
}

/** An index counts as unsigned, so a negative one gives the last word. */
const clamp = (index: number, length: number) => Math.min(index >>> 0, length - 1);

class Invocation {
  discarded = false;
  /** The number of its statement in each open body, and of its round in each open loop. */
  readonly position: number[] = [];
  /** What is in scope: a number for a value, four for a sample, and a variable's words. */
  private readonly visible = new Map<Value | Sample | Variable, number[]>();
  private rounds = 0;

  constructor(
    private readonly environment: Environment,
    private readonly mostRounds = MOST_ROUNDS,
  ) {}

  get(value: Value): number {
    return value.kind === 'constant' ? value.value : this.lookUp(value)[0];
  }

  /** It pauses at each barrier. */
  *run(body: readonly Statement[]): Running<Leaving | null> {
    let leaving: Leaving | null = null;
    const depth = this.position.push(0) - 1;
    for (const statement of body) {
      this.position[depth]++;
      if (statement.kind === 'barrier') yield;
      else if ('body' in statement) leaving = yield* this.enter(statement);
      else this.execute(statement);
      if (leaving) break;
    }
    this.position.pop();
    return leaving;
  }

  private lookUp(item: Value | Sample | Variable): number[] {
    const found = this.visible.get(item);
    if (!found)
      throw new Error(`a ${'kind' in item ? item.kind : 'variable'} is used out of scope`);
    return found;
  }

  /** Runs a body, takes `ending` if its end is reached, and then closes its scope. */
  private *nested(
    body: readonly Statement[],
    ending: readonly Value[] | null,
  ): Running<Leaving | number[]> {
    const result = (yield* this.run(body)) ?? ending?.map((value) => this.get(value));
    if (!result) throw new Error('the end of a body is reached, though it is marked unreachable');
    for (const item of body) {
      if (item.kind === 'block') for (const phi of item.results) this.visible.delete(phi);
      else if (item.kind === 'declare') this.visible.delete(item.variable);
      else if ('type' in item) this.visible.delete(item);
    }
    return result;
  }

  private assign(phis: readonly Phi[], values: readonly number[]): void {
    if (phis.length !== values.length) throw new Error('phis and their values differ in number');
    for (const [at, phi] of phis.entries()) this.visible.set(phi, [values[at]]);
  }

  private *enter(statement: Block | Branch | Loop): Running<Leaving | null> {
    switch (statement.kind) {
      case 'block': {
        const result = yield* this.nested(statement.body, statement.values);
        if (!Array.isArray(result) && result.target !== statement) return result;
        this.assign(statement.results, Array.isArray(result) ? result : result.values);
        return null;
      }
      case 'branch': {
        if (!this.holds(statement.condition)) return null;
        const result = yield* this.nested(statement.body, statement.values);
        return Array.isArray(result) ? { target: statement.target, values: result } : result;
      }
      case 'loop': {
        let result: Leaving | number[] = statement.initial.map((value) => this.get(value));
        for (let round = 0; Array.isArray(result); ) {
          if (++this.rounds > this.mostRounds)
            throw new EndlessLoopError(`loops went past ${this.mostRounds} rounds`);
          this.assign(statement.carried, result);
          this.position.push(round++);
          result = yield* this.nested(statement.body, statement.next);
          this.position.pop();
        }
        for (const phi of statement.carried) this.visible.delete(phi);
        return result;
      }
    }
  }

  private execute(
    statement: Exclude<Statement, Block | Branch | Loop | { kind: 'barrier' }>,
  ): void {
    switch (statement.kind) {
      case 'declare':
        this.visible.set(statement.variable, new Array(statement.variable.length).fill(0));
        break;
      case 'store': {
        const words = this.lookUp(statement.variable);
        words[clamp(this.address(statement), words.length)] = this.get(statement.value);
        break;
      }
      case 'write': {
        const [words, at] = this.shared(statement);
        if (!this.discarded) words[at] = toWord(statement.value.type, this.get(statement.value));
        break;
      }
      case 'writeTexel': {
        const [coordinates, channels] = [statement.coordinates, statement.channels].map((values) =>
          values.map((value) => this.get(value)),
        );
        if (!this.discarded) this.environment.writeTexel?.(statement, coordinates, channels);
        break;
      }
      case 'discard':
        if (this.holds(statement.condition)) this.discarded = true;
        break;
      case 'sample': {
        const [coordinates, detail] = [statement.coordinates, statement.detail].map((values) =>
          values.map((value) => this.get(value)),
        );
        const texel = this.environment.sample?.(statement, coordinates, detail) ?? [0, 0, 0, 0];
        this.visible.set(statement, [...texel]);
        break;
      }
      default:
        this.visible.set(statement, [fit(statement.type, this.evaluate(statement))]);
        break;
    }
  }

  /** A buffer that the test leaves out is one word that nobody else sees. */
  private shared(word: SharedWord): [Int32Array, number] {
    const { workgroup, buffers } = this.environment;
    const words = word.memory === 'workgroup' ? workgroup : buffers?.[word.memory];
    if (!words) return [new Int32Array(1), 0];
    const at = this.address(word);
    if (!(at >= 0 && at < words.length)) throw new Error(`word ${at} is outside its memory`);
    return [words, at];
  }

  private atomic(atomic: Atomic): number {
    if (this.discarded) return 0;
    const { operator, type } = atomic;
    const [words, at] = this.shared(atomic);
    const old = fromWord(type, words[at]);
    const [value, next] = atomic.operands.map((operand) => this.get(operand));
    if (operator === 'exchange') words[at] = value;
    else if (operator === 'compareExchange') words[at] = old === value ? next : old;
    else if (operator !== 'load') words[at] = compute(operator, type, type, [old, value]);
    return old;
  }

  private holds(condition: Value): boolean {
    if (condition.type !== 'bool') throw new Error(`a condition is of the type ${condition.type}`);
    return this.get(condition) === 1;
  }

  private address({ offset, index }: { offset: number; index: Value | null }): number {
    return offset + (index ? this.get(index) : 0);
  }

  private evaluate(value: Extract<Statement, Value>): number {
    const { environment } = this;
    switch (value.kind) {
      case 'operation':
        return this.operate(value);
      case 'input':
        return environment.inputs?.[value.slot] ?? 0;
      case 'system':
        return environment.system?.[value.name] ?? 0;
      case 'uniform': {
        const { buffer } = value;
        const words = buffer === 'uniforms' ? environment.uniforms : environment.buffers?.[buffer];
        return fromWord(value.type, words?.[this.address(value)] ?? 0);
      }
      case 'size':
        return environment.size?.(value, value.level ? this.get(value.level) : 0) ?? 0;
      case 'load': {
        const words = this.lookUp(value.variable);
        return words[clamp(this.address(value), words.length)];
      }
      case 'read': {
        const [words, at] = this.shared(value);
        return fromWord(value.type, words[at]);
      }
      case 'atomic':
        return this.atomic(value);
      case 'channel':
        return this.lookUp(value.sample)[value.channel];
    }
  }

  private operate(operation: Operation): number {
    const { operator, operands, type } = operation;
    const alike = operator === 'select' ? operands.slice(1) : operands;
    if (
      operator !== 'shl' &&
      operator !== 'shr' &&
      alike.some((one) => one.type !== alike[0].type)
    ) {
      throw new Error(`${operator} is given ${operands.map((one) => one.type).join(' and ')}`);
    }
    const values = operands.map((operand) => this.get(operand));
    const result =
      operator === 'ddx' || operator === 'ddy'
        ? (this.environment.derivative?.(operator, values[0]) ?? 0)
        : compute(operator, operands[0].type, type, values);
    this.environment.observe?.(operation, result);
    return result;
  }
}
