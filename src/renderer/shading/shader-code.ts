/**
 * Generates the code of a shader for many lanes at once.
 *
 * Values are computed in all lanes, wanted or not. A mask of the active lanes matters only where
 * lanes leave a block, since their results are kept then, and where memory is written. A branch that
 * all lanes take together is a plain jump. Code runs only while some lane is active.
 */
import { keepsBits } from '../../shader/ir/nan-bits.ts';
import { bitsOf, evaluate } from '../../shader/ir/operations.ts';
import type { Plateau } from '../../shader/ir/plateaus.ts';
import type {
  Block,
  Branch,
  Input,
  Loop,
  OutputName,
  Phi,
  Read,
  Sample,
  Statement,
  SystemInput,
  Uniform,
  Value,
  Write,
  WriteTexel,
} from '../../shader/ir/types.ts';
import { costOf, operandsOf, someWithin, walk } from '../../shader/ir/walk.ts';
import {
  assign,
  block,
  fence,
  fenceWithConstants,
  forRange,
  forRangeInSweeps,
  type Int,
  int,
  jump,
  type Label,
  load,
  loop,
  type Mask,
  maths,
  type RoundBuilder,
  reciprocal,
  returnIf,
  Variable,
  type Word,
  type WordLike,
  when,
} from '../../wasm/index.ts';
import { GLOBAL, MAX_PARTS, SCRATCH } from '../layouts.ts';
import { sample } from '../sampler/sample.ts';
import { storeTexel } from '../sampler/store.ts';
import { Fuel, HELPER_BUDGET, LOOP_BUDGET, pulse } from './budget.ts';
import { Memos } from './memos.ts';
import { type Environment, type Index, Resources } from './resources.ts';
import { runAt, SharedMemory } from './shared-memory.ts';
import { type Stage, VARIABLE_BYTES } from './stage.ts';

export interface Invocation {
  readonly active: Mask;
  input(input: Input): Int;
  system(name: SystemInput): Int;
  discard?(lanes: Mask): void;
  /** The lanes whose results are still wanted. No other writes to shared memory. */
  alive?(): Mask;
  /** Where its variables are, if not in the scratch. */
  readonly variables?: Word | undefined;
}

interface OpenBlock {
  readonly end: Label;
  readonly results: Variable<Int>[];
  /** The lanes that have reached its end; null if that is sure to be all that came in. */
  readonly arrived: Variable<Int> | null;
  readonly divergent: boolean;
}

/** Four parts keep the CPU busy by themselves. Fewer need room for their own chains to overlap. */
const costBetweenFences = (parts: number): number => (parts === MAX_PARTS ? 12 : 96);

/** In most rounds of a loop no lane leaves, and keeping this many results costs more than asking. */
const WORTH_SKIPPING = 3;

/** Otherwise V8 puts off what only a loop needs, and then does it in every round. */
export function beforeLoop(): void {
  fence(load.word(GLOBAL.zeros));
}

export class ShaderCode {
  /** Null if the shader has no loop. */
  fuel: Fuel | null = null;
  private readonly resources: Resources;
  private readonly shared: SharedMemory;
  private readonly memos: Memos;
  /** The operations that a memo has stood in for. */
  private readonly recalled = new Set<Statement>();
  private readonly values = new Map<Value, Int>();
  private readonly samples = new Map<Sample, readonly Int[]>();
  private readonly blocks = new Map<Block, OpenBlock>();
  private invocation: Invocation = { active: int(0), input: () => int(0), system: () => int(0) };
  private active: Mask = int(-1);
  /** Where to go when no lane is left: the nearest place at which others may be waiting. */
  private whenIdle: Label | null = null;
  private loopDepth = 0;
  private hasDiscarded = false;

  /** It emits what depends on uniforms alone, so make it outside the routine's loop. */
  constructor(
    private readonly stage: Stage,
    private readonly environment: Environment,
  ) {
    this.resources = new Resources(stage, environment);
    this.shared = new SharedMemory(stage, environment, this.known);
    if (stage.loops) returnIf(load.word(GLOBAL.fault));
    this.memos = new Memos(stage, environment.scratch);
    for (const value of stage.uniformity.invariant) this.values.set(value, this.compute(value));
    // The builder shares these with the divisions in the loop.
    for (const divisor of stage.divisors) reciprocal(this.value(divisor), divisor.type === 'i32');
    // Loading a uniform where it is used costs no more than reloading it from the stack.
    for (const value of stage.uniformity.invariant) {
      if (value.kind === 'uniform' && value.type !== 'bool' && !value.index)
        this.values.delete(value);
    }
    fenceWithConstants(load.word(GLOBAL.zeros));
  }

  /** The routine's loop over groups of lanes. */
  forEachGroup(start: WordLike, end: Word, step: number, build: RoundBuilder): void {
    if (this.stage.swept) {
      const address = this.environment.scratch.add(SCRATCH.variables);
      const pullsUses = this.stage.parts === MAX_PARTS && this.stage.textures.length > 0;
      forRangeInSweeps(start, end, step, { address, bytes: VARIABLE_BYTES }, build, pullsUses);
    } else {
      forRange(start, end, step, (at) => block((next) => build(at, () => next)));
    }
  }

  run(invocation: Invocation): Map<OutputName, Int> {
    const { body, outputs } = this.stage.shader;
    this.refuel();
    this.runPart(invocation, body);
    return new Map([...outputs].map(([name, value]) => [name, this.value(value)]));
  }

  refuel(): void {
    if (this.stage.loops) this.fuel = new Fuel();
  }

  /** Runs some statements, of which none leaves a block that is outside them. */
  runPart(invocation: Invocation, statements: readonly Statement[]): void {
    this.invocation = invocation;
    this.active = invocation.active;
    this.resources.variables = invocation.variables ?? null;
    this.body(statements);
  }

  /** Gives it a value that was computed elsewhere. */
  define(value: Value, bits: Int): void {
    this.values.set(value, bits);
  }

  /** Afterwards, the values that `build` computed can be computed again. */
  forgetting(build: () => void): void {
    const { size } = this.values;
    build();
    for (const value of [...this.values.keys()].slice(size)) this.values.delete(value);
  }

  readonly value = (value: Value): Int => {
    const known = this.known(value);
    if (!known) throw new Error(`a value of kind ${value.kind} is used before it is computed`);
    return known;
  };

  private readonly known = (value: Value): Int | undefined =>
    value.kind === 'constant' ? bitsOf(value) : this.values.get(value);

  private index(value: Value | null): Index | null {
    return value && { value: this.value(value), varying: this.stage.uniformity.varying.has(value) };
  }

  private body(statements: readonly Statement[]): void {
    const { parts, uniformity, plateaus } = this.stage;
    let unfenced = 0;
    for (let at = 0; at < statements.length; at++) {
      const statement = statements[at];
      const plateau = plateaus.get(statement);
      if (plateau) this.plateau(plateau);
      if (this.recalled.has(statement)) continue;
      if (statement.kind === 'write') at += this.write(runAt(statement, statements, at)) - 1;
      else if (this.readsInRuns(statement)) at += this.read(runAt(statement, statements, at)) - 1;
      else this.statement(statement);
      if (statement.kind !== 'operation' || !uniformity.varying.has(statement)) continue;
      unfenced += costOf(statement);
      if (unfenced < costBetweenFences(parts)) continue;
      fence(load.word(GLOBAL.zeros));
      unfenced = 0;
    }
  }

  private plateau(plateau: Plateau): void {
    const { keys, members, results } = plateau;
    // Part of it may have been computed before its loop.
    if (!this.memos.has(plateau) || members.some((member) => this.values.has(member))) return;
    const demand = (value: Value): void => {
      if (value.kind === 'constant' || value.kind === 'phi' || this.values.has(value)) return;
      operandsOf(value).forEach(demand);
      this.statement(value);
    };
    const recalled = this.memos.recall(plateau, keys.map(this.value), () => {
      let computed: Int[] = [];
      this.forgetting(() => {
        members.forEach(demand);
        computed = results.map(this.value);
      });
      return computed;
    });
    for (const [at, result] of results.entries()) this.define(result, recalled[at]);
    for (const member of members) this.recalled.add(member);
  }

  private readsInRuns(statement: Statement): statement is Read | Uniform {
    if (statement.kind === 'read') return true;
    return statement.kind === 'uniform' && Boolean(statement.inside) && !this.values.has(statement);
  }

  private read(run: readonly (Read | Uniform)[]): number {
    for (const [at, bits] of this.shared.read(run).entries()) this.define(run[at], bits);
    return run.length;
  }

  private write(run: readonly Write[]): number {
    const values = run.map(({ value }) => {
      const bits = this.value(value);
      const isExact = keepsBits(value, this.stage.shader.stage);
      return isExact ? bits : maths.withoutNanBits(bits.asFloat()).bits();
    });
    this.shared.write(run[0], values, this.writers);
    return run.length;
  }

  private writeTexel({ binding, coordinates, channels }: WriteTexel): void {
    const texture = this.resources.texture(binding);
    if (!texture) return;
    const color = channels.map((channel) => this.value(channel).asFloat());
    const sink = this.environment.scratch.add(SCRATCH.sink);
    storeTexel(texture, coordinates.map(this.value), color, this.writers, sink);
  }

  private get writers(): Mask {
    return this.active.and(this.invocation.alive?.() ?? -1);
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case 'block':
        this.block(statement);
        break;
      case 'branch':
        this.branch(statement);
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'declare':
        this.resources.declare(statement);
        break;
      case 'store':
        this.resources.store(
          statement,
          this.index(statement.index),
          this.value(statement.value),
          this.active,
        );
        break;
      case 'discard':
        this.invocation.discard?.(this.value(statement.condition).and(this.active));
        this.hasDiscarded = true;
        break;
      case 'sample': {
        const texture = this.resources.texture(statement.binding);
        const { varying } = this.stage.uniformity;
        const isShared = (value: Value): boolean => !varying.has(value);
        const isFragment = this.stage.shader.stage === 'fragment';
        this.samples.set(
          statement,
          sample(texture, statement, { value: this.value, isShared, isFragment }),
        );
        break;
      }
      case 'writeTexel':
        this.writeTexel(statement);
        break;
      case 'write':
      case 'barrier':
        throw new Error(`a ${statement.kind} is out of its place`);
      default:
        if (!this.values.has(statement)) this.values.set(statement, this.compute(statement));
    }
  }

  private compute(value: Extract<Statement, Value>): Int {
    switch (value.kind) {
      case 'operation':
        if (value.operator === 'bitcast' && keepsBits(value.operands[0], this.stage.shader.stage)) {
          return this.value(value.operands[0]);
        }
        return evaluate(
          value.operator,
          value.operands[0].type,
          value.type,
          value.operands.map(this.value),
          value.type !== 'f32' && !this.stage.uniformity.varying.has(value.operands[1]),
        );
      case 'input':
        return this.invocation.input(value);
      case 'system':
        return this.invocation.system(value.name);
      case 'uniform':
        if (value.inside) return this.shared.read([value])[0];
        return this.resources.uniform(value, this.index(value.index));
      case 'size':
        return this.resources.size(value, value.level && this.value(value.level));
      case 'load':
        return this.resources.load(value, this.index(value.index));
      case 'read':
        return this.shared.read([value])[0];
      case 'atomic':
        return this.shared.atomic(value, value.operands.map(this.value), this.writers);
      case 'channel':
        return this.samples.get(value.sample)?.[value.channel] ?? int(0);
    }
  }

  private variableFor(phi: Phi, initial: Int): Variable<Int> {
    const { parts, uniformity } = this.stage;
    return new Variable(initial.widen(uniformity.varying.has(phi) ? parts : 1));
  }

  private readPhis(phis: readonly Phi[], variables: readonly Variable<Int>[]): void {
    for (const [at, phi] of phis.entries()) this.values.set(phi, variables[at].value);
  }

  private block(source: Block): void {
    const { uniformity, parts } = this.stage;
    const { active, whenIdle } = this;
    const divergent = uniformity.divergent.has(source);
    const results = source.results.map((phi) => this.variableFor(phi, int(0)));
    const arrived = uniformity.escaped.has(source) ? new Variable(int(0).widen(parts)) : null;
    block((end) => {
      const open = { end, results, arrived, divergent };
      this.blocks.set(source, open);
      if (divergent) this.whenIdle = end;
      this.body(source.body);
      if (source.values) this.arrive(open, source.values);
    });
    this.whenIdle = whenIdle;
    this.active = arrived?.value ?? active;
    if (arrived && divergent) this.skipIfIdle();
    this.readPhis(source.results, results);
  }

  /** Keeps the active lanes' results. Each lane arrives once, and its results are zero till then. */
  private arrive({ results, arrived, divergent }: OpenBlock, values: readonly Value[]): void {
    const { active } = this;
    const kept = values.map((value, at) =>
      divergent ? this.value(value).and(active).or(results[at].value) : this.value(value),
    );
    assign(results, kept);
    if (arrived) arrived.value = arrived.value.or(active);
  }

  private branch(source: Branch): void {
    const target = this.blocks.get(source.target);
    if (!target) throw new Error('a branch is outside the block that it leaves');
    const { active, whenIdle } = this;
    const condition = this.value(source.condition);
    const leave = (): void => {
      this.body(source.body);
      if (source.values) this.arrive(target, source.values);
    };

    if (!this.stage.uniformity.varying.has(source.condition)) {
      when(condition.signBits(), () => {
        leave();
        jump(target.divergent && whenIdle ? whenIdle : target.end);
      });
      this.active = active;
      return;
    }
    this.active = active.and(condition);
    const keepsMany = this.loopDepth > 0 && (source.values?.length ?? 0) >= WORTH_SKIPPING;
    if (source.body.length === 0 && !keepsMany) {
      leave();
    } else {
      block((end) => {
        this.whenIdle = end;
        this.skipIfIdle();
        leave();
      });
    }
    this.whenIdle = whenIdle;
    this.active = active.andNot(condition);
    this.skipIfIdle();
  }

  private skipIfIdle(): void {
    if (this.whenIdle) jump(this.whenIdle, this.active.signBits().not());
  }

  /** Computes, before a loop, what would be the same in all its rounds. */
  private hoistFrom({ body }: Loop): void {
    const isKnown = (value: Value): boolean => value.kind === 'constant' || this.values.has(value);
    walk(body, (statement) => {
      const { kind } = statement;
      if (kind !== 'operation' && kind !== 'input' && kind !== 'system' && kind !== 'uniform')
        return;
      if (!isKnown(statement) && operandsOf(statement).every(isKnown)) this.statement(statement);
    });
  }

  private loop(source: Loop): void {
    if (this.loopDepth++ === 0) {
      pulse(this.environment.scratch);
      this.memos.restartIn(source);
    }
    this.hoistFrom(source);
    beforeLoop();
    const carried = source.carried.map((phi, at) =>
      this.variableFor(phi, this.value(source.initial[at])),
    );
    const entering = this.active;
    const active = new Variable(entering.widen(this.stage.parts));
    loop((again) => {
      // Outside all divergent blocks, no lane can leave without the others.
      this.active = this.whenIdle ? active.value : entering;
      this.readPhis(source.carried, carried);
      this.fuel?.spendOn(source);
      this.body(source.body);
      if (!source.next) return;
      if (source.rounds === null) this.dropDeadLanes(source);
      assign(carried, source.next.map(this.value));
      if (this.whenIdle) active.value = this.active;
      jump(again);
    });
    this.active = entering;
    this.loopDepth--;
  }

  /** A shader may count on `discard` or an atomic to end a loop, so dead lanes must not hold it up. */
  private dropDeadLanes(source: Loop): void {
    const { fuel, invocation } = this;
    if (!this.whenIdle || !fuel || !invocation.alive) return;
    const hasAtomic = this.stage.writes && someWithin(source, ({ kind }) => kind === 'atomic');
    if (!this.hasDiscarded && !hasAtomic) return;
    const helps =
      this.stage.derivatives && !hasAtomic
        ? int(fuel.value).gt(LOOP_BUDGET - HELPER_BUDGET)
        : int(0);
    this.active = this.active.and(invocation.alive().or(helps));
    this.skipIfIdle();
  }
}
