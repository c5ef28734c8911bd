import { numberOf } from '../constants.ts';
import { fail, type Span } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import {
  type Body,
  Exit,
  type Expression,
  type Local,
  type Named,
  rootOf,
  type Statement,
  type Switch,
} from '../tree.ts';
import { BOOL, I32, isAbstract, isConstructible, scalarOf, type Type } from '../types.ts';
import { applyFilters, checkAttributes, filtered } from './attributes.ts';
import type { Context } from './context.ts';
import { binary, checkExpression, checkValue, nameExpression } from './expressions.ts';
import { checkLiteral } from './literals.ts';
import { checkFor, checkLoop } from './loops.ts';
import { convert, isIntegerScalar, load } from './values.ts';
import { checkAssertion, declareConstant, declareLocal } from './variables.ts';

/** Where a statement stands. */
export interface Place {
  readonly result: Type;
  /** The `Exit` bits that a statement here may take. */
  readonly allowed: number;
}

export const NOTHING: Body = { statements: [], exits: Exit.Next };

export function only(statement: Statement, exits: number = Exit.Next): Body {
  return { statements: [statement], exits };
}

/** One after another. */
export function sequence(bodies: readonly Body[]): Body {
  const statements: Statement[] = [];
  const unreachable: Statement[] = [];
  let exits: number = Exit.Next;
  for (const body of bodies) {
    const isReached = exits & Exit.Next;
    for (const statement of body.statements) (isReached ? statements : unreachable).push(statement);
    for (const statement of body.unreachable ?? []) unreachable.push(statement);
    if (isReached) exits = (exits & ~Exit.Next) | body.exits;
  }
  return { statements, exits, unreachable };
}

/** Checks an `if`, a `switch` or a loop, and gives `check` the set of what is written inside. */
export function compound(
  context: Context,
  node: Ast.Attributed,
  check: (written: ReadonlySet<Named>) => Body,
): Body {
  checkAttributes(node, ['diagnostic'], 'a statement');
  const outer = context.written;
  const written = new Set<Named>();
  context.written = written;
  const body = filtered(context, node, () => check(written));
  for (const named of written) outer.add(named);
  context.written = outer;
  return body;
}

export function checkCondition(context: Context, node: Ast.Expression): Expression {
  return convert(context, checkValue(context, node), BOOL, 'a condition');
}

/** Its statements go into the current scope. */
export function checkStatements(context: Context, place: Place, block: Ast.Block): Body {
  checkAttributes(block, ['diagnostic'], 'a block');
  return filtered(context, block, () =>
    sequence(block.statements.map((statement) => checkStatement(context, place, statement))),
  );
}

export function checkBlock(context: Context, place: Place, block: Ast.Block): Body {
  return context.scoped(() => checkStatements(context, place, block));
}

function checkIf(context: Context, place: Place, node: Ast.If): Body {
  return compound(context, node, (written) => {
    const condition = checkCondition(context, node.condition);
    const accept = checkBlock(context, place, node.accept);
    const reject = node.reject ? checkStatement(context, place, node.reject) : NOTHING;
    const exits = accept.exits | reject.exits;
    return only({ kind: 'if', condition, accept, reject, exits, written }, exits);
  });
}

function checkSwitch(context: Context, place: Place, node: Ast.Switch): Body {
  return compound(context, node, (written) => {
    const given = checkValue(context, node.selector);
    if (!isIntegerScalar(given.type))
      fail(given.span, `a switch cannot select by ${given.type.name}`);
    // `compound` restores the filters at the end of the statement, which is also its body's.
    checkAttributes(node.body, ['diagnostic'], "a switch's body");
    applyFilters(context, node.body.attributes);
    const cases = node.clauses.map(({ matches }) =>
      matches.map((one) => one && checkValue(context, one)),
    );
    const typed = [given, ...cases.flat()].find((one) => one && !isAbstract(scalarOf(one.type)));
    const type = typed && isIntegerScalar(typed.type) ? typed.type : I32;
    const selector = convert(context, given, type, 'the selector');
    const seen = new Set<number | null>();
    const checkMatch = (match: Expression | null): number | null => {
      const value = match && convert(context, match, type, 'a case');
      if (value && value.kind !== 'constant') fail(value.span, 'a case must be constant');
      const number = value && numberOf(value.values[0]);
      if (seen.has(number))
        fail(value?.span ?? node, `the case ${number ?? 'default'} is given twice`);
      seen.add(number);
      return number;
    };
    const inner = { ...place, allowed: place.allowed | Exit.Break };
    const clauses: Switch['clauses'][number][] = node.clauses.map((clause, at) => {
      const matches = cases[at].map(checkMatch);
      const body = checkBlock(context, inner, clause.body);
      return { matches: matches.every((one) => one !== null) ? matches : null, body };
    });
    if (!seen.has(null)) fail(node, "a switch needs a 'default'");
    clauses.sort((a, b) => Number(!a.matches) - Number(!b.matches));
    let exits = clauses.reduce((all, { body }) => all | body.exits, 0);
    if (exits & Exit.Break) exits = (exits & ~Exit.Break) | Exit.Next;
    return only({ kind: 'switch', selector, clauses, exits, written }, exits);
  });
}

function checkAssignment(context: Context, node: Ast.Assignment): Body {
  const { operator } = node;
  const operand = () =>
    node.value ? checkValue(context, node.value) : checkLiteral(context, { ...node, text: '1' });
  if (!node.target) {
    const value = operand();
    return value.kind === 'constant' ? NOTHING : only({ kind: 'evaluate', value });
  }
  const target = checkExpression(context, node.target);
  const { type, span } = target;
  const root = rootOf(target);
  if (type.kind !== 'reference' || !root) {
    fail(
      span,
      `only a variable, or one part of it, can be assigned: this is a value of ${type.name}`,
    );
  }
  if (type.access === 'read') fail(span, `the ${type.space} buffer is read-only`);
  if (!isConstructible(type.store)) fail(span, `${type.store.name} cannot be assigned`);
  if (!node.value && !isIntegerScalar(type.store)) {
    fail(span, `'${operator}' needs i32 or u32, not ${type.store.name}`);
  }
  context.written.add(root);
  const assign = (to: Expression, value: Expression) =>
    only({ kind: 'assign', target: to, value: convert(context, value, type.store, 'the value') });
  if (operator === '=') return assign(target, operand());
  const update = (to: Expression) =>
    assign(to, binary(context, node, operator.slice(0, -1), [load(to), operand()]));
  if (target.kind === 'name') return update(target);
  // The target's indices are evaluated once, so a hidden `let` holds the reference.
  const local: Local = { kind: 'let', name: '', span, type, root };
  return sequence([
    only({ kind: 'declare', local, initial: target }),
    update(nameExpression(span, local)),
  ]);
}

function checkCallStatement(context: Context, node: Ast.Call): Body {
  const value = checkExpression(context, node);
  const isOwn = value.kind === 'call' && context.find(node.callee) === value.callee;
  const isAtomic = value.kind === 'atomic' && node.callee.text.startsWith('atomic');
  if (isOwn ? value.callee.mustUse : value.type.kind !== 'void' && !isAtomic) {
    fail(node, `the result of '${node.callee.text}' must be used`);
  }
  return only({ kind: 'evaluate', value });
}

function leave(place: Place, span: Span, statement: Statement, exit: number): Body {
  if (!(place.allowed & exit)) fail(span, `'${statement.kind}' cannot stand here`);
  return only(statement, exit);
}

function checkReturn(
  context: Context,
  place: Place,
  span: Span,
  node: Ast.Expression | null,
): Body {
  const { result } = place;
  if (!node && result.kind !== 'void') fail(span, `'return' needs a value of ${result.name}`);
  if (node && result.kind === 'void') fail(span, 'the function has no return type');
  const value = node && convert(context, checkValue(context, node), result, 'the returned value');
  return leave(place, span, { kind: 'return', value }, Exit.Return);
}

export function checkStatement(context: Context, place: Place, node: Ast.Statement): Body {
  switch (node.kind) {
    case 'var':
    case 'let':
    case 'override':
      return only(declareLocal(context, node));
    case 'const':
      declareConstant(context, node);
      return NOTHING;
    case 'const_assert':
      checkAssertion(context, node);
      return NOTHING;
    case 'assign':
      return checkAssignment(context, node);
    case 'call':
      return checkCallStatement(context, node);
    case 'block':
      return checkBlock(context, place, node);
    case 'if':
      return checkIf(context, place, node);
    case 'switch':
      return checkSwitch(context, place, node);
    case 'loop':
      return checkLoop(context, place, node);
    case 'for':
      return checkFor(context, place, node);
    case 'break':
      return leave(place, node, { kind: 'break' }, Exit.Break);
    case 'continue':
      return leave(place, node, { kind: 'continue' }, Exit.Continue);
    case 'return':
      return checkReturn(context, place, node, node.value);
    case 'discard':
      context.restrict("'discard'", node, 'fragment');
      return only({ kind: 'discard' });
    case 'break-if':
      return fail(node, "'break if' must be the last statement of a 'continuing' block");
  }
}
