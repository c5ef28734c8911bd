/** Prototypes and definitions of functions: section 6.1 of either specification. */
import { builtInFunction } from '../built-ins/functions.ts';
import { type Type, VOID } from '../data-types.ts';
import { fail, LimitError, type Subject } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Qualifier, UserFunction, Variable } from '../tree.ts';
import { inStage } from '../versions.ts';
import { findBuiltIn, signatureOf } from './calls.ts';
import { type Context, newVariable } from './context.ts';
import { checkSpecifier, objectType, withSize } from './specifiers.ts';
import { checkStatements } from './statements.ts';

/** `prototypes` holds the functions that have had one. */
export function checkFunction(
  context: Context,
  syntax: Syntax.FunctionDeclaration,
  prototypes: Set<UserFunction>,
): void {
  const { name, body } = syntax;
  const { arraysAreValues, repeatsPrototypes } = context.language;
  const result = withSize(context, checkSpecifier(context, syntax.result).type, syntax.result.size);
  if (result.samplers > 0 || (result.hasArray && !arraysAreValues))
    fail(name, `a function cannot return ${arraysAreValues ? '' : 'arrays or '}samplers`);
  if (syntax.parameters.length > COMPILER_LIMITS.parameters) {
    throw new LimitError(name, 'the number of parameters', COMPILER_LIMITS.parameters);
  }
  const parameters = syntax.parameters.map((parameter) => checkParameter(context, parameter));
  if (name.text === 'main' && (result !== VOID || parameters.length > 0)) {
    fail(name, 'main takes no parameters and returns void');
  }
  const declared = declareFunction(context, name, result, parameters);
  if (!body) {
    if (prototypes.has(declared) && !repeatsPrototypes)
      fail(name, 'duplicate function prototype declarations are not allowed');
    prototypes.add(declared);
    return;
  }
  if (declared.body) fail(name, 'the function already has a body');
  declared.parameters = parameters;
  checkBody(context, declared, body);
  if (result !== VOID && declared.returns === 0) fail(name, 'the function does not return a value');
}

function checkParameter(context: Context, syntax: Syntax.Parameter): Variable {
  const { token, members } = syntax.type;
  if (members) fail(token, 'a struct cannot be defined in a parameter');
  const { type: base, precision } = checkSpecifier(context, syntax.type);
  const storage = syntax.constant ?? syntax.direction;
  if (base === VOID && storage) fail(storage, 'void takes no qualifier');
  const name = syntax.name ?? { ...token, text: '' };
  context.checkName(name);
  const type = objectType(context, syntax.name ?? token, base, [syntax.type.size, syntax.size]);
  const direction = syntax.direction?.text;
  let qualifier: Qualifier = syntax.constant ? 'const in' : 'in';
  if (direction === 'out' || direction === 'inout') {
    if (syntax.constant) fail(syntax.constant, `cannot be used with '${direction}'`);
    if (type.samplers > 0) fail(token, 'samplers cannot be output parameters');
    qualifier = direction;
  }
  return newVariable(name, type, qualifier, precision);
}

/** Gives the function of this signature that is already declared, or else a new one. */
function declareFunction(
  context: Context,
  name: Subject,
  result: Type,
  parameters: readonly Variable[],
): UserFunction {
  const signature = signatureOf(parameters);
  const builtIn = findBuiltIn(context, name, signature);
  if (builtIn && (!builtIn.extension || context.options.extensions.has(builtIn.extension))) {
    fail(name, 'built-in functions cannot be redefined');
  }
  const { overloadsBuiltIns, version, name: language } = context.language;
  const forms = overloadsBuiltIns ? undefined : builtInFunction(name.text, version);
  if (forms && [...forms.values()].some((form) => inStage(form, context.options.stage)))
    fail(name, `built-in functions cannot be overloaded in ${language}`);
  let overloads = context.find(name);
  if (overloads?.kind !== 'functions') {
    overloads = { kind: 'functions', bySignature: new Map() };
    context.declare(name, overloads);
  }
  const earlier = overloads.bySignature.get(signature);
  if (earlier) {
    if (earlier.result.key !== result.key)
      fail(name, 'the function was declared with another return type');
    if (earlier.parameters.some(({ qualifier }, at) => qualifier !== parameters[at].qualifier)) {
      fail(name, 'the function was declared with other parameter qualifiers');
    }
    return earlier;
  }

  const created = {
    name,
    result,
    parameters,
    body: null,
    returns: 0,
    calls: new Map(),
  };
  overloads.bySignature.set(signature, created);
  context.functions.push(created);
  return created;
}

/** The body shares its scope with the parameters. */
function checkBody(context: Context, owner: UserFunction, body: readonly Syntax.Statement[]): void {
  context.function = owner;

  context.inScope(() => {
    for (const parameter of owner.parameters) {
      const { name } = parameter;
      if (name.text !== '') context.diagnostics.attempt(() => context.declare(name, parameter));
    }
    owner.body = checkStatements(context, body);
  });
  context.function = null;
}
