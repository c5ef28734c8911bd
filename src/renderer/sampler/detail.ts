/** The level of detail: how many texels a pixel spans. */
import { broadcast, byPart, type Float, maths, transpose, type Vector } from '../../wasm/index.ts';
import { LEVEL } from '../layouts.ts';
import { CubeFace } from './cube.ts';
import type { Texture } from './texture.ts';

export interface Detail {
  readonly lod: Float;
  /** Whether the lanes of each quad agree on it. */
  readonly perQuad: boolean;
  /** If not zero, `lod` is one vector with a lane for each of this many quads. */
  readonly packedQuads: number;
}

/** How each coordinate changes from one column to the next, and then from one row to the next. */
export type Gradients = readonly (readonly Float[])[];

const NEIGHBOURS = [1, 2];

export function quadGradients(coordinates: readonly Float[], face: CubeFace | null): Gradients {
  return NEIGHBOURS.map((neighbour) => {
    const change = coordinates.map((value) => broadcast(value, neighbour).sub(broadcast(value, 0)));
    return face ? face.derivative(change).map((value) => broadcast(value, 0)) : change;
  });
}

/** As `quadGradients`, with a lane for each quad, so that the rest is worked out once for them all. */
export function packedGradients(coordinates: readonly Float[], onCube: boolean): Gradients {
  const corners = coordinates.map((value) =>
    transpose([0, 1, 2, 3].map((part) => value.part(part))),
  );
  const face = onCube ? new CubeFace(corners.map(([first]) => first)) : null;
  return NEIGHBOURS.map((neighbour) => {
    const change = corners.map((corner) => corner[neighbour].sub(corner[0]));
    return face?.derivative(change) ?? change;
  });
}

/** Takes something computed from a `Detail`'s `lod` to every lane of its quad. */
export function unpack<T extends Vector<T>>({ packedQuads }: Detail, value: T): T {
  return packedQuads === 0 ? value : byPart(packedQuads, (quad) => broadcast(value, quad));
}

/** The squared length in texels of each gradient. */
export function squaredSpans({ baseLevel }: Texture, gradients: Gradients): Float[] {
  const sizes = [LEVEL.width, LEVEL.height, LEVEL.layers].map((size) =>
    baseLevel.int(size).toFloat(),
  );
  return gradients.map((gradient) =>
    gradient
      .map((change, at) => change.mul(sizes[at]))
      .map((texels) => texels.mul(texels))
      .reduce((a, b) => a.add(b)),
  );
}

export function lodOf(squaredSpan: Float): Float {
  return maths.roughLog2(squaredSpan.max(0)).mul(0.5);
}
