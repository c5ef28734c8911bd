/** Finds the running test in the tree that Jest's runner, jest-circus, keeps on the global object. */
import { cached, type Locator, reportedName, type Test } from './runner.ts';

interface Group {
  readonly name: string;
  readonly parent?: Group;
  readonly children: readonly (Group | Entry)[];
}

interface Entry {
  readonly name: string;
  readonly parent: Group;
  readonly failing?: boolean;
  readonly invocations: number;
  readonly status?: string | null;
  readonly errors: readonly unknown[];
}

interface CircusState {
  readonly rootDescribeBlock: Group;
  readonly currentlyRunningTest?: Entry | null;
}

function circusState(): CircusState | undefined {
  const symbols = Object.getOwnPropertySymbols(globalThis);
  const key = symbols.find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && Reflect.get(globalThis, key);
}

function namesOf({ name, parent }: Group | Entry): string[] {
  return parent ? [...namesOf(parent), name] : [];
}

const testOf = cached(
  (entry: Entry): Test => ({
    name: namesOf(entry).join(' '),
    expectsFailure: entry.failing === true,
    get attempt() {
      // Jest 29 starts a concurrent test before it counts the invocation.
      return Math.max(entry.invocations, 1);
    },
    get result() {
      if (entry.status !== 'done') return null;
      return entry.errors.length > 0 ? 'failed' : 'passed';
    },
  }),
);

const testsIn: (group: Group) => Test[] = cached((group: Group) =>
  group.children.flatMap((child) => ('children' in child ? testsIn(child) : testOf(child))),
);

export const locateInJest: Locator = (context) => {
  const state = circusState();
  if (!state) return null;
  const tests = testsIn(state.rootDescribeBlock);
  // Before Jest gave a test's identity, only its name told concurrent tests apart.
  const entry = (context.currentTestIdentity?.() as Entry) ?? state.currentlyRunningTest;
  const candidates = entry ? [testOf(entry), ...tests] : tests;
  const name = reportedName(context);
  const test = candidates.find((candidate) => candidate.name === name);
  return test ? { test, tests } : null;
};
