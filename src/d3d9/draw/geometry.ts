/** The vertices and indices of a draw, and the checks that keep it inside them. */
import type { DataBuffer, Topology } from '../../renderer/index.ts';
import * as D from '../constants.ts';
import { checkInteger, Enumeration, invalidCall } from '../errors.ts';
import { LIMITS } from '../state-tables.ts';
import type { VertexLayout } from '../vertex-layout.ts';

/** n primitives take `step` × n + `extra` vertices. */
const PRIMITIVES = new Enumeration<{ topology: Topology; step: number; extra: number }>('D3DPT_', [
  [D.D3DPT_POINTLIST, { topology: 'points', step: 1, extra: 0 }],
  [D.D3DPT_LINELIST, { topology: 'lines', step: 2, extra: 0 }],
  [D.D3DPT_LINESTRIP, { topology: 'line-strip', step: 1, extra: 1 }],
  [D.D3DPT_TRIANGLELIST, { topology: 'triangles', step: 3, extra: 0 }],
  [D.D3DPT_TRIANGLESTRIP, { topology: 'triangle-strip', step: 1, extra: 2 }],
  [D.D3DPT_TRIANGLEFAN, { topology: 'triangle-fan', step: 1, extra: 2 }],
]);

/** The program's own memory has no `buffer`, and is copied for each draw. */
export interface Data {
  readonly bytes: Uint8Array;
  readonly buffer?: DataBuffer;
}

export interface Vertices extends Data {
  readonly offset: number;
  readonly stride: number;
}

export interface Indices extends Data {
  readonly offset: number;
  readonly indexBytes: 2 | 4;
}

export interface Geometry {
  readonly topology: Topology;
  /** Of vertices, or of indices. */
  readonly count: number;
  readonly vertices: Vertices;
  readonly indices: Indices | null;
  /** The first vertex, or what is added to each index. */
  readonly baseVertex: number;
}

export function primitivesOf(
  type: number,
  primitives: number,
): Pick<Geometry, 'topology' | 'count'> {
  const { topology, step, extra } = PRIMITIVES.get(type);
  checkInteger('the number of primitives', primitives, 0, LIMITS.primitives);
  return { topology, count: primitives && step * primitives + extra };
}

export function bytesOf(data: ArrayBufferView): Uint8Array {
  if (!ArrayBuffer.isView(data) || data.byteLength === 0)
    throw invalidCall('the data must be a typed array that is not empty');
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** The vertex at a position in the draw. */
function vertexAt({ indices, baseVertex }: Geometry, position: number): number {
  if (!indices) return baseVertex + position;
  const { bytes, offset, indexBytes } = indices;
  const at = offset + position * indexBytes;
  const low = bytes[at] | (bytes[at + 1] << 8);
  return (
    baseVertex + (indexBytes === 2 ? low : low + 0x1_0000 * (bytes[at + 2] | (bytes[at + 3] << 8)))
  );
}

/** Gives the geometry without the memory past its last vertex and index. */
export function checkedGeometry(geometry: Geometry, layout: VertexLayout): Geometry {
  const { vertices, indices, count, baseVertex } = geometry;
  if (vertices.stride !== 0 && vertices.stride < layout.bytes) {
    throw invalidCall(
      `the stride is ${vertices.stride}, but a vertex of this format has ${layout.bytes} bytes`,
    );
  }
  const usedIndices = indices && cut(indices, indices.offset + count * indices.indexBytes, 'index');
  let lowest = indices ? Infinity : baseVertex;
  let highest = indices ? 0 : baseVertex + count - 1;
  for (let position = 0; indices && position < count; position++) {
    const vertex = vertexAt(geometry, position);
    lowest = Math.min(lowest, vertex);
    highest = Math.max(highest, vertex);
  }
  if (lowest < 0) throw invalidCall(`with the base vertex added, an index is ${lowest}`);
  const end = vertices.offset + highest * vertices.stride + layout.bytes;
  return { ...geometry, vertices: cut(vertices, end, 'vertex'), indices: usedIndices };
}

function cut<T extends Data>(data: T, end: number, what: string): T {
  if (end > data.bytes.length)
    throw invalidCall(
      `the draw reads ${end} bytes of ${what} data, but there are ${data.bytes.length}`,
    );
  return { ...data, bytes: data.bytes.subarray(0, end) };
}

/** A point at the end of each line, which flat shading gives the colours of the line's start. */
export function lineEnds(geometry: Geometry, layout: VertexLayout, flat: boolean): Geometry {
  const { bytes, offset, stride } = geometry.vertices;
  const step = geometry.topology === 'lines' ? 2 : 1;
  const count = Math.ceil((geometry.count - 1) / step);
  const ends = new Uint8Array(count * layout.bytes);
  const copy = (line: number, position: number, part: { offset: number; bytes: number }) => {
    const from = offset + vertexAt(geometry, position) * stride + part.offset;
    ends.set(bytes.subarray(from, from + part.bytes), line * layout.bytes + part.offset);
  };
  const inherited = flat ? [layout.normal, layout.diffuse, layout.specular] : [];
  for (let line = 0; line < count; line++) {
    copy(line, line * step + 1, { offset: 0, bytes: layout.bytes });
    for (const element of inherited) if (element) copy(line, line * step, element);
  }
  const vertices = { bytes: ends, offset: 0, stride: layout.bytes };
  return { topology: 'points', count, vertices, indices: null, baseVertex: 0 };
}
