/** Removes every statement and phi that no output, `discard` or shared effect depends on. */
import type { Block, Branch, Loop, Phi, Shader, Statement, Value, Variable } from './types.ts';
import { type Construct, hasBody, isSharedEffect, operandsOf, walk } from './walk.ts';

type Item = Statement | Phi;

/** It changes the shader's blocks in place, so it takes only a shader that a pass has just made. */
export function prune(shader: Shader): Shader {
  const live = findLive(shader);
  const keep = <T>(items: T[], phis: readonly Phi[]): T[] =>
    items.filter((_, at) => live.has(phis[at]));

  const sweep = (body: readonly Statement[]): Statement[] => {
    const kept = body.filter((statement) => live.has(statement));
    for (const statement of kept.filter(hasBody)) {
      // The body comes first: its branches need their target's results as they were.
      statement.body = sweep(statement.body);
      if (statement.kind === 'branch') {
        statement.values &&= keep(statement.values, statement.target.results);
      } else if (statement.kind === 'block') {
        statement.values &&= keep(statement.values, statement.results);
        statement.results = keep(statement.results, statement.results);
      } else {
        statement.next &&= keep(statement.next, statement.carried);
        statement.initial = keep(statement.initial, statement.carried);
        statement.carried = keep(statement.carried, statement.carried);
      }
    }
    return kept;
  };
  return { ...shader, body: sweep(shader.body) };
}

function findLive(shader: Shader): Set<Item> {
  const parents = new Map<Item, Construct>();
  const owners = new Map<Phi, [Block | Loop, number]>();
  /** The branches that leave each block, and the declarations and stores of each variable. */
  const branches = new Map<Block, Branch[]>();
  const writers = new Map<Variable, Statement[]>();
  const live = new Set<Item>();
  const mark = (item: Item | Value | undefined): void => {
    if (item && item.kind !== 'constant') live.add(item);
  };

  walk(shader.body, (statement, parent) => {
    if (parent) parents.set(statement, parent);
    if (statement.kind === 'operation') return;
    if (statement.kind === 'block') {
      branches.set(statement, []);
      for (const [at, phi] of statement.results.entries()) owners.set(phi, [statement, at]);
    } else if (statement.kind === 'loop') {
      for (const [at, phi] of statement.carried.entries()) owners.set(phi, [statement, at]);
      // It may never end, and that is an effect.
      if (statement.rounds === null) mark(statement);
    } else if (statement.kind === 'branch') {
      branches.get(statement.target)?.push(statement);
    } else if (statement.kind === 'declare' || statement.kind === 'store') {
      const others = writers.get(statement.variable);
      if (others) others.push(statement);
      else writers.set(statement.variable, [statement]);
    } else if (statement.kind === 'discard' || isSharedEffect(statement)) {
      mark(statement);
    }
  });
  for (const value of shader.outputs.values()) mark(value);

  // A set's iteration reaches what is added on the way.
  live.forEach((item) => {
    if (item.kind === 'phi') {
      const [owner, at] = owners.get(item) ?? [];
      if (!owner || at === undefined) return;
      mark(owner);
      const sources =
        owner.kind === 'loop'
          ? [owner.initial, owner.next]
          : [owner, ...(branches.get(owner) ?? [])].map(({ values }) => values);
      for (const values of sources) mark(values?.[at]);
      return;
    }
    mark(parents.get(item));
    operandsOf(item).forEach(mark);
    if (item.kind === 'channel') mark(item.sample);
    if (item.kind === 'block') branches.get(item)?.forEach(mark);
    if (item.kind === 'load') {
      writers.get(item.variable)?.forEach(mark);
      writers.delete(item.variable);
    }
  });
  return live;
}
