/** The switch statement: GLSL ES 3.00, section 6.2. */
import type { Type } from '../data-types.ts';
import { fail } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Statement, Variable } from '../tree.ts';
import { variableExpression } from './access.ts';
import { isInteger, numberOf } from './constants.ts';
import type { Context } from './context.ts';
import { checkExpression } from './expressions.ts';
import { checkStatements } from './statements.ts';

export function checkSwitch(context: Context, syntax: Syntax.Switch, into: Statement[]): void {
  const selector = checkExpression(context, syntax.selector);
  const { type } = selector;
  if (!isInteger(type))
    fail(syntax.selector.token, `a switch needs an int or a uint, not ${type.name}`);
  const seen = new Set<number | null>();
  context.inScope(() => {
    context.switches++;
    const checked = syntax.sections.map(({ labels, body }) => ({
      labels: labels.map(
        (label) =>
          context.diagnostics.attempt(() => checkLabel(context, label, type, seen)) ?? null,
      ),
      body: checkStatements(context, body),
    }));
    context.switches--;
    const shared = new Set<Variable>();
    for (const variable of context.locals) {
      if (variable.kind !== 'variable' || variable.qualifier !== 'local') continue;
      shared.add(variable);
      variable.written = true;
      into.push({ kind: 'declare', variable, initializer: null });
    }
    const sections = checked.map(({ labels, body }) => ({
      labels,
      body: body.flatMap((statement) => withoutDeclaring(statement, shared)),
    }));
    into.push({ kind: 'switch', selector, sections });
  });
}

function checkLabel(
  context: Context,
  { token, value }: Syntax.Label,
  type: Type,
  seen: Set<number | null>,
): number | null {
  const checked = value && checkExpression(context, value);
  if (checked && checked.type !== type)
    fail(token, `the label is ${checked.type.name}, but the switch is on ${type.name}`);
  const number = checked && numberOf(checked);
  if (number === undefined) fail(token, 'a label must be a constant expression');
  if (seen.has(number)) fail(token, `the switch already has the label ${number ?? 'default'}`);
  seen.add(number);
  return number;
}

/** Of the declaration of one of these variables, only the assignment of its first value is left. */
function withoutDeclaring(statement: Statement, variables: ReadonlySet<Variable>): Statement[] {
  if (statement.kind !== 'declare' || !variables.has(statement.variable)) return [statement];
  const { variable, initializer } = statement;
  if (!initializer) return [];
  const { type } = variable;
  const operands = [variableExpression(variable), initializer];
  const value = { kind: 'assignment', type, operands, formula: null, givesOld: false } as const;
  return [{ kind: 'expression', value }];
}
