import { fail, notEnabled } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { F32, type Io, isNumeric, sameType, type Type } from '../types.ts';
import type { Context } from './context.ts';
import { checkValue } from './expressions.ts';
import { constantInteger } from './values.ts';

export type Attributes = ReadonlyMap<string, Ast.Attribute>;

/** The least and the most operands of each attribute. */
const OPERAND_COUNTS = new Map<string, readonly number[]>([
  ...['align', 'binding', 'group', 'id', 'location', 'size'].map((name) => [name, [1, 1]] as const),
  ...['compute', 'fragment', 'invariant', 'must_use', 'vertex'].map(
    (name) => [name, [0, 0]] as const,
  ),
  ['builtin', [1, 2]],
  ['interpolate', [1, 2]],
  ['diagnostic', [2, 2]],
  ['workgroup_size', [1, 3]],
]);

/** Attributes and built-in values of the extensions that no module can enable. */
const EXTENSIONS = new Map([
  ['blend_src', 'dual_source_blending'],
  ['primitive_index', 'primitive_index'],
  ...['num_subgroups', 'subgroup_id', 'subgroup_invocation_id', 'subgroup_size'].map(
    (name) => [name, 'subgroups'] as const,
  ),
]);

export const IO_ATTRIBUTES = ['builtin', 'location', 'interpolate', 'invariant'];

const SAMPLINGS = {
  perspective: ['center', 'centroid', 'sample'],
  linear: ['center', 'centroid', 'sample'],
  flat: ['first', 'either'],
} as const;

const MOST_CLIP_DISTANCES = 8;

interface BuiltinValue {
  readonly type: string;
  readonly places: readonly string[];
  /** The uniformity analysis takes it to be the same for a whole workgroup. */
  readonly uniform?: boolean;
}

/** The type of each built-in value, and where it may stand. */
export const BUILTIN_VALUES = new Map<string, BuiltinValue>([
  ['vertex_index', { type: 'u32', places: ['vertex input'] }],
  ['instance_index', { type: 'u32', places: ['vertex input'] }],
  ['clip_distances', { type: 'an array of up to 8 f32', places: ['vertex output'] }],
  ['position', { type: 'vec4<f32>', places: ['vertex output', 'fragment input'] }],
  ['front_facing', { type: 'bool', places: ['fragment input'] }],
  ['sample_index', { type: 'u32', places: ['fragment input'] }],
  ['sample_mask', { type: 'u32', places: ['fragment input', 'fragment output'] }],
  ['frag_depth', { type: 'f32', places: ['fragment output'] }],
  ['local_invocation_id', { type: 'vec3<u32>', places: ['compute input'] }],
  ['local_invocation_index', { type: 'u32', places: ['compute input'] }],
  ['global_invocation_id', { type: 'vec3<u32>', places: ['compute input'] }],
  ['global_invocation_index', { type: 'u32', places: ['compute input'] }],
  ['workgroup_id', { type: 'vec3<u32>', places: ['compute input'], uniform: true }],
  ['workgroup_index', { type: 'u32', places: ['compute input'] }],
  ['num_workgroups', { type: 'vec3<u32>', places: ['compute input'], uniform: true }],
]);

function refuseExtension(name: Ast.Identifier): void {
  const extension = EXTENSIONS.get(name.text);
  if (extension) notEnabled(name, extension);
}

export function checkAttributes(
  { attributes }: Ast.Attributed,
  allowed: readonly string[],
  place: string,
): Attributes {
  const found = new Map<string, Ast.Attribute>();
  for (const attribute of attributes) {
    const { text, operands } = attribute;
    refuseExtension(attribute);
    const [least, most] = OPERAND_COUNTS.get(text) ?? fail(attribute, `@${text} is no attribute`);
    if (!allowed.includes(text)) fail(attribute, `@${text} cannot stand on ${place}`);
    if (operands.length < least || operands.length > most) {
      fail(attribute, `@${text} cannot take ${operands.length} arguments`);
    }
    const rule = text === 'diagnostic' && operands[1];
    const key = rule && rule.kind === 'name' ? `${text}(…, ${rule.text})` : text;
    if (found.has(key)) fail(attribute, `@${key} is given twice`);
    found.set(key, attribute);
  }
  return found;
}

export function integerAttribute(
  context: Context,
  attributes: Attributes,
  name: string,
  least = 0,
): number | undefined {
  const operand = attributes.get(name)?.operands[0];
  return operand && constantInteger(checkValue(context, operand), `@${name}`, least);
}

function wordAmong<T extends string>(operand: Ast.Expression, words: readonly T[]): T {
  const word = words.find((one) => operand.kind === 'name' && one === operand.text);
  return word ?? fail(operand, `expected one of: ${words.join(', ')}`);
}

function checkBuiltin(context: Context, attribute: Ast.Attribute, type: Type): string {
  const [word, depthMode] = attribute.operands;
  if (word.kind === 'name') refuseExtension(word);
  const builtin = wordAmong(word, [...BUILTIN_VALUES.keys()]);
  // A depth mode is a promise that would allow an early depth test, and changes no result.
  if (depthMode && builtin !== 'frag_depth') fail(depthMode, "only 'frag_depth' has a depth mode");
  if (depthMode) wordAmong(depthMode, ['less', 'greater']);
  const wanted = BUILTIN_VALUES.get(builtin)?.type;
  let fits = isNumeric(type) && type.name === wanted;
  if (builtin === 'clip_distances') {
    if (!context.enabled.has(builtin)) fail(word, `'${builtin}' needs 'enable ${builtin};'`);
    fits =
      type.kind === 'array' && sameType(type.element, F32) && type.count <= MOST_CLIP_DISTANCES;
  }
  return fits
    ? builtin
    : fail(attribute, `@builtin(${builtin}) must be ${wanted}, not ${type.name}`);
}

/** Null for a member, parameter or result that is neither built in nor at a location. */
export function checkIo(context: Context, attributes: Attributes, type: Type): Io | null {
  const named = attributes.get('builtin');
  const builtin = named && checkBuiltin(context, named, type);
  const isNumber = type.kind === 'scalar' || type.kind === 'vector';
  const located = attributes.get('location');
  if (located && named) fail(located, 'a built-in value has no @location');
  if (located && (!isNumber || type.scalar === 'bool')) {
    fail(located, `@location needs a number or a vector of numbers, not ${type.name}`);
  }
  const invariant = attributes.get('invariant');
  if (invariant && builtin !== 'position') fail(invariant, '@invariant needs @builtin(position)');
  const interpolate = attributes.get('interpolate');
  if (interpolate && !located) fail(interpolate, '@interpolate needs @location');
  if (!named && !located) return null;
  const [kind, where] = interpolate?.operands ?? [];
  const interpolation = kind ? wordAmong(kind, ['perspective', 'linear', 'flat']) : 'perspective';
  const samplings = SAMPLINGS[interpolation];
  const sampling = where ? wordAmong(where, samplings) : samplings[0];
  const location = integerAttribute(context, attributes, 'location');
  return { builtin, location, interpolation, sampling };
}

/** Applies the `diagnostic` directives or attributes among these to the context. */
export function applyFilters(context: Context, attributes: readonly Ast.Attribute[]): void {
  const seen = new Map<string, string>();
  for (const attribute of attributes) {
    if (attribute.text !== 'diagnostic') continue;
    const [level, rule] = attribute.operands;
    if (attribute.operands.length !== 2 || rule.kind !== 'name') {
      fail(attribute, "'diagnostic' takes a severity and a rule");
    }
    const severity = wordAmong(level, ['error', 'warning', 'info', 'off']);
    if ((seen.get(rule.text) ?? severity) !== severity) {
      fail(attribute, `the rule '${rule.text}' is given two severities`);
    }
    seen.set(rule.text, severity);
    if (rule.text === 'derivative_uniformity') {
      context.derivativeSeverity = severity;
    } else if (rule.text !== 'subgroup_uniformity' && !rule.text.includes('.')) {
      const message = `'${rule.text}' is not a diagnostic rule`;
      context.warnings.push({ severity: 'warning', message, span: rule });
    }
  }
}

/** Checks a function or a statement under its `@diagnostic` attributes. */
export function filtered<T>(context: Context, { attributes }: Ast.Attributed, check: () => T): T {
  const outer = context.derivativeSeverity;
  applyFilters(context, attributes);
  const result = check();
  context.derivativeSeverity = outer;
  return result;
}
