/** `cpugl/d3d9`: a fixed-function Direct3D 9 device, with the C names. */
export type {
  IndexBuffer as IDirect3DIndexBuffer9,
  VertexBuffer as IDirect3DVertexBuffer9,
} from './buffers.ts';
export * from './cap-bits.ts';
export type { D3DCAPS9 } from './caps.ts';
export * from './constants.ts';
export type { Device as IDirect3DDevice9, DeviceOptions } from './device.ts';
export { type Direct3D as IDirect3D9, Direct3DCreate9 } from './direct3d.ts';
export { D3DError } from './errors.ts';
export * from './macros.ts';
export type { StateBlock as IDirect3DStateBlock9 } from './state-block.ts';
export type {
  D3DCOLORVALUE,
  D3DLIGHT9,
  D3DLOCKED_RECT,
  D3DMATERIAL9,
  D3DMATRIX,
  D3DPRESENT_PARAMETERS,
  D3DRECT,
  D3DSURFACE_DESC,
  D3DVECTOR,
  D3DVIEWPORT9,
  POINT,
  RECT,
} from './structs.ts';
export type { Surface as IDirect3DSurface9 } from './surface.ts';
export type { Texture as IDirect3DTexture9 } from './texture.ts';
