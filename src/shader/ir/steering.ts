/**
 * Finds the control flow that a workgroup goes through as one: the constructs round its barriers,
 * and the values that it needs only once. All else is left to its invocations.
 */
import type { Block, Branch, Phi, Shader, Statement, Value } from './types.ts';
import { analyzeUniformity, type Uniformity } from './uniformity.ts';
import { type Construct, hasBody, isSharedEffect, phisOf, someWithin, walk } from './walk.ts';

export interface Steering extends Pick<Uniformity, 'varying' | 'divergent'> {
  readonly steered: ReadonlySet<Statement>;
  /** Whether a statement that stands in no construct but steered ones is done once for all. */
  isDoneOnce(statement: Statement): boolean;
}

export const hasBarrier = (statement: Statement): boolean =>
  someWithin(statement, ({ kind }) => kind === 'barrier');

/**
 * Gives what follows a block's last barrier a block of its own to leave, so that an early return
 * there does not split the workgroup. It changes the shader in place, as `prune` does.
 */
export function separateTails(shader: Shader): Shader {
  walk(shader.body, (block) => {
    if (block.kind !== 'block') return;
    const start = block.body.findLastIndex(hasBarrier) + 1;
    const exits: Branch[] = [];
    walk(start > 0 ? block.body.slice(start) : [], (inner) => {
      if (inner.kind === 'branch' && inner.target === block) exits.push(inner);
    });
    if (exits.length === 0) return;
    const results = block.results.map(({ type }): Phi => ({ kind: 'phi', type }));
    const tail: Block = { ...block, body: block.body.splice(start), results };
    for (const exit of exits) Object.assign(exit, { target: tail });
    block.body.push(tail);
    block.values = results;
  });
  return shader;
}

/** `inputs` are the system inputs that differ between the invocations. */
export function analyzeSteering(shader: Shader, inputs: readonly Value[]): Steering {
  const steered = findSteered(shader);
  const outermost: Statement[] = [];
  const sources = new Set<Value>(inputs);
  const sharedReads = new Set<Statement>();
  for (const body of [shader.body, ...[...steered].map(({ body }) => body)]) {
    // Nothing has been written since a barrier, so all that read one word there get the same.
    let isSettled = false;
    for (const statement of body) {
      outermost.push(statement);
      if (statement.kind === 'read' && isSettled) sharedReads.add(statement);
      if (hasBody(statement) || isSharedEffect(statement)) isSettled = statement.kind === 'barrier';
    }
  }
  walk(shader.body, (statement) => {
    if (statement.kind === 'read' && !sharedReads.has(statement)) sources.add(statement);
  });

  for (;;) {
    const { varying, divergent } = analyzeUniformity(shader, sources);
    const isDoneOnce = (statement: Statement): boolean =>
      !someWithin(statement, (inner) => isOwnWork(inner, varying));
    // What the invocations compute is theirs, even if they all agree on it.
    const results = outermost
      .filter((one) => one.kind === 'block' && !steered.has(one) && !isDoneOnce(one))
      .flatMap(phisOf);
    if (results.every((phi) => varying.has(phi)))
      return { varying, divergent, steered, isDoneOnce };
    for (const phi of results) sources.add(phi);
  }
}

function isOwnWork(statement: Statement, varying: Uniformity['varying']): boolean {
  const isVarying = (value: Value): boolean => varying.has(value);
  switch (statement.kind) {
    case 'block':
    case 'loop':
      return phisOf(statement).some(isVarying);
    case 'branch':
      return isVarying(statement.condition);
    case 'sample':
      return true;
    default:
      return !('type' in statement) || isVarying(statement);
  }
}

/** What is round a barrier is steered, and so is every way out of a steered block. */
function findSteered(shader: Shader): Set<Construct> {
  const parents = new Map<Statement, Construct | null>();
  const exits = new Map<Construct, Branch[]>();
  const steered = new Set<Construct>();
  walk(shader.body, (statement, parent) => {
    parents.set(statement, parent);
    if (statement.kind === 'barrier' && parent) steered.add(parent);
    if (statement.kind === 'block') exits.set(statement, []);
    if (statement.kind === 'branch') exits.get(statement.target)?.push(statement);
  });
  // A set's iteration reaches what is added on the way.
  for (const construct of steered) {
    const parent = parents.get(construct);
    if (parent) steered.add(parent);
    for (const exit of exits.get(construct) ?? []) steered.add(exit);
  }
  return steered;
}
