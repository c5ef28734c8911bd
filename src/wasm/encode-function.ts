/**
 * Turns a recording into a function body. Unused values are dropped, values with one use are
 * written inside their user, and the rest share as few locals as their lifetimes allow: engines
 * compile in time, and with stack frames, that grow with the number of locals.
 */
import { constantsOf, isFence } from './fences.ts';
import { FunctionWriter } from './function-writer.ts';
import { type Node, type Recording, typeOf } from './graph.ts';
import { control, I32, V128, type ValueType } from './instructions.ts';
import { choosePieces, jumps, markGlobals, opens } from './pieces.ts';
import { Slots } from './slots.ts';

/** Deeper expressions would undo the interleaving of independent vectors. */
const MAX_EXPRESSION_DEPTH = 6;

export interface Encoded {
  /** The function's pieces, if it has any, and last the function itself. */
  readonly bodies: readonly Uint8Array[];
  readonly globals: readonly ValueType[];
}

/** Its functions and its globals get the indices from those given. */
export function encodeFunction(
  { code, parameters }: Recording,
  firstFunction: number,
  firstGlobal: number,
): Encoded {
  const statements = planStatements(code);
  const pieces = choosePieces(statements, code.length);
  markGlobals(statements, pieces);
  const isWhole = pieces.length === 0;
  const globals = new Slots(firstGlobal);
  const family = {
    parameters: parameters.length,
    globals,
    outcome: isWhole ? -1 : globals.add(I32),
  };
  const bodies: Uint8Array[] = [];
  let [at, level, nextPiece] = [0, 0, 0];

  const write = (writer: FunctionWriter, end: number): void => {
    while (at < end) {
      const node = statements[at];
      if (pieces[nextPiece]?.start === at) {
        const piece = new FunctionWriter(family, level, node.position);
        write(piece, pieces[nextPiece++].end);
        writer.call(piece, firstFunction + bodies.length - 1);
        continue;
      }
      if (isFence(node)) {
        const keepsConstants = isWhole && node.instruction === control.fenceWithConstants;
        writer.fence(node, keepsConstants ? constantsOf(code) : []);
      } else if (jumps(node)) {
        writer.jump(node, level);
      } else {
        writer.statement(node);
        level += Number(opens(node)) - Number(node.instruction === control.end);
      }
      at++;
    }
    bodies.push(writer.finish());
  };
  write(new FunctionWriter(family, -1, 0), statements.length);
  return { bodies, globals: globals.types };
}

/** Walks backwards, so that each node's uses are known when it is reached. */
function planStatements(code: readonly Node[]): Node[] {
  const statements: Node[] = [];
  let nextFence = code.length;
  for (let at = code.length - 1; at >= 0; at--) {
    const node = code[at];
    if (isFence(node)) nextFence = at;
    if (node.uses === 0 && !hasEffect(node)) continue;
    if (!fitsInsideUser(node) || (node.root.position > nextFence && isComputed(node))) {
      node.root = node;
      node.depth = 0;
      statements.push(node);
    }
    for (const operand of node.operands) {
      if (!operand.scope) continue;
      operand.uses++;
      operand.root = node.root;
      operand.depth = node.depth + 1;
      keepAlive(operand, node.root);
    }
    if (node.variable) keepAlive(node.variable, node.root);
  }
  return statements.reverse();
}

/** A load is cheaper to put off until it is used than to keep. */
function isComputed({ instruction, operands }: Node): boolean {
  return instruction.result === V128 && operands.some((operand) => typeOf(operand) === V128);
}

function hasEffect(node: Node): boolean {
  return node.instruction.effect === 'write';
}

function fitsInsideUser(node: Node): boolean {
  if (node.uses !== 1 || node.depth > MAX_EXPRESSION_DEPTH || hasEffect(node)) return false;
  if (node.instruction.effect === 'read') return node.epoch === node.root.epoch;
  return node.scope?.loop === node.root.scope?.loop;
}

/** A value that is used in a loop, but made outside it, must last until that loop ends. */
function keepAlive(value: Node, user: Node): void {
  let until = user.position;
  const home = value.scope?.loop;
  for (let loop = user.scope?.loop; loop && loop !== home; loop = loop.parent?.loop) {
    until = loop.end;
  }
  if (until > value.lastUse) value.lastUse = until;
}
