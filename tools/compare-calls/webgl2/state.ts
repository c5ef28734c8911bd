/** The state that WebGL 2 and its extensions add, and the queries of it. */
import { call, type Maker } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import { EQUATIONS, FACTORS } from '../webgl1/state.ts';

const CAPABILITIES = names(`CLIP_DISTANCE0_WEBGL CLIP_DISTANCE1_WEBGL POLYGON_OFFSET_LINE_WEBGL
  DEPTH_CLAMP_EXT RASTERIZER_DISCARD`);
const PIXEL_STORE = names(`PACK_ROW_LENGTH PACK_SKIP_PIXELS PACK_SKIP_ROWS UNPACK_ROW_LENGTH
  UNPACK_IMAGE_HEIGHT UNPACK_SKIP_PIXELS UNPACK_SKIP_ROWS UNPACK_SKIP_IMAGES`);
const PARAMETERS = [
  ...CAPABILITIES,
  ...PIXEL_STORE,
  ...names(`COPY_READ_BUFFER_BINDING COPY_WRITE_BUFFER_BINDING DRAW_BUFFER0 DRAW_BUFFER1
    DRAW_FRAMEBUFFER_BINDING FRAGMENT_SHADER_DERIVATIVE_HINT PIXEL_PACK_BUFFER_BINDING
    PIXEL_UNPACK_BUFFER_BINDING READ_BUFFER READ_FRAMEBUFFER_BINDING SAMPLER_BINDING
    TEXTURE_BINDING_2D_ARRAY TEXTURE_BINDING_3D TRANSFORM_FEEDBACK_ACTIVE TRANSFORM_FEEDBACK_BINDING
    TRANSFORM_FEEDBACK_BUFFER_BINDING TRANSFORM_FEEDBACK_PAUSED UNIFORM_BUFFER_BINDING
    VERTEX_ARRAY_BINDING POLYGON_MODE_WEBGL PROVOKING_VERTEX_WEBGL`),
];
const INDEXED = names(`TRANSFORM_FEEDBACK_BUFFER_BINDING TRANSFORM_FEEDBACK_BUFFER_SIZE
  TRANSFORM_FEEDBACK_BUFFER_START UNIFORM_BUFFER_BINDING UNIFORM_BUFFER_SIZE UNIFORM_BUFFER_START
  BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA BLEND_SRC_RGB BLEND_DST_ALPHA COLOR_WRITEMASK`);

export function addedStateCalls(r: Random): Maker[] {
  const index = () => r.usually(r.below(3), 1000);
  const enums = (length: number, choices: string[]) => r.list(length, () => r.enum(...choices));
  const store = (name = r.pick(...PIXEL_STORE)) =>
    call(
      'pixelStorei',
      r.enum(name),
      /LENGTH|HEIGHT/.test(name) ? r.pick(3, 8, 9, 10) : r.count(3),
    );
  const resetStore = () =>
    [...PIXEL_STORE, 'UNPACK_FLIP_Y_WEBGL', 'UNPACK_PREMULTIPLY_ALPHA_WEBGL'].map((name) =>
      call('pixelStorei', GL[name], 0),
    );
  const perBuffer = () =>
    r.pick(
      call(r.pick('enableiOES', 'disableiOES'), r.enum('BLEND'), index()),
      call('blendEquationiOES', index(), ...enums(1, EQUATIONS)),
      call('blendEquationSeparateiOES', index(), ...enums(2, EQUATIONS)),
      call('blendFunciOES', index(), ...enums(2, FACTORS)),
      call('blendFuncSeparateiOES', index(), ...enums(4, FACTORS)),
      call('colorMaskiOES', index(), ...r.list(4, () => r.chance(0.8))),
    );
  const ask = () => call('getParameter', r.enum(...PARAMETERS));
  return [
    ask,
    ask,
    store,
    store,
    resetStore,
    perBuffer,
    () => call(r.pick('enable', 'disable', 'isEnabled'), r.enum(...CAPABILITIES)),
    () => call('disable', GL.RASTERIZER_DISCARD),
    () => call('getIndexedParameter', r.enum(...INDEXED), index()),
    () =>
      r.pick(
        call('hint', r.enum('FRAGMENT_SHADER_DERIVATIVE_HINT'), r.enum('NICEST', 'DONT_CARE')),
        call(
          'provokingVertexWEBGL',
          r.enum('FIRST_VERTEX_CONVENTION_WEBGL', 'LAST_VERTEX_CONVENTION_WEBGL'),
        ),
      ),
    // The outline of the square lies between pixels, so nothing is drawn in that mode.
    () => [
      call('polygonModeWEBGL', r.enum('FRONT_AND_BACK'), r.enum('LINE_WEBGL')),
      call('getParameter', GL.POLYGON_MODE_WEBGL),
      call('polygonModeWEBGL', GL.FRONT_AND_BACK, GL.FILL_WEBGL),
    ],
  ];
}
