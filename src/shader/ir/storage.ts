/** Decides which variables stay in memory. The others become values. */
import { SHADER_LIMITS, type Shader, type Statement, type Variable } from './types.ts';
import { hasBody, walk } from './walk.ts';

/** Larger variables stay in memory: as values they would need too many registers' worth of stack. */
const MAX_PROMOTED_WORDS = 1024;
/** A shader may hand this many values to phis, and one more for each of its statements. */
const PHI_BUDGET = 10_000;

export interface Storage {
  /** Those that are large or are indexed at run time. They live in memory alone. */
  readonly arrays: ReadonlySet<Variable>;
  /**
   * Those that are values where one value is known, and are read from memory in place of a phi.
   * What is constant thus stays so, and the shader's arithmetic is the same.
   */
  readonly spilled: ReadonlySet<Variable>;
}

export function chooseStorage(shader: Shader): Storage {
  const [arrays, spilled] = [new Set<Variable>(), new Set<Variable>()];
  const exits = new Map<Statement, number>();
  let [statements, stores, branches] = [0, 0, 0];
  walk(shader.body, (statement) => {
    statements++;
    if (statement.kind === 'branch') {
      branches++;
      exits.set(statement.target, (exits.get(statement.target) ?? 1) + 1);
    }
    if (statement.kind !== 'load' && statement.kind !== 'store') return;
    const { kind, variable, index } = statement;
    if (kind === 'store') stores++;
    if (index || variable.length > MAX_PROMOTED_WORDS) arrays.add(variable);
  });

  // Every exit of a block hands over every word that the block changes. With many of both, that
  // grows as their product, while a store to memory stays one statement.
  const budget = PHI_BUDGET + statements;
  if (2 * stores * branches <= budget) return { arrays, spilled };
  const costs = [...phiCosts(shader, exits)].filter(([variable]) => !arrays.has(variable));
  let total = costs.reduce((sum, [, cost]) => sum + cost, 0);
  let room = [...arrays].reduce<number>(
    (left, { length }) => left - length,
    SHADER_LIMITS.indexedWords,
  );
  for (const [variable, cost] of costs.sort(([, a], [, b]) => b - a)) {
    room -= variable.length;
    if (total <= budget || room < 0) break;
    spilled.add(variable);
    total -= cost;
  }
  return { arrays, spilled };
}

/** How many values each variable would hand to phis. */
function phiCosts(shader: Shader, exits: ReadonlyMap<Statement, number>): Map<Variable, number> {
  const costs = new Map<Variable, number>();
  /** When each variable was declared, and when each of its words was last stored. */
  const times = new Map<Variable, { declared: number; stored: number[] }>();
  const open: { since: number; exits: number }[] = [];
  let now = 0;
  const visit = (statement: Statement): void => {
    now++;
    if (hasBody(statement)) {
      open.push({ since: now, exits: exits.get(statement) ?? 0 });
      statement.body.forEach(visit);
      open.pop();
    } else if (statement.kind === 'declare') {
      times.set(statement.variable, { declared: now, stored: [] });
    } else if (statement.kind === 'store') {
      const { variable, offset } = statement;
      const { declared = 0, stored = [] } = times.get(variable) ?? {};
      // A block that has been open since the word's last store is counted already.
      const counted = stored[offset] ?? declared;
      let cost = costs.get(variable) ?? 0;
      for (let at = open.length - 1; at >= 0 && open[at].since > counted; at--) {
        cost += open[at].exits;
      }
      costs.set(variable, cost);
      stored[offset] = now;
    }
  };
  shader.body.forEach(visit);
  return costs;
}
