/** From the name of a type, with its template arguments, to the type. */
import { bufferSizeProblem } from '../builtins/views.ts';
import { fail, notEnabled, type Span, WGSL_LIMITS } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type Expression, Phase } from '../tree.ts';
import {
  type AddressSpace,
  arrayOf,
  atomicOf,
  bufferOf,
  hasFixedSize,
  isOverrideSized,
  isPlain,
  numeric,
  overrideSizedArrayOf,
  Part,
  pointerTo,
  runtimeTail,
  type Scalar,
  type Type,
  UNMEASURED,
  type View,
} from '../types.ts';
import type { Context } from './context.ts';
import { checkValue } from './expressions.ts';
import { checkTexture } from './texture-types.ts';
import { constantInteger, isIntegerScalar } from './values.ts';

const SCALARS: readonly Scalar[] = ['bool', 'i32', 'u32', 'f32'];
const SPACES: readonly AddressSpace[] = [
  'function',
  'private',
  'workgroup',
  'uniform',
  'storage',
  'immediate',
];
const HOST_SPACES: readonly AddressSpace[] = ['uniform', 'storage', 'immediate'];
const BUFFER_SPACES: readonly AddressSpace[] = ['uniform', 'storage', 'workgroup'];
const SHAPE = /^(?:vec([234])([iuf]?)|mat([234])x([234])(f?))$/;
const LARGEST_SIZE = 0xffff_ffff;

const EXTENSIONS: readonly [RegExp, string][] = [
  [/^(?:f16|vec[234]h|mat[234]x[234]h)$/, 'f16'],
  [/^(?:subgroup[A-Z]|quad(?:Broadcast|Swap))/, 'subgroups'],
];

/** Fails for a name that means nothing, or that belongs to an extension. */
export function unknownName(name: Ast.Identifier, what: string): never {
  const extension = EXTENSIONS.find(([pattern]) => pattern.test(name.text));
  if (extension) notEnabled(name, extension[1]);
  return fail(name, `'${name.text}' is not ${what}`);
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** Given by a name such as `vec2f`. */
  readonly scalar: Scalar | undefined;
}

/** The shape that the name of a predeclared vector or matrix gives. */
export function shapeNamed(text: string): Shape | null {
  const match = SHAPE.exec(text);
  if (!match) return null;
  const suffix = match[2] ?? match[5];
  const scalar = SCALARS.find((one) => one[0] === suffix);
  return { rows: Number(match[1] ?? match[4]), columns: Number(match[3] ?? 1), scalar };
}

export function templates(name: Ast.Name, least: number, most = least): readonly Ast.Expression[] {
  const { length } = name.templates;
  if (length < least || length > most) {
    const count = least === most ? most : `${least} or ${most}`;
    fail(name, `'${name.text}' takes ${count} template arguments, not ${length}`);
  }
  return name.templates;
}

export function enumerant(context: Context, expression: Ast.Expression): string {
  const plain = expression.kind === 'name' && expression.templates.length === 0;
  return plain && !context.find(expression) ? expression.text : '';
}

/** Checks an address space with its optional access mode. */
export function checkSpace(
  context: Context,
  space: Ast.Expression,
  access: Ast.Expression | undefined,
): View {
  const word = enumerant(context, space);
  const found = SPACES.find((one) => one === word) ?? fail(space, 'expected an address space');
  if (!access) return { space: found, access: HOST_SPACES.includes(found) ? 'read' : 'read_write' };
  if (found !== 'storage') fail(access, `the address space '${found}' takes no access mode`);
  const mode = enumerant(context, access);
  if (mode !== 'read' && mode !== 'read_write') fail(access, "expected 'read' or 'read_write'");
  return { space: found, access: mode };
}

/** What there is about a type that the address space cannot hold, if anything. */
function obstacle({ space, access }: View, store: Type): string | false {
  const holdsBuffers = BUFFER_SPACES.includes(space);
  if (isOverrideSized(store) && space !== 'workgroup') return 'a type that an override sizes';
  if (store.kind === 'buffer') return !holdsBuffers && store.name;
  if (!isPlain(store)) return store.name;
  if (store.parts & Part.Atomic) {
    if (space !== 'storage' && space !== 'workgroup') return 'an atomic';
    if (access === 'read') return "an atomic without the access mode 'read_write'";
  }
  const mayBeView = holdsBuffers && !(store.parts & Part.Atomic);
  if (runtimeTail(store) && space !== 'storage' && !mayBeView) return 'a runtime-sized array';
  if (store.parts & Part.Array && space === 'immediate') return 'an array';
  return (store.parts & Part.Bool) !== 0 && HOST_SPACES.includes(space) && 'bool';
}

/** Demands a type that a variable, or a view of a buffer, can have in the address space. */
export function requireStorable(span: Span, view: View, store: Type): void {
  const what = obstacle(view, store);
  if (what) fail(span, `the address space '${view.space}' cannot hold ${what}`);
}

export function withinTypeLimits<T extends Type>(span: Span, type: T): T {
  if (type.depth > WGSL_LIMITS.typeDepth) {
    fail(span, `the type nests past the limit of ${WGSL_LIMITS.typeDepth} levels`);
  }
  return type.size > LARGEST_SIZE ? fail(span, 'the type is larger than 4 GiB') : type;
}

/** A constant, an override expression, or Infinity where the size is left out. */
function checkCount(
  context: Context,
  node: Ast.Expression | undefined,
  what: string,
): number | Expression {
  if (!node) return Number.POSITIVE_INFINITY;
  // A type is needed even where a value is not.
  const count = context.evaluating(true, () => checkValue(context, node));
  return count.phase === Phase.Override && isIntegerScalar(count.type)
    ? count
    : constantInteger(count, what, 1);
}

function checkArray(context: Context, name: Ast.Name): Type {
  const [first, second] = templates(name, 1, 2);
  const element = checkType(context, first);
  if (!hasFixedSize(element)) fail(first, `an array cannot hold ${element.name}`);
  const count = checkCount(context, second, "an array's size");
  const type =
    typeof count === 'number' ? arrayOf(element, count) : overrideSizedArrayOf(element, count);
  return withinTypeLimits(name, type);
}

function checkBuffer(context: Context, name: Ast.Name): Type {
  const count = checkCount(context, templates(name, 0, 1)[0], "a buffer's size");
  if (typeof count !== 'number') return bufferOf(Number.POSITIVE_INFINITY, count);
  const problem = Number.isFinite(count) && bufferSizeProblem(count);
  return problem ? fail(name, problem) : bufferOf(count);
}

function checkPointer(context: Context, name: Ast.Name): Type {
  const [space, pointee, access] = templates(name, 2, 3);
  const store = checkType(context, pointee);
  const where = checkSpace(context, space, access);
  requireStorable(pointee, where, store);
  return pointerTo('pointer', where, store);
}

export function checkScalar<T extends Scalar>(
  context: Context,
  name: Ast.Name,
  allowed: readonly T[],
): T {
  const [template] = templates(name, 1);
  const type = checkType(context, template);
  const scalar = allowed.find((one) => type.kind === 'scalar' && type.scalar === one);
  return scalar ?? fail(template, `'${name.text}' holds ${allowed.join(' or ')}, not ${type.name}`);
}

/** Null if the name is not that of a predeclared type. */
export function predeclaredType(context: Context, name: Ast.Name): Type | null {
  const { text } = name;
  if (text === 'array') return checkArray(context, name);
  if (text === 'buffer') return checkBuffer(context, name);
  if (text === 'ptr') return checkPointer(context, name);
  if (text === 'atomic') return atomicOf(checkScalar(context, name, ['i32', 'u32'] as const));
  const shape = shapeNamed(text);
  if (shape && !shape.scalar) {
    const scalar = checkScalar(context, name, shape.columns > 1 ? ['f32'] : SCALARS);
    return numeric(scalar, shape.rows, shape.columns);
  }
  const scalar = shape?.scalar ?? SCALARS.find((one) => one === text);
  const isSampler = text === 'sampler' || text === 'sampler_comparison';
  if (!scalar && !isSampler) return checkTexture(context, name);
  templates(name, 0);
  if (scalar) return numeric(scalar, shape?.rows, shape?.columns);
  return { kind: 'sampler', name: text, ...UNMEASURED };
}

export function checkType(context: Context, name: Ast.Expression): Type {
  if (name.kind !== 'name') fail(name, 'expected a type');
  const meaning = context.find(name);
  if (!meaning) return predeclaredType(context, name) ?? unknownName(name, 'a type');
  if (meaning.kind !== 'type') fail(name, `'${name.text}' is not a type`);
  templates(name, 0);
  for (const override of meaning.uses.globals) context.uses.globals.add(override);
  return meaning.type;
}
