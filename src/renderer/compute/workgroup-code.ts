/** Generates the code of one workgroup: its steered control flow, and a loop over its lanes for each phase. */
import type { Phase, Region, Steered, Step } from '../../shader/ir/phases.ts';
import type {
  Block,
  Branch,
  Loop,
  Phi,
  Statement,
  SystemInput,
  Value,
} from '../../shader/ir/types.ts';
import { phisOf, someWithin } from '../../shader/ir/walk.ts';
import {
  assign,
  block,
  byPart,
  forRange,
  type Int,
  int,
  ints,
  jump,
  LANES,
  type Label,
  load,
  loop,
  type Mask,
  store,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { pulse } from '../shading/budget.ts';
import { beforeLoop, type Invocation, type ShaderCode } from '../shading/shader-code.ts';
import type { Kernel } from './kernel.ts';

export interface WorkgroupPlace {
  readonly scratch: Word;
  /** The addresses of the table of ids, and of the room. */
  readonly ids: Word;
  readonly room: Word;
  /** What the workgroup's invocations have in common of a system input. */
  common(name: SystemInput): Int;
  /** The lanes of the run that have an invocation, by their place in it. */
  exists(numbers: Int): Mask;
}

/** One group of lanes, in a loop over them all. */
interface Group {
  readonly record: Word;
  readonly ids: Word;
  readonly exists: Mask;
}

/** What a lane waits for, besides the number of a region. */
const [NOTHING, EVER] = [0, -1];

export class WorkgroupCode {
  private readonly blocks = new Map<Block, { end: Label; results: Variable<Int>[] }>();
  /** The end of the innermost region. */
  private whenIdle: Label | null = null;
  /** The phis that lanes set at different times. */
  private readonly setApart: ReadonlySet<Phi>;

  constructor(
    private readonly kernel: Kernel,
    private readonly code: ShaderCode,
    private readonly place: WorkgroupPlace,
  ) {
    this.setApart = new Set([...kernel.steering.divergent].flatMap(phisOf));
  }

  run(): void {
    const { steps, regions } = this.kernel.phases;
    if (regions.size > 0) {
      this.forEachGroup((group) => this.setWaits(group, int(NOTHING).where(group.exists, EVER)));
    }
    this.code.refuel();
    this.steps(steps);
  }

  private steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === 'once') this.code.runPart(this.invocation(null, int(-1)), [step.statement]);
      else if (step.kind === 'phase') this.phase(step);
      else if (step.kind === 'region') this.region(step);
      else if (step.source.kind === 'block') this.block(step.source, step);
      else if (step.source.kind === 'branch') this.branch(step.source, step);
      else this.loop(step.source, step);
    }
  }

  /** Of a construct's phis or their values, those that all invocations share. */
  private shared<T>(phis: readonly Phi[], items: readonly T[]): T[] {
    return items.filter((_, at) => !this.kernel.steering.varying.has(phis[at]));
  }

  private sharedValues(phis: readonly Phi[], values: readonly Value[]): Int[] {
    return this.shared(phis, values).map(this.code.value);
  }

  private define(phis: readonly Phi[], variables: readonly Variable<Int>[]): void {
    for (const [at, phi] of this.shared(phis, phis).entries()) {
      this.code.define(phi, variables[at].value);
    }
  }

  private block(source: Block, { steps }: Steered): void {
    const results = this.shared(source.results, source.results).map(() => new Variable(int(0)));
    block((end) => {
      this.blocks.set(source, { end, results });
      this.steps(steps);
      if (source.values) assign(results, this.sharedValues(source.results, source.values));
    });
    this.define(source.results, results);
  }

  private branch({ condition, target, values }: Branch, { steps }: Steered): void {
    when(this.code.value(condition).signBits(), () => {
      this.steps(steps);
      // If the target is a region, the last phase has sent the lanes to wait there.
      const open = this.blocks.get(target);
      if (!open || !values) return;
      assign(open.results, this.sharedValues(target.results, values));
      jump(open.end);
    });
  }

  private loop(source: Loop, { steps }: Steered): void {
    const carried = this.sharedValues(source.carried, source.initial).map(
      (one) => new Variable(one),
    );
    beforeLoop();
    loop((again) => {
      this.skipIfIdle();
      pulse(this.place.scratch);
      this.code.fuel?.spendOn(source);
      this.define(source.carried, carried);
      this.steps(steps);
      if (!source.next) return;
      assign(carried, this.sharedValues(source.carried, source.next));
      jump(again);
    });
  }

  private region(region: Region): void {
    const { whenIdle } = this;
    block((end) => {
      this.whenIdle = end;
      this.steps(region.steps);
    });
    this.whenIdle = whenIdle;
    this.forEachGroup((group) => {
      const waits = this.waits(group);
      this.setWaits(group, waits.andNot(waits.eq(this.numberOf(region))));
    });
  }

  private skipIfIdle(): void {
    if (!this.whenIdle) return;
    const busy = new Variable(int(0).widen(this.kernel.lanes.parts));
    this.forEachGroup((group) => {
      busy.value = busy.value.or(this.waits(group).eq(NOTHING));
    });
    jump(this.whenIdle, busy.value.any().not());
  }

  /** Each group starts with the same fuel, and the workgroup goes on with the least that is left. */
  private phase(phase: Phase): void {
    const { code } = this;
    if (this.isPointless(phase)) return;
    const loops = phase.body.some((one) => someWithin(one, ({ kind }) => kind === 'loop'));
    const fuel = loops ? code.fuel : null;
    const [start, least] = [fuel?.value, fuel && new Variable(fuel.value)];
    this.forEachGroup((group, next) => {
      const hasRegions = this.kernel.phases.regions.size > 0;
      const active = hasRegions ? this.waits(group).eq(NOTHING) : group.exists;
      if (hasRegions) jump(next, active.any().not());
      if (fuel && start) fuel.value = start;
      code.forgetting(() => this.runPhase(phase, group, active));
      if (fuel && least) least.value = least.value.min(fuel.value);
    });
    if (fuel && least) fuel.value = least.value;
  }

  /** All that it computes is computed again where it is used. */
  private isPointless({ body, moves, exit }: Phase): boolean {
    const isUnused = (one: Statement): boolean =>
      (one.kind === 'system' || one.kind === 'operation') && !this.kernel.phases.kept.has(one);
    return moves.length === 0 && !exit && body.every(isUnused);
  }

  private runPhase({ loads, body, moves, exit }: Phase, group: Group, active: Mask): void {
    const { code } = this;
    const { kept } = this.kernel.phases;
    for (const value of loads) code.define(value, this.restore(group, value));
    code.runPart(this.invocation(group, active), body);
    for (const statement of body) {
      const made = statement.kind === 'block' ? statement.results : [statement];
      for (const value of made) {
        if ('type' in value && value.kind !== 'sample' && kept.has(value)) {
          this.keep(group, value, code.value(value));
        }
      }
    }
    const { varying } = this.kernel.stage.uniformity;
    for (const [phi, value] of moves) {
      const isMasked = this.setApart.has(phi) && varying.has(phi);
      const bits = code.value(value);
      this.keep(group, phi, isMasked ? bits.where(active, this.restore(group, phi)) : bits);
    }
    if (!exit) return;
    const leaving = exit.unless ? active.andNot(code.value(exit.unless)) : active;
    this.setWaits(group, int(this.numberOf(exit.region)).where(leaving, this.waits(group)));
  }

  private invocation(group: Group | null, active: Mask): Invocation {
    const { lanes, room } = this.kernel;
    return {
      active,
      variables: group?.record.add(room.variables),
      input: () => int(0),
      system: (name) => this.place.common(name).add(group ? lanes.read(name, group.ids) : 0),
    };
  }

  private forEachGroup(build: (group: Group, next: Label) => void): void {
    const { lanes, room } = this.kernel;
    const { groupSize, groups, parts } = lanes;
    const records = this.place.room.add(room.records);
    const at = (index: Word | null): Group => {
      const first = index?.mul(groupSize);
      const numbers = byPart(parts, (part) => ints(0, 1, 2, 3).add(part * LANES));
      return {
        record: index ? records.add(index.mul(room.recordBytes)) : records,
        ids: this.place.ids.add(first?.mul(WORD_BYTES) ?? 0),
        exists: this.place.exists(first ? numbers.add(int(first)) : numbers),
      };
    };
    beforeLoop();
    if (groups === 1) block((next) => build(at(null), next));
    else forRange(0, groups, 1, (index) => block((next) => build(at(index), next)));
  }

  private numberOf(region: Region): number {
    return this.kernel.phases.regions.get(region) ?? EVER;
  }

  private waits({ record }: Group): Int {
    return byPart(this.kernel.lanes.parts, (part) => load.ints(record, part * VECTOR_BYTES));
  }

  private setWaits({ record }: Group, regions: Int): void {
    store.vector(record, 0, regions.widen(this.kernel.lanes.parts));
  }

  /** Where a record has a kept value, and in how many vectors. */
  private slotOf(value: Value): { offset: number; parts: number } {
    const { phases, lanes, room, stage } = this.kernel;
    const offset = room.kept + (phases.kept.get(value) ?? 0) * lanes.parts * VECTOR_BYTES;
    return { offset, parts: stage.uniformity.varying.has(value) ? lanes.parts : 1 };
  }

  private keep({ record }: Group, value: Value, bits: Int): void {
    const { offset, parts } = this.slotOf(value);
    store.vector(record, offset, bits.widen(parts));
  }

  private restore({ record }: Group, value: Value): Int {
    const { offset, parts } = this.slotOf(value);
    return byPart(parts, (part) => load.ints(record, offset + part * VECTOR_BYTES));
  }
}
