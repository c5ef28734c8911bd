/** Finds what a call means: a constructor, a function of the shader's, or a built-in one. */
import { builtInFunction } from '../built-ins/functions.ts';
import type { BuiltInFunction } from '../built-ins/overloads.ts';
import type { Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type { Expression, Formula, UserFunction } from '../tree.ts';
import { inStage, onlyIn, otherVersion } from '../versions.ts';
import { variableExpression, write } from './access.ts';
import { operation } from './constants.ts';
import { constructorFormula } from './constructors.ts';
import { type Context, newVariable } from './context.ts';

export function signatureOf(typed: readonly { readonly type: Type }[]): string {
  return typed.map(({ type }) => type.key).join();
}

/** The built-in function of this name and signature, if the stage has it. */
export function findBuiltIn(
  context: Context,
  name: Subject,
  signature: string,
): BuiltInFunction | undefined {
  const found = builtInFunction(name.text, context.language.version)?.get(signature);
  return found && inStage(found, context.options.stage) ? found : undefined;
}

export function construct(
  context: Context,
  name: Subject,
  type: Type,
  operands: readonly Expression[],
): Expression {
  const given = operands.map((operand) => operand.type);
  return operation(context, name, type, operands, constructorFormula(name, type, given));
}

export function call(context: Context, name: Subject, operands: readonly Expression[]): Expression {
  const basic = context.basicType(name);
  if (basic) return construct(context, name, basic, operands);
  const named = context.find(name);
  if (named?.kind === 'struct') return construct(context, name, named, operands);
  if (named && named.kind !== 'functions')
    fail(name, 'a function is expected, but this is a variable');
  const signature = signatureOf(operands);
  const callee = named?.bySignature.get(signature);
  if (callee) return userCall(context, name, callee, operands);
  const builtIn = findBuiltIn(context, name, signature);
  if (builtIn) return builtInCall(context, name, builtIn, operands);
  const types = operands.map(({ type }) => type.name).join(', ');
  const other = otherVersion(context.language);
  const inOther = builtInFunction(name.text, other)?.has(signature);
  const inThis = builtInFunction(name.text, context.language.version)?.has(signature);
  const hint = inThis
    ? ` in a ${context.options.stage} shader`
    : inOther
      ? `: ${onlyIn(other)}`
      : '';
  return fail(name, `no matching overloaded function found for (${types})${hint}`);
}

function builtInCall(
  context: Context,
  name: Subject,
  builtIn: BuiltInFunction,
  operands: readonly Expression[],
): Expression {
  context.requireExtension(name, builtIn.extension);
  const type = builtIn.result;
  if (builtIn.kind === 'two results')
    return userCall(context, name, withOutput(name, type, builtIn), operands);
  if (builtIn.kind === 'texture') {
    if (builtIn.offsetAt) checkTexelOffset(context, name, operands[builtIn.offsetAt]);
    return { kind: 'texture', type, operands, formula: builtIn.formula };
  }
  // Derivatives, which only one stage has, make no constant expression in browsers.
  if (builtIn.stage) return { kind: 'operation', type, operands, formula: builtIn.formula };
  return operation(context, name, type, operands, builtIn.formula);
}

function checkTexelOffset(context: Context, name: Subject, offset: Expression): void {
  if (offset.kind !== 'constant') fail(name, 'a texel offset must be a constant expression');
  const { minProgramTexelOffset: least, maxProgramTexelOffset: most } = context.options.limits;
  for (const one of offset.value) {
    if (one.kind === 'constant' && (one.value < least || one.value > most))
      fail(name, `the texel offset ${one.value} is outside the range from ${least} to ${most}`);
  }
}

/** A built-in function that has an `out` parameter, as a shader would define it. */
function withOutput(
  name: Subject,
  type: Type,
  { formula, second }: { formula: Formula; second: Formula },
): UserFunction {
  const parameters = [newVariable(name, type, 'in', null), newVariable(name, type, 'out', null)];
  const [given, output] = parameters.map(variableExpression);
  const operands = [
    output,
    { kind: 'operation', type, operands: [given], formula: second } as const,
  ];
  const stored: Expression = { kind: 'assignment', type, operands, formula: null, givesOld: false };
  const value: Expression = { kind: 'operation', type, operands: [given, stored], formula };
  const body = [{ kind: 'return', value } as const];
  return { name, result: type, parameters, body, returns: 1, calls: new Map() };
}

function userCall(
  context: Context,
  name: Subject,
  callee: UserFunction,
  operands: readonly Expression[],
): Expression {
  callee.parameters.forEach(({ qualifier }, at) => {
    if (qualifier === 'out' || qualifier === 'inout') write(context, name, operands[at]);
  });
  const calls = context.function?.calls;
  if (calls && !calls.has(callee)) calls.set(callee, name);

  return { kind: 'call', type: callee.result, operands, callee };
}
