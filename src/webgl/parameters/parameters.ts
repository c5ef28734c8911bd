/** `getParameter`: one row for each name. */
import type { Rect } from '../../renderer/index.ts';
import { BUFFER_TARGETS, bufferAt } from '../buffers/targets.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import * as EXT from '../extensions/constants.ts';
import type { Gated } from '../gate.ts';
import type { GLObject } from '../objects/object.ts';
import { CAPABILITIES, isEnabled } from '../state/capabilities.ts';
import { STORAGE_MODES } from '../state/modes.ts';
import type { State } from '../state/state.ts';
import { TEXTURE_TARGETS } from '../textures/targets.ts';
import { framebufferRows } from './framebuffer.ts';
import { implementationRows } from './implementation.ts';
import { DRAW_BUFFER_ROWS } from './indexed.ts';
import { behind, type Getter, type Row } from './row.ts';

/** Libraries ask for these in every frame, and `Int32Array.of` takes several times as long. */
function box({ x, y, width, height }: Rect): Int32Array {
  const values = new Int32Array(4);
  values[0] = x;
  values[1] = y;
  values[2] = width;
  values[3] = height;
  return values;
}

const handle = (object: GLObject | null) => object?.handle ?? null;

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
  [EXT.POLYGON_MODE_WEBGL, (state) => state.polygonMode, 'WEBGL_polygon_mode'],
  [EXT.PROVOKING_VERTEX_WEBGL, (state) => state.provokingVertex, 'WEBGL_provoking_vertex'],
  [GL.SAMPLE_COVERAGE_VALUE, (state) => state.sampleCoverage],
  [GL.SAMPLE_COVERAGE_INVERT, (state) => state.sampleCoverageInvert],
];

const fragmentRows = (): Row[] => [
  [GL.BLEND_COLOR, (state) => Float32Array.from(state.blendColor)],
  ...DRAW_BUFFER_ROWS.map(([name, get]): Row => [name, (state) => get(state, 0)]),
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
  ...Array.from(
    STORAGE_MODES.values(),
    ({ value, name: [store, field], needs }): Row => [value, (state) => state[store][field], needs],
  ),
  [GL.UNPACK_FLIP_Y_WEBGL, (state) => state.unpackFlipY],
  [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL, (state) => state.unpackPremultiplyAlpha],
  [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL, (state) => state.unpackColorConversion],
];

const bindingRows = (): Row[] => [
  [GL.ACTIVE_TEXTURE, (state) => GL.TEXTURE0 + state.activeUnit],
  ...Array.from(
    TEXTURE_TARGETS.values(),
    ({ binding, index, needs }): Row => [
      binding,
      (state) => handle(state.textures[index][state.activeUnit]),
      needs,
    ],
  ),
  ...Array.from(
    BUFFER_TARGETS.values(),
    (target): Row => [target.binding, (state) => handle(bufferAt(state, target)), target.needs],
  ),
  [GL.FRAMEBUFFER_BINDING, (state) => handle(state.drawFramebuffer)],
  [GL.RENDERBUFFER_BINDING, (state) => handle(state.renderbuffer)],
  [GL.CURRENT_PROGRAM, (state) => handle(state.program)],
  [
    EXT.VERTEX_ARRAY_BINDING_OES,
    (state) => (state.vertexArray === state.defaultVertexArray ? null : state.vertexArray.handle),
    'OES_vertex_array_object',
  ],
  ...behind('webgl2', [
    [GL2.READ_FRAMEBUFFER_BINDING, (state) => handle(state.readFramebuffer)],
    [GL2.SAMPLER_BINDING, (state) => handle(state.samplers[state.activeUnit])],
    [
      GL2.TRANSFORM_FEEDBACK_BINDING,
      ({ feedback, defaultFeedback }) => (feedback === defaultFeedback ? null : feedback.handle),
    ],
    [GL2.TRANSFORM_FEEDBACK_ACTIVE, ({ feedback }) => feedback.active],
    [GL2.TRANSFORM_FEEDBACK_PAUSED, ({ feedback }) => feedback.paused],
  ]),
];

const capabilityRows = (): Row[] =>
  Array.from(CAPABILITIES, ([name, { bits, needs }]) => [
    name,
    (state) => isEnabled(state, bits),
    needs,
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
      .map(([name, get, needs]) => [name, { get, needs }]),
  );
  return table;
}

export function getParameter(state: State, name: number): unknown {
  return state.lost ? null : state.lookUp(parameters(), 'parameter name', name)?.get(state);
}
