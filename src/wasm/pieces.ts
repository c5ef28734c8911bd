/**
 * Cuts a huge function into pieces, each of which becomes a function that is called where it stood.
 * The time and memory that V8's optimiser takes grow much faster than a function does, and a process
 * cannot end while that works. A value that crosses a cut is kept in a global, which each thread has
 * of its own, as each has its own instance.
 */
import type { Node } from './graph.ts';
import { control } from './instructions.ts';

/** A run of whole statements and constructs, by its places in the list of statements. */
export interface Piece {
  readonly start: number;
  readonly end: number;
}

/** Weights are counted in instructions. A jump splits the code, which costs the optimiser more. */
const JUMP_WEIGHT = 12;
const HEAVIEST_WHOLE = 16_000;
const HEAVIEST_RUN = 2000;

export const opens = ({ instruction }: Node): boolean =>
  instruction === control.block || instruction === control.loop || instruction === control.if;

export const jumps = ({ instruction }: Node): boolean =>
  instruction === control.br || instruction === control.brIf || instruction === control.return;

/** Visits a statement and all that is written inside it, and tells which statements those use. */
function walkExpression(node: Node, visit: (node: Node, isWrittenHere: boolean) => void): void {
  visit(node, true);
  if (node.variable) visit(node.variable, false);
  for (const operand of node.operands) {
    if (operand.position < 0) continue;
    if (operand.root === operand) visit(operand, false);
    else walkExpression(operand, visit);
  }
}

function weightOf(statement: Node): number {
  let weight = opens(statement) || jumps(statement) ? JUMP_WEIGHT : 0;
  walkExpression(statement, (_, isWrittenHere) => {
    weight += Number(isWrittenHere);
  });
  return weight;
}

/**
 * Outer pieces come before those inside them. A function of ordinary size has none, which its counts
 * of instructions, and of constructs and jumps, mostly tell.
 */
export function choosePieces(
  statements: readonly Node[],
  instructions: number,
  constructs: number,
): Piece[] {
  if (instructions + constructs * JUMP_WEIGHT <= HEAVIEST_WHOLE) return [];
  const weights = statements.map(weightOf);
  if (weights.reduce((sum, weight) => sum + weight, 0) <= HEAVIEST_WHOLE) return [];

  const pieces: Piece[] = [];
  // For each open construct: its run since the last cut, and the weight that stays before that.
  const outer: (typeof run)[] = [];
  let run = { start: 0, weight: 0, before: 0 };
  for (const [at, node] of statements.entries()) {
    run.weight += weights[at];
    if (opens(node)) {
      outer.push(run);
      run = { start: at + 1, weight: 0, before: 0 };
      continue;
    }
    if (node.instruction === control.else) {
      run = { start: at + 1, weight: 0, before: run.before + run.weight };
      continue;
    }
    if (node.instruction === control.end) {
      const inside = run.before + run.weight;
      run = outer.pop() ?? run;
      run.weight += inside;
    }
    if (run.weight <= HEAVIEST_RUN) continue;
    pieces.push({ start: run.start, end: at + 1 });
    run = { start: at + 1, weight: 0, before: run.before + JUMP_WEIGHT };
  }
  return pieces.sort((a, b) => a.start - b.start || b.end - a.end);
}

/** Marks the values and variables that are used outside the piece that makes them. */
export function markGlobals(statements: readonly Node[], pieces: readonly Piece[]): void {
  if (pieces.length === 0) return;
  const owners = new Int32Array((statements.at(-1)?.position ?? 0) + 1);
  for (const [index, { start, end }] of pieces.entries()) {
    owners.fill(index + 1, statements[start].position, statements[end - 1].position + 1);
  }
  for (const statement of statements) {
    walkExpression(statement, (node, isWrittenHere) => {
      if (!isWrittenHere && owners[node.position] !== owners[statement.position])
        node.isGlobal = true;
    });
  }
}
