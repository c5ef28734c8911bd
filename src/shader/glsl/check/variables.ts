/** Declarations of variables: sections 4.3 and 4.6 of either specification. */
import { scalarsOf, type Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Declare, Expression, Port, Qualifier, Variable } from '../tree.ts';
import { type Context, newVariable } from './context.ts';
import { checkAssignable, checkExpression } from './expressions.ts';
import { checkInterfaceType, checkPort, isOutput, storageOf } from './qualifiers.ts';
import { isRedeclarable, redeclare } from './redeclarations.ts';
import { checkSpecifier, objectType } from './specifiers.ts';

/** Gives the declarations that run: those of locals, and of globals without a qualifier. */
export function checkVariables(
  context: Context,
  syntax: Syntax.Variables,
  plain: Qualifier = context.atGlobalScope ? 'global' : 'local',
): Declare[] {
  const { qualifiers, declarators } = syntax;
  const qualifier = storageOf(context, qualifiers) ?? plain;
  const { type: base, precision } = checkSpecifier(context, syntax.type);
  if (declarators.length > 0 && declarators.every(({ name }) => isRedeclarable(context, name))) {
    for (const declarator of declarators) redeclare(context, syntax, declarator, base);
    return [];
  }
  const port = checkPort(context, qualifiers, qualifier);
  checkBaseType(context, syntax, qualifier, port, base);
  const declarations: Declare[] = [];
  for (const declarator of declarators) {
    const { name } = declarator;
    // The name comes into scope after its initializer, and does so even if that is wrong.
    const { type, initializer } = checkDeclarator(
      context,
      syntax.type,
      declarator,
      qualifier,
      base,
    );
    checkInterfaceType(context, name, qualifier, port, type);
    const value = qualifier === 'const' ? constantValue(context, name, type, initializer) : null;
    const variable = newVariable(name, type, qualifier, precision, value);
    const byPragma = context.directives.allInvariant && context.options.stage === 'vertex';
    variable.invariant = qualifiers.invariant !== null || byPragma;
    variable.port = port;
    context.declare(name, variable);
    if (qualifier === plain) declarations.push({ kind: 'declare', variable, initializer });
  }
  return declarations;
}

/** The initializer comes first, since it may give an array its length. */
function checkDeclarator(
  context: Context,
  specifier: Syntax.TypeSpecifier,
  { name, size, initializer: written }: Syntax.Declarator,
  qualifier: Qualifier,
  base: Type,
): { type: Type; initializer: Expression | null } {
  const { diagnostics } = context;
  const typeFor = (length?: number) =>
    objectType(context, name, base, [specifier.size, size], length);
  const value = diagnostics.attempt(() => written && checkExpression(context, written));
  if (value === undefined) return { type: typeFor(1), initializer: null };
  const type = typeFor(value?.type.kind === 'array' ? value.type.length : undefined);
  const checked = diagnostics.attempt(() =>
    checkInitializer(context, name, qualifier, type, value),
  );
  return { type, initializer: checked ?? null };
}

/** After an error, ones stand in for the value, so that its uses raise no more errors. */
function constantValue(
  context: Context,
  name: Subject,
  type: Type,
  initializer: Expression | null,
) {
  if (initializer?.kind === 'constant') return initializer.value;
  context.spend(name, type.size);
  return scalarsOf(type).map((scalar) => context.folder.constant(scalar, 1));
}

/** The rules that hold even where a declaration names nothing. */
function checkBaseType(
  context: Context,
  { type: { token, size }, qualifiers, declarators }: Syntax.Variables,
  qualifier: Qualifier,
  port: Port,
  type: Type,
): void {
  const { language } = context;
  if (size && !language.arraysAreValues)
    fail(token, `an array's size goes after its name in ${language.name}`);
  if (declarators.length === 0) {
    if (size) objectType(context, token, type, [size, null]);
    checkInterfaceType(context, qualifiers.storage ?? token, qualifier, port, type);
  } else if (type.samplers > 0 && qualifier !== 'uniform') {
    fail(token, 'a sampler must be a uniform or a parameter');
  }
}

const INITIALIZED: ReadonlySet<Qualifier> = new Set(['const', 'global', 'local', 'loop index']);

function checkInitializer(
  context: Context,
  name: Subject,
  qualifier: Qualifier,
  type: Type,
  value: Expression | null,
): Expression | null {
  if (!value) return qualifier === 'const' ? fail(name, 'a const must be initialized') : null;
  if (!INITIALIZED.has(qualifier))
    fail(name, `a variable qualified with '${qualifier}' cannot be initialized`);
  checkAssignable(context, { ...name, text: '=' }, type, value.type);
  if (value.kind === 'constant') return value;
  if (qualifier === 'const') fail(name, 'a const must be initialized with a constant expression');
  if (qualifier === 'global') {
    if (!context.language.globalsReadVariables || !isGlobalInitializer(value))
      fail(name, 'global variable initializers must be constant expressions');
    context.diagnostics.warn(name, 'global variable initializers should be constant expressions');
  }
  return value;
}

/** WebGL lets a global's initializer read uniforms and other globals too. */
function isGlobalInitializer(expression: Expression): boolean {
  const { kind } = expression;
  if (kind === 'variable') {
    const { qualifier } = expression.variable;
    return qualifier === 'uniform' || qualifier === 'global';
  }
  const runsCode = kind === 'call' || kind === 'texture' || kind === 'assignment';
  return !runsCode && expression.operands.every(isGlobalInitializer);
}

/** `invariant name;` */
export function checkInvariant(context: Context, name: Subject): void {
  if (!context.atGlobalScope) fail(name, 'invariance is declared at global scope only');
  const variable = context.find(name) ?? fail(name, 'undeclared identifier declared as invariant');
  if (variable.kind !== 'variable' || !canBeInvariant(context, variable))
    fail(name, 'cannot be qualified as invariant');
  if (variable.used) fail(name, 'invariance must be declared before the first use');
  variable.invariant = true;
}

function canBeInvariant(context: Context, { name, qualifier }: Variable): boolean {
  if (isOutput(context, qualifier)) return true;
  const isInput = qualifier === 'varying' || /^gl_(?:Frag|Point)Coord$/.test(name.text);
  return isInput && context.language.invariantInputs;
}
