/** One round of a loop, as a list of steps that says where each value is made and last used. */
import type { Node, Scope } from '../graph.ts';
import { I32 } from '../instructions.ts';

export interface Step {
  readonly node: Node;
  readonly index: number;
  /** The last step that uses its value or its variable; null if none does. */
  lastUser: Step | null;
  /** How many loads and scalar operations lead to it from the counter; `FAR` if others do. */
  readonly distance: number;
  readonly isRemade: boolean;
  /** Where a round's record keeps its value; -1 unless that outlives its sweep. */
  offset: number;
}

/** Up to this distance, making a value again costs no more than storing and loading it. */
const FARTHEST_REMADE = 3;
const FAR = 1 << 20;
const NEEDED = -2;

export class Round {
  /** The instructions that have an effect, and those that they need. */
  readonly steps: Step[] = [];

  /** The first instruction of `code` stands for the loop's counter. */
  constructor(
    code: readonly Node[],
    readonly scope: Scope,
  ) {
    const needed = neededOf(code);
    for (let at = needed.length - 1; at >= 0; at--) this.add(needed[at]);
  }

  /** It is undefined for constants, and for what was made before the loop. */
  stepOf(node: Node | null): Step | undefined {
    return node !== null && node.step >= 0 ? this.steps[node.step] : undefined;
  }

  private add(node: Node): void {
    const { operands, variable } = node;
    const index = this.steps.length;
    const distance = index === 0 ? 0 : this.distanceOf(node);
    const isRemade = distance <= FARTHEST_REMADE;
    const step = { node, index, lastUser: null, distance, isRemade, offset: -1 };
    for (let at = variable ? -1 : 0; at < operands.length; at++) {
      const used = this.stepOf(at < 0 ? variable : operands[at]);
      if (used) used.lastUser = step;
    }
    node.step = this.steps.push(step) - 1;
  }

  private distanceOf({ instruction, operands }: Node): number {
    if (instruction.effect !== 'none') return FAR;
    let farthest = 0;
    for (let at = 0; at < operands.length; at++) {
      if (operands[at].instruction.result !== I32) return FAR;
      farthest = Math.max(farthest, this.stepOf(operands[at])?.distance ?? 0);
    }
    return farthest + 1;
  }
}

/**
 * The counter, the instructions that have an effect and those that they need, last first. What they
 * use from outside is left with a negative `step`.
 */
function neededOf(code: readonly Node[]): Node[] {
  const needed: Node[] = [];
  for (let index = code.length - 1; index >= 0; index--) {
    const node = code[index];
    if (node.step !== NEEDED && node.instruction.effect !== 'write' && index > 0) continue;
    needed.push(node);
    const { operands, variable } = node;
    for (let at = 0; at < operands.length; at++) operands[at].step = NEEDED;
    if (variable) variable.step = NEEDED;
  }
  return needed;
}
