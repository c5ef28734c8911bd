/** Variables and their parts: reading them, indexing them, and whether they can be written. */
import { DISTANCES } from '../built-ins/variables.ts';
import { elementsOf, INT, type NumericType, type Type, vectorType } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type { Expression, Qualifier, Variable } from '../tree.ts';
import { mayHaveEffects } from './activity.ts';
import { constant, folded, isInteger, numberOf, scalar } from './constants.ts';
import { type Context, newVariable } from './context.ts';

const SWIZZLE_SETS = ['xyzw', 'rgba', 'stpq'];

const READ_ONLY: Partial<Record<Qualifier, string>> = {
  const: 'a constant',
  'const in': 'a const parameter',
  attribute: 'an attribute',
  uniform: 'a uniform',
  'uniform block': 'a uniform block',
  'loop index': 'a loop index inside its loop',
  'built-in input': 'a built-in input',
};

export function variableExpression(variable: Variable): Expression {
  return { kind: 'variable', type: variable.type, operands: [], variable };
}

/** `isIndexed` if a `[` follows the name. */
export function reference(context: Context, name: Subject, isIndexed = false): Expression {
  const variable = context.find(name) ?? fail(name, 'undeclared identifier');
  if (variable.kind === 'member') {
    const { block, member } = variable;
    return part(context, name, variableExpression(block), member.type, member.offset, 0);
  }
  if (variable.kind !== 'variable') fail(name, 'a variable is expected');
  if (variable.value) return constant(variable.type, variable.value);
  variable.used = true;
  if (!isIndexed && isUnsized(context, variable))
    fail(name, 'the array must be declared with a size before it is used as a whole');

  const { globals } = context;
  if (
    variable.qualifier === 'built-in output' &&
    globals.get('gl_FragColor')?.used &&
    globals.get('gl_FragData')?.used
  ) {
    fail(name, 'cannot use both gl_FragData and gl_FragColor');
  }
  return variableExpression(variable);
}

/** An array of distances that the source does not declare is as long as its indices make it. */
function isUnsized(context: Context, variable: Variable): boolean {
  return (
    variable.type.hasArray && DISTANCES.has(variable.name.text) && !context.redeclared.has(variable)
  );
}

export function method(context: Context, name: Subject, base: Expression): Expression {
  if (name.text !== 'length' || !context.language.arraysAreValues)
    fail(name, 'invalid method: the only one is the length() of an array, in GLSL ES 3.00');
  if (base.type.kind !== 'array') fail(name, `only an array has a length, not ${base.type.name}`);
  const length = scalar(context, INT, base.type.length);
  return mayHaveEffects(base) ? { kind: 'sequence', type: INT, operands: [base, length] } : length;
}

export function field(context: Context, name: Subject, base: Expression): Expression {
  const { type } = base;
  if (type.kind === 'vector') return swizzle(context, name, base, type);
  if (type.kind !== 'struct')
    fail(name, `field selection needs a struct or a vector, not ${type.name}`);
  const member = type.members.get(name.text) ?? fail(name, `no such field in ${type.name}`);
  return part(context, name, base, member.type, member.offset, member.samplerOffset);
}

function swizzle(context: Context, name: Subject, base: Expression, of: NumericType): Expression {
  const letters = [...name.text];
  const set = SWIZZLE_SETS.find((one) => letters.every((letter) => one.includes(letter)));
  if (!set || letters.length > 4) fail(name, 'illegal vector field selection');
  const components = letters.map((letter) => set.indexOf(letter));
  if (Math.max(...components) >= of.size)
    fail(name, `vector field selection out of range for ${of.name}`);
  const type = vectorType(of.scalar, components.length);
  const selection: Expression = { kind: 'swizzle', type, operands: [base], components };
  return folded(context, name, selection, (_, [value]) => components.map((at) => value[at]));
}

function part(
  context: Context,
  at: Subject,
  base: Expression,
  type: Type,
  offset: number,
  samplerOffset: number,
): Expression {
  if (base.kind !== 'constant')
    return { kind: 'part', type, operands: [base], offset, samplerOffset };
  context.spend(at, type.size);
  return constant(type, base.value.slice(offset, offset + type.size));
}

export function element(
  context: Context,
  at: Subject,
  base: Expression,
  index: Expression,
): Expression {
  const { element: type, length } =
    elementsOf(base.type) ?? fail(at, `${base.type.name} is not an array, a matrix or a vector`);
  if (!isInteger(index.type)) fail(at, `an index must be an int, not ${index.type.name}`);
  const known = numberOf(index);
  if (known !== undefined) {
    if (known < 0 || known >= length)
      fail(at, `index ${known} is out of range for ${base.type.name}`);
    if (base.kind === 'variable' && isUnsized(context, base.variable)) {
      const { text } = base.variable.name;
      context.distances.set(text, Math.max(context.distances.get(text) ?? 0, known + 1));
    }
    return part(context, at, base, type, known * type.size, known * type.samplers);
  }
  const fixed = needsConstantIndex(context, base, type);
  if (fixed) fail(at, `index expression must be constant for ${fixed}`);
  if (context.language.appendixA) checkLimitedIndex(context, at, base, type, index);
  const operands = [base.type.kind === 'array' ? asTable(context, at, base) : base, index];
  return { kind: 'element', type, operands, length };
}

/** Says what the array is, if not even a loop index will do for it. */
function needsConstantIndex(context: Context, base: Expression, element: Type): string | null {
  if (element.kind === 'sampler' && !context.language.appendixA) return 'an array of samplers';
  if (base.kind !== 'variable' || base.type.kind !== 'array') return null;
  const { variable } = base;
  if (variable.qualifier === 'uniform block') return 'an array of uniform blocks';
  if (variable.qualifier === 'fragment output') return 'an array of fragment outputs';
  if (variable.name.text === 'gl_FragData' && context.platform.drawBuffers) return 'gl_FragData';
  return isUnsized(context, variable) ? 'an array that is not declared with a size' : null;
}

/** Appendix A, section 5. Browsers take a part of a uniform not to be a uniform. */
function checkLimitedIndex(
  context: Context,
  at: Subject,
  base: Expression,
  element: Type,
  index: Expression,
): void {
  const isUniform = base.kind === 'variable' && base.variable.qualifier === 'uniform';
  const anyWillDo = context.options.stage === 'vertex' && isUniform && element.kind !== 'sampler';
  if (!anyWillDo && !isConstantIndex(index)) {
    fail(at, 'index expression must be constant: it can hold only constants and loop indices');
  }
}

/** A constant array goes into memory once, so that each lookup does not pass over all of it. */
function asTable(context: Context, at: Subject, array: Expression): Expression {
  if (array.kind !== 'constant') return array;
  let table = context.tables.get(array.value);
  if (!table) {
    const variable = newVariable({ ...at, text: array.type.name }, array.type, 'const', null);
    table = { kind: 'declare', variable, initializer: array };
    context.tables.set(array.value, table);
  }
  return variableExpression(table.variable);
}

function isConstantIndex(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.variable.qualifier === 'loop index';
  return expression.kind !== 'call' && expression.operands.every(isConstantIndex);
}

function isSelection({ kind }: Expression): boolean {
  return kind === 'part' || kind === 'element' || kind === 'swizzle';
}

/** The variable that an expression is, or is a part of. */
function rootOf(expression: Expression): Variable | null {
  let inner = expression;
  while (isSelection(inner)) inner = inner.operands[0];
  return inner.kind === 'variable' ? inner.variable : null;
}

/** Checks that `target` is an l-value, and notes that its variable changes. */
export function write(context: Context, at: Subject, target: Expression): void {
  const variable = rootOf(target);
  if (!variable) {
    fail(at, `l-value required${target.kind === 'constant' ? " (can't modify a constant)" : ''}`);
  }
  const { qualifier, name } = variable;
  const isInput = qualifier === 'varying' && context.options.stage === 'fragment';
  const fixed = isInput ? 'a varying in a fragment shader' : READ_ONLY[qualifier];
  const obstacle = fixed ?? (variable.type.samplers > 0 ? 'which holds a sampler' : null);
  if (obstacle) fail(at, `l-value required (can't modify '${name.text}', ${obstacle})`);
  let outermost = target;
  for (let inner = target; isSelection(inner); inner = inner.operands[0]) {
    if (inner.kind === 'swizzle' && new Set(inner.components).size < inner.components.length) {
      fail(at, 'the l-value of a swizzle cannot have duplicate components');
    }
    outermost = inner;
  }
  variable.written = true;
  if (name.text === 'gl_FragData' && outermost.kind === 'part') {
    context.colorOutputs |= 1 << (outermost.offset / outermost.type.size);
  } else if (name.text === 'gl_FragData' || name.text === 'gl_FragColor') {
    context.colorOutputs |= (1 << context.drawBuffers) - 1;
  }
}
