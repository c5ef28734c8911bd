/** Every render, stage and sampler state: its default, its valid values, and the blocks it is in. */
import { RENDERER_LIMITS } from '../renderer/index.ts';
import * as D from './constants.ts';
import {
  ADDRESS_MODES,
  BLEND_FACTORS,
  BLEND_OPERATIONS,
  COLOR_SOURCES,
  COMPARISONS,
  COORDINATE_SOURCES,
  CULL_MODES,
  FILTERS,
  FOG_CURVES,
  MATERIAL_SOURCES,
  STENCIL_OPERATIONS,
  TEXTURE_OPERATIONS,
} from './enumerations.ts';
import { checkInteger, choices, type Enumeration, invalidCall, notImplemented } from './errors.ts';
import { COORDINATE_SETS } from './vertex-layout.ts';

export const LIMITS = {
  stages: 8,
  samplers: 16,
  activeLights: 8,
  clipPlanes: 6,
  primitives: 0xff_ffff,
} as const;

/** Which of `D3DSBT_PIXELSTATE` and `D3DSBT_VERTEXSTATE` capture a state. `D3DSBT_ALL` takes all. */
export const BLOCKS = { neither: 0, pixel: 1, vertex: 2, both: 3 } as const;

/** Gives the value to keep, or throws. */
export type Rule = (value: number) => number;
export type StateRow = readonly [
  names: number | readonly number[],
  initial: number,
  rule: Rule,
  blocks: number,
];

const { neither, pixel, vertex, both } = BLOCKS;

const dword: Rule = (value) => {
  if (Number.isInteger(value)) return value >>> 0;
  throw invalidCall(`${value} is not an integer`);
};

const float: Rule = Math.fround;

function oneOf(enumeration: Enumeration<unknown>): Rule {
  return (value) => {
    enumeration.get(value);
    return value;
  };
}

function unavailable(feature: string): Rule {
  return (value) => {
    if (value !== 0) throw notImplemented(feature);
    return value;
  };
}

const range = (first: number, count: number) =>
  Array.from({ length: count }, (_, at) => first + at);

const comparison = oneOf(COMPARISONS);
const stencilOperation = oneOf(STENCIL_OPERATIONS);
const materialSource = oneOf(MATERIAL_SOURCES);
const sourceFactor = oneOf(BLEND_FACTORS);
const destinationFactor: Rule = (value) => {
  if (BLEND_FACTORS.get(value).length === 1) return value;
  throw invalidCall('a D3DBLEND_BOTH* factor can be given for the source alone');
};
const clipPlanes: Rule = (value) =>
  checkInteger('the mask', value, 0, (1 << LIMITS.clipPlanes) - 1);
const ALL_BITS = 0xffff_ffff;

export const RENDER_STATES: readonly StateRow[] = [
  // Vertices.
  [[D.D3DRS_LIGHTING, D.D3DRS_COLORVERTEX, D.D3DRS_CLIPPING], 1, dword, vertex],
  [[D.D3DRS_AMBIENT, D.D3DRS_NORMALIZENORMALS], 0, dword, vertex],
  [D.D3DRS_LOCALVIEWER, 1, dword, both],
  [D.D3DRS_SPECULARENABLE, 0, dword, both],
  [D.D3DRS_DIFFUSEMATERIALSOURCE, D.D3DMCS_COLOR1, materialSource, both],
  [D.D3DRS_SPECULARMATERIALSOURCE, D.D3DMCS_COLOR2, materialSource, both],
  [
    [D.D3DRS_AMBIENTMATERIALSOURCE, D.D3DRS_EMISSIVEMATERIALSOURCE],
    D.D3DMCS_MATERIAL,
    materialSource,
    both,
  ],
  [D.D3DRS_CLIPPLANEENABLE, 0, clipPlanes, vertex],
  [
    [D.D3DRS_VERTEXBLEND, D.D3DRS_INDEXEDVERTEXBLENDENABLE],
    0,
    unavailable('vertex blending'),
    vertex,
  ],

  // Primitives.
  [D.D3DRS_CULLMODE, D.D3DCULL_CCW, oneOf(CULL_MODES), vertex],
  [D.D3DRS_FILLMODE, D.D3DFILL_SOLID, oneOf(choices('D3DFILL_', D.D3DFILL_SOLID)), pixel],
  [
    D.D3DRS_SHADEMODE,
    D.D3DSHADE_GOURAUD,
    oneOf(choices('D3DSHADE_', D.D3DSHADE_FLAT, D.D3DSHADE_GOURAUD)),
    both,
  ],
  [D.D3DRS_LASTPIXEL, 1, dword, pixel],
  [D.D3DRS_ANTIALIASEDLINEENABLE, 0, unavailable('antialiased lines'), pixel],
  [[D.D3DRS_POINTSIZE, D.D3DRS_POINTSIZE_MIN, D.D3DRS_POINTSCALE_A], 1, float, vertex],
  [D.D3DRS_POINTSIZE_MAX, RENDERER_LIMITS.pointSize, float, vertex],
  [[D.D3DRS_POINTSCALE_B, D.D3DRS_POINTSCALE_C], 0, float, vertex],
  [[D.D3DRS_POINTSPRITEENABLE, D.D3DRS_POINTSCALEENABLE], 0, dword, vertex],
  [
    [...range(D.D3DRS_WRAP0, 8), ...range(D.D3DRS_WRAP8, 8)],
    0,
    unavailable('cylindrical wrapping'),
    pixel,
  ],

  // Colour.
  [D.D3DRS_TEXTUREFACTOR, ALL_BITS, dword, pixel],
  [[D.D3DRS_FOGENABLE, D.D3DRS_FOGCOLOR, D.D3DRS_RANGEFOGENABLE], 0, dword, vertex],
  [[D.D3DRS_FOGTABLEMODE, D.D3DRS_FOGVERTEXMODE], D.D3DFOG_NONE, oneOf(FOG_CURVES), vertex],
  [D.D3DRS_FOGSTART, 0, float, both],
  [[D.D3DRS_FOGEND, D.D3DRS_FOGDENSITY], 1, float, both],

  // Tests.
  [[D.D3DRS_SCISSORTESTENABLE, D.D3DRS_ALPHATESTENABLE, D.D3DRS_ALPHAREF], 0, dword, pixel],
  [D.D3DRS_ZENABLE, D.D3DZB_FALSE, oneOf(choices('D3DZB_', D.D3DZB_FALSE, D.D3DZB_TRUE)), pixel],
  [D.D3DRS_ZWRITEENABLE, 1, dword, pixel],
  [D.D3DRS_ZFUNC, D.D3DCMP_LESSEQUAL, comparison, pixel],
  [[D.D3DRS_DEPTHBIAS, D.D3DRS_SLOPESCALEDEPTHBIAS], 0, float, pixel],
  [
    [D.D3DRS_ALPHAFUNC, D.D3DRS_STENCILFUNC, D.D3DRS_CCW_STENCILFUNC],
    D.D3DCMP_ALWAYS,
    comparison,
    pixel,
  ],
  [[D.D3DRS_STENCILENABLE, D.D3DRS_TWOSIDEDSTENCILMODE, D.D3DRS_STENCILREF], 0, dword, pixel],
  [[D.D3DRS_STENCILMASK, D.D3DRS_STENCILWRITEMASK], ALL_BITS, dword, pixel],
  [range(D.D3DRS_STENCILFAIL, 3), D.D3DSTENCILOP_KEEP, stencilOperation, pixel],
  [range(D.D3DRS_CCW_STENCILFAIL, 3), D.D3DSTENCILOP_KEEP, stencilOperation, pixel],

  // Writes.
  [[D.D3DRS_ALPHABLENDENABLE, D.D3DRS_SEPARATEALPHABLENDENABLE], 0, dword, pixel],
  [[D.D3DRS_SRCBLEND, D.D3DRS_SRCBLENDALPHA], D.D3DBLEND_ONE, sourceFactor, pixel],
  [[D.D3DRS_DESTBLEND, D.D3DRS_DESTBLENDALPHA], D.D3DBLEND_ZERO, destinationFactor, pixel],
  [[D.D3DRS_BLENDOP, D.D3DRS_BLENDOPALPHA], D.D3DBLENDOP_ADD, oneOf(BLEND_OPERATIONS), pixel],
  [D.D3DRS_BLENDFACTOR, ALL_BITS, dword, pixel],
  [[D.D3DRS_COLORWRITEENABLE, ...range(D.D3DRS_COLORWRITEENABLE1, 3)], 0xf, dword, pixel],
  [D.D3DRS_SRGBWRITEENABLE, 0, unavailable('sRGB conversion'), pixel],

  // These act only on what a device cannot have: narrow or multisampled targets, tweens, patches.
  [D.D3DRS_DITHERENABLE, 0, dword, pixel],
  [D.D3DRS_MULTISAMPLEANTIALIAS, 1, dword, vertex],
  [D.D3DRS_MULTISAMPLEMASK, ALL_BITS, dword, vertex],
  [D.D3DRS_DEBUGMONITORTOKEN, 0, dword, neither],
  [D.D3DRS_PATCHEDGESTYLE, D.D3DPATCHEDGE_DISCRETE, dword, vertex],
  [D.D3DRS_POSITIONDEGREE, D.D3DDEGREE_CUBIC, dword, vertex],
  [D.D3DRS_NORMALDEGREE, D.D3DDEGREE_LINEAR, dword, vertex],
  [
    [D.D3DRS_MINTESSELLATIONLEVEL, D.D3DRS_MAXTESSELLATIONLEVEL, D.D3DRS_ADAPTIVETESS_Z],
    1,
    float,
    vertex,
  ],
  [
    [D.D3DRS_TWEENFACTOR, D.D3DRS_ADAPTIVETESS_X, D.D3DRS_ADAPTIVETESS_Y, D.D3DRS_ADAPTIVETESS_W],
    0,
    float,
    vertex,
  ],
  [D.D3DRS_ENABLEADAPTIVETESSELLATION, 0, unavailable('tessellation'), vertex],
];

export const COORDINATE_SET_MASK = 0xffff;

const argument: Rule = (value) => {
  COLOR_SOURCES.get(dword(value) & ~(D.D3DTA_COMPLEMENT | D.D3DTA_ALPHAREPLICATE));
  return value;
};

const resultArgument: Rule = (value) => {
  if (value === D.D3DTA_CURRENT || value === D.D3DTA_TEMP) return value;
  throw invalidCall('a result goes to D3DTA_CURRENT or D3DTA_TEMP');
};

const coordinateIndex: Rule = (value) => {
  COORDINATE_SOURCES.get(dword(value) & ~COORDINATE_SET_MASK);
  checkInteger('the set of coordinates', value & COORDINATE_SET_MASK, 0, COORDINATE_SETS - 1);
  return value;
};

const transformFlags: Rule = (value) => {
  checkInteger(
    'the count of coordinates',
    dword(value) & ~D.D3DTTFF_PROJECTED,
    0,
    D.D3DTTFF_COUNT4,
  );
  return value;
};

export function stageStates(stage: number): StateRow[] {
  const operation = oneOf(TEXTURE_OPERATIONS);
  return [
    [D.D3DTSS_COLOROP, stage === 0 ? D.D3DTOP_MODULATE : D.D3DTOP_DISABLE, operation, pixel],
    [D.D3DTSS_ALPHAOP, stage === 0 ? D.D3DTOP_SELECTARG1 : D.D3DTOP_DISABLE, operation, pixel],
    [[D.D3DTSS_COLORARG1, D.D3DTSS_ALPHAARG1], D.D3DTA_TEXTURE, argument, pixel],
    [[D.D3DTSS_COLORARG2, D.D3DTSS_ALPHAARG2], D.D3DTA_CURRENT, argument, pixel],
    [[D.D3DTSS_COLORARG0, D.D3DTSS_ALPHAARG0], D.D3DTA_CURRENT, argument, pixel],
    [D.D3DTSS_RESULTARG, D.D3DTA_CURRENT, resultArgument, pixel],
    [D.D3DTSS_CONSTANT, 0, dword, pixel],
    [D.D3DTSS_TEXCOORDINDEX, stage, coordinateIndex, both],
    [D.D3DTSS_TEXTURETRANSFORMFLAGS, D.D3DTTFF_DISABLE, transformFlags, both],
    // These act only on the bump mapping operations, which cannot be chosen.
    [[...range(D.D3DTSS_BUMPENVMAT00, 4), ...range(D.D3DTSS_BUMPENVLSCALE, 2)], 0, float, pixel],
  ];
}

export const SAMPLER_STATES: readonly StateRow[] = [
  [range(D.D3DSAMP_ADDRESSU, 3), D.D3DTADDRESS_WRAP, oneOf(ADDRESS_MODES), pixel],
  [[D.D3DSAMP_MAGFILTER, D.D3DSAMP_MINFILTER], D.D3DTEXF_POINT, oneOf(FILTERS), pixel],
  [D.D3DSAMP_MIPFILTER, D.D3DTEXF_NONE, oneOf(FILTERS), pixel],
  [[D.D3DSAMP_BORDERCOLOR, D.D3DSAMP_MAXMIPLEVEL, D.D3DSAMP_ELEMENTINDEX], 0, dword, pixel],
  [D.D3DSAMP_MIPMAPLODBIAS, 0, float, pixel],
  [D.D3DSAMP_MAXANISOTROPY, 1, dword, pixel],
  [D.D3DSAMP_SRGBTEXTURE, 0, unavailable('sRGB conversion'), pixel],
  [D.D3DSAMP_DMAPOFFSET, 0, dword, vertex],
];
