/** Finds the variables that a shader needs, by the same rules that make one active in a browser. */
import type { Expression, Statement, UserFunction, Variable } from '../tree.ts';
import { numberOf } from './constants.ts';

export function mayHaveEffects({ kind, operands }: Expression): boolean {
  return kind === 'call' || kind === 'assignment' || operands.some(mayHaveEffects);
}

/** Those that `main` can reach, but for any that only help to initialize an unused variable. */
export function activeVariables(prologue: readonly Statement[], main: UserFunction): Set<Variable> {
  const active = new Set<Variable>();
  const functions = new Set([main]);

  function visit(expression: Expression): void {
    const { operands } = expression;
    if (expression.kind === 'variable') active.add(expression.variable);
    if (expression.kind === 'call') functions.add(expression.callee);
    const known = expression.kind === 'conditional' ? numberOf(operands[0]) : undefined;
    if (known === undefined) operands.forEach(visit);
    else visit(operands[known ? 1 : 2]);
  }

  /** Backwards, so that every use of a variable is seen before its declaration. */
  function visitBody(body: readonly Statement[]): void {
    for (const statement of body.toReversed()) {
      if (statement.kind === 'declare' && statement.initializer) {
        if (mayHaveEffects(statement.initializer)) active.add(statement.variable);
        if (active.has(statement.variable)) visit(statement.initializer);
      } else if (statement.kind === 'if') {
        for (const arm of statement.arms) {
          visit(arm.condition);
          visitBody(arm.body);
        }
        visitBody(statement.otherwise);
      } else if (statement.kind === 'counted loop') {
        visit(statement.start);
        visit(statement.condition);
        visitBody(statement.body);
      } else if (statement.kind === 'loop') {
        visitBody([...statement.before, ...statement.body, ...statement.after]);
      } else if (statement.kind === 'switch') {
        visit(statement.selector);
        for (const section of statement.sections) visitBody(section.body);
      } else if (
        (statement.kind === 'expression' || statement.kind === 'return') &&
        statement.value
      ) {
        visit(statement.value);
      }
    }
  }

  // A set's iterator also visits what is added on the way.
  for (const { body } of functions) visitBody(body ?? []);
  visitBody(prologue);
  return active;
}
