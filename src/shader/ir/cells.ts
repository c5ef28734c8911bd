/** What each word of each variable holds at the point that a pass has reached. */
import { constant } from './simplify.ts';
import type { ScalarType, Value, Variable } from './types.ts';

export interface Cell {
  /** Null until it is written, when it reads as zero. */
  value: Value | null;
  /** When its variable was declared, on the clock of `Cells.time`. */
  readonly born: number;
}

/** A point that `Cells` can report changes since, and go back to. */
export interface Checkpoint {
  readonly time: number;
  readonly changes: number;
}

export type Changes = Map<Cell, Value | null>;

export class Cells {
  private readonly variables = new Map<Variable, { born: number; cells: Cell[] }>();
  private readonly changed: Cell[] = [];
  private readonly previous: (Value | null)[] = [];
  private time = 0;

  declare(variable: Variable): void {
    this.variables.set(variable, { born: this.time, cells: [] });
  }

  at(variable: Variable, offset: number): Cell {
    const entry = this.variables.get(variable);
    if (!entry) throw new Error('a variable is used before its declaration');
    entry.cells[offset] ??= { value: null, born: entry.born };
    return entry.cells[offset];
  }

  /** A cell that belongs to no variable. */
  create(): Cell {
    return { value: null, born: this.time };
  }

  write(cell: Cell, value: Value | null): void {
    this.changed.push(cell);
    this.previous.push(cell.value);
    cell.value = value;
  }

  checkpoint(): Checkpoint {
    return { time: ++this.time, changes: this.changed.length };
  }

  /** The present values of cells that are older than the checkpoint and were written since. */
  changesSince({ time, changes }: Checkpoint): Changes {
    const result: Changes = new Map();
    for (let at = changes; at < this.changed.length; at++) {
      const cell = this.changed[at];
      if (cell.born < time) result.set(cell, cell.value);
    }
    return result;
  }

  restore({ changes }: Checkpoint): void {
    for (let at = this.changed.length - 1; at >= changes; at--) {
      this.changed[at].value = this.previous[at];
    }
    this.changed.length = changes;
    this.previous.length = changes;
  }
}

export function orZero(value: Value | null, type: ScalarType): Value {
  return value ?? constant(type, 0);
}
