/** Which invocation of a workgroup each lane runs. */
import type { Spacing } from '../../shader/ir/spacing.ts';
import type { SystemInput, Workgroup } from '../../shader/ir/types.ts';
import {
  byPart,
  fixed,
  type Int,
  int,
  LANES,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import type { LaneUse } from '../shading/stage.ts';

/** The table's columns. That of `workgroupId.0` counts from the first workgroup of a run. */
const COLUMNS: readonly SystemInput[] = [
  ...(['localId.0', 'localId.1', 'localId.2'] as const),
  ...(['localIndex', 'workgroupId.0'] as const),
];

export class Lanes implements LaneUse {
  /** The lanes that run together are a group. */
  readonly groupSize: number;
  readonly groups: number;
  /** The workgroups of a row that run as one, because each is too small to fill a group. */
  readonly together: number;
  /** The lanes that have an invocation. The rest repeat the last one's ids, and are switched off. */
  readonly used: number;
  /** Each lane's ids, one column after another. */
  readonly table: Int32Array;

  constructor(
    { size: [width, height, depth] }: Workgroup,
    readonly parts: number,
    mayJoinWorkgroups: boolean,
  ) {
    const invocations = width * height * depth;
    this.groupSize = parts * LANES;
    this.together = mayJoinWorkgroups ? Math.max(Math.floor(this.groupSize / invocations), 1) : 1;
    this.used = invocations * this.together;
    this.groups = Math.ceil(this.used / this.groupSize);
    const length = this.groups * this.groupSize;
    this.table = new Int32Array(COLUMNS.length * length);
    for (let lane = 0; lane < length; lane++) {
      const number = Math.min(lane, this.used - 1);
      const index = number % invocations;
      const row = Math.floor(index / width);
      const ids = [index % width, row % height, row / height, index, number / invocations];
      for (const [column, id] of ids.entries()) this.table[column * length + lane] = id;
    }
  }

  /** Whether it differs between the lanes of a group. */
  varies(name: SystemInput): boolean {
    return this.column(name).some((id, lane, ids) => id !== ids[lane - (lane % this.groupSize)]);
  }

  /** Whether it differs anywhere in the workgroup. */
  differs(name: SystemInput): boolean {
    return this.column(name).some((id) => id !== 0);
  }

  spacingOf(name: SystemInput): Spacing {
    const ids = this.column(name);
    const step = ids[1] - ids[0];
    return {
      step,
      exact: ids.every((id, lane) => lane % LANES === 0 || id === ids[lane - 1] + step),
    };
  }

  /** `row` is the address of the group's first lane in the table's first column. */
  read(name: SystemInput, row: Word): Int {
    if (!this.differs(name)) return int(0);
    const offset = COLUMNS.indexOf(name) * this.groups * this.groupSize * WORD_BYTES;
    if (!this.varies(name)) return fixed.int(row, offset);
    return byPart(this.parts, (part) => fixed.ints(row, offset + part * VECTOR_BYTES));
  }

  private column(name: SystemInput): Int32Array {
    const [at, length] = [COLUMNS.indexOf(name), this.groups * this.groupSize];
    return at < 0 ? new Int32Array(LANES) : this.table.subarray(at * length, (at + 1) * length);
  }
}
