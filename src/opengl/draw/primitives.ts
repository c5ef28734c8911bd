/** The ten modes in the renderer's topologies. */
import type { Topology } from '../../renderer/index.ts';
import * as C from '../constants.ts';
import { lookUp } from '../errors.ts';

export interface Mode {
  readonly topology: Topology;
  /**
   * For a mode that the renderer lacks, the triangles of each piece. When shading is flat, each
   * triangle ends with the vertex whose colour the piece takes.
   */
  readonly split?: {
    readonly pieces: (vertices: number) => number;
    readonly corners: (piece: number, flat: boolean) => number[];
  };
}

const MODES = new Map<number, Mode>([
  [C.GL_POINTS, { topology: 'points' }],
  [C.GL_LINES, { topology: 'lines' }],
  [C.GL_LINE_LOOP, { topology: 'line-loop' }],
  [C.GL_LINE_STRIP, { topology: 'line-strip' }],
  [C.GL_TRIANGLES, { topology: 'triangles' }],
  [C.GL_TRIANGLE_STRIP, { topology: 'triangle-strip' }],
  [C.GL_TRIANGLE_FAN, { topology: 'triangle-fan' }],
  [
    C.GL_QUADS,
    triangulated(
      (vertices) => vertices >> 2,
      // The diagonal is ours to choose. Mesa, and so many programs, use the one from corner 0.
      (quad, flat) =>
        (flat ? [0, 1, 3, 1, 2, 3] : [0, 1, 2, 0, 2, 3]).map((corner) => 4 * quad + corner),
    ),
  ],
  [
    C.GL_QUAD_STRIP,
    triangulated(
      (vertices) => (vertices >> 1) - 1,
      (quad) => [2, 0, 3, 0, 1, 3].map((corner) => 2 * quad + corner),
    ),
  ],
  [
    C.GL_POLYGON,
    triangulated(
      (vertices) => vertices - 2,
      (triangle) => [triangle + 1, triangle + 2, 0],
    ),
  ],
]);

function triangulated(
  pieces: (vertices: number) => number,
  corners: (piece: number, flat: boolean) => number[],
): Mode {
  return { topology: 'triangles', split: { pieces, corners } };
}

export function modeOf(mode: number): Mode {
  return lookUp(MODES, mode, 'a primitive mode');
}

/** The indices to draw, or null if the vertices are drawn as they stand. */
export function assemble(
  { split }: Mode,
  vertices: number,
  order: Uint32Array | null,
  flat: boolean,
): Uint32Array | null {
  if (!split) return order;
  const pieces = Math.max(0, split.pieces(order?.length ?? vertices));
  const indices = new Uint32Array(pieces * split.corners(0, flat).length);
  for (let piece = 0, at = 0; piece < pieces; piece++) {
    for (const corner of split.corners(piece, flat)) indices[at++] = order ? order[corner] : corner;
  }
  return indices;
}
