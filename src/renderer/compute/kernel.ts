/** A compute shader made ready for code generation: optimised, cut into phases, and laid out. */
import { optimize } from '../../shader/ir/optimize.ts';
import { cutIntoPhases, type Phases } from '../../shader/ir/phases.ts';
import { analyzeSpacing, type SpacingOf } from '../../shader/ir/spacing.ts';
import {
  analyzeSteering,
  hasBarrier,
  type Steering,
  separateTails,
} from '../../shader/ir/steering.ts';
import type { Atomic, Shader, Value, Workgroup } from '../../shader/ir/types.ts';
import { operandsOf, totalCost, valuesHandedOn, walk } from '../../shader/ir/walk.ts';
import { alignToVector, LANES, VECTOR_BYTES, WORD_BYTES } from '../../wasm/index.ts';
import { DISPATCH, MAX_PARTS } from '../layouts.ts';
import { type Bindings, layOutBindings } from '../routines/program.ts';
import { Stage } from '../shading/stage.ts';
import { Lanes } from './lanes.ts';

/**
 * A thread's room for one workgroup: the workgroup's memory, and then a record for each group of
 * lanes. A record has the region that each lane waits for, the kept values, and the variables.
 */
export interface Room {
  readonly records: number;
  /** Zero if the groups can take turns with one record. */
  readonly recordBytes: number;
  readonly kept: number;
  readonly variables: number;
  readonly bytes: number;
}

export class Kernel {
  readonly stage: Stage;
  readonly lanes: Lanes;
  readonly steering: Steering;
  readonly phases: Phases;
  readonly spacingOf: SpacingOf;
  readonly bindings: Bindings;
  readonly room: Room;
  /** The buffers to which it does no atomic operation but to add, without looking at the result. */
  readonly summed: ReadonlySet<number>;
  /** The nanoseconds that a run of workgroups took last time. It decides only how threads are used. */
  lastTime: number | null = null;

  constructor(source: Shader) {
    const shader = separateTails(optimize(source));
    const workgroup = shader.workgroup ?? { size: [1, 1, 1], words: 0 };
    const isLoose = workgroup.words === 0 && !shader.body.some(hasBarrier);
    const lanes = new Lanes(workgroup, chooseParts(shader, workgroup, isLoose), isLoose);
    const stage = new Stage(shader, lanes);
    this.stage = stage;
    this.lanes = lanes;
    this.steering = analyzeSteering(
      shader,
      stage.systemInputs.filter(({ name }) => lanes.differs(name)),
    );
    this.phases = cutIntoPhases(shader, this.steering);
    this.spacingOf = analyzeSpacing(shader, stage.uniformity.varying, ({ name }) =>
      lanes.spacingOf(name),
    );
    this.bindings = layOutBindings(DISPATCH.bytes, { ...stage, inputs: [] }, 0);
    this.summed = findSummed(shader);

    const valueBytes = lanes.parts * VECTOR_BYTES;
    const records = alignToVector(workgroup.words * WORD_BYTES);
    const variables = (1 + this.phases.kept.size) * valueBytes;
    const oneRecord = variables + stage.variableWords * valueBytes;
    const recordBytes = this.phases.count > 1 || this.phases.regions.size > 0 ? oneRecord : 0;
    const bytes = records + oneRecord + recordBytes * (lanes.groups - 1);
    this.room = { records, recordBytes, kept: valueBytes, variables, bytes };
  }
}

/** A CPU has 16 vector registers, and a loop needs some for its own work. */
const MOST_CARRIED = 16;

/** More vectors hide the latency of a loop's sums, until those no longer fit in registers. */
function chooseParts(shader: Shader, { size }: Workgroup, isLoose: boolean): number {
  const length = totalCost(shader.body, () => 1);
  let carried = 1;
  walk(shader.body, (statement) => {
    if (statement.kind === 'loop') carried = Math.max(carried, statement.carried.length - 1);
  });
  const invocations = isLoose ? Number.POSITIVE_INFINITY : size[0] * size[1] * size[2];
  let parts = length > 3000 ? 1 : length > 800 ? 2 : MAX_PARTS;
  while (parts > 1 && (parts * carried > MOST_CARRIED || (parts / 2) * LANES >= invocations)) {
    parts /= 2;
  }
  return parts;
}

function findSummed(shader: Shader): Set<number> {
  const atomics: Atomic[] = [];
  const used = new Set<Value>();
  walk(shader.body, (statement) => {
    if (statement.kind === 'atomic') atomics.push(statement);
    for (const value of [...operandsOf(statement), ...valuesHandedOn(statement)]) used.add(value);
  });
  const buffers = new Set(atomics.map(({ memory }) => memory).filter((one) => one !== 'workgroup'));
  for (const atomic of atomics) {
    const isSeen = atomic.operator !== 'add' || used.has(atomic);
    if (isSeen && atomic.memory !== 'workgroup') buffers.delete(atomic.memory);
  }
  return buffers;
}
