/**
 * A texture filter finishes one part before it starts the next, but what uses its colours is written
 * for all parts at once. This moves each such use up to its operand, so that a sum of many lookups
 * takes in each colour while that is still in a register.
 */
import { isFence } from '../fences.ts';
import type { Node } from '../graph.ts';
import { I32, V128 } from '../instructions.ts';

/** `code` is one round, and starts with its counter. No move makes more values live at once. */
export function pullUsesForward(code: readonly Node[]): Node[] {
  const [{ position: first, scope }] = code;
  const isOwn = ({ position }: Node): boolean => position >= first;
  const uses = new Uint32Array(code.length);
  for (const node of code.toReversed()) {
    if (node.instruction.effect !== 'write' && uses[node.position - first] === 0) continue;
    for (const operand of node.operands) if (isOwn(operand)) uses[operand.position - first]++;
  }

  /** For each node, the place that it has, or that it goes to the end of. */
  const homes = code.map((_, at) => at);
  const homeOf = (node: Node): number => (isOwn(node) ? homes[node.position - first] : 0);
  const places: Node[][] = code.map(() => []);
  let lastFence = -1;
  for (const [at, node] of code.entries()) {
    const { instruction, operands } = node;
    if (isFence(node)) lastFence = at;
    if (instruction.effect === 'none' && node.scope === scope && operands.length > 0) {
      const latest = operands.reduce((a, b) => (homeOf(b) > homeOf(a) ? b : a));
      const home = homeOf(latest);
      const isDrawWide = home === 0 && operands.every((one) => one.instruction.result === I32);
      const endsLatest =
        instruction.result === V128 &&
        latest.scope === scope &&
        uses[latest.position - first] === 1;
      if (isDrawWide || (endsLatest && home < lastFence)) homes[at] = home;
    }
    places[homes[at]].push(node);
  }
  return places.flat();
}
