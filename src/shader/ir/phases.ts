/**
 * Cuts a compute shader at its barriers. A phase is run for every invocation of a workgroup before
 * the next step begins. Between phases stand the values that all share, and the steered constructs.
 *
 * A value that a later phase needs is computed again there if that is cheap, and is kept in memory
 * if not. So are the phis of steered constructs, unless all invocations share them.
 */
import type { Steering } from './steering.ts';
import type { Block, Branch, Loop, Phi, Shader, Statement, Value } from './types.ts';
import {
  costOf,
  hasBody,
  isSharedEffect,
  operandsOf,
  phisOf,
  someWithin,
  valuesHandedOn,
  walk,
} from './walk.ts';

export interface Phase {
  readonly kind: 'phase';
  /** The kept values that it loads first. */
  readonly loads: Value[];
  readonly body: Statement[];
  /** What it gives to kept phis at its end. */
  readonly moves: [Phi, Value][];
  /** After that, some invocations wait at the end of a region: all, or those that fail a test. */
  exit: { readonly region: Region; readonly unless: Value | null } | null;
}

/** Invocations may leave it one by one, and wait at its end for the others. */
export interface Region {
  readonly kind: 'region';
  readonly steps: Step[];
}

/** A construct that the workgroup goes through as one. */
export interface Steered {
  readonly kind: 'steered';
  readonly source: Block | Branch | Loop;
  readonly steps: Step[];
}

export type Step =
  { readonly kind: 'once'; readonly statement: Statement } | (Phase | Region | Steered);

export interface Phases {
  readonly steps: readonly Step[];
  readonly count: number;
  /** Each kept value's number. */
  readonly kept: ReadonlyMap<Value, number>;
  /** Each region's number, from 1. Most shaders have none. */
  readonly regions: ReadonlyMap<Region, number>;
}

/** Indices are dearer to load than they look, since their lanes then have to be taken apart. */
const DEAREST_RECOMPUTED = 12;

export function cutIntoPhases(shader: Shader, steering: Steering): Phases {
  const cutter = new Cutter(steering);
  const steps = cutter.steps(shader.body, () => {});
  return { steps, count: cutter.count, kept: cutter.kept, regions: cutter.regions };
}

function touchesSharedMemory(statement: Statement): boolean {
  if (statement.kind === 'sample') return statement.changing === true;
  return statement.kind === 'read' || isSharedEffect(statement);
}

class Cutter {
  count = 0;
  readonly kept = new Map<Value, number>();
  readonly regions = new Map<Region, number>();
  private readonly regionOf = new Map<Block, Region>();
  /** What it costs to compute each value again, for those that can be. */
  private readonly costs = new Map<Value, number>();
  private out: Step[] = [];
  private phase: Phase | null = null;
  /** What the open phase has of the values that differ between invocations. */
  private present = new Set<Value | Statement>();
  /**
   * What has come since a barrier, if that touches nothing shared. Where no more follows, it joins
   * the phase before, and needs none of its own.
   */
  private undecided: Statement[] | null = null;

  constructor(private readonly steering: Steering) {}

  steps(body: readonly Statement[], finish: () => void): Step[] {
    this.close();
    const outer = this.out;
    const steps: Step[] = [];
    this.out = steps;
    for (const statement of body) this.statement(statement);
    this.decide();
    finish();
    this.close();
    this.out = outer;
    return steps;
  }

  private statement(statement: Statement): void {
    const { steered, isDoneOnce } = this.steering;
    if (statement.kind === 'barrier') {
      this.undecided ??= [];
    } else if (hasBody(statement) && steered.has(statement)) {
      this.decide();
      this.steer(statement);
    } else {
      const isOnce = isDoneOnce(statement);
      if (this.undecided && someWithin(statement, touchesSharedMemory)) {
        this.close();
        this.decide();
      }
      if (isOnce) this.out.push({ kind: 'once', statement });
      else if (this.undecided) this.undecided.push(statement);
      else this.append(statement);
    }
  }

  private decide(): void {
    for (const statement of this.undecided ?? []) this.append(statement);
    this.undecided = null;
  }

  private steer(source: Block | Branch | Loop): void {
    if (source.kind === 'loop') {
      this.move(source.carried, source.initial);
      const steps = this.steps(source.body, () => this.move(source.carried, source.next));
      this.out.push({ kind: 'steered', source, steps });
    } else if (source.kind === 'branch') {
      this.branch(source);
    } else {
      const region = this.steering.divergent.has(source) ? this.newRegion() : null;
      if (region) this.regionOf.set(source, region);
      const steps = this.steps(source.body, () => this.move(source.results, source.values));
      region?.steps.push(...steps);
      this.out.push(region ?? { kind: 'steered', source, steps });
    }
  }

  private branch(source: Branch): void {
    const { condition, target, values } = source;
    const destination = this.regionOf.get(target);
    const arm = this.steering.varying.has(condition) ? this.newRegion() : null;
    if (arm) {
      this.need(condition);
      this.open().exit = { region: arm, unless: condition };
    }
    const steps = this.steps(source.body, () => {
      this.move(target.results, values);
      if (destination && values) this.open().exit = { region: destination, unless: null };
    });
    arm?.steps.push(...steps);
    this.out.push(arm ?? { kind: 'steered', source, steps });
  }

  private newRegion(): Region {
    const region: Region = { kind: 'region', steps: [] };
    this.regions.set(region, this.regions.size + 1);
    return region;
  }

  private move(phis: readonly Phi[], values: readonly Value[] | null): void {
    for (const [at, value] of values?.entries() ?? []) {
      if (!this.steering.varying.has(phis[at])) continue;
      this.need(value);
      this.keep(phis[at]);
      this.open().moves.push([phis[at], value]);
    }
  }

  private append(statement: Statement): void {
    const { body } = this.open();
    const used: Value[] = [];
    walk([statement], (inner) => {
      this.present.add(inner);
      for (const phi of phisOf(inner)) this.present.add(phi);
      used.push(...operandsOf(inner), ...valuesHandedOn(inner));
    });
    for (const value of used) this.need(value);
    body.push(statement);
    if (
      statement.kind === 'system' ||
      (statement.kind === 'operation' && statement.type !== 'f32')
    ) {
      this.costs.set(statement, this.costToRecompute(statement));
    }
  }

  private costToRecompute(statement: Statement): number {
    const costOfOperand = (value: Value): number =>
      this.steering.varying.has(value) ? (this.costs.get(value) ?? Number.POSITIVE_INFINITY) : 0;
    const isFree = statement.kind === 'operation' && statement.operator === 'bitcast';
    return operandsOf(statement).reduce(
      (sum, operand) => sum + costOfOperand(operand),
      isFree ? 0 : costOf(statement),
    );
  }

  /** Makes a value available to the open phase. */
  private need(value: Value): void {
    if (!this.steering.varying.has(value) || this.present.has(value)) return;
    const isCheap = (this.costs.get(value) ?? Number.POSITIVE_INFINITY) <= DEAREST_RECOMPUTED;
    if (isCheap && value.kind !== 'constant' && value.kind !== 'phi') {
      this.append(value);
      return;
    }
    this.open().loads.push(value);
    this.present.add(value);
    this.keep(value);
  }

  private keep(value: Value): void {
    if (!this.kept.has(value)) this.kept.set(value, this.kept.size);
  }

  private open(): Phase {
    this.phase ??= { kind: 'phase', loads: [], body: [], moves: [], exit: null };
    return this.phase;
  }

  private close(): void {
    if (this.phase) {
      this.out.push(this.phase);
      this.count++;
    }
    this.phase = null;
    this.present = new Set();
  }
}
