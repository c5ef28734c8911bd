import { describe, expect, test } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import {
  BLUE,
  expectFailure,
  fill,
  GREEN,
  open,
  RED,
  rect,
  render,
  sketch,
  viewport,
} from './session.ts';

function scissor(device, ...sides) {
  device.SetScissorRect(rect(...sides));
  render(device, { SCISSORTESTENABLE: true });
}

const clear = (device, color, rects = null) => device.Clear(rects, D.D3DCLEAR_TARGET, color, 1, 0);

test('the origin is the top left, and right and bottom are exclusive', () => {
  const device = open(3);
  scissor(device, 0, 0, 1, 1);
  clear(device, RED);
  scissor(device, 1, 1, 3, 2);
  fill(device, GREEN);
  expect(device.GetScissorRect()).toEqual(rect(1, 1, 3, 2));
  for (const empty of [
    [1, 0, 1, 3],
    [3, 3, 0, 0],
  ]) {
    scissor(device, ...empty);
    fill(device, BLUE);
    clear(device, BLUE);
  }
  expect(sketch(device)).toBe('R.. .GG ...');
});

test('the default is the full viewport, with the test off, and the caps have it', () => {
  const device = open(3, 2);
  expect(device.GetScissorRect()).toEqual(rect(0, 0, 3, 2));
  expect(device.GetRenderState(D.D3DRS_SCISSORTESTENABLE)).toBe(0);
  expect(device.GetDeviceCaps().RasterCaps & D.D3DPRASTERCAPS_SCISSORTEST).toBe(0x0100_0000);
  device.SetScissorRect(rect(0, 0, 1, 1));
  fill(device, RED);
  expect(sketch(device)).toBe('RRR RRR');
});

test('it may be larger than the viewport, which still cuts a draw', () => {
  const device = open(3);
  device.SetViewport(viewport(1, 1, 1, 2));
  scissor(device, 0, 0, 3, 2);
  fill(device, RED);
  expect(sketch(device)).toBe('... .R. ...');
});

test.each([
  [0, 0, 5, 4],
  [0, 0, 4, 5],
  [-1, 0, 4, 4],
  [0, -1, 4, 4],
])(
  '(%i, %i, %i, %i) leaves the render target: D3DERR_INVALIDCALL, and it stays as it was',
  (...sides) => {
    const device = open(4);
    scissor(device, 1, 1, 2, 2);
    expectFailure(
      () => device.SetScissorRect(rect(...sides)),
      'leaves the 4x4 surface',
      0x8876086c,
    );
    expect(device.GetScissorRect()).toEqual(rect(1, 1, 2, 2));
  },
);

test('what is not a RECT is refused, and a RECT is copied', () => {
  const device = open();
  expectFailure(() => device.SetScissorRect(null), 'SetScissorRect: null is not a structure');
  expectFailure(
    () => device.SetScissorRect({ x: 0, y: 0, width: 1, height: 1 }),
    "'x' is not a member",
  );
  const given = rect(0, 0, 1, 1);
  device.SetScissorRect(given);
  given.right = 2;
  device.GetScissorRect().right = 3;
  expect(device.GetScissorRect()).toEqual(rect(0, 0, 1, 1));
});

test('SetRenderTarget resets it and the viewport, even for the same target, and leaves the test on', () => {
  const device = open(4);
  for (const target of [
    device.GetRenderTarget(0),
    device.CreateRenderTarget(3, 2, D.D3DFMT_A8R8G8B8),
  ]) {
    const { Width, Height } = target.GetDesc();
    scissor(device, 1, 1, 2, 2);
    device.SetViewport({ ...viewport(1, 1, 1, 1), MaxZ: 0.5 });
    device.SetRenderTarget(0, target);
    expect(device.GetScissorRect()).toEqual(rect(0, 0, Width, Height));
    expect(device.GetViewport()).toEqual(viewport(0, 0, Width, Height));
    expect(device.GetRenderState(D.D3DRS_SCISSORTESTENABLE)).toBe(1);
  }
  fill(device, RED);
  expect(sketch(device)).toBe('RRR RRR');
});

test("it cuts Clear, together with the viewport and Clear's own rectangles", () => {
  const device = open(5, 4);
  device.SetViewport(viewport(1, 0, 4, 3));
  clear(device, BLUE);
  scissor(device, 0, 1, 4, 4);
  clear(device, GREEN);
  clear(device, RED, [
    { x1: -9, y1: -9, x2: 2, y2: 2 },
    { x1: 3, y1: 2, x2: 99, y2: 99 },
  ]);
  clear(device, RED, []);
  expect(sketch(device)).toBe('.BBBB .RGGB .GGRB .....');
});

describe('a pixel outside it keeps its depth and stencil', () => {
  const writes = {
    'a clear': (device) => device.Clear(null, D.D3DCLEAR_ZBUFFER | D.D3DCLEAR_STENCIL, 0, 0.1, 1),
    'a draw': (device) => {
      render(device, { STENCILENABLE: 1, STENCILPASS: 'STENCILOP_INCR', COLORWRITEENABLE: 0 });
      render(device, {
        STENCILFAIL: 'STENCILOP_INCR',
        STENCILZFAIL: 'STENCILOP_INCR',
        ALPHATESTENABLE: 1,
      });
      fill(device, RED, { z: 0.1 });
    },
  };
  test.each(Object.keys(writes))('under %s', (name) => {
    const device = open(2, 1);
    const before = device.CreateStateBlock(D.D3DSBT_ALL);
    scissor(device, 1, 0, 2, 1);
    writes[name](device);
    before.Apply();
    fill(device, GREEN);
    expect(sketch(device)).toBe('G.');
    render(device, { ZENABLE: 0, STENCILENABLE: 1, STENCILFUNC: 'CMP_EQUAL', STENCILREF: 1 });
    fill(device, BLUE);
    expect(sketch(device)).toBe('GB');
  });
});

describe('state blocks', () => {
  test('recording takes the rectangle, and leaves the device as it was until Apply', () => {
    const device = open(2);
    device.BeginStateBlock();
    scissor(device, 1, 0, 2, 1);
    const block = device.EndStateBlock();
    expect(device.GetScissorRect()).toEqual(rect(0, 0, 2, 2));
    clear(device, BLUE);
    block.Apply();
    clear(device, RED);
    expect(sketch(device)).toBe('BR BB');
  });

  test('Capture takes new values for the recorded states alone', () => {
    const device = open(4);
    device.BeginStateBlock();
    device.SetScissorRect(rect(0, 0, 1, 1));
    const block = device.EndStateBlock();
    scissor(device, 1, 1, 3, 3);
    block.Capture();
    device.SetScissorRect(rect(0, 0, 4, 4));
    render(device, { SCISSORTESTENABLE: 0 });
    block.Apply();
    expect(device.GetScissorRect()).toEqual(rect(1, 1, 3, 3));
    expect(device.GetRenderState(D.D3DRS_SCISSORTESTENABLE)).toBe(0);
  });

  test.each([
    ['D3DSBT_ALL has the rectangle and the flag', D.D3DSBT_ALL, 'R. ..'],
    ['D3DSBT_PIXELSTATE has the flag alone', D.D3DSBT_PIXELSTATE, '.. .R'],
    ['D3DSBT_VERTEXSTATE has neither', D.D3DSBT_VERTEXSTATE, 'RR RR'],
  ])('%s', (_, type, picture) => {
    const device = open(2);
    scissor(device, 0, 0, 1, 1);
    const block = device.CreateStateBlock(type);
    device.SetScissorRect(rect(1, 1, 2, 2));
    render(device, { SCISSORTESTENABLE: 0 });
    block.Apply();
    clear(device, RED);
    expect(sketch(device)).toBe(picture);
  });
});
