/** From the name of a type, with its template arguments, to the type. */
import { fail, type Span, unsupported, WGSL_LIMITS } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { Phase } from '../tree.ts';
import {
  type AddressSpace,
  arrayOf,
  isConstructible,
  isPlain,
  numeric,
  pointerTo,
  type Scalar,
  type TextureType,
  type Type,
  UNMEASURED,
} from '../types.ts';
import type { Context } from './context.ts';
import { checkValue } from './expressions.ts';
import { constantInteger } from './values.ts';

const SCALARS: readonly Scalar[] = ['bool', 'i32', 'u32', 'f32'];
const SPACES: readonly AddressSpace[] = ['function', 'private', 'uniform', 'storage'];
const SHAPE = /^(?:vec([234])([iuf]?)|mat([234])x([234])(f?))$/;
const TEXTURE = /^texture_(depth_)?(?:(multisampled_)2d|(1d|2d|2d_array|3d|cube))$/;
const DIMENSIONS: readonly TextureType['dimension'][] = ['1d', '2d', '2d-array', '3d', 'cube'];
const LARGEST_SIZE = 0xffff_ffff;

const UNSUPPORTED: readonly [RegExp, string][] = [
  [/^(?:f16|vec[234]h|mat[234]x[234]h)$/, "f16 (the feature 'shader-f16')"],
  [/^atomic(?:[A-Z]\w+)?$/, 'atomics'],
  [/^(?:texture_storage_\w+|textureStore)$/, 'storage textures'],
  [/^texture_(?:depth_)?cube_array$/, 'cube array textures'],
  [/^texture_external$/, 'external textures'],
  [/^(?:(?:workgroup|storage|texture)Barrier|workgroupUniformLoad)$/, 'compute shaders'],
];

/** Fails for a name that means nothing, or something that is not implemented. */
export function unknownName(name: Ast.Identifier, what: string): never {
  const missing = UNSUPPORTED.find(([pattern]) => pattern.test(name.text));
  if (missing) unsupported(name, missing[1]);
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

function templates(name: Ast.Name, least: number, most = least): readonly Ast.Expression[] {
  const { length } = name.templates;
  if (length < least || length > most) {
    const count = least === most ? most : `${least} or ${most}`;
    fail(name, `'${name.text}' takes ${count} template arguments, not ${length}`);
  }
  return name.templates;
}

function enumerant(context: Context, expression: Ast.Expression): string {
  const plain = expression.kind === 'name' && expression.templates.length === 0;
  return plain && !context.find(expression) ? expression.text : '';
}

/** Checks an address space with its optional access mode. */
export function checkSpace(
  context: Context,
  space: Ast.Expression,
  access: Ast.Expression | undefined,
): AddressSpace {
  const word = enumerant(context, space);
  if (word === 'workgroup') unsupported(space, 'compute shaders or their workgroup variables');
  const found = SPACES.find((one) => one === word) ?? fail(space, 'expected an address space');
  if (!access) return found;
  if (found !== 'storage') fail(access, `the address space '${found}' takes no access mode`);
  const mode = enumerant(context, access);
  if (mode === 'read_write') unsupported(access, 'writable storage buffers');
  return mode === 'read' ? found : fail(access, "expected 'read' or 'read_write'");
}

export function withinTypeLimits<T extends Type>(span: Span, type: T): T {
  if (type.depth > WGSL_LIMITS.typeDepth) {
    fail(span, `the type nests past the limit of ${WGSL_LIMITS.typeDepth} levels`);
  }
  return type.size > LARGEST_SIZE ? fail(span, 'the type is larger than 4 GiB') : type;
}

function checkArray(context: Context, name: Ast.Name): Type {
  const [first, second] = templates(name, 1, 2);
  const element = checkType(context, first);
  if (!isConstructible(element)) fail(first, `an array cannot hold ${element.name}`);
  const size = second && checkValue(context, second);
  if (size?.phase === Phase.Override) {
    fail(second, 'only a workgroup array may take its size from an override');
  }
  const count = size ? constantInteger(size, "an array's size", 1) : Number.POSITIVE_INFINITY;
  return withinTypeLimits(name, arrayOf(element, count));
}

function checkPointer(context: Context, name: Ast.Name): Type {
  const [space, pointee, access] = templates(name, 2, 3);
  const store = checkType(context, pointee);
  const where = checkSpace(context, space, access);
  if (!(where === 'storage' ? isPlain(store) : isConstructible(store))) {
    fail(pointee, `a pointer into '${where}' cannot point to ${store.name}`);
  }
  return pointerTo('pointer', where, store);
}

function checkScalar<T extends Scalar>(context: Context, name: Ast.Name, allowed: readonly T[]): T {
  const [template] = templates(name, 1);
  const type = checkType(context, template);
  const scalar = allowed.find((one) => type.kind === 'scalar' && type.scalar === one);
  return scalar ?? fail(template, `'${name.text}' holds ${allowed.join(' or ')}, not ${type.name}`);
}

function checkTexture(context: Context, name: Ast.Name): Type | null {
  const match = TEXTURE.exec(name.text);
  if (!match) return null;
  const [, depth, multisampled, shape = '2d'] = match;
  const dimension = DIMENSIONS.find((one) => one === shape.replace('_', '-'));
  if (!dimension || (depth && (dimension === '1d' || dimension === '3d'))) return null;
  if (depth) templates(name, 0);
  const sampled = depth ? 'depth' : checkScalar(context, name, ['f32', 'i32', 'u32'] as const);
  const full = depth ? name.text : `${name.text}<${sampled}>`;
  return {
    kind: 'texture',
    name: full,
    dimension,
    sampled,
    multisampled: !!multisampled,
    ...UNMEASURED,
  };
}

/** Null if the name is not that of a predeclared type. */
export function predeclaredType(context: Context, name: Ast.Name): Type | null {
  const { text } = name;
  if (text === 'array') return checkArray(context, name);
  if (text === 'ptr') return checkPointer(context, name);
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
  return meaning.type;
}
