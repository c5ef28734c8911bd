/** Inlines calls, with arguments copied in and out as GLSL ES 1.00 section 6.1.1 says. */
import type { Vector } from '../../ir/library.ts';
import type { Expression, UserFunction, Variable } from '../tree.ts';
import { evaluate, locate } from './expressions.ts';
import type { Lowering } from './lowering.ts';
import { load, type Place, store, variablePlace } from './places.ts';
import { lowerStatements } from './statements.ts';

export function inlineCall(
  lowering: Lowering,
  callee: UserFunction,
  operands: readonly Expression[],
): Vector {
  const { b } = lowering;
  const { parameters } = callee;
  const passed = operands.map((operand, at) => {
    const outer = locate(lowering, operand);
    return { outer, inner: parameterPlace(lowering, parameters[at], outer) };
  });
  // Only now, since an argument may call this same function.
  for (const [at, { inner }] of passed.entries()) lowering.bind(parameters[at], inner);
  const result = inlineBody(lowering, callee);
  for (const [at, { outer, inner }] of passed.entries()) {
    if (isOutput(parameters[at])) store(b, outer, load(b, inner));
  }
  return result;
}

function isOutput({ qualifier }: Variable): boolean {
  return qualifier === 'out' || qualifier === 'inout';
}

function parameterPlace(lowering: Lowering, parameter: Variable, argument: Place): Place {
  const { b } = lowering;
  const { type, qualifier, written } = parameter;
  if (isOutput(parameter))
    return variablePlace(b, type, qualifier === 'inout' ? load(b, argument) : null);
  // What neither side can change needs no copy.
  if (!written && argument.storage.kind !== 'variable') return argument;
  lowering.work += type.size;
  return lowering.allocate(parameter, load(b, argument));
}

function inlineBody(lowering: Lowering, callee: UserFunction): Vector {
  const { b } = lowering;
  const body = callee.body ?? [];
  const last = body.at(-1);
  // Most functions return only at their end, and need no block to leave.
  if (callee.returns === 1 && last?.kind === 'return') {
    lowerStatements(lowering, body.slice(0, -1), {});
    return last.value ? evaluate(lowering, last.value) : [];
  }
  if (callee.returns === 0) {
    lowerStatements(lowering, body, {});
    return [];
  }
  const result = callee.result.size > 0 ? variablePlace(b, callee.result) : null;
  b.block((block) => lowerStatements(lowering, body, { return: block, result }));
  return result ? load(b, result) : [];
}
