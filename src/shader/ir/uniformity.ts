/** Finds what is the same in every lane, so that it is computed once and branched on directly. */
import type { Block, Shader, Statement, Value } from './types.ts';
import { type Construct, operandsOf, walk } from './walk.ts';

export interface Uniformity {
  /** Values that may differ between the lanes that compute them together. */
  readonly varying: ReadonlySet<Value | Statement>;
  /** Blocks that some lanes may leave while others go on inside. */
  readonly divergent: ReadonlySet<Block>;
  /** Blocks that a branch inside passes on its way to an outer one. */
  readonly escaped: ReadonlySet<Block>;
  /** Values that depend on the draw's uniforms alone, each after its operands. */
  readonly invariant: ReadonlySet<Extract<Statement, Value>>;
}

const ALWAYS_VARYING = new Set<Statement['kind']>(['input', 'load', 'channel', 'atomic']);
/** Each round follows values one more time round their loops. Past this, we assume the worst. */
const MAX_ROUNDS = 6;

/** `sources` are the system inputs that vary, and whatever else must count as varying. */
export function analyzeUniformity(shader: Shader, sources: Iterable<Value>): Uniformity {
  const varying = new Set<Value | Statement>(sources);
  const divergent = new Set<Block>();
  const escaped = new Set<Block>();
  const enclosing: Construct[] = [];
  let pessimistic = false;

  const flow = (values: readonly Value[] | null, phis: readonly Value[], always: boolean): void => {
    for (const [at, phi] of phis.entries()) {
      if (always || (values && varying.has(values[at]))) varying.add(phi);
    }
  };
  const splits = (construct: Construct): boolean =>
    construct.kind === 'block'
      ? divergent.has(construct)
      : construct.kind === 'branch' && varying.has(construct.condition);

  const visit = (statement: Statement): void => {
    if (statement.kind === 'block') {
      visitBody(statement);
      flow(statement.values, statement.results, divergent.has(statement));
    } else if (statement.kind === 'loop') {
      flow(statement.initial, statement.carried, pessimistic);
      visitBody(statement);
      flow(statement.next, statement.carried, false);
    } else if (statement.kind === 'branch') {
      const { target } = statement;
      const passed = enclosing.slice(enclosing.lastIndexOf(target) + 1);
      for (const construct of passed) if (construct.kind === 'block') escaped.add(construct);
      if (splits(statement) || passed.some(splits)) divergent.add(target);
      visitBody(statement);
      flow(statement.values, target.results, false);
    } else if (
      ALWAYS_VARYING.has(statement.kind) ||
      operandsOf(statement).some((operand) => varying.has(operand))
    ) {
      varying.add(statement);
    }
  };
  const visitBody = (construct: Construct): void => {
    enclosing.push(construct);
    construct.body.forEach(visit);
    enclosing.pop();
  };

  for (let round = 0, known = -1; known < varying.size + divergent.size; round++) {
    known = varying.size + divergent.size;
    pessimistic = round >= MAX_ROUNDS;
    shader.body.forEach(visit);
  }
  return { varying, divergent, escaped, invariant: findInvariant(shader) };
}

function findInvariant(shader: Shader): Uniformity['invariant'] {
  const invariant = new Set<Extract<Statement, Value>>();
  const isKnown = (value: Value): boolean =>
    value.kind === 'constant' || (value.kind !== 'phi' && invariant.has(value));
  walk(shader.body, (statement) => {
    const { kind } = statement;
    if (kind !== 'operation' && kind !== 'uniform' && kind !== 'size') return;
    if (operandsOf(statement).every(isKnown)) invariant.add(statement);
  });
  return invariant;
}
