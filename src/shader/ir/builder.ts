import { constant, simplify } from './simplify.ts';
import type {
  Atomic,
  Block,
  Constant,
  Interpolation,
  Lookup,
  Operator,
  OutputName,
  Sample,
  ScalarType,
  Shader,
  SharedWord,
  Size,
  Stage,
  Statement,
  SystemInput,
  Uniform,
  Value,
  Variable,
} from './types.ts';
import { SHADER_LIMITS } from './types.ts';

/** A shader is beyond `SHADER_LIMITS`. Front ends report it as a compile or link error. */
export class ShaderLimitError extends Error {}

/** A bare number takes the type of the operands beside it, or f32 if there are none. */
export type Operand = Value | number;

export interface SwitchCase {
  /** Null for the default case, which comes last. */
  readonly matches: readonly number[] | null;
  readonly build: (exit: Block) => void;
}

const COMPARISONS: ReadonlySet<Operator> = new Set(['lt', 'le', 'eq', 'ne']);

/**
 * Writes a shader statement by statement. Operations on constants give constants, with the very
 * bits that generated code would compute, so front ends evaluate constant expressions here too.
 */
export class Builder {
  private body: Statement[] = [];
  private readonly outputs = new Map<OutputName, Value>();
  private readonly indexed = new Set<Variable>();
  private indexedWords = 0;
  private statements = 0;
  private nesting = 0;

  constructor(readonly stage: Stage) {}

  constant(type: ScalarType, value: number | boolean): Constant {
    return constant(type, Number(value));
  }

  op(operator: Exclude<Operator, 'convert' | 'bitcast'>, ...inputs: Operand[]): Value {
    let type: ScalarType = 'f32';
    for (let at = inputs.length - 1; at >= (operator === 'select' ? 1 : 0); at--) {
      const input = inputs[at];
      if (typeof input !== 'number') type = input.type;
    }
    for (let at = 0; at < inputs.length; at++) {
      const input = inputs[at];
      if (typeof input === 'number') inputs[at] = constant(type, input);
    }
    const operands = inputs as Value[];
    return this.operation(operator, COMPARISONS.has(operator) ? 'bool' : type, operands);
  }

  convert(type: ScalarType, value: Value): Value {
    return this.operation('convert', type, [value]);
  }

  bitcast(type: ScalarType, value: Value): Value {
    return this.operation('bitcast', type, [value]);
  }

  input(type: ScalarType, slot: number, flat = type !== 'f32', how: Interpolation = {}): Value {
    return this.add({ kind: 'input', type, slot, flat, ...how });
  }

  system(name: SystemInput): Value {
    const type = name === 'frontFacing' ? 'bool' : name.includes('Coord') ? 'f32' : 'i32';
    return this.add({ kind: 'system', type, name });
  }

  uniform(
    type: ScalarType,
    buffer: Uniform['buffer'],
    offset: number,
    index: Value | null = null,
    inside = false,
  ): Value {
    return this.add({ kind: 'uniform', type, buffer, offset, index, inside });
  }

  read(type: ScalarType, { memory, offset, index }: SharedWord): Value {
    return this.add({ kind: 'read', type, memory, offset, index });
  }

  write(value: Value, { memory, offset, index }: SharedWord): void {
    this.add({ kind: 'write', memory, offset, index, value });
  }

  atomic(
    operator: Atomic['operator'],
    type: Atomic['type'],
    { memory, offset, index }: SharedWord,
    ...operands: Value[]
  ): Value {
    return this.add({ kind: 'atomic', type, operator, memory, offset, index, operands });
  }

  writeTexel(binding: number, coordinates: readonly Value[], channels: readonly Value[]): void {
    this.add({ kind: 'writeTexel', binding, coordinates, channels });
  }

  barrier(): void {
    this.add({ kind: 'barrier' });
  }

  size(of: Size['of'], binding: number, level: Value | null = null): Value {
    return this.add({ kind: 'size', type: 'i32', of, binding, level });
  }

  /** A new variable, all zero, whose scope is the rest of the current body. */
  variable(length = 1): Variable {
    if (length > SHADER_LIMITS.variableWords) {
      throw new ShaderLimitError(
        `a variable of ${length} components is past the limit of ${SHADER_LIMITS.variableWords}`,
      );
    }
    return this.add({ kind: 'declare', variable: { length } }).variable;
  }

  load(type: ScalarType, variable: Variable, offset = 0, index: Value | null = null): Value {
    if (index) this.countIndexed(variable);
    return this.add({ kind: 'load', type, variable, offset, index });
  }

  store(value: Value, variable: Variable, offset = 0, index: Value | null = null): void {
    if (index) this.countIndexed(variable);
    this.add({ kind: 'store', variable, offset, index, value });
  }

  /** Gives the four channels. */
  sample(lookup: Lookup): Value[] {
    const sample = this.add<Sample>({ ...lookup, kind: 'sample' });
    return [0, 1, 2, 3].map((channel) =>
      this.add({ kind: 'channel', type: lookup.type, sample, channel }),
    );
  }

  /** `break(exit)` inside it goes to its end: this is how to build `return` and `continue`. */
  block(build: (exit: Block) => void): void {
    const block = this.add<Block>({ kind: 'block', body: [], results: [], values: [] });
    block.body = this.nested(() => build(block));
  }

  /** Where `condition` holds, runs `build` and then leaves `target`. */
  break(target: Block, condition: Value = constant('bool', 1), build?: () => void): void {
    const body = build ? this.nested(build) : [];
    this.add({ kind: 'branch', condition, target, body, values: [] });
  }

  if(condition: Value, then: () => void, otherwise?: () => void): void {
    this.block((end) => {
      this.break(end, condition, then);
      otherwise?.();
    });
  }

  /** Repeats until `break(exit)`. Give `rounds` when a counter with constant bounds drives it. */
  loop(build: (exit: Block) => void, rounds: number | null = null): void {
    this.block((exit) => {
      const body = this.nested(() => build(exit));
      this.add({ kind: 'loop', body, carried: [], initial: [], next: [], rounds });
    });
  }

  /** Runs the first case that matches. No case falls through. */
  switch(selector: Value, cases: readonly SwitchCase[]): void {
    this.block((exit) => {
      for (const { matches, build } of cases) {
        const chosen = (matches ?? []).reduce<Value>(
          (any, match) => this.op('or', any, this.op('eq', selector, match)),
          this.constant('bool', matches === null),
        );
        this.break(exit, chosen, () => build(exit));
      }
    });
  }

  discard(condition: Value = constant('bool', 1)): void {
    this.add({ kind: 'discard', condition });
  }

  /** Call it outside every block, once the value is final. */
  output(name: OutputName, value: Value): void {
    this.outputs.set(name, value);
  }

  finish(how: Pick<Shader, 'workgroup' | 'perSample'> = {}): Shader {
    return { stage: this.stage, body: this.body, outputs: this.outputs, ...how };
  }

  private operation(operator: Operator, type: ScalarType, operands: Value[]): Value {
    return (
      simplify(operator, type, operands) ??
      this.add({ kind: 'operation', type, operator, operands })
    );
  }

  private add<T extends Statement>(statement: T): T {
    if (++this.statements > SHADER_LIMITS.statements) {
      throw new ShaderLimitError(
        `with its calls inlined, the shader is past the limit of ${SHADER_LIMITS.statements} steps`,
      );
    }
    this.body.push(statement);
    return statement;
  }

  private nested(build: () => void): Statement[] {
    if (++this.nesting > SHADER_LIMITS.nesting) {
      throw new ShaderLimitError(
        `calls and control flow nest past the limit of ${SHADER_LIMITS.nesting} levels`,
      );
    }
    const outer = this.body;
    const body: Statement[] = [];
    this.body = body;
    build();
    this.body = outer;
    this.nesting--;
    return body;
  }

  private countIndexed(variable: Variable): void {
    if (this.indexed.has(variable)) return;
    this.indexed.add(variable);
    this.indexedWords += variable.length;
    if (this.indexedWords > SHADER_LIMITS.indexedWords) {
      throw new ShaderLimitError(
        `indexed arrays are past the limit of ${SHADER_LIMITS.indexedWords} components in all`,
      );
    }
  }
}
