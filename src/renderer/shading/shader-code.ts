/**
 * Generates the code of a shader for many lanes at once.
 *
 * Values are computed in all lanes, wanted or not. A mask of the active lanes matters only where
 * lanes leave a block, since their results are kept then, and where memory is written. A branch that
 * all lanes take together is a plain jump. Code runs only while some lane is active.
 */
import { keepsBits } from '../../shader/ir/nan-bits.ts';
import { bitsOf, evaluate } from '../../shader/ir/operations.ts';
import type {
  Block,
  Branch,
  Input,
  Loop,
  OutputName,
  Phi,
  Sample,
  Statement,
  SystemInput,
  Value,
} from '../../shader/ir/types.ts';
import { costOf, operandsOf, totalCost, walk } from '../../shader/ir/walk.ts';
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
  type RoundBuilder,
  returnIf,
  store,
  Variable,
  type Word,
  type WordLike,
  when,
  word,
} from '../../wasm/index.ts';
import { GLOBAL, MAX_PARTS, SCRATCH } from '../layouts.ts';
import { sample } from '../sampler/sample.ts';
import { HELPER_BUDGET, LOOP_BUDGET, pulse } from './budget.ts';
import { type Environment, type Index, Resources } from './resources.ts';
import { type Stage, VARIABLE_BYTES } from './stage.ts';

export interface Invocation {
  readonly active: Mask;
  input(input: Input): Int;
  system(name: SystemInput): Int;
  discard?(lanes: Mask): void;
  /** The lanes whose results are still wanted. */
  alive?(): Mask;
}

interface OpenBlock {
  readonly end: Label;
  readonly results: Variable<Int>[];
  /** The lanes that have reached its end; null if that is sure to be all that came in. */
  readonly arrived: Variable<Int> | null;
  readonly divergent: boolean;
}

/** What a round of even an empty loop is charged, for its tests and jumps. */
const ROUND_COST = 8;

/** Four parts keep the CPU busy by themselves. Fewer need room for their own chains to overlap. */
const costBetweenFences = (parts: number): number => (parts === MAX_PARTS ? 12 : 96);

export class ShaderCode {
  private readonly resources: Resources;
  private readonly values = new Map<Value, Int>();
  private readonly samples = new Map<Sample, readonly Int[]>();
  private readonly blocks = new Map<Block, OpenBlock>();
  private invocation: Invocation = { active: int(0), input: () => int(0), system: () => int(0) };
  private active: Mask = int(-1);
  /** Where to go when no lane is left: the nearest place at which others may be waiting. */
  private whenIdle: Label | null = null;
  private loopDepth = 0;
  private hasDiscarded = false;
  private fuel: Variable<Word> | null = null;

  /** It emits what depends on uniforms alone, so make it outside the routine's loop. */
  constructor(
    private readonly stage: Stage,
    private readonly environment: Environment,
  ) {
    this.resources = new Resources(stage, environment);
    if (stage.loops) returnIf(load.word(GLOBAL.fault));
    for (const value of stage.uniformity.invariant) this.values.set(value, this.compute(value));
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
      forRangeInSweeps(start, end, step, { address, bytes: VARIABLE_BYTES }, build);
    } else {
      forRange(start, end, step, (at) => block((next) => build(at, () => next)));
    }
  }

  run(invocation: Invocation): Map<OutputName, Int> {
    this.invocation = invocation;
    this.active = invocation.active;
    if (this.stage.loops) this.fuel = new Variable(word(LOOP_BUDGET));
    const { body, outputs } = this.stage.shader;
    this.body(body);
    return new Map([...outputs].map(([name, value]) => [name, this.value(value)]));
  }

  private readonly value = (value: Value): Int => {
    const known = value.kind === 'constant' ? bitsOf(value) : this.values.get(value);
    if (!known) throw new Error(`a value of kind ${value.kind} is used before it is computed`);
    return known;
  };

  private index(value: Value | null): Index | null {
    return value && { value: this.value(value), varying: this.stage.uniformity.varying.has(value) };
  }

  private body(statements: readonly Statement[]): void {
    const { parts, uniformity } = this.stage;
    let unfenced = 0;
    for (const statement of statements) {
      this.statement(statement);
      if (statement.kind !== 'operation' || !uniformity.varying.has(statement)) continue;
      unfenced += costOf(statement);
      if (unfenced < costBetweenFences(parts)) continue;
      fence(load.word(GLOBAL.zeros));
      unfenced = 0;
    }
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
      case 'write':
      case 'writeTexel':
      case 'barrier':
        throw new Error('not implemented');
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
        );
      case 'input':
        return this.invocation.input(value);
      case 'system':
        return this.invocation.system(value.name);
      case 'uniform':
        return this.resources.uniform(value, this.index(value.index));
      case 'size':
        return this.resources.size(value, value.level && this.value(value.level));
      case 'load':
        return this.resources.load(value, this.index(value.index));
      case 'read':
      case 'atomic':
        throw new Error('not implemented');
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
    if (source.body.length === 0) {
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
    if (this.loopDepth++ === 0) pulse(this.environment.scratch);
    this.hoistFrom(source);
    // Otherwise V8 puts off what only the loop needs, and then does it in every round.
    fence(load.word(GLOBAL.zeros));
    const carried = source.carried.map((phi, at) =>
      this.variableFor(phi, this.value(source.initial[at])),
    );
    const entering = this.active;
    const active = new Variable(entering.widen(this.stage.parts));
    loop((again) => {
      // Outside all divergent blocks, no lane can leave without the others.
      this.active = this.whenIdle ? active.value : entering;
      this.readPhis(source.carried, carried);
      this.spend(ROUND_COST + totalCost(source.body, () => 0));
      this.body(source.body);
      if (!source.next) return;
      if (source.rounds === null && this.hasDiscarded) this.dropDeadLanes();
      assign(carried, source.next.map(this.value));
      if (this.whenIdle) active.value = this.active;
      jump(again);
    });
    this.active = entering;
    this.loopDepth--;
  }

  /** A shader may count on `discard` to end a loop, so the lanes that run on must not hold it up. */
  private dropDeadLanes(): void {
    const { fuel, invocation } = this;
    if (!this.whenIdle || !fuel || !invocation.alive) return;
    const helps = this.stage.derivatives ? int(fuel.value).gt(LOOP_BUDGET - HELPER_BUDGET) : int(0);
    this.active = this.active.and(invocation.alive().or(helps));
    this.skipIfIdle();
  }

  private spend(cost: number): void {
    const { fuel } = this;
    if (!fuel) return;
    fuel.value = fuel.value.sub(cost);
    const spent = fuel.value.lt(0);
    when(spent, () => {
      store.word(GLOBAL.fault, 0, 1);
      returnIf(spent);
    });
  }
}
