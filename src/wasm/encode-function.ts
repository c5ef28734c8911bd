/**
 * Turns a recording into a function body. Unused values are dropped, values with one use are
 * written inside their user, and the rest share as few locals as their lifetimes allow: engines
 * compile in time, and with stack frames, that grow with the number of locals.
 */
import { chooseConstants, isFence } from './fences.ts';
import { FunctionWriter } from './function-writer.ts';
import type { Node, Recording } from './graph.ts';
import { control, I32, V128, type ValueType, v128 } from './instructions.ts';
import { choosePieces, jumps, markGlobals, opens } from './pieces.ts';
import { Slots } from './slots.ts';

/** Deeper expressions would undo the interleaving of independent vectors. */
const MAX_EXPRESSION_DEPTH = 6;

export interface Encoded {
  /** The function's pieces, if it has any, and last the function itself. */
  readonly bodies: readonly number[][];
  readonly globals: readonly ValueType[];
}

/** Its functions and its globals get the indices from those given. */
export function encodeFunction(
  { code, parameters }: Recording,
  firstFunction: number,
  firstGlobal: number,
): Encoded {
  const { statements, constants, instructions, constructs } = plan(code);
  const pieces = choosePieces(statements, instructions, constructs);
  markGlobals(statements, pieces);
  const isWhole = pieces.length === 0;
  const globals = new Slots(firstGlobal, 0, isWhole ? 0 : code.length);
  const family = {
    parameters: parameters.length,
    globals,
    outcome: isWhole ? -1 : globals.add(I32),
  };
  const bodies: number[][] = [];
  let at = 0;
  let level = 0;
  let nextPiece = 0;

  const write = (writer: FunctionWriter, end: number): void => {
    while (at < end) {
      const node = statements[at];
      if (nextPiece < pieces.length && pieces[nextPiece].start === at) {
        const pieceEnd = pieces[nextPiece++].end;
        const after = statements[pieceEnd - 1].position + 1;
        const piece = new FunctionWriter(family, level, node.position, after);
        write(piece, pieceEnd);
        writer.call(piece, firstFunction + bodies.length - 1);
        continue;
      }
      if (node.instruction.effect !== 'write') {
        writer.statement(node);
      } else if (isFence(node)) {
        const keepsConstants = isWhole && node.instruction === control.fenceWithConstants;
        writer.fence(node, keepsConstants ? chooseConstants(constants) : []);
      } else if (jumps(node)) {
        writer.jump(node, level);
      } else {
        writer.statement(node);
        if (opens(node)) level++;
        else if (node.instruction === control.end) level--;
      }
      at++;
    }
    bodies.push(writer.finish());
  };
  write(new FunctionWriter(family, -1, 0, code.length), statements.length);
  return { bodies, globals: globals.types };
}

interface Plan {
  /** The nodes that are not written inside another. */
  readonly statements: Node[];
  /** Each use of a vector constant whose lanes are alike and not zero, last first. */
  readonly constants: Node[];
  instructions: number;
  /** Constructs and jumps. */
  constructs: number;
}

/** Walks backwards, so that each node's uses are known when it is reached. */
function plan(code: readonly Node[]): Plan {
  const result: Plan = { statements: [], constants: [], instructions: 0, constructs: 0 };
  let nextFence = code.length;
  for (let at = code.length - 1; at >= 0; at--) {
    const node = code[at];
    const hasEffect = node.instruction.effect === 'write';
    if (hasEffect) {
      if (isFence(node)) nextFence = at;
      else if (opens(node) || jumps(node)) result.constructs++;
    } else if (node.uses === 0) {
      continue;
    }
    result.instructions++;
    if (hasEffect || !fitsInsideUser(node, nextFence)) {
      node.root = node;
      node.depth = 0;
      result.statements.push(node);
    }
    noteUses(node, result.constants);
  }
  result.statements.reverse();
  return result;
}

function noteUses({ operands, variable, root, depth }: Node, constants: Node[]): void {
  for (let at = operands.length - 1; at >= 0; at--) {
    const operand = operands[at];
    if (operand.scope === null) {
      if (operand.bits && operand.instruction === v128.const) constants.push(operand);
      continue;
    }
    operand.uses++;
    operand.root = root;
    operand.depth = depth + 1;
    keepAlive(operand, root);
  }
  if (variable !== null) keepAlive(variable, root);
}

function fitsInsideUser(node: Node, nextFence: number): boolean {
  if (node.uses !== 1 || node.depth > MAX_EXPRESSION_DEPTH) return false;
  const { root } = node;
  if (root.position > nextFence && isComputed(node)) return false;
  if (node.instruction.effect === 'read') return node.epoch === root.epoch;
  return node.scope === root.scope || node.scope?.loop === root.scope?.loop;
}

/** A load is cheaper to put off until it is used than to keep. */
function isComputed({ instruction, operands }: Node): boolean {
  if (instruction.result !== V128) return false;
  for (let at = 0; at < operands.length; at++) {
    if (operands[at].instruction.result === V128) return true;
  }
  return false;
}

/** A value that is used in a loop, but made outside it, must last until that loop ends. */
function keepAlive(value: Node, user: Node): void {
  let until = user.position;
  if (user.scope !== value.scope) {
    const home = value.scope?.loop;
    for (let loop = user.scope?.loop; loop && loop !== home; loop = loop.parent?.loop) {
      until = loop.end;
    }
  }
  if (until > value.lastUse) value.lastUse = until;
}
