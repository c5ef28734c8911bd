/** Finds what a call means: a constructor, a function of the shader's, or a built-in one. */
import { type BuiltInFunction, builtInFunction } from '../built-ins/functions.ts';
import { BASIC_TYPES, type Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type { Expression, UserFunction } from '../tree.ts';
import { write } from './access.ts';
import { operation } from './constants.ts';
import { constructorFormula } from './constructors.ts';
import type { Context } from './context.ts';

export function signatureOf(typed: readonly { readonly type: Type }[]): string {
  return typed.map(({ type }) => type.key).join();
}

/** The built-in function of this name and signature, if the stage has it. */
export function findBuiltIn(
  context: Context,
  name: Subject,
  signature: string,
): BuiltInFunction | undefined {
  const found = builtInFunction(name.text)?.get(signature);
  return found?.stage && found.stage !== context.options.stage ? undefined : found;
}

export function call(context: Context, name: Subject, operands: readonly Expression[]): Expression {
  const named = BASIC_TYPES.get(name.text) ?? context.find(name);
  if (named?.kind === 'variable') fail(name, 'a function is expected, but this is a variable');
  if (named && named.kind !== 'functions') {
    const formula = constructorFormula(
      name,
      named,
      operands.map(({ type }) => type),
    );
    return operation(context, name, named, operands, formula);
  }
  const signature = signatureOf(operands);
  const callee = named?.bySignature.get(signature);
  if (callee) return userCall(context, name, callee, operands);
  const builtIn = findBuiltIn(context, name, signature);
  if (!builtIn) {
    const types = operands.map(({ type }) => type.name).join(', ');
    fail(name, `no matching overloaded function found for (${types})`);
  }
  context.requireExtension(name, builtIn.extension);
  const type = builtIn.result;
  if (builtIn.kind === 'texture')
    return { kind: 'texture', type, operands, formula: builtIn.formula };
  // The functions of extensions never make a constant expression.
  if (builtIn.extension) return { kind: 'operation', type, operands, formula: builtIn.formula };
  return operation(context, name, type, operands, builtIn.formula);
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
