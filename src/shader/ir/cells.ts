/** What each word of each variable holds at the point that a pass has reached. */
import { constant } from './simplify.ts';
import type { ScalarType, Value, Variable } from './types.ts';

export interface Cell {
  /** Null until it is written, when it reads as zero. */
  value: Value | null;
  /** Null for a cell that belongs to no variable. */
  readonly variable: Variable | null;
  /** When its variable was declared, on the clock of `Cells.time`. */
  readonly born: number;
  /** Its latest place in the log of changes; -1 if it has none. */
  logged: number;
}

/** A point that `Cells` can report changes since, and must go back to, the latest first. */
export interface Checkpoint {
  readonly time: number;
  readonly outer: Checkpoint | null;
  /** Its places in the log and in the list of touched cells. */
  readonly logStart: number;
  readonly touchedStart: number;
  /** Where its next report starts in that list. */
  unreported: number;
}

export class Cells {
  private readonly variables = new Map<Variable, { born: number; cells: Cell[] }>();
  /** Each cell as it was before its first change since each open checkpoint. */
  private readonly log: { cell: Cell; value: Value | null; logged: number }[] = [];
  /** The cells that were written, even if that has been undone. */
  private readonly touched: Cell[] = [];
  private latest: Checkpoint | null = null;
  private time = 0;

  declare(variable: Variable): void {
    this.variables.set(variable, { born: this.time, cells: [] });
  }

  at(variable: Variable, offset: number): Cell {
    const entry = this.variables.get(variable);
    if (!entry) throw new Error('a variable is used before its declaration');
    entry.cells[offset] ??= { value: null, variable, born: entry.born, logged: -1 };
    return entry.cells[offset];
  }

  create(): Cell {
    return { value: null, variable: null, born: this.time, logged: -1 };
  }

  write(cell: Cell, value: Value | null): void {
    const { latest } = this;
    if (latest && cell.born < latest.time) {
      this.touched.push(cell);
      if (cell.logged < latest.logStart) {
        cell.logged = this.log.push({ cell, value: cell.value, logged: cell.logged }) - 1;
      }
    }
    cell.value = value;
  }

  checkpoint(): Checkpoint {
    const { length } = this.touched;
    this.latest = {
      time: ++this.time,
      outer: this.latest,
      logStart: this.log.length,
      touchedStart: length,
      unreported: length,
    };
    return this.latest;
  }

  /** The cells, older than the checkpoint, that may have changed since it or its last report. */
  report(checkpoint: Checkpoint): Cell[] {
    const cells = this.touched.slice(checkpoint.unreported);
    checkpoint.unreported = this.touched.length;
    return cells.filter(({ born }) => born < checkpoint.time);
  }

  restore({ outer, logStart, touchedStart }: Checkpoint): void {
    for (const { cell, value, logged } of this.log.splice(logStart).reverse()) {
      cell.value = value;
      cell.logged = logged;
    }
    // An outer checkpoint may have reported values that these cells no longer have.
    for (const cell of new Set(this.touched.splice(touchedStart))) {
      if (outer && cell.born < outer.time) this.touched.push(cell);
    }
    for (let open = outer; open; open = open.outer) {
      open.unreported = Math.min(open.unreported, touchedStart);
    }
    this.latest = outer;
  }
}

export function orZero(value: Value | null, type: ScalarType): Value {
  return value ?? constant(type, 0);
}
