/** Calls that set and ask for the fixed-function state. WebGL 2 has them all too. */
import { call, type Maker, SIZE } from '../calls.ts';
import { names } from '../enums.ts';
import type { Random } from '../random.ts';

const CAPABILITIES = names('BLEND CULL_FACE DEPTH_TEST SCISSOR_TEST STENCIL_TEST');
export const COMPARISONS = names(
  'NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS ALWAYS LEQUAL',
);
const OPERATIONS = names('KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP');
export const FACTORS =
  names(`ZERO ONE SRC_COLOR ONE_MINUS_SRC_COLOR DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA
  ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA CONSTANT_COLOR ONE_MINUS_CONSTANT_ALPHA
  SRC_ALPHA_SATURATE`);
export const EQUATIONS = names('FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN_EXT MAX_EXT');
const FACES = names('FRONT BACK FRONT_AND_BACK FRONT_AND_BACK FRONT_AND_BACK');
const PARAMETERS = names(`ACTIVE_TEXTURE ARRAY_BUFFER_BINDING BLEND BLEND_COLOR BLEND_DST_ALPHA
  BLEND_EQUATION_RGB BLEND_SRC_RGB COLOR_CLEAR_VALUE COLOR_WRITEMASK CULL_FACE_MODE CURRENT_PROGRAM
  DEPTH_CLEAR_VALUE DEPTH_FUNC DEPTH_RANGE DEPTH_WRITEMASK ELEMENT_ARRAY_BUFFER_BINDING
  FRAMEBUFFER_BINDING FRONT_FACE PACK_ALIGNMENT RENDERBUFFER_BINDING SCISSOR_BOX STENCIL_BACK_FAIL
  STENCIL_BACK_REF STENCIL_CLEAR_VALUE STENCIL_FUNC TEXTURE_BINDING_2D TEXTURE_BINDING_CUBE_MAP
  UNPACK_FLIP_Y_WEBGL VIEWPORT VERTEX_ARRAY_BINDING_OES DRAW_BUFFER0_WEBGL`);

export function stateCalls(r: Random): Maker[] {
  const color = () => r.list(4, () => r.unit());
  const box = () => [r.below(10) - 2, r.below(10) - 2, r.count(12), r.count(12)];
  return [
    () => call(r.pick('enable', 'disable', 'disable', 'isEnabled'), r.enum(...CAPABILITIES)),
    () => call(r.pick('enable', 'disable'), r.enum(...CAPABILITIES)),
    () => call('scissor', ...box()),
    () => call('viewport', ...(r.chance() ? box() : [0, 0, SIZE, SIZE])),
    () => call(r.pick('clearColor', 'blendColor'), ...color()),
    () => call('clearDepth', r.pick(0, 0.3, 0.7, 1, 2)),
    () => call('clearStencil', r.below(4)),
    () => call('colorMask', ...r.list(4, () => r.chance(0.85))),
    () => call('depthMask', r.chance(0.8)),
    () => call('depthFunc', r.enum(...COMPARISONS)),
    () => call('depthRange', r.pick(0, 0.13, 0.9), r.pick(1, 0.81)),
    () => call('cullFace', r.enum('FRONT', 'BACK')),
    () => call('frontFace', r.enum('CW', 'CCW')),
    () => call('blendEquationSeparate', r.enum(...EQUATIONS), r.enum(...EQUATIONS)),
    () => call('blendFuncSeparate', ...r.list(4, () => r.enum(...FACTORS))),
    () =>
      call(
        'stencilFuncSeparate',
        r.enum(...FACES),
        r.enum(...COMPARISONS),
        r.below(4),
        r.pick(1, 255),
      ),
    () => call('stencilOpSeparate', r.enum(...FACES), ...r.list(3, () => r.enum(...OPERATIONS))),
    () => call('stencilMask', r.pick(1, 255, 255)),
    () =>
      call(
        'pixelStorei',
        r.enum('PACK_ALIGNMENT', 'UNPACK_ALIGNMENT'),
        r.usually(1 << r.below(4), 3),
      ),
    () =>
      call(
        'pixelStorei',
        r.enum('UNPACK_FLIP_Y_WEBGL', 'UNPACK_PREMULTIPLY_ALPHA_WEBGL'),
        r.below(2),
      ),
    () => call('getParameter', r.enum(...PARAMETERS)),
    () => call('getParameter', r.enum(...PARAMETERS)),
  ];
}
