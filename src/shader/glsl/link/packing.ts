/** Whether uniforms or varyings fit a grid of four columns: Appendix A of 1.00, chapter 11 of 3.00. */
import { leavesOf } from '../data-types.ts';
import type { Variable } from '../tree.ts';

const COLUMNS = 4;

/** A rectangle of the grid, which is never split. */
interface Piece {
  readonly variable: Variable;
  readonly width: number;
  readonly height: number;
}

function piecesOf(variable: Variable): Piece[] {
  if (variable.type.size === 0) return [];
  return leavesOf('', variable.type).flatMap(({ type, length }) => {
    if (type.kind === 'sampler') return [];
    // A uniform matrix takes the room of a square one. Browsers pack varyings more tightly.
    const side = Math.max(type.rows, type.columns);
    const isSquared = type.kind === 'matrix' && variable.qualifier === 'uniform';
    const [rows, columns] = isSquared ? [side, side] : [type.rows, type.columns];
    const width = type.name === 'mat2' ? COLUMNS : rows;
    return [{ variable, width, height: columns * (length ?? 1) }];
  });
}

export function firstThatDoesNotFit(variables: readonly Variable[], rows: number): Variable | null {
  let scalars = 0;
  for (const variable of variables) {
    scalars += variable.type.size;
    if (scalars > rows * COLUMNS) return variable;
  }
  // Even with a row for each scalar, these fit.
  if (scalars <= rows) return null;

  // Pieces go widest first, so that each column's free rows stay in one run.
  const pieces = variables
    .flatMap(piecesOf)
    .sort((a, b) => b.width - a.width || b.height - a.height);
  const free = new Array<number>(COLUMNS).fill(rows);
  for (const { variable, width, height } of pieces) {
    const starts = width === 1 ? [0, 1, 2, 3] : width === 2 ? [0, 2] : [0];
    const fitting = starts.filter((column) => free[column] >= height);
    if (fitting.length === 0) return variable;
    // A single column goes where it leaves the least room.
    const [first] = width === 1 ? fitting.sort((a, b) => free[a] - free[b]) : fitting;
    for (let column = first; column < first + width; column++) free[column] -= height;
  }
  return null;
}
