import { BINARY_OPERATORS, UNARY_OPERATORS } from '../builtins/operators.ts';
import { numberOf } from '../constants.ts';
import { fail, type Span, WGSL_LIMITS } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type Expression, type Global, type Named, Phase, SHORT_ARRAY, storeOf } from '../tree.ts';
import { BOOL, elementsOf, numeric, pointerTo, type Type } from '../types.ts';
import { checkCall } from './calls.ts';
import type { Context } from './context.ts';
import { checkLiteral } from './literals.ts';
import { unknownName } from './type-names.ts';
import {
  apply,
  applyOverloads,
  concrete,
  constant,
  convert,
  isIntegerScalar,
  latestPhase,
  load,
} from './values.ts';

export function nameExpression(span: Span, named: Named): Expression {
  let { type } = named;
  if (named.kind === 'var' || named.kind === 'private' || named.kind === 'workgroup') {
    const space = named.kind === 'var' ? 'function' : named.kind;
    type = pointerTo('reference', { space, access: 'read_write' }, type);
  } else if (named.kind === 'resource' && named.space !== 'handle') {
    type = pointerTo('reference', { space: named.space, access: named.access }, type);
  }
  const phase = named.kind === 'override' ? Phase.Override : Phase.Runtime;
  return { kind: 'name', type, phase, span, named };
}

function useGlobal(context: Context, span: Span, global: Global): void {
  context.uses.globals.add(global);
  const { name, type } = global;
  if (global.kind === 'workgroup') {
    context.restrict(`the workgroup variable '${name}'`, span, 'compute');
  } else if (global.kind === 'resource') {
    const { access } = (type.kind === 'texture' && type.storage) || global;
    if (access !== 'read') context.restrict(`the writable '${name}'`, span, 'fragment', 'compute');
  }
}

function checkName(context: Context, name: Ast.Name): Expression {
  const meaning = context.find(name) ?? unknownName(name, 'a declared value');
  if (meaning.kind === 'type' || meaning.kind === 'fn') {
    fail(name, `'${name.text}' is a ${meaning.kind === 'fn' ? 'function' : 'type'}, not a value`);
  }
  if (name.templates.length > 0) fail(name, `'${name.text}' takes no template arguments`);
  if (meaning.kind === 'const') return { ...meaning.value, span: name };
  if ('uses' in meaning || meaning.kind === 'resource') useGlobal(context, name, meaning);
  return nameExpression(name, meaning);
}

/** A pointer is indexed as if it had been dereferenced. */
function checkBase(context: Context, expression: Ast.Expression): Expression {
  const base = checkExpression(context, expression);
  const { type } = base;
  if (type.kind !== 'pointer') return base;
  return { ...base, type: pointerTo('reference', type, type.store) };
}

/** A part of a reference is a reference, and a part of a value is a value. */
function partType({ type }: Expression, part: Type): Type {
  return type.kind === 'reference' ? pointerTo('reference', type, part) : part;
}

/** An abstract array becomes concrete once, however often it is indexed. */
function indexable(context: Context, base: Expression, index: Expression): Expression {
  if (base.kind !== 'constant' || index.kind === 'constant') return base;
  const table = context.tables.get(base.values) ?? concrete(context, base);
  context.tables.set(base.values, table);
  if (table.kind === 'constant' && table.type.kind === 'array' && table.type.count > SHORT_ARRAY) {
    context.uses.tables.add(table.values);
  }
  return table;
}

function indexInto(context: Context, span: Span, whole: Expression, given: Expression): Expression {
  if (!isIntegerScalar(given.type)) {
    fail(given.span, `an index must be i32 or u32, not ${given.type.name}`);
  }
  const index = concrete(context, given);
  const base = indexable(context, whole, index);
  const store = storeOf(base);
  const { element, count } = elementsOf(store) ?? fail(span, `${store.name} cannot be indexed`);
  if (index.kind === 'constant') {
    const at = numberOf(index.values[0]);
    if (at < 0 || at >= count) fail(index.span, `the index ${at} is outside ${store.name}`);
    if (base.kind === 'constant') {
      const size = element.components;
      return apply(context, span, element, [base], (_, all) =>
        all.slice(at * size, (at + 1) * size),
      );
    }
  }
  const phase = latestPhase([base, index]);
  return { kind: 'index', type: partType(base, element), phase, span, base, index };
}

function swizzle(context: Context, span: Span, base: Expression, name: Ast.Identifier): Expression {
  const type = storeOf(base);
  const letters = 'xyzw'.includes(name.text[0]) ? 'xyzw' : 'rgba';
  const picks = [...name.text].map((letter) => letters.indexOf(letter));
  if (type.kind !== 'vector' || picks.length > 4 || picks.some((at) => at < 0 || at >= type.rows)) {
    fail(name, `${type.name} has no member '${name.text}'`);
  }
  if (picks.length === 1 && base.type.kind === 'reference') {
    const index = constant(name, numeric('i32'), [
      { kind: 'constant', type: 'i32', value: picks[0] },
    ]);
    return indexInto(context, span, base, index);
  }
  const result = numeric(type.scalar, picks.length);
  return apply(context, span, result, [load(base)], (_, values) => picks.map((at) => values[at]));
}

function memberOf(
  context: Context,
  span: Span,
  base: Expression,
  name: Ast.Identifier,
): Expression {
  const type = storeOf(base);
  const member = type.kind === 'struct' && type.members.find((one) => one.name === name.text);
  if (!member) return swizzle(context, span, base, name);
  if (base.kind === 'constant') {
    const end = member.component + member.type.components;
    return apply(context, span, member.type, [base], (_, all) => all.slice(member.component, end));
  }
  return {
    kind: 'member',
    type: partType(base, member.type),
    phase: base.phase,
    span,
    base,
    member,
  };
}

function addressOf(span: Span, operand: Expression): Expression {
  const { type } = operand;
  if (type.kind !== 'reference') {
    fail(span, `'&' needs a variable, or a part of one, not a value of ${type.name}`);
  }
  if (operand.kind === 'index' && storeOf(operand.base).kind === 'vector') {
    fail(span, "a vector's component has no address");
  }
  return { ...operand, span, type: pointerTo('pointer', type, type.store) };
}

function checkUnary(
  context: Context,
  span: Span,
  operator: string,
  operand: Expression,
): Expression {
  if (operator === '&') return addressOf(span, operand);
  const overloads = UNARY_OPERATORS.get(operator);
  if (overloads) {
    const name = { start: span.start, end: span.end, text: operator };
    return applyOverloads(context, name, overloads, [load(operand)]);
  }
  const { type } = operand;
  if (type.kind !== 'pointer') fail(span, `'*' needs a pointer, not ${storeOf(operand).name}`);
  return { ...operand, span, type: pointerTo('reference', type, type.store) };
}

export function binary(
  context: Context,
  span: Span,
  operator: string,
  operands: readonly Expression[],
): Expression {
  if (operator !== '&&' && operator !== '||') {
    const name = { start: span.start, end: span.end, text: operator };
    return applyOverloads(context, name, BINARY_OPERATORS.get(operator) ?? [], operands);
  }
  const [left, right] = operands.map((one) =>
    convert(context, one, BOOL, `an operand of '${operator}'`),
  );
  const phase = latestPhase(operands);
  if (phase !== Phase.Constant) return { kind: operator, type: BOOL, phase, span, left, right };
  const logic = operator === '&&' ? 'and' : 'or';
  return apply(context, span, BOOL, operands, (b, [x], [y]) => [b.op(logic, x, y)]);
}

function checkBinary(context: Context, node: Ast.Expression & { kind: 'binary' }): Expression {
  const left = checkValue(context, node.left);
  const skipped = left.kind === 'constant' && (numberOf(left.values[0]) ? '||' : '&&');
  const right =
    node.operator === skipped
      ? context.evaluating(false, () => checkValue(context, node.right))
      : checkValue(context, node.right);
  return binary(context, node, node.operator, [left, right]);
}

function checkNode(context: Context, node: Ast.Expression): Expression {
  switch (node.kind) {
    case 'literal':
      return checkLiteral(context, node);
    case 'name':
      return checkName(context, node);
    case 'call':
      return checkCall(context, node);
    case 'unary':
      return checkUnary(context, node, node.operator, checkExpression(context, node.operand));
    case 'binary':
      return checkBinary(context, node);
    case 'index':
      return indexInto(
        context,
        node,
        checkBase(context, node.base),
        checkValue(context, node.index),
      );
    case 'member':
      return memberOf(context, node, checkBase(context, node.base), node.member);
  }
}

/** The result may be a reference. */
export function checkExpression(context: Context, node: Ast.Expression): Expression {
  if (++context.expressionDepth > WGSL_LIMITS.expressionDepth) {
    fail(node, `the expression is past the limit of ${WGSL_LIMITS.expressionDepth} operators deep`);
  }
  const expression = checkNode(context, node);
  context.expressionDepth--;
  return expression;
}

export function checkValue(context: Context, node: Ast.Expression): Expression {
  return load(checkExpression(context, node));
}
