import { expect } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import { pixelAt, sketchOf } from '../support/pictures.ts';

export const [BLACK, RED, GREEN, BLUE, WHITE] = [
  0xff000000, 0xffff0000, 0xff00ff00, 0xff0000ff, 0xffffffff,
];

export function open(width = 4, height = width, more = {}) {
  const device = D.Direct3DCreate9().CreateDevice({
    BackBufferWidth: width,
    BackBufferHeight: height,
    BackBufferFormat: D.D3DFMT_A8R8G8B8,
    EnableAutoDepthStencil: true,
    AutoDepthStencilFormat: D.D3DFMT_D24S8,
    ...more,
  });
  if (more.EnableAutoDepthStencil !== false) device.Clear(null, D.D3DCLEAR_ZBUFFER, 0, 1, 0);
  return device;
}

export const sketch = (device) => sketchOf(device.GetRenderTarget(0));
export const pixel = (device, x, y) => pixelAt(device.GetRenderTarget(0), x, y);

/** Bytes that may be one off, for channels from 0 to 1. */
export const about = (...channels) =>
  channels.map((channel) =>
    expect.closeTo(255 * Math.max(0, Math.min(channel, 1)), -Math.log10(2.02)),
  );

export const rect = (left, top, right, bottom) => ({ left, top, right, bottom });
export const viewport = (X, Y, Width, Height) => ({ X, Y, Width, Height, MinZ: 0, MaxZ: 1 });
export const translation = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

const constant = (name) => Reflect.get(D, name) ?? expect.fail(`there is no ${name}`);
const entriesOf = (prefix, states) =>
  Object.entries(states).map(([name, value]) => [
    constant(`${prefix}_${name}`),
    typeof value === 'string' ? constant(`D3D${value}`) : value,
  ]);

/** States go by their names without the prefix, and enumerated values by theirs without `D3D`. */
export function render(device, states) {
  for (const entry of entriesOf('D3DRS', states)) device.SetRenderState(...entry);
}

export function stage(device, index, states) {
  for (const entry of entriesOf('D3DTSS', states)) device.SetTextureStageState(index, ...entry);
}

export function sampler(device, states) {
  for (const entry of entriesOf('D3DSAMP', states)) device.SetSamplerState(0, ...entry);
}

/** Numbers are floats, but each `{ color }` is a `D3DCOLOR`. */
export function pack(vertices) {
  const fields = vertices.flat();
  const view = new DataView(new ArrayBuffer(4 * fields.length));
  fields.forEach((field, at) => {
    if (typeof field === 'number') view.setFloat32(4 * at, field, true);
    else view.setUint32(4 * at, field.color, true);
  });
  return new Uint8Array(view.buffer);
}

export function drawUP(device, type, count, fvf, vertices) {
  device.SetFVF(fvf);
  device.DrawPrimitiveUP(type, count, pack(vertices), 4 * vertices[0].length);
}

export const SCREEN = D.D3DFVF_XYZRHW | D.D3DFVF_DIFFUSE;

/** Clockwise corners on the screen, as a strip. */
export const corners = ({ left, top, right, bottom }) => [
  [left, top],
  [right, top],
  [left, bottom],
  [right, bottom],
];

/** A pre-transformed rectangle. `more` gives each corner's further fields, from (u, v). */
export function fill(
  device,
  color,
  { area = rect(-0.5, -0.5, 63.5, 63.5), z = 0.5, rhw = 1, fvf = 0, more = () => [] } = {},
) {
  const vertices = corners(area).map(([x, y], at) => [
    x,
    y,
    z,
    rhw,
    { color },
    ...more(at & 1, at >> 1),
  ]);
  drawUP(device, D.D3DPT_TRIANGLESTRIP, 2, SCREEN | fvf, vertices);
}

/** One transformed vertex, which lands in a target of one pixel if x and y are zero. */
export function point(device, fvf, fields) {
  render(device, { POINTSIZE: 3 });
  drawUP(device, D.D3DPT_POINTLIST, 1, D.D3DFVF_XYZ | fvf, [fields]);
  return pixel(device);
}

export function textureOf(device, width, colors, levels = 1) {
  const texture = device.CreateTexture(
    width,
    colors.length / width,
    levels,
    0,
    D.D3DFMT_A8R8G8B8,
    D.D3DPOOL_MANAGED,
  );
  texture.LockRect(0).pBits.set(new Uint8Array(Uint32Array.from(colors).buffer));
  texture.UnlockRect(0);
  return texture;
}

export function expectFailure(call, message, hresult = D.D3DERR_INVALIDCALL) {
  expect(call).toThrow(
    expect.objectContaining({ hresult, message: expect.stringContaining(message) }),
  );
}
