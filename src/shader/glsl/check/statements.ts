import { VOID } from '../data-types.ts';
import { fail } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import { endsInJump, type If, type Statement } from '../tree.ts';
import { mayHaveEffects } from './activity.ts';
import { checkBlock, checkDefaultLayout } from './blocks.ts';
import { numberOf } from './constants.ts';
import type { Context } from './context.ts';
import { checkCondition, checkExpression, checkNotBlock } from './expressions.ts';
import { checkLoop } from './loops.ts';
import { checkDefaultPrecision } from './specifiers.ts';
import { checkSwitch } from './switches.ts';
import { checkInvariant, checkVariables } from './variables.ts';

/** Names are resolved here, so the statements of an inner block simply join `into`. */
export function checkStatements(
  context: Context,
  list: readonly Syntax.Statement[],
  into: Statement[] = [],
): Statement[] {
  for (const syntax of list) {
    const reachable = !endsInJump(into);
    context.diagnostics.attempt(() => checkStatement(context, syntax, reachable ? into : []));
  }
  return into;
}

function checkStatement(context: Context, syntax: Syntax.Statement, into: Statement[]): void {
  switch (syntax.kind) {
    case 'block':
      context.inScope(() => checkStatements(context, syntax.body, into));
      break;
    case 'variables':
      for (const declaration of checkVariables(context, syntax)) into.push(declaration);
      break;
    case 'precision':
      checkDefaultPrecision(context, syntax.type);
      break;
    case 'invariant':
      checkInvariant(context, syntax.name);
      break;
    case 'uniform block':
      checkBlock(context, syntax);
      break;
    case 'default layout':
      checkDefaultLayout(context, syntax);
      break;
    case 'function':
      fail(syntax.name, 'functions are declared at global scope only');
      break;
    case 'expression': {
      // A struct's name alone is an empty declaration, which the parser cannot tell.
      const { expression } = syntax;
      if (expression.kind === 'name' && context.find(expression.token)?.kind === 'struct') break;
      const value = checkExpression(context, expression);
      checkNotBlock(expression.token, value);
      if (mayHaveEffects(value)) into.push({ kind: 'expression', value });
      break;
    }
    case 'if': {
      const checked = checkIf(context, syntax);
      for (const statement of checked.arms.length > 0 ? [checked] : checked.otherwise)
        into.push(statement);
      break;
    }
    case 'loop':
      context.inScope(() => checkLoop(context, syntax, into));
      break;
    case 'switch':
      checkSwitch(context, syntax, into);
      break;
    default:
      into.push(checkJump(context, syntax));
  }
}

export function contents(syntax: Syntax.Statement): readonly Syntax.Statement[] {
  return syntax.kind === 'block' ? syntax.body : [syntax];
}

/** Arms that constant conditions rule out are checked, and then left out. */
function checkIf(context: Context, syntax: Syntax.If): If {
  const branch = (body: Syntax.Statement) =>
    context.inScope(() => checkStatements(context, contents(body)));
  const arms: If['arms'][number][] = [];
  let certain: Statement[] | null = null;
  for (const arm of syntax.arms) {
    const condition = checkCondition(context, arm.condition);
    const body = branch(arm.body);
    const known = numberOf(condition);
    if (known === 1) certain ??= body;
    else if (known === undefined && !certain) arms.push({ condition, body });
  }
  const otherwise = syntax.otherwise ? branch(syntax.otherwise) : [];
  return { kind: 'if', arms, otherwise: certain ?? otherwise };
}

function checkJump(context: Context, { kind, token, value }: Syntax.Jump): Statement {
  if (kind === 'discard') {
    if (context.options.stage !== 'fragment') fail(token, 'supported in fragment shaders only');
    return { kind };
  }
  if (kind === 'break' && context.switches > 0) return { kind };
  if (kind !== 'return') {
    const loop = context.loop ?? fail(token, 'only allowed in loops');
    loop.continues ||= kind === 'continue';
    return { kind };
  }
  const owner = context.function ?? fail(token, 'only allowed in functions');
  owner.returns++;
  if (value && owner.result === VOID) fail(token, 'a void function cannot return a value');
  const checked = value && checkExpression(context, value);
  const type = checked?.type ?? VOID;
  if (type.key !== owner.result.key)
    fail(token, `the function returns ${owner.result.name}, not ${type.name}`);
  return { kind, value: checked };
}
