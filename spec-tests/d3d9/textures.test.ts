import { describe, expect, test } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import { pixelAt, sketchOf } from '../support/pictures.ts';
import {
  about,
  BLUE,
  drawUP,
  expectFailure,
  fill,
  GREEN,
  open,
  pixel,
  point,
  RED,
  rect,
  render,
  SCREEN,
  sampler,
  sketch,
  stage,
  textureOf,
  WHITE,
} from './session.ts';

function textured(width, height = width) {
  const device = open(width, height);
  device.SetTexture(0, textureOf(device, 2, [RED, GREEN, BLUE, WHITE]));
  return device;
}

/** Covers the target exactly, with coordinates from `low` to `high`. */
function show(device, low = 0, high = 1) {
  const { Width, Height } = device.GetViewport();
  const more = (u, v) => [low + u * (high - low), v];
  fill(device, WHITE, {
    area: rect(-0.5, -0.5, Width - 0.5, Height - 0.5),
    fvf: D.D3DFVF_TEX1,
    more,
  });
  return sketch(device);
}

test('texels map straight to pixels once vertices are moved half a pixel, and not before', () => {
  const device = textured(2);
  sampler(device, { MAGFILTER: 'TEXF_LINEAR', MINFILTER: 'TEXF_LINEAR' });
  expect(show(device)).toBe('RG BW');
  fill(device, WHITE, { area: rect(0, 0, 2, 2), fvf: D.D3DFVF_TEX1, more: (u, v) => [u, v] });
  expect(pixel(device, 1, 1)).toEqual(about(0.5, 0.5, 0.5, 1));
});

test.each([
  ['WRAP', 'RGRGRGRG'],
  ['MIRROR', 'GRRGGRRG'],
  ['CLAMP', 'RRRGGGGG'],
  ['BORDER', 'YYRGYYYY'],
  ['MIRRORONCE', 'GRRGGGGG'],
])('D3DTADDRESS_%s', (mode, row) => {
  const device = textured(8, 2);
  sampler(device, { ADDRESSU: `TADDRESS_${mode}`, BORDERCOLOR: 0xffffff00 });
  expect(show(device, -1, 3).split(' ')[0]).toBe(row);
});

test.each([
  [{}, 'G'],
  [{ MIPFILTER: 'TEXF_POINT' }, 'B'],
  [{ MIPFILTER: 'TEXF_POINT', MIPMAPLODBIAS: -1 }, 'G'],
  [{ MAXMIPLEVEL: 7 }, 'B'],
])('the level at half size, under %o', (states, picture) => {
  const device = open(1);
  const texture = textureOf(device, 2, Array(4).fill(GREEN), 0);
  texture.LockRect(1).pBits.set([255, 0, 0, 255]);
  texture.UnlockRect(1);
  device.SetTexture(0, texture);
  sampler(device, states);
  expect(show(device)).toBe(picture);
});

describe('stage operations', () => {
  const [TEXEL, DIFFUSE, FACTOR] = [
    [0.8, 0.4, 0.2, 0.6],
    [0.4, 0.6, 0.2, 0.2],
    [0.2, 0.2, 1, 0.8],
  ];
  const packed = ([r, g, b, a]) => D.D3DCOLOR_RGBA(...[r, g, b, a].map((x) => Math.round(255 * x)));
  function shade(...stages) {
    const device = open(1);
    render(device, { TEXTUREFACTOR: packed(FACTOR) });
    device.SetTexture(0, textureOf(device, 1, [packed(TEXEL)]));
    for (const [index, states] of stages.entries()) stage(device, index, states);
    fill(device, packed(DIFFUSE), { fvf: D.D3DFVF_SPECULAR, more: () => [{ color: 0x003300 }] });
    return pixel(device);
  }

  const FORMULAS = {
    SELECTARG1: (t) => t,
    SELECTARG2: (_, d) => d,
    MODULATE: (t, d) => t * d,
    MODULATE2X: (t, d) => 2 * t * d,
    MODULATE4X: (t, d) => 4 * t * d,
    ADD: (t, d) => t + d,
    ADDSIGNED: (t, d) => t + d - 0.5,
    ADDSIGNED2X: (t, d) => 2 * (t + d - 0.5),
    SUBTRACT: (t, d) => t - d,
    ADDSMOOTH: (t, d) => t + d * (1 - t),
    BLENDDIFFUSEALPHA: (t, d) => 0.2 * t + 0.8 * d,
    BLENDCURRENTALPHA: (t, d) => 0.2 * t + 0.8 * d,
    BLENDTEXTUREALPHA: (t, d) => 0.6 * t + 0.4 * d,
    BLENDFACTORALPHA: (t, d) => 0.8 * t + 0.2 * d,
    BLENDTEXTUREALPHAPM: (t, d) => t + 0.4 * d,
    MODULATEALPHA_ADDCOLOR: (t, d) => t + 0.6 * d,
    MODULATECOLOR_ADDALPHA: (t, d) => t * d + 0.6,
    MODULATEINVALPHA_ADDCOLOR: (t, d) => 0.4 * d + t,
    MODULATEINVCOLOR_ADDALPHA: (t, d) => (1 - t) * d + 0.6,
    MULTIPLYADD: (t, d, f) => f + t * d,
    LERP: (t, d, f) => f * t + (1 - f) * d,
  };

  test.each(Object.entries(FORMULAS))('D3DTOP_%s', (name, formula) => {
    const color = [0, 1, 2].map((at) => formula(TEXEL[at], DIFFUSE[at], FACTOR[at]));
    expect(shade({ COLOROP: `TOP_${name}`, COLORARG0: 'TA_TFACTOR' })).toEqual(
      about(...color, TEXEL[3]),
    );
  });

  test('D3DTOP_DOTPRODUCT3 fills all four channels', () => {
    const product = 4 * (0.3 * -0.1 + -0.1 * 0.1 + -0.3 * -0.3);
    expect(shade({ COLOROP: 'TOP_DOTPRODUCT3' })).toEqual(
      about(product, product, product, product),
    );
  });

  test('modifiers, constants and the temporary register, up to the first disabled stage', () => {
    const stages = [
      {
        COLOROP: 'TOP_SELECTARG1',
        COLORARG1: D.D3DTA_TEXTURE | D.D3DTA_COMPLEMENT | D.D3DTA_ALPHAREPLICATE,
        RESULTARG: 'TA_TEMP',
      },
      {
        COLOROP: 'TOP_MODULATE',
        COLORARG1: 'TA_TEMP',
        ALPHAOP: 'TOP_ADD',
        ALPHAARG1: 'TA_CONSTANT',
        CONSTANT: 0x33000000,
      },
      { COLOROP: 'TOP_ADD', COLORARG1: 'TA_SPECULAR' },
      {},
      { COLOROP: 'TOP_SELECTARG1', COLORARG1: 'TA_TFACTOR' },
    ];
    expect(shade(...stages)).toEqual(about(0.16, 0.44, 0.08, 0.4));
  });
});

describe('coordinates', () => {
  const sample = (states, matrix, fvf, coordinates) => {
    const device = textured(1);
    render(device, { LIGHTING: 0 });
    stage(device, 0, states);
    if (matrix) device.SetTransform(D.D3DTS_TEXTURE0, matrix);
    point(device, fvf, [0, 0, 0.5, ...coordinates]);
    return sketch(device);
  };
  const moveByThirdRow = [1, 0, 0, 0, 0, 1, 0, 0, 0.5, 0, 1, 0, 0, 0.5, 0, 1];
  const THREE = D.D3DFVF_TEX1 | D.D3DFVF_TEXCOORDSIZE3(0);

  test('a stage chooses its set', () => {
    const fvf = D.D3DFVF_TEX2 | D.D3DFVF_TEXCOORDSIZE1(0);
    expect(sample({ TEXCOORDINDEX: 1 }, null, fvf, [0.7, 0.2, 0.7])).toBe('B');
  });

  test('two coordinates are moved by the third row of the transform, and three by the fourth', () => {
    const COUNT2 = { TEXTURETRANSFORMFLAGS: 'TTFF_COUNT2' };
    expect(sample({}, moveByThirdRow, D.D3DFVF_TEX1, [0.2, 0.2])).toBe('R');
    expect(sample(COUNT2, moveByThirdRow, D.D3DFVF_TEX1, [0.2, 0.2])).toBe('G');
    expect(sample(COUNT2, moveByThirdRow, THREE, [0.2, 0.2, 0])).toBe('B');
  });

  test('projected ones are divided by the last', () => {
    const flags = { TEXTURETRANSFORMFLAGS: D.D3DTTFF_COUNT3 | D.D3DTTFF_PROJECTED };
    expect(sample(flags, null, THREE, [0.2, 0.05, 0.25])).toBe('G');
  });

  test.each([
    ['NORMAL', 'W'],
    ['POSITION', 'R'],
    ['REFLECTIONVECTOR', 'G'],
  ])('D3DTSS_TCI_CAMERASPACE%s', (source, picture) => {
    // The reflection has x and y of -0.196.
    const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.1, 0.25, 0, 1];
    const states = {
      TEXCOORDINDEX: `TSS_TCI_CAMERASPACE${source}`,
      TEXTURETRANSFORMFLAGS: 'TTFF_COUNT2',
    };
    expect(sample(states, matrix, D.D3DFVF_NORMAL, [0.7, 0.7, 0.14])).toBe(picture);
  });

  test('a point sprite has (0, 0) at its top left', () => {
    const device = textured(2);
    render(device, { POINTSPRITEENABLE: 1, POINTSIZE: 2 });
    drawUP(device, D.D3DPT_POINTLIST, 1, SCREEN, [[0.5, 0.5, 0, 1, { color: WHITE }]]);
    expect(sketch(device)).toBe('RG BW');
  });
});

describe('surfaces', () => {
  test.each([
    ['A8R8G8B8', [1, 2, 3, 4], [3, 2, 1, 4]],
    ['A8B8G8R8', [1, 2, 3, 4], [1, 2, 3, 4]],
    ['X8R8G8B8', [1, 2, 3, 0], [3, 2, 1, 255]],
    ['R8G8B8', [1, 2, 3], [3, 2, 1, 255]],
    ['R5G6B5', [0x1f, 0x84], [132, 130, 255, 255]],
    ['A1R5G5B5', [0xe0, 0x83], [0, 255, 0, 255]],
    ['A4R4G4B4', [0x34, 0x12], [0x22, 0x33, 0x44, 0x11]],
    ['A8', [9], [0, 0, 0, 9]],
    ['L8', [9], [9, 9, 9, 255]],
    ['A8L8', [9, 5], [9, 9, 9, 5]],
  ])('D3DFMT_%s is locked in its own layout', (name, bytes, rgba) => {
    const surface = open().CreateOffscreenPlainSurface(
      3,
      2,
      Reflect.get(D, `D3DFMT_${name}`),
      D.D3DPOOL_SYSTEMMEM,
    );
    surface.LockRect(rect(2, 1, 3, 2)).pBits.set(bytes);
    surface.UnlockRect();
    expect(pixelAt(surface, 2, 1)).toEqual(rgba);
    const { Pitch, pBits } = surface.LockRect(null, D.D3DLOCK_READONLY);
    expect([...pBits.subarray(Pitch + 2 * bytes.length, Pitch + 3 * bytes.length)]).toEqual(bytes);
  });

  test('a texture is drawn to, and then drawn, but never both at once', () => {
    const device = open(2);
    const texture = device.CreateTexture(
      2,
      2,
      1,
      D.D3DUSAGE_RENDERTARGET,
      D.D3DFMT_A8R8G8B8,
      D.D3DPOOL_DEFAULT,
    );
    device.SetRenderTarget(0, texture.GetSurfaceLevel(0));
    fill(device, RED, { area: rect(0, 0, 1, 1) });
    device.SetTexture(0, texture);
    expectFailure(() => show(device), 'has it as the render target');
    device.SetRenderTarget(0, device.GetBackBuffer(0, 0, D.D3DBACKBUFFER_TYPE_MONO));
    expect(show(device)).toBe('R. ..');
  });

  test('fills and copies ignore the scissor rectangle', () => {
    const device = open(2);
    device.SetScissorRect(rect(0, 0, 0, 0));
    render(device, { SCISSORTESTENABLE: 1 });
    const target = device.GetRenderTarget(0);
    const [staging, drawable] = [D.D3DPOOL_SYSTEMMEM, D.D3DPOOL_DEFAULT].map((pool) =>
      device.CreateTexture(2, 2, 1, 0, D.D3DFMT_A8R8G8B8, pool),
    );
    device.ColorFill(target, rect(1, 0, 2, 1), GREEN);
    device.GetRenderTargetData(target, staging.GetSurfaceLevel(0));
    device.UpdateSurface(staging.GetSurfaceLevel(0), rect(1, 0, 2, 1), target, { x: 0, y: 1 });
    device.UpdateTexture(staging, drawable);
    expect([sketchOf(target), sketchOf(drawable)]).toEqual(['.G G.', '.G ..']);
  });
});
