/** The macros of the C headers. */

export const D3D_SDK_VERSION = 32;

export function D3DCOLOR_ARGB(alpha: number, red: number, green: number, blue: number): number {
  return (
    (((alpha & 0xff) << 24) | ((red & 0xff) << 16) | ((green & 0xff) << 8) | (blue & 0xff)) >>> 0
  );
}

export function D3DCOLOR_RGBA(red: number, green: number, blue: number, alpha: number): number {
  return D3DCOLOR_ARGB(alpha, red, green, blue);
}

export function D3DCOLOR_XRGB(red: number, green: number, blue: number): number {
  return D3DCOLOR_ARGB(0xff, red, green, blue);
}

export function D3DCOLOR_COLORVALUE(
  red: number,
  green: number,
  blue: number,
  alpha: number,
): number {
  return D3DCOLOR_ARGB(alpha * 255, red * 255, green * 255, blue * 255);
}

const coordinateSize = (code: number) => (index: number) => (code << (16 + 2 * index)) >>> 0;

export const D3DFVF_TEXCOORDSIZE1 = coordinateSize(3);
export const D3DFVF_TEXCOORDSIZE2 = coordinateSize(0);
export const D3DFVF_TEXCOORDSIZE3 = coordinateSize(1);
export const D3DFVF_TEXCOORDSIZE4 = coordinateSize(2);
