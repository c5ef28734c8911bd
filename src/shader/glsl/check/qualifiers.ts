/** Which qualifiers go together, and which types a stage's inputs and outputs can have. */
import { innermost, isNumeric, type Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import { integerOf } from '../preprocess/lexer.ts';
import { declaredGlobals, type Port, type Qualifier } from '../tree.ts';
import type { Context } from './context.ts';

/** What each storage word means in a vertex shader, and in a fragment shader. */
const STORAGE: Readonly<Record<string, readonly [Qualifier, Qualifier | null]>> = {
  const: ['const', 'const'],
  uniform: ['uniform', 'uniform'],
  attribute: ['attribute', null],
  varying: ['varying', 'varying'],
  in: ['attribute', 'varying'],
  out: ['varying', 'fragment output'],
};

/** What each word inside `layout(…)` can qualify. */
const LAYOUT_WORDS: ReadonlyMap<string, string> = new Map([
  ['location', 'a vertex input or a fragment output'],
  ['std140', 'a uniform block'],
  ['row_major', 'a uniform block or its member'],
  ['column_major', 'a uniform block or its member'],
  ['depth_any', 'gl_FragDepth'],
  ['depth_greater', 'gl_FragDepth'],
  ['depth_less', 'gl_FragDepth'],
]);

export function storageOf(context: Context, { storage }: Syntax.Qualifiers): Qualifier | null {
  if (!storage) return null;
  if (storage.text !== 'const' && !context.atGlobalScope)
    fail(storage, 'only allowed at global scope');
  const meaning = STORAGE[storage.text][context.options.stage === 'vertex' ? 0 : 1];
  return meaning ?? fail(storage, 'supported in vertex shaders only');
}

export function isOutput({ options }: Context, qualifier: Qualifier): boolean {
  if (qualifier === 'varying') return options.stage === 'vertex';
  return qualifier === 'fragment output' || qualifier === 'built-in output';
}

/** Gives the items of the layout, which can hold only the words in `allowed`. */
export function checkLayout(
  { layout }: Syntax.Qualifiers,
  allowed: readonly string[],
): readonly Syntax.LayoutItem[] {
  for (const { name, value } of layout ?? []) {
    const { text } = name;
    if (text === 'shared' || text === 'packed') fail(name, 'WebGL has only the layout std140');
    const owner = LAYOUT_WORDS.get(text) ?? fail(name, 'invalid layout qualifier');
    if (!allowed.includes(text)) fail(name, `this layout qualifier is only for ${owner}`);
    if (!value === (text === 'location'))
      fail(name, `this layout qualifier ${value ? 'takes no' : 'needs a'} value`);
  }
  return layout ?? [];
}

/** Refuses the qualifiers that only a varying or an output can have. */
export function checkUnvaried({ invariant, interpolation, centroid }: Syntax.Qualifiers): void {
  const stray = invariant ?? interpolation ?? centroid;
  if (stray) fail(stray, 'this qualifier is not allowed here');
}

export function checkPort(
  context: Context,
  qualifiers: Syntax.Qualifiers,
  qualifier: Qualifier,
): Port {
  const { invariant, interpolation, centroid } = qualifiers;
  const { invariantInputs } = context.language;
  if (invariant && !(invariantInputs ? qualifier === 'varying' : isOutput(context, qualifier)))
    fail(
      invariant,
      `only ${invariantInputs ? 'a varying' : 'an output'} can be declared invariant`,
    );
  const how = interpolation ?? centroid;
  if (how && qualifier !== 'varying')
    fail(how, "only a vertex shader's outputs and a fragment shader's inputs are interpolated");
  if (interpolation?.text === 'noperspective')
    context.requireExtension(interpolation, 'GL_NV_shader_noperspective_interpolation');
  const located = qualifier === 'attribute' || qualifier === 'fragment output';
  const location = checkLayout(qualifiers, located ? ['location'] : []).at(-1)?.value;
  return {
    interpolation: interpolation?.text ?? 'smooth',
    centroid: centroid !== null,
    location: location ? integerOf(location) : null,
  };
}

/** Says why an input or an output cannot have a type. Null if it can. */
function obstacle(context: Context, qualifier: Qualifier, type: Type): string | null {
  const element = innermost(type);
  if (qualifier === 'attribute' && element !== type) return 'an attribute cannot be an array';
  if (!context.language.integerInputs) {
    const fits = isNumeric(element) && element.scalar === 'f32';
    return fits ? null : 'only floats, and their vectors and matrices, can';
  }
  if (element.kind === 'struct' && qualifier === 'varying') {
    const isSimple = !type.hasArray && type.nesting === 1;
    if (!isSimple)
      return 'a struct that passes between stages is not in an array, and holds no array or struct';
  } else if (
    !isNumeric(element) ||
    (element.kind === 'matrix' && qualifier === 'fragment output')
  ) {
    return `no ${qualifier} can be a ${element.kind}`;
  }
  return type.scalars.includes('bool') ? 'no input or output can hold a bool' : null;
}

export function checkInterfaceType(
  context: Context,
  name: Subject,
  qualifier: Qualifier,
  { interpolation, location }: Port,
  type: Type,
): void {
  if (qualifier !== 'attribute' && qualifier !== 'varying' && qualifier !== 'fragment output')
    return;
  const problem = obstacle(context, qualifier, type);
  if (problem) fail(name, `cannot be ${type.name}: ${problem}`);
  const hasIntegers = type.scalars.some((scalar) => scalar !== 'f32');
  if (qualifier === 'varying' && hasIntegers && interpolation !== 'flat')
    fail(name, "integers cannot be interpolated, so it must be 'flat'");
  const { maxVertexAttribs } = context.options.limits;
  if (qualifier === 'attribute' && location !== null && isNumeric(type)) {
    if (location + type.columns > maxVertexAttribs)
      fail(name, `at location ${location} it is past the limit of ${maxVertexAttribs} attributes`);
  }
}

/** Checks where the fragment outputs are, and gives a bit for each location that one has. */
export function outputLocations(context: Context): number {
  const outputs = declaredGlobals(context, 'fragment output');
  const { maxDrawBuffers } = context.options.limits;
  let taken = 0;
  for (const { name, type, port } of outputs) {
    if (port.location === null && outputs.length > 1)
      fail(name, 'with more than one fragment output, each needs a layout(location = n)');
    const first = port.location ?? 0;
    const count = type.kind === 'array' ? type.length : 1;
    if (first + count > maxDrawBuffers)
      fail(name, `at location ${first} it is past the limit of ${maxDrawBuffers} draw buffers`);
    const wanted = ((1 << count) - 1) << first;
    if (taken & wanted) fail(name, 'its location is that of another fragment output');
    taken |= wanted;
  }
  return taken;
}
