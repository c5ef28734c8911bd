import { numberOf } from '../constants.ts';
import { fail, type Span } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type Body, Exit, type Expression, type Loop, type Named } from '../tree.ts';
import { checkAttributes, filtered } from './attributes.ts';
import type { Context, Meaning } from './context.ts';
import { checkValue } from './expressions.ts';
import {
  checkBlock,
  checkCondition,
  checkStatement,
  checkStatements,
  compound,
  NOTHING,
  only,
  type Place,
  sequence,
} from './statements.ts';

const BREAK = only({ kind: 'break' }, Exit.Break);

function inLoop(place: Place): Place {
  return { ...place, allowed: place.allowed | Exit.Break | Exit.Continue };
}

function breakWhere(condition: Expression, holds: boolean): Body {
  const [accept, reject] = holds ? [BREAK, NOTHING] : [NOTHING, BREAK];
  const exits = Exit.Next | Exit.Break;
  return only({ kind: 'if', condition, accept, reject, exits, written: new Set() }, exits);
}

function loopOf(span: Span, parts: Omit<Loop, 'kind' | 'exits'>): Body {
  const body = sequence([parts.head, parts.tail]).exits;
  const inner = body & (Exit.Next | Exit.Continue) ? body | parts.continuing.exits : body;
  const exits = (inner & Exit.Return) | (inner & Exit.Break ? Exit.Next : 0);
  if (exits === 0) fail(span, 'the loop never exits');
  return only({ kind: 'loop', ...parts, exits }, exits);
}

/** `skipped` holds the declarations that a `continue` jumps over. */
function checkContinuing(context: Context, place: Place, block: Ast.Block, skipped: Set<Meaning>) {
  context.watchers.push((meaning, span) => {
    if (skipped.has(meaning)) fail(span, "a 'continue' skips the declaration of this name");
  });
  const last = block.statements.at(-1);
  const statements = last?.kind === 'break-if' ? block.statements.slice(0, -1) : block.statements;
  const body = context.scoped(() => {
    const rest = checkStatements(context, { ...place, allowed: 0 }, { ...block, statements });
    if (last?.kind !== 'break-if') return rest;
    return sequence([rest, breakWhere(checkCondition(context, last.condition), true)]);
  });
  context.watchers.pop();
  return body;
}

export function checkLoop(context: Context, place: Place, node: Ast.Loop): Body {
  const check = (written: ReadonlySet<Named>) => {
    const head: Body[] = [];
    const tail: Body[] = [];
    const skipped = new Set<Meaning>();
    for (const statement of node.body.statements) {
      const body = checkStatement(context, inLoop(place), statement);
      const declared = 'name' in statement && context.scope.get(statement.name.text);
      if (tail.length > 0 && declared) skipped.add(declared);
      (tail.length > 0 || body.exits & Exit.Continue ? tail : head).push(body);
    }
    const continuing = node.continuing
      ? checkContinuing(context, place, node.continuing, skipped)
      : NOTHING;
    return loopOf(node, {
      head: sequence(head),
      tail: sequence(tail),
      continuing,
      written,
      rounds: null,
    });
  };
  checkAttributes(node.body, ['diagnostic'], 'a block');
  return compound(context, node, (written) =>
    context.scoped(() => filtered(context, node.body, () => check(written))),
  );
}

/** The rounds of `for (var i = a; i < b; i++)` and its kin, where the bounds are constants. */
function roundsOf(context: Context, node: Ast.For, initial: Body): number | null {
  const [first] = initial.statements;
  const { condition, update } = node;
  if (first?.kind !== 'declare' || condition?.kind !== 'binary' || update?.kind !== 'assign') {
    return null;
  }
  const known = (value: Expression | null) =>
    value?.kind === 'constant' ? numberOf(value.values[0]) : Number.NaN;
  const counts = [condition.left, update.target].every(
    (one) => one?.kind === 'name' && one.text === first.local.name,
  );
  if (!counts || !/^<=?$/.test(condition.operator) || update.operator[0] !== '+') return null;
  const step = update.value ? known(checkValue(context, update.value)) : 1;
  const steps = (known(checkValue(context, condition.right)) - known(first.initial)) / step;
  const rounds = condition.operator === '<' ? Math.ceil(steps) : Math.floor(steps) + 1;
  return Number.isFinite(rounds) && rounds >= 0 ? rounds : null;
}

export function checkFor(context: Context, place: Place, node: Ast.For): Body {
  return compound(context, node, (written) =>
    context.scoped(() => {
      const part = (one: Ast.Statement | null) =>
        one ? checkStatement(context, place, one) : NOTHING;
      const initial = part(node.initial);
      const condition = node.condition && checkCondition(context, node.condition);
      const head = condition ? breakWhere(condition, false) : NOTHING;
      const continuing = part(node.update);
      const tail = checkBlock(context, inLoop(place), node.body);
      const rounds = roundsOf(context, node, initial);
      return sequence([initial, loopOf(node, { head, tail, continuing, written, rounds })]);
    }),
  );
}
