/**
 * Runs one invocation of a shader, as plainly as can be: the oracle for front ends, the optimiser
 * and generated code. It also throws where a shader breaks the IR's rules of scope or of types.
 */
import type {
  Block,
  Operation,
  OutputName,
  Phi,
  Sample,
  Shader,
  Size,
  Statement,
  SystemInput,
  Value,
  Variable,
} from '../../src/shader/ir/types.ts';
import { compute, fit, fromWord } from './arithmetic.ts';

/** What a shader can read. Whatever is left out reads as zero. */
export interface Environment {
  /** By slot. */
  inputs?: ArrayLike<number>;
  system?: Partial<Record<SystemInput, number>>;
  uniforms?: Int32Array;
  buffers?: readonly Int32Array[];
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

const MOST_ROUNDS = 100_000;

export class EndlessLoopError extends Error {}

export function interpret(shader: Shader, environment: Environment = {}): Outcome {
  const invocation = new Invocation(environment);
  if (invocation.run(shader.body)) throw new Error('a branch leaves a block that is not around it');
  const outputs = [...shader.outputs].map(
    ([name, value]) => [name, invocation.get(value)] as const,
  );
  return { outputs: new Map(outputs), discarded: invocation.discarded };
}

/** Control on its way out of `target`, with the block's results. */
interface Leaving {
  target: Block;
  values: number[];
}

/** An index counts as unsigned, so a negative one gives the last word. */
const clamp = (index: number, length: number) => Math.min(index >>> 0, length - 1);

class Invocation {
  discarded = false;
  /** What is in scope: a number for a value, four for a sample, and a variable's words. */
  private readonly visible = new Map<Value | Sample | Variable, number[]>();
  private rounds = 0;

  constructor(private readonly environment: Environment) {}

  get(value: Value): number {
    return value.kind === 'constant' ? value.value : this.lookUp(value)[0];
  }

  run(body: readonly Statement[]): Leaving | null {
    for (const statement of body) {
      const leaving = this.execute(statement);
      if (leaving) return leaving;
    }
    return null;
  }

  private lookUp(item: Value | Sample | Variable): number[] {
    const found = this.visible.get(item);
    if (!found)
      throw new Error(`a ${'kind' in item ? item.kind : 'variable'} is used out of scope`);
    return found;
  }

  /** Runs a body, takes `ending` if its end is reached, and then closes its scope. */
  private nested(body: readonly Statement[], ending: readonly Value[] | null): Leaving | number[] {
    const result = this.run(body) ?? ending?.map((value) => this.get(value));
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

  private execute(statement: Statement): Leaving | null {
    switch (statement.kind) {
      case 'block': {
        const result = this.nested(statement.body, statement.values);
        if (!Array.isArray(result) && result.target !== statement) return result;
        this.assign(statement.results, Array.isArray(result) ? result : result.values);
        return null;
      }
      case 'branch': {
        if (!this.holds(statement.condition)) return null;
        const result = this.nested(statement.body, statement.values);
        return Array.isArray(result) ? { target: statement.target, values: result } : result;
      }
      case 'loop': {
        let result: Leaving | number[] = statement.initial.map((value) => this.get(value));
        while (Array.isArray(result)) {
          if (++this.rounds > MOST_ROUNDS)
            throw new EndlessLoopError(`loops went past ${MOST_ROUNDS} rounds`);
          this.assign(statement.carried, result);
          result = this.nested(statement.body, statement.next);
        }
        for (const phi of statement.carried) this.visible.delete(phi);
        return result;
      }
      case 'declare':
        this.visible.set(statement.variable, new Array(statement.variable.length).fill(0));
        return null;
      case 'store': {
        const words = this.lookUp(statement.variable);
        words[clamp(this.address(statement), words.length)] = this.get(statement.value);
        return null;
      }
      case 'discard':
        if (this.holds(statement.condition)) this.discarded = true;
        return null;
      case 'sample': {
        const [coordinates, detail] = [statement.coordinates, statement.detail].map((values) =>
          values.map((value) => this.get(value)),
        );
        const texel = this.environment.sample?.(statement, coordinates, detail) ?? [0, 0, 0, 0];
        this.visible.set(statement, [...texel]);
        return null;
      }
      default:
        this.visible.set(statement, [fit(statement.type, this.evaluate(statement))]);
        return null;
    }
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
