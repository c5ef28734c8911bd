/** Chooses where one sweep ends and the next begins. */
import type { Node } from '../graph.ts';
import { control, f32x4, I32, type Instruction, i32x4 } from '../instructions.ts';
import { fixed } from '../memory.ts';
import type { Round, Step } from './round.ts';

/** A sweep ends when the CPU would idle for between this many cycles of each round. */
const IDLE_CYCLES = { least: 8, most: 20 };
const STEPS_PER_CYCLE = 4;
/** Even code that never idles is cut now and then, to keep within registers and caches. */
const STEPS_PER_IDLE_CYCLE = 8;
/** Storing more values than this for each step would cost more than the cut gains. */
const MOST_STORED_PER_STEP = 0.3;
const SHORTEST_SWEEP = 20;
/** Bounds the time that the engine takes over a huge shader. */
const MOST_SWEEPS = 128;

/** Rough figures for today's CPUs, in cycles. They change the speed, and never a result. */
const LATENCIES = new Map<Instruction, number>([
  ...Object.values(fixed.loads).map((load) => [load, 8] as const),
  [fixed.loads.lane, 2],
  [i32x4.lane, 6],
  [f32x4.div, 11],
  [f32x4.sqrt, 14],
]);

function latencyOf({ instruction }: Node): number {
  if (instruction.effect !== 'none') return 0;
  return LATENCIES.get(instruction) ?? (instruction.result === I32 ? 1 : 2.5);
}

interface Cut {
  readonly index: number;
  readonly stored: number;
}

/** Gives each sweep's first step, which is never past `latest`. */
export function chooseSweeps(round: Round, latest: number, mostStored: number): number[] {
  const starts = [0];
  const estimate = new Estimate(round);
  let stored = 0;
  for (let cut = nextCut(estimate, 0, latest); cut; cut = nextCut(estimate, cut.index, latest)) {
    stored += cut.stored;
    if (stored > mostStored) break;
    starts.push(cut.index);
  }
  return starts;
}

/** Of the places where the sweep is long enough, the one with the fewest values to hand on. */
function nextCut(estimate: Estimate, start: number, latest: number): Cut | null {
  const { round } = estimate;
  const { steps } = round;
  const shortest = steps.length / MOST_SWEEPS;
  const last = Math.min(latest, steps.length - SHORTEST_SWEEP);
  estimate.restart();
  let best: Cut | null = null;
  let leastShare = MOST_STORED_PER_STEP;
  for (let index = start; index <= last; index++) {
    const { idleCycles, length, live } = estimate;
    if (best && idleCycles > IDLE_CYCLES.most) break;
    const isLongEnough = idleCycles >= IDLE_CYCLES.least && length >= shortest;
    if (isLongEnough && live / length < leastShare && isBetweenConstructs(round, index)) {
      best = { index, stored: live };
      leastShare = live / length;
    }
    estimate.add(steps[index]);
  }
  return best;
}

function isBetweenConstructs({ steps, scope }: Round, index: number): boolean {
  const { node } = steps[index];
  return (
    node.scope === scope && node.instruction !== control.end && node.instruction !== control.else
  );
}

/** How a run of steps would fare as a sweep. */
class Estimate {
  length = 0;
  /** The values that it has made and that later steps use. */
  live = 0;
  idleCycles = 0;
  private longestChain = 0;
  // By step: when its value is ready, and how many of the run's values it is the last to use.
  private readonly readyAt: Float32Array;
  private readonly lastUses: Int32Array;

  constructor(readonly round: Round) {
    this.readyAt = new Float32Array(round.steps.length);
    this.lastUses = new Int32Array(round.steps.length);
  }

  restart(): void {
    this.length = this.live = this.idleCycles = this.longestChain = 0;
    this.readyAt.fill(0);
    this.lastUses.fill(0);
  }

  add({ node, index, lastUser, isRemade }: Step): void {
    const { readyAt, lastUses } = this;
    this.live -= lastUses[index];
    if (isRemade) return;
    const length = ++this.length;
    if (lastUser) {
      this.live++;
      lastUses[lastUser.index]++;
    }
    const { operands, variable } = node;
    const isAssignment = node.instruction === control.localSet;
    let start = variable && !isAssignment ? this.readyTimeOf(variable) : 0;
    for (let at = 0; at < operands.length; at++) {
      start = Math.max(start, this.readyTimeOf(operands[at]));
    }
    const end = start + latencyOf(node);
    const made = isAssignment && variable ? variable.step : index;
    if (made >= 0) readyAt[made] = end;
    this.longestChain = Math.max(this.longestChain, end);
    const waiting = this.longestChain - length / STEPS_PER_CYCLE;
    this.idleCycles = Math.max(waiting, length / STEPS_PER_IDLE_CYCLE);
  }

  private readyTimeOf({ step }: Node): number {
    return step < 0 ? 0 : this.readyAt[step];
  }
}
