import { describe, expect, test } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import {
  about,
  BLUE,
  corners,
  drawUP,
  fill,
  GREEN,
  open,
  pack,
  pixel,
  RED,
  rect,
  render,
  SCREEN,
  sketch,
  translation,
  viewport,
  WHITE,
} from './session.ts';

const at = (x, y, color = WHITE) => [x, y, 0.5, 1, { color }];

describe('pixel centres are whole coordinates, and the top and left edges are inside', () => {
  test('for pre-transformed vertices', () => {
    const device = open(4);
    fill(device, RED, { area: rect(1, 1, 3, 2) });
    fill(device, GREEN, { area: rect(0.1, 2.9, 1.1, 3.1) });
    expect(sketch(device)).toBe('.... .RR. .... .G..');
  });

  test('for two triangles of a square, of which the first has the diagonal', () => {
    const device = open(4);
    const vertices = [
      at(0, 0, RED),
      at(3, 0, RED),
      at(3, 3, RED),
      at(0, 3, BLUE),
      at(0, 0, BLUE),
      at(3, 3, BLUE),
    ];
    drawUP(device, D.D3DPT_TRIANGLELIST, 2, SCREEN, vertices);
    expect(sketch(device)).toBe('RRR. BRR. BBR. ....');
  });

  test('for transformed vertices, so that x = -1 is the centre of the first column', () => {
    const device = open(4, 1);
    render(device, { LIGHTING: 0 });
    const vertices = corners(rect(-1, 1, 1, -1)).map(([x, y]) => [
      x,
      y,
      0,
      { color: x < 0 ? 0 : WHITE },
    ]);
    drawUP(device, D.D3DPT_TRIANGLESTRIP, 2, D.D3DFVF_XYZ | D.D3DFVF_DIFFUSE, vertices);
    expect([0, 1, 2, 3].map((x) => pixel(device, x, 0)[0])).toEqual(about(0, 0.25, 0.5, 0.75));
  });
});

test('world, view and projection apply in that order, with y up, inside the viewport', () => {
  const device = open(5, 4);
  render(device, { LIGHTING: 0 });
  device.SetViewport(viewport(1, 0, 4, 4));
  device.SetTransform(D.D3DTS_WORLD, [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  device.MultiplyTransform(D.D3DTS_WORLD, translation(-1, 0, 0));
  device.SetTransform(D.D3DTS_VIEW, translation(1, 1, 0));
  device.SetTransform(D.D3DTS_PROJECTION, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2]);
  drawUP(
    device,
    D.D3DPT_TRIANGLESTRIP,
    2,
    D.D3DFVF_XYZ,
    corners(rect(0, 1, 1, 0)).map((xy) => [...xy, 0]),
  );
  expect(device.GetTransform(D.D3DTS_WORLD)[12]).toBe(-2);
  expect(sketch(device)).toBe('..WW. ..... ..... .....');
});

test('rhw corrects for perspective', () => {
  const device = open(3, 1);
  const vertices = corners(rect(0, 0, 2, 1)).map(([x, y]) => [
    x,
    y,
    0,
    x ? 3 : 1,
    { color: x ? WHITE : 0 },
  ]);
  drawUP(device, D.D3DPT_TRIANGLESTRIP, 2, SCREEN, vertices);
  expect(pixel(device, 1, 0)).toEqual(about(0.75, 0.75, 0.75, 0.75));
});

test.each([
  ['CULL_CCW', 'R.'],
  ['CULL_CW', '.G'],
  ['CULL_NONE', 'RG'],
])('D3D%s', (CULLMODE, picture) => {
  const device = open(2, 1);
  render(device, { CULLMODE });
  fill(device, RED, { area: rect(0, 0, 1, 1) });
  fill(device, GREEN, { area: rect(2, 0, 1, 1) });
  expect(sketch(device)).toBe(picture);
});

test.each([
  ['a list takes its first vertex', D.D3DPT_TRIANGLELIST, 1, [0, 1, 2], 'RR R.'],
  ['a strip takes vertex n', D.D3DPT_TRIANGLESTRIP, 2, [0, 1, 2, 3], 'RR RG'],
  ['a fan takes vertex n + 1', D.D3DPT_TRIANGLEFAN, 2, [0, 1, 3, 2], 'GG WG'],
])('when shading is flat, %s', (_, type, count, order, picture) => {
  const device = open(2);
  render(device, { SHADEMODE: 'SHADE_FLAT' });
  const square = [at(0, 0, RED), at(2, 0, GREEN), at(0, 2, BLUE), at(2, 2, WHITE)];
  drawUP(
    device,
    type,
    count,
    SCREEN,
    order.map((index) => square[index]),
  );
  expect(sketch(device)).toBe(picture);
});

test.each([
  [D.D3DPT_LINELIST, 2, 1, 'RRRR .... BBBB'],
  [D.D3DPT_LINELIST, 2, 0, 'RRR. .... .BBB'],
  [D.D3DPT_LINESTRIP, 1, 1, 'RRRR .... ....'],
  [D.D3DPT_LINESTRIP, 3, 0, 'RRRG ...G .BBB'],
])('lines of type %i, %i of them, with D3DRS_LASTPIXEL %i', (type, count, LASTPIXEL, picture) => {
  const device = open(4, 3);
  render(device, { LASTPIXEL, SHADEMODE: 'SHADE_FLAT' });
  drawUP(device, type, count, SCREEN, [at(0, 0, RED), at(3, 0, GREEN), at(3, 2, BLUE), at(0, 2)]);
  expect(sketch(device)).toBe(picture);
});

test('a point takes its size from the vertex or the state, within the limits', () => {
  const device = open(8, 3);
  render(device, { POINTSIZE: 9, POINTSIZE_MAX: 3 });
  drawUP(device, D.D3DPT_POINTLIST, 1, SCREEN, [at(1, 1, RED)]);
  drawUP(device, D.D3DPT_POINTLIST, 1, SCREEN | D.D3DFVF_PSIZE, [
    [5, 1, 0, 1, 0.1, { color: GREEN }],
  ]);
  expect(sketch(device)).toBe('RRR..... RRR..G.. RRR.....');
});

test("a scaled point is a share of the viewport's height, which falls with distance", () => {
  const device = open(4);
  render(device, {
    LIGHTING: 0,
    POINTSCALEENABLE: 1,
    POINTSIZE: 0.375,
    POINTSCALE_A: 0,
    POINTSCALE_C: 1,
  });
  drawUP(device, D.D3DPT_POINTLIST, 1, D.D3DFVF_XYZ, [[0, 0, 0.5]]);
  expect(sketch(device)).toBe('.... .WWW .WWW .WWW');
});

describe('the four draw calls', () => {
  const vertices = pack([
    at(9, 9),
    at(9, 9),
    ...corners(rect(1, 0, 3, 1)).map(([x, y]) => at(x, y, GREEN)),
  ]);
  const filled = (buffer, bytes) => {
    buffer.Lock(0, 0, 0).set(bytes);
    buffer.Unlock();
    return buffer;
  };
  function ready() {
    const device = open(4, 1);
    device.SetFVF(SCREEN);
    device.SetStreamSource(
      0,
      filled(device.CreateVertexBuffer(vertices.length, 0, SCREEN, 0), vertices),
      20,
      20,
    );
    return device;
  }

  test('DrawPrimitive, which keeps the vertices that it was called with', () => {
    const device = ready();
    device.DrawPrimitive(D.D3DPT_TRIANGLESTRIP, 1, 2);
    filled(device.GetStreamSource(0).StreamData, new Uint8Array(vertices.length));
    expect(sketch(device)).toBe('.GG.');
  });

  test.each([
    [Uint16Array, D.D3DFMT_INDEX16],
    [Uint32Array, D.D3DFMT_INDEX32],
  ])('DrawIndexedPrimitive and its UP form, %#', (Indices, format) => {
    const device = ready();
    const indices = Indices.of(99, 2, 3, 4, 4, 3, 5);
    device.SetIndices(
      filled(
        device.CreateIndexBuffer(indices.byteLength, 0, format, 0),
        new Uint8Array(indices.buffer),
      ),
    );
    device.DrawIndexedPrimitive(D.D3DPT_TRIANGLELIST, -1, 2, 4, 1, 2);
    expect(sketch(device)).toBe('.GG.');
    device.Clear(null, D.D3DCLEAR_TARGET, 0, 1, 0);
    device.DrawIndexedPrimitiveUP(
      D.D3DPT_TRIANGLELIST,
      2,
      4,
      2,
      indices.subarray(1),
      format,
      vertices,
      20,
    );
    expect(sketch(device)).toBe('.GG.');
    expect([device.GetIndices(), device.GetStreamSource(0).StreamData]).toEqual([null, null]);
  });
});

const COMPARISONS = {
  NEVER: '...',
  LESS: 'W..',
  EQUAL: '.W.',
  LESSEQUAL: 'WW.',
  GREATER: '..W',
  NOTEQUAL: 'W.W',
  GREATEREQUAL: '.WW',
  ALWAYS: 'WWW',
};

describe.each(Object.entries(COMPARISONS))('D3DCMP_%s', (name, picture) => {
  const tests = {
    alpha: (x) => [
      { ALPHATESTENABLE: 1, ALPHAFUNC: `CMP_${name}`, ALPHAREF: 0x81 },
      0x80ffffff + x * 0x1000000,
      0.5,
    ],
    depth: (x) => [{ ZFUNC: `CMP_${name}` }, WHITE, 0.25 + x / 4],
    stencil: (x) => [
      { STENCILENABLE: 1, STENCILFUNC: `CMP_${name}`, STENCILREF: 0x14 + x, STENCILMASK: 0xf },
      WHITE,
      0,
    ],
  };
  test.each(Object.keys(tests))('in the %s test', (kind) => {
    const device = open(3, 1);
    device.Clear(null, D.D3DCLEAR_ZBUFFER | D.D3DCLEAR_STENCIL, 0, 0.5, 5);
    for (const x of [0, 1, 2]) {
      const [states, color, z] = tests[kind](x);
      render(device, states);
      fill(device, color, { area: rect(x, 0, x + 1, 1), z });
    }
    expect(sketch(device)).toBe(picture);
  });
});

test.each([
  ['KEEP', 255, 255],
  ['ZERO', 9, 0],
  ['REPLACE', 9, 3],
  ['INCRSAT', 255, 255],
  ['DECRSAT', 0, 0],
  ['INVERT', 9, 246],
  ['INCR', 255, 0],
  ['DECR', 0, 255],
])('D3DSTENCILOP_%s takes %i to %i, and only on its own side', (name, before, after) => {
  const device = open(2, 1);
  device.Clear(null, D.D3DCLEAR_STENCIL, 0, 1, before);
  render(device, {
    STENCILENABLE: 1,
    STENCILREF: 3,
    TWOSIDEDSTENCILMODE: 1,
    CULLMODE: 'CULL_NONE',
  });
  render(device, { STENCILPASS: 'STENCILOP_REPLACE', CCW_STENCILPASS: `STENCILOP_${name}` });
  fill(device, RED, { area: rect(1, 0, 0, 1) });
  fill(device, RED, { area: rect(1, 0, 2, 1) });
  render(device, { STENCILFUNC: 'CMP_EQUAL', STENCILREF: after });
  fill(device, GREEN);
  expect(sketch(device)).toBe(after === 3 ? 'GG' : 'GR');
});

test('depth is clipped from 0 to 1, mapped by the viewport, and moved by the bias', () => {
  const passes = (z, states) => {
    const device = open(1);
    device.Clear(null, D.D3DCLEAR_ZBUFFER, 0, 0.5, 0);
    device.SetViewport({ ...viewport(0, 0, 1, 1), MinZ: 0.4, MaxZ: 0.8 });
    render(device, { LIGHTING: 0, ...states });
    drawUP(
      device,
      D.D3DPT_TRIANGLESTRIP,
      2,
      D.D3DFVF_XYZ,
      corners(rect(-2, 2, 2, -2)).map((xy) => [...xy, z]),
    );
    return sketch(device) === 'W';
  };
  expect([passes(0.2), passes(0.3), passes(-0.1), passes(-0.1, { CLIPPING: 0 })]).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect([passes(0.3, { DEPTHBIAS: -0.021 }), passes(0.3, { DEPTHBIAS: -0.019 })]).toEqual([
    true,
    false,
  ]);
});

test('a clip plane is in world space', () => {
  const device = open(4, 1);
  render(device, { LIGHTING: 0, CLIPPLANEENABLE: D.D3DCLIPPLANE2 });
  device.SetClipPlane(2, [1, 0, 0, -9.75]);
  device.SetTransform(D.D3DTS_WORLD, translation(10, 0, 0));
  device.SetTransform(D.D3DTS_VIEW, translation(-10, 0, 0));
  drawUP(
    device,
    D.D3DPT_TRIANGLESTRIP,
    2,
    D.D3DFVF_XYZ,
    corners(rect(-1, 1, 1, -1)).map((xy) => [...xy, 0]),
  );
  expect(sketch(device)).toBe('..WW');
});

describe('blending (0.8, 0.4, 0.2, 0.6) onto (0.2, 0.4, 0.6, 0.8)', () => {
  test.each([
    [{ SRCBLEND: 'BLEND_SRCALPHA', DESTBLEND: 'BLEND_INVSRCALPHA' }, [0.56, 0.4, 0.36, 0.68]],
    [{ SRCBLEND: 'BLEND_BOTHINVSRCALPHA' }, [0.44, 0.4, 0.44, 0.72]],
    [{ SRCBLEND: 'BLEND_DESTCOLOR', DESTBLEND: 'BLEND_INVSRCCOLOR' }, [0.2, 0.4, 0.6, 0.8]],
    [{ SRCBLEND: 'BLEND_SRCALPHASAT', DESTBLEND: 'BLEND_INVDESTALPHA' }, [0.2, 0.16, 0.16, 0.76]],
    [
      { SRCBLEND: 'BLEND_BLENDFACTOR', DESTBLEND: 'BLEND_INVBLENDFACTOR', BLENDFACTOR: 0x00ff0000 },
      [0.8, 0.4, 0.6, 0.8],
    ],
    [{ DESTBLEND: 'BLEND_ONE', BLENDOP: 'BLENDOP_REVSUBTRACT' }, [0, 0, 0.4, 0.2]],
    [
      { BLENDOP: 'BLENDOP_MIN', SEPARATEALPHABLENDENABLE: 1, BLENDOPALPHA: 'BLENDOP_MAX' },
      [0.2, 0.4, 0.2, 0.8],
    ],
    [{ COLORWRITEENABLE: D.D3DCOLORWRITEENABLE_RED }, [0.8, 0.4, 0.6, 0.8]],
  ])('with %o', (states, expected) => {
    const device = open(1);
    render(device, { ALPHABLENDENABLE: 1, ...states });
    device.Clear(null, D.D3DCLEAR_TARGET, 0xcc336699, 1, 0);
    fill(device, 0x99cc6633);
    expect(pixel(device)).toEqual(about(...expected));
  });
});
