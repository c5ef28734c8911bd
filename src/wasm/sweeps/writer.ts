/** Writes a round's steps out again, a sweep at a time, and hands values on through a record. */
import { emit, Node, place, recording, type Scope, typeOf } from '../graph.ts';
import { control, I32, i32, v128 } from '../instructions.ts';
import { fixed, store } from '../memory.ts';
import { Int, VECTOR_BYTES } from '../vector.ts';
import { Word } from '../word.ts';
import { isRemade, type Round, type Step } from './round.ts';

/** Where in a round's record each value that outlives its sweep is kept. */
export interface RecordLayout {
  readonly offsets: ReadonlyMap<Step, number>;
  readonly bytes: number;
}

export function layOutRecord(sweeps: readonly (readonly Step[])[]): RecordLayout {
  const offsets = new Map<Step, number>();
  const released = new Map<Step, number[]>();
  const free: number[] = [];
  let bytes = 0;
  for (const steps of sweeps) {
    const end = steps[0].index + steps.length;
    for (const step of steps) {
      const { lastUser } = step;
      if (!lastUser || lastUser.index < end || isRemade(step)) continue;
      const offset = free.pop() ?? bytes;
      bytes = Math.max(bytes, offset + VECTOR_BYTES);
      offsets.set(step, offset);
      released.set(lastUser, [...(released.get(lastUser) ?? []), offset]);
    }
    // Loads may move within their sweep, so their places are free only once it is over.
    for (const step of steps) free.push(...(released.get(step) ?? []));
  }
  return { offsets, bytes };
}

export class SweepWriter {
  /** What stands, in this sweep, for a value that is loaded or made again. */
  private readonly copies = new Map<Step, Node>();

  constructor(
    private readonly round: Round,
    private readonly steps: readonly Step[],
    private readonly layout: RecordLayout,
    private readonly counter: Word,
    private readonly record: Word,
  ) {}

  write(): void {
    const { round, steps, layout } = this;
    const current = recording();
    const variables = this.sharedVariables();
    for (const variable of variables) {
      if (variable.index < steps[0].index)
        emit(control.localSet, [this.load(variable)]).variable = variable.node;
    }
    for (const step of steps) {
      const { node } = step;
      current.scope = node.scope ?? round.scope;
      if (isRemade(step)) {
        this.reach(node);
        continue;
      }
      node.operands = node.operands.map(this.reach);
      place(node);
      if (layout.offsets.has(step) && !variables.has(step)) this.store(step, node);
    }
    current.scope = round.scope;
    const end = steps[0].index + steps.length;
    for (const variable of variables) {
      if ((variable.lastUser?.index ?? 0) < end) continue;
      const value = emit(holdsWord(variable) ? i32.get : v128.get);
      value.variable = variable.node;
      this.store(variable, value);
    }
  }

  /** The definitions of the variables that this sweep and others use. */
  private sharedVariables(): Set<Step> {
    const variables = new Set<Step>();
    for (const { node } of this.steps) {
      const definition = node.variable ?? (node.instruction === control.localSet ? node : null);
      const step = this.round.stepOf(definition);
      if (step && this.layout.offsets.has(step)) variables.add(step);
    }
    return variables;
  }

  private readonly reach = (node: Node): Node => {
    const step = this.round.stepOf(node);
    if (!step || (step.index >= this.steps[0].index && !isRemade(step))) return node;
    if (step.index === 0) return this.counter.node;
    let copy = this.copies.get(step);
    if (!copy || !isVisible(copy)) {
      copy = isRemade(step)
        ? place(new Node(node.instruction, node.operands.map(this.reach), node.immediate))
        : this.load(step);
      this.copies.set(step, copy);
    }
    return copy;
  };

  private load(step: Step): Node {
    const offset = this.layout.offsets.get(step);
    return (holdsWord(step) ? fixed.word(this.record, offset) : fixed.ints(this.record, offset))
      .parts[0];
  }

  private store(step: Step, value: Node): void {
    const offset = this.layout.offsets.get(step) ?? 0;
    if (holdsWord(step)) store.word(this.record, offset, new Word(value));
    else store.vector(this.record, offset, new Int([value]));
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
