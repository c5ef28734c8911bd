import { type Word, word } from '../../wasm/index.ts';
import type { Topology } from '../commands.ts';

interface Context {
  readonly elementCount: Word;
  readonly provokingCorner: Word;
}

export interface TopologyRule {
  readonly corners: number;
  /** How many primitives this many vertices or indices make; it may be negative. */
  primitives(count: number): number;
  /** Which vertex or index is that corner of primitive `n`. */
  element(n: Word, corner: number, context: Context): Word;
  /** The corner that provokes under the first-vertex convention, if it is not corner 0. */
  readonly firstProvoking?: number;
}

const list = (corners: number): TopologyRule => ({
  corners,
  primitives: (count) => Math.floor(count / corners),
  element: (n, corner) => n.mul(corners).add(corner),
});

export const TOPOLOGIES: Readonly<Record<Topology, TopologyRule>> = {
  points: list(1),
  lines: list(2),
  'line-strip': {
    corners: 2,
    primitives: (count) => count - 1,
    element: (n, corner) => n.add(corner),
  },
  'line-loop': {
    corners: 2,
    primitives: (count) => (count < 2 ? 0 : count),
    element: (n, corner, { elementCount }) =>
      n.add(corner).eq(elementCount).select(0, n.add(corner)),
  },
  triangles: list(3),
  'triangle-strip': {
    corners: 3,
    primitives: (count) => count - 2,
    // Every other triangle trades its two corners that do not provoke, to keep the winding.
    element(n, corner, { provokingCorner }) {
      const traded = n.and(1).and(provokingCorner.ne(corner));
      return n.add(traded.select(word(3 - corner).sub(provokingCorner), corner));
    },
  },
  'triangle-fan': {
    corners: 3,
    primitives: (count) => count - 2,
    element: (n, corner) => (corner === 0 ? word(0) : n.add(corner)),
    firstProvoking: 1,
  },
};

/** Those whose primitives share no vertex, from one corner to three. */
export const LISTS: readonly Topology[] = ['points', 'lines', 'triangles'];

export const TOPOLOGY_NAMES = Object.keys(TOPOLOGIES) as Topology[];
