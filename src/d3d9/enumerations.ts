/** What the values of states mean. These tables also check values and make the capabilities. */
import type {
  BlendEquation,
  BlendFactor,
  Comparison,
  Filter,
  RasterState,
  StencilOperation,
  Wrap,
} from '../renderer/index.ts';
import type {
  Argument,
  ColorSource,
  Combiner,
  CoordinateSource,
  Fog,
} from '../shader/fixed-function/index.ts';
import * as D from './constants.ts';
import { Enumeration } from './errors.ts';

export const COMPARISONS = new Enumeration<Comparison>('D3DCMP_', [
  [D.D3DCMP_NEVER, 'never'],
  [D.D3DCMP_LESS, 'less'],
  [D.D3DCMP_EQUAL, 'equal'],
  [D.D3DCMP_LESSEQUAL, 'less-equal'],
  [D.D3DCMP_GREATER, 'greater'],
  [D.D3DCMP_NOTEQUAL, 'not-equal'],
  [D.D3DCMP_GREATEREQUAL, 'greater-equal'],
  [D.D3DCMP_ALWAYS, 'always'],
]);

export const STENCIL_OPERATIONS = new Enumeration<StencilOperation>('D3DSTENCILOP_', [
  [D.D3DSTENCILOP_KEEP, 'keep'],
  [D.D3DSTENCILOP_ZERO, 'zero'],
  [D.D3DSTENCILOP_REPLACE, 'replace'],
  [D.D3DSTENCILOP_INCRSAT, 'increment-clamp'],
  [D.D3DSTENCILOP_DECRSAT, 'decrement-clamp'],
  [D.D3DSTENCILOP_INVERT, 'invert'],
  [D.D3DSTENCILOP_INCR, 'increment-wrap'],
  [D.D3DSTENCILOP_DECR, 'decrement-wrap'],
]);

/** As a source factor, one with a second entry sets the destination's factor too. */
export const BLEND_FACTORS = new Enumeration<readonly [BlendFactor, BlendFactor?]>('D3DBLEND_', [
  [D.D3DBLEND_ZERO, ['zero']],
  [D.D3DBLEND_ONE, ['one']],
  [D.D3DBLEND_SRCCOLOR, ['src']],
  [D.D3DBLEND_INVSRCCOLOR, ['one-minus-src']],
  [D.D3DBLEND_SRCALPHA, ['src-alpha']],
  [D.D3DBLEND_INVSRCALPHA, ['one-minus-src-alpha']],
  [D.D3DBLEND_DESTALPHA, ['dst-alpha']],
  [D.D3DBLEND_INVDESTALPHA, ['one-minus-dst-alpha']],
  [D.D3DBLEND_DESTCOLOR, ['dst']],
  [D.D3DBLEND_INVDESTCOLOR, ['one-minus-dst']],
  [D.D3DBLEND_SRCALPHASAT, ['src-alpha-saturated']],
  [D.D3DBLEND_BOTHSRCALPHA, ['src-alpha', 'one-minus-src-alpha']],
  [D.D3DBLEND_BOTHINVSRCALPHA, ['one-minus-src-alpha', 'src-alpha']],
  [D.D3DBLEND_BLENDFACTOR, ['constant']],
  [D.D3DBLEND_INVBLENDFACTOR, ['one-minus-constant']],
]);

export const BLEND_OPERATIONS = new Enumeration<BlendEquation['operation']>('D3DBLENDOP_', [
  [D.D3DBLENDOP_ADD, 'add'],
  [D.D3DBLENDOP_SUBTRACT, 'subtract'],
  [D.D3DBLENDOP_REVSUBTRACT, 'reverse-subtract'],
  [D.D3DBLENDOP_MIN, 'min'],
  [D.D3DBLENDOP_MAX, 'max'],
]);

/** Clockwise triangles are the front faces. */
export const CULL_MODES = new Enumeration<RasterState['cull']>('D3DCULL_', [
  [D.D3DCULL_NONE, 'none'],
  [D.D3DCULL_CW, 'front'],
  [D.D3DCULL_CCW, 'back'],
]);

export const FOG_CURVES = new Enumeration<Fog['curve']>('D3DFOG_', [
  [D.D3DFOG_NONE, 'none'],
  [D.D3DFOG_EXP, 'exp'],
  [D.D3DFOG_EXP2, 'exp2'],
  [D.D3DFOG_LINEAR, 'linear'],
]);

export const MATERIAL_SOURCES = new Enumeration<'diffuse' | 'specular' | null>('D3DMCS_', [
  [D.D3DMCS_MATERIAL, null],
  [D.D3DMCS_COLOR1, 'diffuse'],
  [D.D3DMCS_COLOR2, 'specular'],
]);

export const ADDRESS_MODES = new Enumeration<Wrap>('D3DTADDRESS_', [
  [D.D3DTADDRESS_WRAP, 'repeat'],
  [D.D3DTADDRESS_MIRROR, 'mirror'],
  [D.D3DTADDRESS_CLAMP, 'clamp'],
  [D.D3DTADDRESS_BORDER, 'border'],
  [D.D3DTADDRESS_MIRRORONCE, 'mirror-once'],
]);

export const FILTERS = new Enumeration<Filter>('D3DTEXF_', [
  [D.D3DTEXF_NONE, 'nearest'],
  [D.D3DTEXF_POINT, 'nearest'],
  [D.D3DTEXF_LINEAR, 'linear'],
  [D.D3DTEXF_ANISOTROPIC, 'linear'],
]);

export const COORDINATE_SOURCES = new Enumeration<CoordinateSource>('D3DTSS_TCI_', [
  [D.D3DTSS_TCI_PASSTHRU, 'input'],
  [D.D3DTSS_TCI_CAMERASPACENORMAL, 'eye-normal'],
  [D.D3DTSS_TCI_CAMERASPACEPOSITION, 'eye-position'],
  [D.D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR, 'reflection'],
]);

export const COLOR_SOURCES = new Enumeration<ColorSource>('D3DTA_', [
  [D.D3DTA_DIFFUSE, 'diffuse'],
  [D.D3DTA_CURRENT, 'current'],
  [D.D3DTA_TEXTURE, 'texture'],
  [D.D3DTA_TFACTOR, 'factor'],
  [D.D3DTA_SPECULAR, 'specular'],
  [D.D3DTA_TEMP, 'temporary'],
  [D.D3DTA_CONSTANT, 'constant'],
]);

/** Takes a stage's arguments 1, 2 and 0. */
type Operation = (first: Argument, second: Argument, third: Argument) => Combiner;

const alphaOf = (argument: Argument): Argument => ({ ...argument, alpha: true });
const inverse = (argument: Argument): Argument => ({
  ...argument,
  complement: !argument.complement,
});
const combiner = (operation: Combiner['operation'], ...args: Argument[]): Combiner => ({
  operation,
  arguments: args,
});
const binary =
  (operation: Combiner['operation'], scale?: number): Operation =>
  (first, second) => ({ operation, arguments: [first, second], scale });
const blendBy =
  (source: ColorSource): Operation =>
  (first, second) =>
    combiner('mix', second, first, alphaOf({ source }));

export const KEEP_CURRENT = combiner('select', { source: 'current' });

export const TEXTURE_OPERATIONS = new Enumeration<Operation>('D3DTOP_', [
  [D.D3DTOP_DISABLE, () => KEEP_CURRENT],
  [D.D3DTOP_SELECTARG1, (first) => combiner('select', first)],
  [D.D3DTOP_SELECTARG2, (_, second) => combiner('select', second)],
  [D.D3DTOP_MODULATE, binary('modulate')],
  [D.D3DTOP_MODULATE2X, binary('modulate', 2)],
  [D.D3DTOP_MODULATE4X, binary('modulate', 4)],
  [D.D3DTOP_ADD, binary('add')],
  [D.D3DTOP_ADDSIGNED, binary('add-signed')],
  [D.D3DTOP_ADDSIGNED2X, binary('add-signed', 2)],
  [D.D3DTOP_SUBTRACT, binary('subtract')],
  [D.D3DTOP_ADDSMOOTH, binary('add-smooth')],
  [D.D3DTOP_BLENDDIFFUSEALPHA, blendBy('diffuse')],
  [D.D3DTOP_BLENDTEXTUREALPHA, blendBy('texture')],
  [D.D3DTOP_BLENDFACTORALPHA, blendBy('factor')],
  [D.D3DTOP_BLENDCURRENTALPHA, blendBy('current')],
  [
    D.D3DTOP_BLENDTEXTUREALPHAPM,
    (x, y) => combiner('multiply-add', x, y, inverse(alphaOf({ source: 'texture' }))),
  ],
  [D.D3DTOP_MODULATEALPHA_ADDCOLOR, (x, y) => combiner('multiply-add', x, alphaOf(x), y)],
  [D.D3DTOP_MODULATECOLOR_ADDALPHA, (x, y) => combiner('multiply-add', alphaOf(x), x, y)],
  [
    D.D3DTOP_MODULATEINVALPHA_ADDCOLOR,
    (x, y) => combiner('multiply-add', x, inverse(alphaOf(x)), y),
  ],
  [
    D.D3DTOP_MODULATEINVCOLOR_ADDALPHA,
    (x, y) => combiner('multiply-add', alphaOf(x), inverse(x), y),
  ],
  [D.D3DTOP_DOTPRODUCT3, binary('dot3')],
  [D.D3DTOP_MULTIPLYADD, (first, second, third) => combiner('multiply-add', third, first, second)],
  [D.D3DTOP_LERP, (first, second, third) => combiner('mix', second, first, third)],
]);
