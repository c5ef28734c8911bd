import { expect, test } from 'vitest';
import * as D from '../../src/d3d9/index.ts';
import {
  expectFailure,
  fill,
  open,
  pixel,
  RED,
  rect,
  render,
  SCREEN,
  sketch,
  stage,
  textureOf,
  translation,
  viewport,
} from './session.ts';

test('a plain device has an opaque back buffer, and no depth buffer or depth test', () => {
  const device = D.Direct3DCreate9().CreateDevice({ BackBufferWidth: 2, BackBufferHeight: 1 });
  device.Clear(null, D.D3DCLEAR_TARGET, 0x00102030, 1, 0);
  expect(pixel(device)).toEqual([0x10, 0x20, 0x30, 255]);
  expect(device.GetRenderTarget(0).GetDesc()).toMatchObject({
    Width: 2,
    Format: D.D3DFMT_X8R8G8B8,
  });
  expect([device, open()].map((one) => one.GetRenderState(D.D3DRS_ZENABLE))).toEqual([0, 1]);
  expectFailure(() => device.GetDepthStencilSurface(), 'no depth-stencil', D.D3DERR_NOTFOUND);
  expectFailure(
    () => device.Clear(null, D.D3DCLEAR_TARGET | D.D3DCLEAR_ZBUFFER, RED, 1, 0),
    'no depth buffer',
  );
  expect(pixel(device)).toEqual([0x10, 0x20, 0x30, 255]);
});

test('every numbered state can be read, and takes its default back', () => {
  const device = open();
  const each = (prefix) =>
    Object.entries(D)
      .filter(([name]) => prefix.test(name))
      .map(([, value]) => value);
  const before = device.CreateStateBlock(D.D3DSBT_ALL);
  for (const name of each(/^D3DRS_/)) device.SetRenderState(name, device.GetRenderState(name));
  for (const name of each(/^D3DTSS_(?!TCI)/))
    device.SetTextureStageState(7, name, device.GetTextureStageState(7, name));
  for (const name of each(/^D3DSAMP_/))
    device.SetSamplerState(15, name, device.GetSamplerState(15, name));
  before.Apply();
  const defaults = [D.D3DRS_CULLMODE, D.D3DRS_ZFUNC, D.D3DRS_LIGHTING, D.D3DRS_TEXTUREFACTOR];
  expect(defaults.map((name) => device.GetRenderState(name))).toEqual([3, 4, 1, 0xffffffff]);
  expect([0, 1].map((index) => device.GetTextureStageState(index, D.D3DTSS_COLOROP))).toEqual([
    4, 1,
  ]);
});

test('the caps report no shaders, and exactly the operations that can be set', () => {
  const device = open();
  const caps = device.GetDeviceCaps();
  expect([caps.VertexShaderVersion & 0xffff, caps.PixelShaderVersion & 0xffff]).toEqual([0, 0]);
  for (const [name, bit] of Object.entries(D).filter(([name]) =>
    name.startsWith('D3DTEXOPCAPS_'),
  )) {
    const set = () => stage(device, 0, { COLOROP: name.replace('D3DTEXOPCAPS', 'TOP') });
    if (caps.TextureOpCaps & bit) set();
    else expectFailure(set, 'does not implement D3DTOP_', D.D3DERR_NOTAVAILABLE);
  }
});

test.each([
  ['programmable shaders', (device) => device.CreatePixelShader(new Uint32Array(1))],
  ['D3DFILL_WIREFRAME', (device) => render(device, { FILLMODE: 'FILL_WIREFRAME' })],
  ['sRGB conversion', (device) => render(device, { SRGBWRITEENABLE: 1 })],
  ['vertex blending', (device) => device.SetFVF(D.D3DFVF_XYZB2)],
  ['multisampling', (device) => device.CreateRenderTarget(1, 1, D.D3DFMT_A8R8G8B8, 4, 0, false)],
  ['D3DFMT_DXT1', (device) => device.CreateTexture(4, 4, 1, 0, D.D3DFMT_DXT1, 1)],
  [
    'D3DUSAGE_AUTOGENMIPMAP',
    (device) => device.CreateTexture(4, 4, 0, D.D3DUSAGE_AUTOGENMIPMAP, 21, 1),
  ],
  [
    'D3DFMT_P8',
    () => D.Direct3DCreate9().CheckDeviceFormat(0, 1, 22, 0, D.D3DRTYPE_TEXTURE, D.D3DFMT_P8),
  ],
])('it says that it lacks %s', (feature, use) => {
  expectFailure(() => use(open()), `does not implement ${feature}`, D.D3DERR_NOTAVAILABLE);
});

const twice = (method) => (device) => [0, 1].map(() => device[method]());
const zeros = new Uint8Array(60);

test.each([
  ['CreateDevice: the width is 0', () => open(0)],
  ['SetRenderState: 1 is not a D3DRS_* value', (device) => device.SetRenderState(1, 0)],
  ['9 is not a D3DCMP_* value', (device) => render(device, { ZFUNC: 9 })],
  ['for the source alone', (device) => render(device, { DESTBLEND: 'BLEND_BOTHSRCALPHA' })],
  ['the stage is 8', (device) => stage(device, 8, { CONSTANT: 0 })],
  [
    'Width is 2, but must be an integer from 0 to 1',
    (device) => device.SetViewport(viewport(1, 0, 2, 1)),
  ],
  ['16 numbers', (device) => device.SetTransform(D.D3DTS_VIEW, [1])],
  ['Theta <= Phi', (device) => device.SetLight(0, { Type: D.D3DLIGHT_SPOT, Theta: 2, Phi: 1 })],
  ['never been set', (device) => device.GetLight(3)],
  ['no EndScene', twice('BeginScene')],
  ['no BeginScene', (device) => device.EndScene()],
  ['being recorded', twice('BeginStateBlock')],
  ['no BeginStateBlock', (device) => device.EndStateBlock()],
  ['null is not a surface', (device) => device.SetRenderTarget(0, null)],
  ['another device', (device) => device.SetRenderTarget(0, open().GetRenderTarget(0))],
  ['D3DUSAGE_RENDERTARGET', (device) => device.SetRenderTarget(0, device.GetDepthStencilSurface())],
  ['not created lockable', (device) => device.GetRenderTarget(0).LockRect(null, 0)],
  [
    'the depth is 2',
    (device) => device.Clear(null, D.D3DCLEAR_ZBUFFER | D.D3DCLEAR_TARGET, RED, 2, 0),
  ],
  ['call SetStreamSource first', (device) => device.DrawPrimitive(D.D3DPT_POINTLIST, 0, 1)],
  [
    'reads 80 bytes of vertex data, but there are 60',
    (device) => device.DrawPrimitiveUP(D.D3DPT_TRIANGLEFAN, 2, zeros, 20),
  ],
  ['the stride is 16', (device) => device.DrawPrimitiveUP(D.D3DPT_POINTLIST, 1, zeros, 16)],
  [
    'bytes of vertex data',
    (device) =>
      device.DrawIndexedPrimitiveUP(
        4,
        0,
        3,
        1,
        Int32Array.of(0, 1, -1),
        D.D3DFMT_INDEX32,
        zeros,
        20,
      ),
  ],
  [
    'smaller than the 2x1 render target',
    (device) => {
      device.SetDepthStencilSurface(device.CreateDepthStencilSurface(1, 1, D.D3DFMT_D16));
      fill(device, RED);
    },
  ],
  [
    'still locked',
    (device) => {
      const buffer = device.CreateVertexBuffer(20, 0, 0, D.D3DPOOL_MANAGED);
      device.SetStreamSource(0, buffer, 0, 20);
      buffer.Lock(0, 0, 0);
      device.DrawPrimitive(D.D3DPT_POINTLIST, 0, 1);
    },
  ],
])('"%s" is D3DERR_INVALIDCALL, and draws nothing', (message, mistake) => {
  const device = open(2, 1);
  device.SetFVF(SCREEN);
  expectFailure(() => mistake(device), message);
  expect(sketch(device)).toBe('..');
});

test('a released texture stays bound, but cannot be used again', () => {
  const device = open(1);
  const texture = textureOf(device, 1, [RED]);
  device.SetTexture(0, texture);
  expect([texture.AddRef(), texture.Release(), texture.Release()]).toEqual([2, 1, 0]);
  fill(device, 0xffffffff);
  expect(sketch(device)).toBe('R');
  expectFailure(() => device.SetTexture(1, texture), 'has been released');
});

test.each([
  ['D3DSBT_ALL', D.D3DSBT_ALL, [true, true, true]],
  ['D3DSBT_PIXELSTATE', D.D3DSBT_PIXELSTATE, [true, false, false]],
  ['D3DSBT_VERTEXSTATE', D.D3DSBT_VERTEXSTATE, [false, true, false]],
])('%s restores its own share of a stage state, a light and a transform', (_, type, restored) => {
  const device = open();
  device.LightEnable(2, false);
  const block = device.CreateStateBlock(type);
  stage(device, 0, { CONSTANT: 5 });
  device.LightEnable(2, true);
  device.SetTransform(D.D3DTS_VIEW, translation(5, 0, 0));
  block.Apply();
  const changed = [
    device.GetTextureStageState(0, D.D3DTSS_CONSTANT),
    device.GetLightEnable(2),
    device.GetTransform(D.D3DTS_VIEW)[12],
  ];
  expect(changed.map((value) => !value)).toEqual(restored);
});

test('Reset gives a new back buffer and the default state', () => {
  const device = open(4);
  device.SetScissorRect(rect(0, 0, 1, 1));
  render(device, { SCISSORTESTENABLE: 1 });
  device.Reset({ BackBufferWidth: 3, BackBufferHeight: 1 });
  expect(device.GetScissorRect()).toEqual(rect(0, 0, 3, 1));
  expect(device.GetRenderState(D.D3DRS_SCISSORTESTENABLE)).toBe(0);
  expect(sketch(device)).toBe('...');
});
