/**
 * A compilation or a link. Most are over when their call returns. With KHR_parallel_shader_compile,
 * that of a long source is put off: each poll of its status has one more phase run from the event
 * loop, so that a page goes on drawing, and any use of the result runs all that is left.
 */
import type { Steps } from '../../shader/glsl/index.ts';

/** A loop that polls without ever returning to the event loop must end too. */
const MOST_POLLS_IN_A_TASK = 1000;

export class Job<Result> {
  /** Dropped at the end, with all that the phases hold. */
  #steps: Steps<Result> | null;
  #result: Result | undefined = undefined;
  #polls = 0;

  constructor(
    steps: Steps<Result>,
    readonly isLong: boolean,
  ) {
    this.#steps = steps;
    while (!isLong && this.#steps) this.#step();
  }

  get result(): Result {
    while (this.#steps) this.#step();
    return this.#result as Result;
  }

  /** Says whether the job is over. */
  poll(later: { soon(task: () => void): void }): boolean {
    if (this.#steps && this.#polls++ === 0) later.soon(() => this.#step());
    if (this.#polls > MOST_POLLS_IN_A_TASK) this.#step();
    return !this.#steps;
  }

  /** What is left of it, as a part of another job. */
  *rest(): Steps<Result> {
    for (this.#step(); this.#steps; this.#step()) yield;
    return this.result;
  }

  #step(): void {
    this.#polls = 0;
    const next = this.#steps?.next();
    if (!next?.done) return;
    this.#result = next.value;
    this.#steps = null;
  }
}
