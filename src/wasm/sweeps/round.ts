/** One round of a loop, as a list of steps that says where each value is made and last used. */
import type { Node, Scope } from '../graph.ts';
import { I32 } from '../instructions.ts';

export interface Step {
  readonly node: Node;
  index: number;
  /** The last step that uses its value or its variable; null if none does. */
  readonly lastUser: Step | null;
  /** How many loads and scalar operations lead to it from the counter; infinite if others do. */
  distance: number;
}

/** Up to this distance, making a value again costs no more than storing and loading it. */
const FARTHEST_REMADE = 3;

export function isRemade({ distance }: Step): boolean {
  return distance <= FARTHEST_REMADE;
}

export class Round {
  /** The instructions that have an effect, and those that they need. */
  readonly steps: Step[] = [];
  private readonly byNode = new Map<Node, Step>();

  /** The first instruction of `code` stands for the loop's counter. */
  constructor(
    code: readonly Node[],
    readonly scope: Scope,
  ) {
    const { steps, byNode } = this;
    const note = (node: Node, lastUser: Step | null): Step => {
      const step = byNode.get(node) ?? { node, index: 0, lastUser, distance: Infinity };
      byNode.set(node, step);
      return step;
    };
    const isOwn = ({ position }: Node): boolean => position >= code[0].position;
    for (let at = code.length - 1; at >= 0; at--) {
      const node = code[at];
      if (at > 0 && node.instruction.effect !== 'write' && !byNode.has(node)) continue;
      const step = note(node, null);
      steps.push(step);
      for (const operand of node.operands) if (isOwn(operand)) note(operand, step);
      if (node.variable && isOwn(node.variable)) note(node.variable, step);
    }
    for (const [index, step] of steps.reverse().entries()) {
      step.index = index;
      step.distance = index === 0 ? 0 : this.distanceOf(step.node);
    }
  }

  /** It is undefined for constants, and for what was made before the loop. */
  stepOf(node: Node | null): Step | undefined {
    return node?.scope ? this.byNode.get(node) : undefined;
  }

  private distanceOf({ instruction, operands }: Node): number {
    if (instruction.effect !== 'none') return Infinity;
    let farthest = 0;
    for (const operand of operands) {
      if (operand.instruction.result !== I32) return Infinity;
      farthest = Math.max(farthest, this.stepOf(operand)?.distance ?? 0);
    }
    return farthest + 1;
  }
}
