/** Declarations of variables: GLSL ES 1.00, sections 4.3 and 4.6. */
import { isNumeric, scalarsOf, type Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Declare, Expression, Qualifier } from '../tree.ts';
import { type Context, newVariable } from './context.ts';
import { checkAssignable, checkExpression } from './expressions.ts';
import { checkSpecifier, objectType } from './specifiers.ts';

const STORAGE: readonly Qualifier[] = ['const', 'attribute', 'uniform', 'varying'];

/** Gives the declarations that run: those of locals, and of globals without a qualifier. */
export function checkVariables(
  context: Context,
  syntax: Syntax.Variables,
  plain: Qualifier = context.atGlobalScope ? 'global' : 'local',
): Declare[] {
  const qualifier = STORAGE.find((one) => one === syntax.storage?.text) ?? plain;
  const { type: base, precision } = checkSpecifier(context, syntax.type);
  checkQualifiers(context, syntax, qualifier, base);
  const declarations: Declare[] = [];
  for (const declarator of syntax.declarators) {
    const { name } = declarator;
    const type = objectType(context, name, base, declarator.size);
    if (qualifier === 'attribute' && type.hasArray) fail(name, 'an attribute cannot be an array');
    // The name comes into scope after its initializer, and does so even if that is wrong.
    const initializer =
      context.diagnostics.attempt(() => checkInitializer(context, declarator, qualifier, type)) ??
      null;
    const value = qualifier === 'const' ? constantValue(context, name, type, initializer) : null;
    const variable = newVariable(name, type, qualifier, precision, value);
    const byPragma = context.directives.allInvariant && context.options.stage === 'vertex';
    variable.invariant = syntax.invariant !== null || byPragma;
    context.declare(name, variable);
    if (qualifier === plain) declarations.push({ kind: 'declare', variable, initializer });
  }
  return declarations;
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

function checkQualifiers(
  context: Context,
  syntax: Syntax.Variables,
  qualifier: Qualifier,
  type: Type,
): void {
  const at = syntax.storage ?? syntax.type.token;
  if (syntax.type.size)
    fail(syntax.type.token, "an array's size goes after its name in GLSL ES 1.00");
  if (syntax.invariant && qualifier !== 'varying')
    fail(syntax.invariant, 'only a varying can be declared invariant');
  if (syntax.storage && qualifier !== 'const' && !context.atGlobalScope) {
    fail(at, 'only allowed at global scope');
  }
  if (qualifier === 'attribute' && context.options.stage !== 'vertex') {
    fail(at, 'supported in vertex shaders only');
  }
  if (
    (qualifier === 'attribute' || qualifier === 'varying') &&
    !(isNumeric(type) && type.scalar === 'f32')
  ) {
    fail(at, `cannot be ${type.name}: only floats, and their vectors and matrices, can`);
  }
  if (type.samplers > 0 && qualifier !== 'uniform' && syntax.declarators.length > 0) {
    fail(syntax.type.token, 'a sampler must be a uniform or a parameter');
  }
}

function checkInitializer(
  context: Context,
  { name, initializer }: Syntax.Declarator,
  qualifier: Qualifier,
  type: Type,
): Expression | null {
  if (!initializer) return qualifier === 'const' ? fail(name, 'a const must be initialized') : null;
  if (qualifier !== 'const' && STORAGE.includes(qualifier)) {
    fail(name, `a variable qualified with '${qualifier}' cannot be initialized`);
  }
  const value = checkExpression(context, initializer);
  checkAssignable({ ...name, text: '=' }, type, value.type);
  if (value.kind === 'constant') return value;
  if (qualifier === 'const') fail(name, 'a const must be initialized with a constant expression');
  if (qualifier === 'global') {
    if (!isGlobalInitializer(value))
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
  const allowed =
    variable.kind === 'variable' &&
    (variable.qualifier === 'varying' ||
      variable.qualifier === 'built-in output' ||
      name.text === 'gl_FragCoord' ||
      name.text === 'gl_PointCoord');
  if (!allowed) fail(name, 'cannot be qualified as invariant');
  if (variable.used) fail(name, 'invariance must be declared before the first use');
  variable.invariant = true;
}
