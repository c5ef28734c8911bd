/** `getParameter`: one row for each name. */
import { RENDERER_LIMITS, type Rect } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as EXT from '../extensions/constants.ts';
import type { ExtensionName, Gated } from '../extensions/names.ts';
import { currentDestination } from '../framebuffers/framebuffers.ts';
import { preferredReadType, readableImage } from '../framebuffers/read-pixels.ts';
import { GLSL_LIMITS, MAX_DRAW_BUFFERS, MAX_SIZE } from '../limits.ts';
import type { GLObject } from '../objects/object.ts';
import { enabledCompressedFormats } from '../textures/compressed-uploads.ts';
import { CAPABILITIES } from './capabilities.ts';
import type { State } from './state.ts';

type Getter = (state: State) => unknown;
type Row = readonly [name: number, get: Getter, extension?: ExtensionName | undefined];

const box = ({ x, y, width, height }: Rect) => Int32Array.of(x, y, width, height);
const handle = (object: GLObject | null) => object?.handle ?? null;
const samples = (state: State) => (state.framebuffer ? 1 : state.drawingBuffer.samples);

function colorBits(channel: number): Getter {
  return (state) => currentDestination(state)?.color?.format.colorBits[channel] ?? 0;
}

function readFormat(state: State): number | undefined {
  return readableImage(state, GL.INVALID_OPERATION) && GL.RGBA;
}

function readType(state: State): number | undefined {
  const image = readableImage(state, GL.INVALID_OPERATION);
  return image && preferredReadType(image.format);
}

function drawBuffer(state: State, index: number): number {
  if (!state.framebuffer) return index === 0 && state.drawingBuffer.drawn ? GL.BACK : GL.NONE;
  return (state.framebuffer.drawBuffers >> index) & 1 ? GL.COLOR_ATTACHMENT0 + index : GL.NONE;
}

const implementationRows = (): Row[] => [
  [GL.VENDOR, () => 'cpugl'],
  [GL.RENDERER, () => 'cpugl'],
  [GL.VERSION, () => 'WebGL 1.0 (cpugl)'],
  [GL.SHADING_LANGUAGE_VERSION, () => 'WebGL GLSL ES 1.0 (cpugl)'],
  [EXT.UNMASKED_VENDOR_WEBGL, () => 'cpugl', 'WEBGL_debug_renderer_info'],
  [EXT.UNMASKED_RENDERER_WEBGL, () => 'cpugl (WebAssembly SIMD)', 'WEBGL_debug_renderer_info'],
  [GL.ALIASED_LINE_WIDTH_RANGE, () => Float32Array.of(1, RENDERER_LIMITS.lineWidth)],
  [GL.ALIASED_POINT_SIZE_RANGE, () => Float32Array.of(1, RENDERER_LIMITS.pointSize)],
  [GL.SUBPIXEL_BITS, () => RENDERER_LIMITS.subpixelBits],
  [GL.MAX_VIEWPORT_DIMS, () => new Int32Array(2).fill(RENDERER_LIMITS.viewportSize)],
  [GL.MAX_TEXTURE_SIZE, () => MAX_SIZE],
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE, () => MAX_SIZE],
  [GL.MAX_RENDERBUFFER_SIZE, () => MAX_SIZE],
  [GL.MAX_VERTEX_ATTRIBS, () => GLSL_LIMITS.maxVertexAttribs],
  [GL.MAX_VARYING_VECTORS, () => GLSL_LIMITS.maxVaryingVectors],
  [GL.MAX_VERTEX_UNIFORM_VECTORS, () => GLSL_LIMITS.maxVertexUniformVectors],
  [GL.MAX_FRAGMENT_UNIFORM_VECTORS, () => GLSL_LIMITS.maxFragmentUniformVectors],
  [GL.MAX_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxTextureImageUnits],
  [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxVertexTextureImageUnits],
  [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS, () => GLSL_LIMITS.maxCombinedTextureImageUnits],
  [EXT.MAX_DRAW_BUFFERS_WEBGL, () => MAX_DRAW_BUFFERS, 'WEBGL_draw_buffers'],
  [EXT.MAX_COLOR_ATTACHMENTS_WEBGL, () => MAX_DRAW_BUFFERS, 'WEBGL_draw_buffers'],
  [
    EXT.MAX_TEXTURE_MAX_ANISOTROPY_EXT,
    () => RENDERER_LIMITS.anisotropy,
    'EXT_texture_filter_anisotropic',
  ],
  [GL.COMPRESSED_TEXTURE_FORMATS, (state) => Uint32Array.from(enabledCompressedFormats(state))],
];

const rasterRows = (): Row[] => [
  [GL.VIEWPORT, (state) => box(state.viewport)],
  [GL.SCISSOR_BOX, (state) => box(state.scissorBox)],
  [GL.DEPTH_RANGE, (state) => Float32Array.of(state.depthNear, state.depthFar)],
  [GL.CULL_FACE_MODE, (state) => state.cullFace],
  [GL.FRONT_FACE, (state) => state.frontFace],
  [GL.LINE_WIDTH, (state) => state.lineWidth],
  [GL.POLYGON_OFFSET_FACTOR, (state) => state.polygonOffset.slope],
  [GL.POLYGON_OFFSET_UNITS, (state) => state.polygonOffset.units],
  [EXT.POLYGON_OFFSET_CLAMP_EXT, (state) => state.polygonOffset.clamp, 'EXT_polygon_offset_clamp'],
  [EXT.CLIP_ORIGIN_EXT, (state) => state.clipOrigin, 'EXT_clip_control'],
  [EXT.CLIP_DEPTH_MODE_EXT, (state) => state.clipDepthMode, 'EXT_clip_control'],
  [GL.SAMPLE_COVERAGE_VALUE, (state) => state.sampleCoverage],
  [GL.SAMPLE_COVERAGE_INVERT, (state) => state.sampleCoverageInvert],
];

const fragmentRows = (): Row[] => [
  [GL.BLEND_COLOR, (state) => Float32Array.from(state.blend.color)],
  [GL.BLEND_EQUATION_RGB, (state) => state.blend.equationRgb],
  [GL.BLEND_EQUATION_ALPHA, (state) => state.blend.equationAlpha],
  [GL.BLEND_SRC_RGB, (state) => state.blend.sourceRgb],
  [GL.BLEND_SRC_ALPHA, (state) => state.blend.sourceAlpha],
  [GL.BLEND_DST_RGB, (state) => state.blend.destinationRgb],
  [GL.BLEND_DST_ALPHA, (state) => state.blend.destinationAlpha],
  [GL.COLOR_WRITEMASK, (state) => [1, 2, 4, 8].map((bit) => (state.colorMask & bit) !== 0)],
  [GL.DEPTH_FUNC, (state) => state.depthFunc],
  [GL.DEPTH_WRITEMASK, (state) => state.depthMask],
  [GL.STENCIL_FUNC, (state) => state.stencilFront.func],
  [GL.STENCIL_REF, (state) => state.stencilFront.reference],
  [GL.STENCIL_VALUE_MASK, (state) => state.stencilFront.valueMask >>> 0],
  [GL.STENCIL_WRITEMASK, (state) => state.stencilFront.writeMask >>> 0],
  [GL.STENCIL_FAIL, (state) => state.stencilFront.fail],
  [GL.STENCIL_PASS_DEPTH_FAIL, (state) => state.stencilFront.depthFail],
  [GL.STENCIL_PASS_DEPTH_PASS, (state) => state.stencilFront.pass],
  [GL.STENCIL_BACK_FUNC, (state) => state.stencilBack.func],
  [GL.STENCIL_BACK_REF, (state) => state.stencilBack.reference],
  [GL.STENCIL_BACK_VALUE_MASK, (state) => state.stencilBack.valueMask >>> 0],
  [GL.STENCIL_BACK_WRITEMASK, (state) => state.stencilBack.writeMask >>> 0],
  [GL.STENCIL_BACK_FAIL, (state) => state.stencilBack.fail],
  [GL.STENCIL_BACK_PASS_DEPTH_FAIL, (state) => state.stencilBack.depthFail],
  [GL.STENCIL_BACK_PASS_DEPTH_PASS, (state) => state.stencilBack.pass],
  [GL.COLOR_CLEAR_VALUE, (state) => Float32Array.from(state.clearColor)],
  [GL.DEPTH_CLEAR_VALUE, (state) => state.clearDepth],
  [GL.STENCIL_CLEAR_VALUE, (state) => state.clearStencil],
];

const modeRows = (): Row[] => [
  [GL.GENERATE_MIPMAP_HINT, (state) => state.mipmapHint],
  [
    EXT.FRAGMENT_SHADER_DERIVATIVE_HINT_OES,
    (state) => state.derivativeHint,
    'OES_standard_derivatives',
  ],
  [GL.PACK_ALIGNMENT, (state) => state.packAlignment],
  [GL.UNPACK_ALIGNMENT, (state) => state.unpackAlignment],
  [GL.UNPACK_FLIP_Y_WEBGL, (state) => state.unpackFlipY],
  [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL, (state) => state.unpackPremultiplyAlpha],
  [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL, (state) => state.unpackColorConversion],
];

const bindingRows = (): Row[] => [
  [GL.ACTIVE_TEXTURE, (state) => GL.TEXTURE0 + state.activeUnit],
  [GL.TEXTURE_BINDING_2D, (state) => handle(state.textures2D[state.activeUnit])],
  [GL.TEXTURE_BINDING_CUBE_MAP, (state) => handle(state.texturesCube[state.activeUnit])],
  [GL.ARRAY_BUFFER_BINDING, (state) => handle(state.arrayBuffer)],
  [GL.ELEMENT_ARRAY_BUFFER_BINDING, (state) => handle(state.vertexArray.elementBuffer)],
  [GL.FRAMEBUFFER_BINDING, (state) => handle(state.framebuffer)],
  [GL.RENDERBUFFER_BINDING, (state) => handle(state.renderbuffer)],
  [GL.CURRENT_PROGRAM, (state) => handle(state.program)],
  [
    EXT.VERTEX_ARRAY_BINDING_OES,
    (state) => (state.vertexArray === state.defaultVertexArray ? null : state.vertexArray.handle),
    'OES_vertex_array_object',
  ],
];

const framebufferRows = (): Row[] => [
  [GL.RED_BITS, colorBits(0)],
  [GL.GREEN_BITS, colorBits(1)],
  [GL.BLUE_BITS, colorBits(2)],
  [GL.ALPHA_BITS, colorBits(3)],
  [GL.DEPTH_BITS, (state) => currentDestination(state)?.depthBits ?? 0],
  [GL.STENCIL_BITS, (state) => (currentDestination(state)?.target.stencil ? 8 : 0)],
  [GL.SAMPLE_BUFFERS, (state) => (samples(state) > 1 ? 1 : 0)],
  [GL.SAMPLES, (state) => (samples(state) > 1 ? samples(state) : 0)],
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT, readFormat],
  [GL.IMPLEMENTATION_COLOR_READ_TYPE, readType],
  ...Array.from({ length: MAX_DRAW_BUFFERS }, (_, index): Row => {
    return [
      EXT.DRAW_BUFFER0_WEBGL + index,
      (state) => drawBuffer(state, index),
      'WEBGL_draw_buffers',
    ];
  }),
];

const capabilityRows = (): Row[] =>
  Array.from(CAPABILITIES, ([name, { bit, extension }]) => [
    name,
    (state) => (state.enabled & bit) !== 0,
    extension,
  ]);

let table: ReadonlyMap<number, Gated & { readonly get: Getter }> | undefined;

/** Every name that `getParameter` knows. */
export function parameters(): NonNullable<typeof table> {
  table ??= new Map(
    [
      implementationRows,
      capabilityRows,
      rasterRows,
      fragmentRows,
      modeRows,
      bindingRows,
      framebufferRows,
    ]
      .flatMap((rows) => rows())
      .map(([name, get, extension]) => [name, { get, extension }]),
  );
  return table;
}

export function getParameter(state: State, name: number): unknown {
  return state.lost ? null : state.lookUp(parameters(), 'parameter name', name)?.get(state);
}
