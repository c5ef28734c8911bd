import * as d3d from 'cpugl/d3d9';
import { BACKGROUND, HEIGHT, SCISSOR, TEXTURE, VERTICES, WIDTH } from './scene.js';

const FVF = d3d.D3DFVF_XYZ | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_TEX1;
const WORDS = 6;

function packVertices() {
  const floats = new Float32Array(VERTICES.length * WORDS);
  const colors = new Uint32Array(floats.buffer);
  VERTICES.forEach(([x, y, z, u, v, ...tint], at) => {
    floats.set([x, y, z, 0, u, v], at * WORDS);
    colors[at * WORDS + 3] = d3d.D3DCOLOR_COLORVALUE(...tint);
  });
  return floats;
}

export function draw() {
  const device = d3d.Direct3DCreate9().CreateDevice({
    BackBufferWidth: WIDTH,
    BackBufferHeight: HEIGHT,
    BackBufferFormat: d3d.D3DFMT_A8R8G8B8,
    EnableAutoDepthStencil: true,
    AutoDepthStencilFormat: d3d.D3DFMT_D24S8,
  });

  const { size, pixels } = TEXTURE;
  const texture = device.CreateTexture(size, size, 1, 0, d3d.D3DFMT_A8B8G8R8, d3d.D3DPOOL_MANAGED);
  const { Pitch, pBits } = texture.LockRect(0, null, 0);
  for (let y = 0; y < size; y++)
    pBits.set(pixels.subarray(4 * size * y, 4 * size * (y + 1)), y * Pitch);
  texture.UnlockRect(0);
  device.SetTexture(0, texture);
  device.SetTextureStageState(0, d3d.D3DTSS_ALPHAOP, d3d.D3DTOP_MODULATE);

  // Pixel centres are at whole coordinates here, so the scene moves half a pixel up and left.
  device.SetTransform(d3d.D3DTS_PROJECTION, [
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    1,
    0,
    -1 / WIDTH,
    1 / HEIGHT,
    0,
    1,
  ]);
  device.SetRenderState(d3d.D3DRS_LIGHTING, false);
  device.SetRenderState(d3d.D3DRS_CULLMODE, d3d.D3DCULL_NONE);
  device.SetRenderState(d3d.D3DRS_ZFUNC, d3d.D3DCMP_LESS);
  device.SetRenderState(d3d.D3DRS_ALPHABLENDENABLE, true);
  device.SetRenderState(d3d.D3DRS_SRCBLEND, d3d.D3DBLEND_SRCALPHA);
  device.SetRenderState(d3d.D3DRS_DESTBLEND, d3d.D3DBLEND_INVSRCALPHA);

  // The scissor test would cut the clear too, so it is turned on afterwards.
  device.Clear(
    null,
    d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER,
    d3d.D3DCOLOR_COLORVALUE(...BACKGROUND),
    1,
    0,
  );
  const { left, top, width, height } = SCISSOR;
  device.SetScissorRect({ left, top, right: left + width, bottom: top + height });
  device.SetRenderState(d3d.D3DRS_SCISSORTESTENABLE, true);
  device.BeginScene();
  device.SetFVF(FVF);
  device.DrawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, VERTICES.length / 3, packVertices(), 4 * WORDS);
  device.EndScene();
  return device.GetRenderTarget(0);
}
