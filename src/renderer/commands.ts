/**
 * The plain descriptions of clears, draws and dispatches that an API gives to the renderer.
 *
 * Coordinates are a surface's own: x counts columns and y counts rows in memory order. Whether row
 * 0 is the top or the bottom of the picture is the API's business.
 *
 * Objects whose fields are `readonly` are never changed: the API makes a new one when its state
 * changes and keeps the old one while it does not, since the renderer caches by identity. All else
 * is copied when the command is recorded, so one `Draw` can be refilled and given again.
 */
import type { Program, Shader } from '../shader/ir/types.ts';
import type { DataBuffer, Surface } from './resources.ts';

export const RENDERER_LIMITS = {
  surfaceSize: 16_384,
  viewportSize: 16_384,
  colorAttachments: 8,
  vertexInputs: 16,
  varyingSlots: 128,
  /** And as many cull distances. */
  clipDistances: 8,
  pointSize: 1024,
  lineWidth: 64,
  anisotropy: 16,
  subpixelBits: 8,
  /** In one draw, with all its instances. This many take several seconds. */
  primitives: 2 ** 28,
  /** In one dispatch; the same holds. */
  invocations: 2 ** 34,
  workgroupInvocations: 1024,
  workgroupBytes: 65_536,
} as const;

/** Any finite numbers: the renderer cuts a rectangle to its target. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Every surface is at least `width` by `height`, and has `samples` samples. */
export interface RenderTarget {
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  /** By the shader's output index. */
  readonly colors: readonly (Surface | null)[];
  /** Single-sample surfaces that get the average of `colors` wherever a command touches them. */
  readonly resolves?: readonly (Surface | null)[] | undefined;
  readonly depth: Surface | null;
  readonly stencil: Surface | null;
}

/** Bits of a colour write mask: red is 1, green 2, blue 4 and alpha 8. */
export const ALL_CHANNELS = 0b1111;

export interface Clear {
  target: RenderTarget;
  clip: Rect;
  /** For each colour attachment; null leaves it. The value is linear, and is rounded to fit. */
  colors: readonly ({ value: ArrayLike<number>; writeMask: number } | null)[];
  depth: number | null;
  stencil: { value: number; writeMask: number } | null;
}

export type Comparison =
  | ('never' | 'less' | 'equal' | 'less-equal')
  | ('greater' | 'not-equal' | 'greater-equal' | 'always');

export type StencilOperation =
  | ('keep' | 'zero' | 'replace' | 'invert')
  | ('increment-clamp' | 'decrement-clamp' | 'increment-wrap' | 'decrement-wrap');

export interface StencilFace {
  readonly compare: Comparison;
  readonly fail: StencilOperation;
  readonly depthFail: StencilOperation;
  readonly pass: StencilOperation;
}

export type BlendFactor =
  | ('zero' | 'one' | 'src-alpha-saturated')
  | `${'' | 'one-minus-'}${'src' | 'dst' | 'constant'}${'' | '-alpha'}`;

/** `min` and `max` ignore the factors. */
export interface BlendEquation {
  readonly operation: 'add' | 'subtract' | 'reverse-subtract' | 'min' | 'max';
  readonly source: BlendFactor;
  readonly destination: BlendFactor;
}

export interface ColorState {
  readonly blend: { readonly color: BlendEquation; readonly alpha: BlendEquation } | null;
  readonly writeMask: number;
}

/** The state that is compiled into the pixel routines. Tests of a missing surface are skipped. */
export interface OutputState {
  /** For each colour attachment; one without an entry is not written. */
  readonly colors: readonly ColorState[];
  readonly depth: { readonly compare: Comparison; readonly write: boolean } | null;
  readonly stencil: { readonly front: StencilFace; readonly back: StencilFace } | null;
  /** Applies to multisampled targets alone. */
  readonly alphaToCoverage: boolean;
}

/** Only the low 8 bits of each count. */
export interface StencilValues {
  reference: number;
  readMask: number;
  writeMask: number;
}

/** The state that routines read as data: changing it compiles nothing. */
export interface RasterState {
  /** It may have fractions. Nothing is drawn outside it. */
  viewport: Rect;
  /** Normalised y = +1 goes to the viewport's first row, not its last. */
  flipY: boolean;
  /** Whether `pointCoord.1` grows from row to row. If absent, it does so where y is flipped. */
  pointCoordGrows?: boolean;
  depthNear: number;
  depthFar: number;
  /** Clip-space z runs from 0 to w, not from -w to w. */
  depthZeroToOne: boolean;
  /** Clamp depth to the range, and do not clip at the near and far planes. */
  depthClamp: boolean;
  /** A shader then sees the depth before it is clamped. */
  showsUnclampedDepth?: boolean;
  /** The winding in normalised device coordinates, with y up, whatever `flipY` is. */
  frontFace: 'ccw' | 'cw';
  cull: 'none' | 'front' | 'back' | 'both';
  /** The vertex that gives flat varyings. */
  provokingVertex: 'first' | 'last';
  /** For triangles. A clamp of zero is no clamp. */
  depthBias: { slope: number; units: number; clamp: number };
  /** A point is dropped once its centre leaves the viewport, though its square may still reach in. */
  clipsPointCentres: boolean;
  lineWidth: number;
  /** Triangles that survive culling are drawn as their edges. */
  outlines?: boolean;
  /** Bit n lets the outputs `clipDistance.<n>` clip. Cull distances always apply. */
  clipDistances?: number;
  /** Bit n lets sample n be written. Applies to multisampled targets alone. */
  sampleMask: number;
  blendConstant: ArrayLike<number>;
  stencilFront: StencilValues;
  stencilBack: StencilValues;
}

export type Topology =
  | ('points' | 'lines' | 'line-strip' | 'line-loop')
  | ('triangles' | 'triangle-strip' | 'triangle-fan');

/**
 * Missing components are (0, 0, 0, 1). An integer that is not normalised becomes a float where the
 * shader reads an f32. A signed normalised integer is max(c / (2^(b-1) - 1), -1).
 */
export interface VertexFormat {
  readonly type:
    | ('i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32' | 'f16' | 'f32')
    | ('i10-10-10-2' | 'u10-10-10-2');
  readonly components: number;
  readonly normalized: boolean;
  /** The first and third components trade places. */
  readonly bgra?: boolean | undefined;
}

/** A read that would pass `end` gives the last whole element, or zeros if there is none. */
export interface VertexArray {
  buffer: DataBuffer;
  format: VertexFormat;
  offset: number;
  /** In bytes. Zero repeats one element. */
  stride: number;
  /** Zero steps by vertex; n steps once in n instances. */
  divisor: number;
  /** The byte at which the data ends, if that is before the buffer's end. */
  end?: number | undefined;
}

/** An array, or four numbers that every vertex gets, of the type that the shader reads. */
export type VertexInput = VertexArray | { buffer: null; value: ArrayLike<number> };

export type Filter = 'nearest' | 'linear';
export type Wrap = 'repeat' | 'mirror' | 'clamp' | 'mirror-once' | 'border';

export interface Sampler {
  readonly magFilter: Filter;
  readonly minFilter: Filter;
  readonly mipFilter: Filter | 'none';
  readonly wrapU: Wrap;
  readonly wrapV: Wrap;
  readonly wrapW?: Wrap | undefined;
  /** The colour outside a `border` wrap; transparent black if absent. */
  readonly borderColor?: readonly number[] | undefined;
  readonly maxAnisotropy?: number | undefined;
  readonly minLod?: number | undefined;
  readonly maxLod?: number | undefined;
  readonly compare?: Comparison | undefined;
  /** A cube's linear filter crosses into the next face, and the wraps are ignored. */
  readonly seamless?: boolean | undefined;
}

/**
 * `levels[level][layer]`, all of one format; the layers of a level have one size. A cube's layers
 * are +x, -x, +y, -y, +z, -z. Coordinate v = 0 is row 0. Depth reads as (d, 0, 0, 1).
 */
export interface TextureBinding {
  readonly levels: readonly (readonly Surface[])[];
  readonly sampler: Sampler;
  /** Channel 0 is given as red, green and blue. */
  readonly luminance?: boolean | undefined;
}

/** In bytes. */
export interface BufferBinding {
  buffer: DataBuffer;
  offset: number;
  size: number;
}

/**
 * Where vertices go, before any clipping: each whole primitive's, in order, as a list of separate
 * primitives. A vertex is the outputs `capture.<first>` on, `words` of them, with no padding. The
 * API makes sure that there is room.
 */
export interface Capture {
  buffer: DataBuffer;
  offset: number;
  first: number;
  words: number;
}

export interface Draw {
  target: RenderTarget;
  /** The one scissor: no pixel outside it is tested or written. */
  clip: Rect;
  program: Program;
  output: OutputState;
  raster: RasterState;
  /** The words that the shaders read as `'uniforms'`. */
  uniforms: Int32Array;
  buffers: readonly BufferBinding[];
  /** A null binding reads as (0, 0, 0, 1). No surface may also be in the target. */
  textures: readonly (TextureBinding | null)[];
  inputs: readonly (VertexInput | null)[];
  topology: Topology;
  /** `offset` is in bytes. The draw is cut short where the indices end. */
  indices: { buffer: DataBuffer; offset: number; bytes: 1 | 2 | 4 } | null;
  /** An index with every bit set ends a primitive, and the next index starts a new one. */
  restart?: boolean;
  /** The number of vertices, or of indices. */
  count: number;
  /** The first vertex, or what is added to each index. */
  baseVertex: number;
  instanceCount: number;
  firstInstance: number;
  /** The draw runs for these even where `clip` is empty. No capture's buffer is also read. */
  captures?: readonly Capture[];
  /**
   * The samples that pass every test are added to the first word of this, which saturates. No draw
   * reads or captures into it.
   */
  occlusion?: DataBuffer | null;
}

/** A compute shader, run for a box of workgroups. Whatever it writes is bound to nothing else. */
export interface Dispatch {
  /** The renderer caches its code by this object's identity. */
  shader: Shader;
  buffers: readonly BufferBinding[];
  textures: readonly (TextureBinding | null)[];
  workgroups: readonly [number, number, number];
}

/** The first and the last edge of a rectangle in each direction. It is mirrored if they descend. */
export interface Span {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/**
 * A copy that scales and converts. A pixel inside `to` and `clip` is written if its centre maps into
 * the source; a linear filter stops at the source's edges. Both surfaces hold colours that are not
 * integers, or both have one layout. A multisampled source is averaged, or gives its first sample
 * if it holds integers, depth or stencil. The destination has one sample, and is not the source.
 */
export interface Blit {
  source: Surface;
  destination: Surface;
  from: Span;
  to: Span;
  clip: Rect;
  filter: Filter;
}

/** A state that does nothing but map to the viewport, for an API to fill in. */
export function defaultRasterState(width: number, height: number): RasterState {
  return {
    viewport: { x: 0, y: 0, width, height },
    flipY: false,
    depthNear: 0,
    depthFar: 1,
    depthZeroToOne: false,
    depthClamp: false,
    frontFace: 'ccw',
    cull: 'none',
    provokingVertex: 'last',
    depthBias: { slope: 0, units: 0, clamp: 0 },
    clipsPointCentres: false,
    lineWidth: 1,
    sampleMask: 0b1111,
    blendConstant: [0, 0, 0, 0],
    stencilFront: { reference: 0, readMask: 0xff, writeMask: 0xff },
    stencilBack: { reference: 0, readMask: 0xff, writeMask: 0xff },
  };
}
