/** Makes checked expressions from others: loads, conversions and operations, folded if constant. */
import { SHADER_LIMITS } from '../../ir/types.ts';
import { type Overload, resolve } from '../builtins/overloads.ts';
import { convertScalar, fold, numberOf } from '../constants.ts';
import { fail, type Span, WgslError } from '../diagnostics.ts';
import type { Identifier } from '../syntax/ast.ts';
import { type Apply, type Compute, type Expression, Phase, type Values } from '../tree.ts';
import {
  concreteType,
  converts,
  innermost,
  isConstructible,
  isInteger,
  sameType,
  scalarOf,
  slotsOf,
  type Type,
} from '../types.ts';
import type { Context } from './context.ts';

export function constant(span: Span, type: Type, values: Values): Expression {
  return { kind: 'constant', type, phase: Phase.Constant, span, values };
}

function valuesOf(expression: Expression): Values | null {
  return expression.kind === 'constant' ? expression.values : null;
}

export function latestPhase(operands: readonly Expression[]): number {
  return operands.reduce<number>(
    (phase, operand) => Math.max(phase, operand.phase),
    Phase.Constant,
  );
}

/** Demands a type that a variable or an expression can hold whole. */
export function requireConstructible(span: Span, type: Type, what: string): void {
  if (!isConstructible(type)) fail(span, `${what} cannot have the type ${type.name}`);
  const limit = SHADER_LIMITS.variableWords;
  if (type.components > limit) {
    fail(span, `${type.name} has more than the limit of ${limit} components for ${what}`);
  }
}

export function zeroOf(type: Type): Compute {
  return (builder) => slotsOf(type).map((slot) => builder.constant(slot.type, 0));
}

export function apply(
  context: Context,
  span: Span,
  type: Type,
  operands: readonly Expression[],
  compute: Compute,
  { precondition, derivative }: Pick<Apply, 'precondition' | 'derivative'> = {},
): Expression {
  const known = operands.map(valuesOf);
  const problem = precondition?.(...known);
  if (problem && !context.unevaluated) fail(span, problem);
  const phase = derivative ? Phase.Runtime : latestPhase(operands);
  if (phase !== Phase.Constant) {
    return { kind: 'apply', type, phase, span, operands, compute, precondition, derivative };
  }
  context.budget.spend(span, type.components);
  const given = known.filter((values) => values !== null);
  try {
    if (!problem) return constant(span, type, fold(span, type, compute, given));
  } catch (error) {
    if (!context.unevaluated || !(error instanceof WgslError)) throw error;
  }
  return constant(span, type, fold(span, type, zeroOf(type), []));
}

/** The load rule: where a value is wanted, a reference gives what it refers to. */
export function load(expression: Expression): Expression {
  const { type, span } = expression;
  if (type.kind === 'void') fail(span, 'the function returns no value');
  if (type.kind !== 'reference') return expression;
  requireConstructible(span, type.store, 'a loaded value');
  return { kind: 'load', type: type.store, phase: Phase.Runtime, span, base: expression };
}

/** Converts each scalar of a value to that of `type`. */
export function cast(context: Context, value: Expression, type: Type): Expression {
  const scalar = scalarOf(type);
  if (!scalar || sameType(value.type, type)) return value;
  const slots = innermost(type).kind === 'struct' ? slotsOf(type) : null;
  return apply(context, value.span, type, [value], (builder, values) =>
    values.map((one, at) => convertScalar(builder, slots?.[at].type ?? scalar, one)),
  );
}

/** An automatic conversion. `what` names the place that needs it. */
export function convert(context: Context, value: Expression, type: Type, what: string): Expression {
  if (!converts(value.type, type)) {
    fail(value.span, `${what} must be ${type.name}, not ${value.type.name}`);
  }
  return cast(context, value, type);
}

export function concrete(context: Context, value: Expression): Expression {
  return cast(context, value, concreteType(value.type));
}

export function isIntegerScalar(type: Type): boolean {
  return type.kind === 'scalar' && isInteger(type.scalar);
}

export function constantInteger(value: Expression, what: string, least: number): number {
  if (value.kind !== 'constant' || !isIntegerScalar(value.type)) {
    fail(value.span, `${what} must be a constant integer`);
  }
  const integer = numberOf(value.values[0]);
  if (integer < least) fail(value.span, `${what} must be at least ${least}, not ${integer}`);
  if (integer > 0x7fff_ffff && value.type.name !== 'u32')
    fail(value.span, `${what} does not fit in i32`);
  return integer;
}

export function noOverload(name: Identifier, operands: readonly Expression[]): never {
  const types = operands.map(({ type }) => type.name).join(', ');
  return fail(name, `no form of '${name.text}' takes (${types})`);
}

/** Calls an operator or a built-in function. `name` spans the whole call. */
export function applyOverloads(
  context: Context,
  name: Identifier,
  overloads: readonly Overload[],
  operands: readonly Expression[],
): Expression {
  const types = operands.map(({ type }) => type);
  const { overload, parameters, result, compute } =
    resolve(overloads, types, latestPhase(operands) === Phase.Constant) ??
    noOverload(name, operands);
  const converted = operands.map((operand, at) => cast(context, operand, parameters[at]));
  const derivative = overload.takesDerivatives ? context.derivative(name) : undefined;
  const { precondition } = overload;
  return apply(context, name, result, converted, compute, { precondition, derivative });
}
