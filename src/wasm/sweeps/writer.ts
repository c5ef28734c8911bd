/** Writes a round's steps out again, a sweep at a time, and hands values on through a record. */
import { emit, Node, place, recording, type Scope, typeOf } from '../graph.ts';
import { control, I32, i32, i32x4, v128 } from '../instructions.ts';
import { fixed, store, WORD_BYTES } from '../memory.ts';
import { Int, VECTOR_BYTES } from '../vector.ts';
import { Word } from '../word.ts';
import type { Round, Step } from './round.ts';

/** Gives an `offset` to each value that outlives its sweep, and tells the record's size. */
export function layOutRecord(sweeps: readonly (readonly Step[])[]): number {
  let held: Step[] = [];
  const free: number[] = [];
  let bytes = 0;
  for (const steps of sweeps) {
    const end = steps[0].index + steps.length;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at];
      if (lastUseOf(step) < end || step.isRemade) continue;
      step.offset = free.pop() ?? bytes;
      bytes = Math.max(bytes, step.offset + VECTOR_BYTES);
      held.push(step);
    }
    // Loads may move within their sweep, so their places are free only once it is over.
    const ended = held.filter((step) => lastUseOf(step) < end);
    for (const { offset } of ended.sort((a, b) => lastUseOf(a) - lastUseOf(b))) free.push(offset);
    held = held.filter((step) => lastUseOf(step) >= end);
  }
  return bytes;
}

const lastUseOf = ({ lastUser }: Step): number => (lastUser ? lastUser.index : -1);

export class SweepWriter {
  /** What stands, in this sweep, for a value that is loaded or made again. */
  private readonly copies = new Map<Step, Node>();
  private readonly loadedLanes = new Map<Node, Node>();

  constructor(
    private readonly round: Round,
    private readonly steps: readonly Step[],
    private readonly counter: Word,
    private readonly record: Word,
  ) {}

  write(): void {
    const { round, steps } = this;
    const current = recording();
    const variables = this.sharedVariables();
    for (const variable of variables) {
      if (variable.index < steps[0].index)
        emit(control.localSet, [this.load(variable)]).variable = variable.node;
    }
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at];
      const { node } = step;
      current.scope = node.scope ?? round.scope;
      if (step.isRemade) {
        this.reach(node);
        continue;
      }
      if (node.instruction === i32x4.lane && this.loadLane(step)) continue;
      node.operands = this.reachAll(node.operands);
      place(node);
      if (step.offset >= 0 && !variables.has(step)) this.store(step, node);
    }
    current.scope = round.scope;
    const end = steps[0].index + steps.length;
    for (const variable of variables) {
      if (lastUseOf(variable) < end) continue;
      const value = emit(holdsWord(variable) ? i32.get : v128.get);
      value.variable = variable.node;
      this.store(variable, value);
    }
  }

  /** The definitions of the variables that this sweep and others use. */
  private sharedVariables(): Set<Step> {
    const variables = new Set<Step>();
    const { round, steps } = this;
    for (let at = 0; at < steps.length; at++) {
      const { node } = steps[at];
      const definition = node.variable ?? (node.instruction === control.localSet ? node : null);
      const step = definition && round.stepOf(definition);
      if (step && step.offset >= 0) variables.add(step);
    }
    return variables;
  }

  /** A lane of what an earlier sweep has left is cheaper to load than to take out of its vector. */
  private loadLane(step: Step): boolean {
    const { operands, immediate } = step.node;
    const source = this.round.stepOf(operands[0]);
    if (!source || source.index >= this.steps[0].index || source.isRemade) return false;
    const { node } = fixed.word(this.record, source.offset + immediate[0] * WORD_BYTES);
    this.loadedLanes.set(step.node, node);
    if (step.offset >= 0) this.store(step, node);
    return true;
  }

  /** Most operands are made in the same sweep, and their list stays as it is. */
  private reachAll(operands: readonly Node[]): readonly Node[] {
    let reached = operands;
    for (let at = 0; at < operands.length; at++) {
      const node = this.reach(operands[at]);
      if (node !== operands[at]) reached = reached.with(at, node);
    }
    return reached;
  }

  private reach(node: Node): Node {
    const step = this.round.stepOf(node);
    if (step && (step.index < this.steps[0].index || step.isRemade)) return this.copy(step);
    return node.instruction === i32x4.lane ? (this.loadedLanes.get(node) ?? node) : node;
  }

  private copy(step: Step): Node {
    if (step.index === 0) return this.counter.node;
    let copy = this.copies.get(step);
    if (!copy || !isVisible(copy)) {
      const { instruction, operands, immediate } = step.node;
      copy = step.isRemade
        ? place(new Node(instruction, this.reachAll(operands), immediate))
        : this.load(step);
      this.copies.set(step, copy);
    }
    return copy;
  }

  private load(step: Step): Node {
    const { record } = this;
    if (holdsWord(step)) return fixed.word(record, step.offset).node;
    return fixed.ints(record, step.offset).parts[0];
  }

  private store(step: Step, value: Node): void {
    if (holdsWord(step)) store.word(this.record, step.offset, new Word(value));
    else store.vector(this.record, step.offset, new Int([value]));
  }
}

function holdsWord({ node }: Step): boolean {
  return typeOf(node.instruction === control.localSet ? node.operands[0] : node) === I32;
}

function isVisible(node: Node): boolean {
  let scope: Scope | null = recording().scope;
  while (scope && scope !== node.scope) scope = scope.parent;
  return scope !== null;
}
