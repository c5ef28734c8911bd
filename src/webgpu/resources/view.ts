import type { Surface } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import { TextureUsage, type Usable } from '../flags.ts';
import { type Converted, dictionary, LABELLED, oneOf, optional, or, text, u32 } from '../idl.ts';
import { DeviceObject, describe } from '../object.ts';
import { type Format, formatOfPlane, type Plane, planesOf, textureFormat } from './formats.ts';
import { type Images, imagesOf, requireFormatFits, type TextureState } from './texture.ts';

export const viewDimension = oneOf('1d', '2d', '2d-array', 'cube', 'cube-array', '3d');
export const textureAspect = or(oneOf('all', 'stencil-only', 'depth-only'), 'all');

export const viewDescriptor = dictionary({
  ...LABELLED,
  format: optional(textureFormat),
  dimension: optional(viewDimension),
  usage: or(u32, 0),
  aspect: textureAspect,
  baseMipLevel: or(u32, 0),
  mipLevelCount: optional(u32),
  baseArrayLayer: or(u32, 0),
  arrayLayerCount: optional(u32),
  swizzle: or(text, 'rgba'),
});
type Descriptor = Converted<typeof viewDescriptor>;

export interface Range {
  readonly first: number;
  readonly count: number;
}

export interface ViewState extends Usable {
  readonly texture: TextureState;
  readonly format: Format;
  readonly planes: readonly Plane[];
  readonly dimension: GPUTextureViewDimension;
  readonly levels: Range;
  /** A 3D texture has one layer. */
  readonly layers: Range;
}

export class TextureView extends DeviceObject<ViewState> implements GPUTextureView {
  declare readonly __brand: 'GPUTextureView';
}

const CUBE_FACES = 6;

export function overlap(a: Range, b: Range): boolean {
  return a.first < b.first + b.count && b.first < a.first + a.count;
}

export function imagesOfView({ texture, levels, layers }: ViewState, plane: Plane): Images {
  const within = <T>(all: readonly T[], { first, count }: Range) => all.slice(first, first + count);
  const inFormat = (image: Surface) =>
    image.format === plane.surface ? image : image.viewAs(plane.surface);
  return within(imagesOf(texture, plane), levels).map((level) =>
    (texture.dimension === '3d' ? level : within(level, layers)).map(inFormat),
  );
}

function rangeOf(name: string, first: number, count: number | undefined, total: number): Range {
  const range = { first, count: count ?? total - first };
  if (range.count <= 0) invalid(`the view has no ${name}s`);
  requireAtMost(`the end of the view's ${name}s`, first + range.count, total);
  return range;
}

function checkShape(texture: TextureState, given: Descriptor) {
  const { size, sampleCount } = texture;
  const total = texture.dimension === '2d' ? size.depthOrArrayLayers : 1;
  const dimension = given.dimension ?? (total > 1 ? '2d-array' : texture.dimension);
  const base = dimension === '1d' || dimension === '3d' ? dimension : '2d';
  if (base !== texture.dimension || (sampleCount > 1 && dimension !== '2d')) {
    invalid(`${texture.name} has no view of the dimension '${dimension}'`);
  }
  const fixed = dimension.endsWith('array') ? undefined : dimension === 'cube' ? CUBE_FACES : 1;
  const layers = rangeOf('layer', given.baseArrayLayer, given.arrayLayerCount ?? fixed, total);
  if (fixed && layers.count !== fixed)
    invalid(`a '${dimension}' view has ${fixed} layers, not ${layers.count}`);
  if (dimension.startsWith('cube')) {
    if (size.width !== size.height) invalid("a cube's faces must be square");
    requireMultiple('the number of faces', layers.count, CUBE_FACES);
  }
  const levels = rangeOf('level', given.baseMipLevel, given.mipLevelCount, texture.mipLevelCount);
  return { dimension, layers, levels };
}

export function checkView(core: Core, texture: TextureState, given: Descriptor): ViewState {
  const [only] = planesOf(texture.format, given.aspect);
  if (!only) invalid(`${texture.format.name} has no aspect '${given.aspect}'`);
  const usual = given.aspect === 'all' ? texture.format : formatOfPlane(texture.format, only);
  const format = given.format ?? usual;
  if (format !== usual && !(given.aspect === 'all' && texture.viewFormats.includes(format))) {
    invalid(`${format.name} is neither ${usual.name} nor among the viewFormats of ${texture.name}`);
  }
  const usage = given.usage || texture.usage;
  const isTransient = texture.usage & TextureUsage.TRANSIENT_ATTACHMENT;
  if (usage & ~texture.usage || (isTransient && usage !== texture.usage)) {
    invalid(`the view's usage does not agree with that of ${texture.name}`);
  }
  requireFormatFits(core, usage, format);
  if (given.swizzle !== 'rgba') invalid("cpugl does not implement 'texture-component-swizzle'");
  const name = given.label ? describe('view', given.label) : `the view of ${texture.name}`;
  return { name, usage, texture, format, planes: format.planes, ...checkShape(texture, given) };
}
