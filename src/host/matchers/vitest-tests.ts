/** Describes a test from Vitest's tree of tasks. */
import { cached, type Position, type Test } from './runner.ts';

export interface Task {
  readonly type: string;
  readonly name: string;
  /** From Vitest 4 on. */
  readonly fullTestName?: string;
  readonly file: Task;
  readonly suite?: Task;
  readonly tasks?: readonly Task[];
  readonly fails?: boolean;
  readonly result?: { readonly state: string; readonly retryCount?: number };
}

const RESULTS = new Map<string | undefined, Test['result']>([
  ['pass', 'passed'],
  ['fail', 'failed'],
]);

function namesOf(task: Task | undefined): string[] {
  if (!task || task === task.file) return [];
  return [...namesOf(task.suite).filter(Boolean), task.name];
}

const testOf = cached(
  (task: Task): Test => ({
    name: task.fullTestName ?? namesOf(task).join(' > '),
    expectsFailure: task.fails === true,
    get attempt() {
      return task.result?.retryCount ?? 0;
    },
    get result() {
      return RESULTS.get(task.result?.state) ?? null;
    },
  }),
);

const testsIn: (task: Task) => Test[] = cached(
  (task: Task) => task.tasks?.flatMap(testsIn) ?? [testOf(task)],
);

export function positionOf(task: Task | undefined): Position | null {
  return task && !task.tasks ? { test: testOf(task), tests: testsIn(task.file) } : null;
}
