/** What a flexible vertex format puts where. */
import type { VertexFormat } from '../renderer/index.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall, notImplemented } from './errors.ts';

export interface Element {
  readonly offset: number;
  readonly bytes: number;
  readonly format: VertexFormat;
}

export interface VertexLayout {
  readonly preTransformed: boolean;
  readonly position: Element;
  readonly normal: Element | null;
  readonly pointSize: Element | null;
  readonly diffuse: Element | null;
  readonly specular: Element | null;
  readonly coordinates: readonly Element[];
  readonly bytes: number;
}

export const COORDINATE_SETS = 8;

const COLOR: VertexFormat = { type: 'u8', components: 4, normalized: true, bgra: true };
const FLOATS = [1, 2, 3, 4].map(
  (components): VertexFormat => ({ type: 'f32', components, normalized: false }),
);
const floats = (components: number) => FLOATS[components - 1];

/** By the two bits that each set of texture coordinates has. */
const COORDINATE_SIZES = [2, 3, 4, 1];

const POSITION_SIZES = new Map([
  [D.D3DFVF_XYZ, 3],
  [D.D3DFVF_XYZRHW, 4],
  [D.D3DFVF_XYZW, 4],
]);

export function layoutOf(fvf: number): VertexLayout {
  const kind = fvf & D.D3DFVF_POSITION_MASK;
  if (kind >= D.D3DFVF_XYZB1 && kind <= D.D3DFVF_XYZB5) throw notImplemented('vertex blending');
  const positionSize = POSITION_SIZES.get(kind);
  if (!positionSize)
    throw invalidCall(`the vertex format 0x${(fvf >>> 0).toString(16)} has no position`);
  const preTransformed = kind === D.D3DFVF_XYZRHW;
  if (preTransformed && fvf & D.D3DFVF_NORMAL)
    throw invalidCall('a D3DFVF_XYZRHW vertex cannot have a normal');
  const sets = (fvf & D.D3DFVF_TEXCOUNT_MASK) >> D.D3DFVF_TEXCOUNT_SHIFT;
  checkInteger('the number of texture coordinate sets', sets, 0, COORDINATE_SETS);

  let offset = 0;
  const next = (format: VertexFormat): Element => {
    const bytes = format === COLOR ? 4 : 4 * format.components;
    offset += bytes;
    return { offset: offset - bytes, bytes, format };
  };
  const optional = (bit: number, format: VertexFormat) => (fvf & bit ? next(format) : null);
  // The members are in the order of memory.
  return {
    preTransformed,
    position: next(floats(positionSize)),
    normal: optional(D.D3DFVF_NORMAL, floats(3)),
    pointSize: optional(D.D3DFVF_PSIZE, floats(1)),
    diffuse: optional(D.D3DFVF_DIFFUSE, COLOR),
    specular: optional(D.D3DFVF_SPECULAR, COLOR),
    coordinates: Array.from({ length: sets }, (_, set) =>
      next(floats(COORDINATE_SIZES[(fvf >>> (16 + 2 * set)) & 3])),
    ),
    bytes: offset,
  };
}

export const MAX_STRIDE = 2048;

export function checkStride(stride: number): number {
  return checkInteger('the stride', stride, 0, MAX_STRIDE);
}
