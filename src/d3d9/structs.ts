/** The C structures. A member that is left out is zero, as after `ZeroMemory`. */
import { invalidCall } from './errors.ts';

/** The origin is the top left. `right` and `bottom` are exclusive. */
export interface RECT {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface D3DRECT {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export interface POINT {
  x: number;
  y: number;
}

export interface D3DVECTOR extends POINT {
  z: number;
}

export interface D3DCOLORVALUE {
  r: number;
  g: number;
  b: number;
  a: number;
}

/** Sixteen numbers in the order of C's memory: `_11`, `_12` and so on to `_44`. */
export type D3DMATRIX = ArrayLike<number>;

export interface D3DVIEWPORT9 {
  X: number;
  Y: number;
  Width: number;
  Height: number;
  MinZ: number;
  MaxZ: number;
}

export interface D3DMATERIAL9 {
  Diffuse: D3DCOLORVALUE;
  Ambient: D3DCOLORVALUE;
  Specular: D3DCOLORVALUE;
  Emissive: D3DCOLORVALUE;
  Power: number;
}

export interface D3DLIGHT9 {
  Type: number;
  Diffuse: D3DCOLORVALUE;
  Specular: D3DCOLORVALUE;
  Ambient: D3DCOLORVALUE;
  Position: D3DVECTOR;
  Direction: D3DVECTOR;
  Range: number;
  Falloff: number;
  Attenuation0: number;
  Attenuation1: number;
  Attenuation2: number;
  Theta: number;
  Phi: number;
}

export interface D3DPRESENT_PARAMETERS {
  BackBufferWidth: number;
  BackBufferHeight: number;
  BackBufferFormat?: number;
  BackBufferCount?: number;
  MultiSampleType?: number;
  EnableAutoDepthStencil?: boolean | number;
  AutoDepthStencilFormat?: number;
  Flags?: number;
  // These concern a display, of which there is none.
  SwapEffect?: number;
  Windowed?: boolean | number;
  hDeviceWindow?: unknown;
  PresentationInterval?: number;
}

export interface D3DSURFACE_DESC {
  Format: number;
  Type: number;
  Usage: number;
  Pool: number;
  MultiSampleType: number;
  MultiSampleQuality: number;
  Width: number;
  Height: number;
}

/** `pBits` starts at the rectangle's first pixel. */
export interface D3DLOCKED_RECT {
  Pitch: number;
  pBits: Uint8Array;
}

export type Sparse<T> = { [Member in keyof T]?: Sparse<T[Member]> };

const COLOR = { r: 0, g: 0, b: 0, a: 0 };
const VECTOR = { x: 0, y: 0, z: 0 };

/** @internal */
export const ZERO = {
  rect: { left: 0, top: 0, right: 0, bottom: 0 } satisfies RECT,
  clearRect: { x1: 0, y1: 0, x2: 0, y2: 0 } satisfies D3DRECT,
  point: { x: 0, y: 0 } satisfies POINT,
  viewport: { X: 0, Y: 0, Width: 0, Height: 0, MinZ: 0, MaxZ: 0 } satisfies D3DVIEWPORT9,
  material: {
    Diffuse: COLOR,
    Ambient: COLOR,
    Specular: COLOR,
    Emissive: COLOR,
    Power: 0,
  } satisfies D3DMATERIAL9,
  light: {
    ...{ Type: 0, Diffuse: COLOR, Specular: COLOR, Ambient: COLOR },
    ...{ Position: VECTOR, Direction: VECTOR, Range: 0, Falloff: 0, Theta: 0, Phi: 0 },
    ...{ Attenuation0: 0, Attenuation1: 0, Attenuation2: 0 },
  } satisfies D3DLIGHT9,
};

/** For the members of a structure that are `LONG`. @internal */
export const toLong = (value: number) => value | 0;

/**
 * A whole, private copy of a structure of the shape of `zero`. A stray member is refused: it is
 * most likely another API's name for one that would otherwise be taken as zero.
 * @internal
 */
export function copyStruct<T extends object>(
  zero: T,
  given: Sparse<T>,
  cast: (value: number) => number = Number,
): T {
  const members = Object.keys(zero);
  const shape = () => `a structure of ${members.join(', ')}`;
  if (typeof given !== 'object' || given === null) throw invalidCall(`${given} is not ${shape()}`);
  const stray = Object.keys(given).find((member) => !members.includes(member));
  if (stray) throw invalidCall(`'${stray}' is not a member of ${shape()}`);
  const entries = Object.entries(zero).map(([member, blank]) => {
    const value = Reflect.get(given, member) ?? blank;
    return [
      member,
      typeof blank === 'number' ? cast(value as number) : copyStruct(blank, value, cast),
    ];
  });
  return Object.fromEntries(entries);
}

/** @internal */
export function copyFloats(given: ArrayLike<number>, count: number): number[] {
  if (given?.length !== count) throw invalidCall(`an array of ${count} numbers is needed`);
  return Array.from(given, Math.fround);
}

/** A `D3DCOLOR` as red, green, blue and alpha from 0 to 1. @internal */
export function channelsOf(color: number): number[] {
  return [16, 8, 0, 24].map((shift) => ((color >>> shift) & 0xff) / 255);
}

/** A rectangle that lies within a surface. @internal */
export function rectWithin(given: RECT, surface: Pick<D3DSURFACE_DESC, 'Width' | 'Height'>): RECT {
  const rect = copyStruct(ZERO.rect, given, toLong);
  const { left, top, right, bottom } = rect;
  if (left < 0 || top < 0 || right > surface.Width || bottom > surface.Height) {
    throw invalidCall(
      `the rectangle from (${left}, ${top}) to (${right}, ${bottom}) ` +
        `leaves the ${surface.Width}x${surface.Height} surface`,
    );
  }
  return rect;
}
