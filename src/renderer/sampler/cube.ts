/** Between directions and the faces of a cube: +x, -x, +y, -y, +z, -z. */
import {
  type Float,
  float,
  type Int,
  type Mask,
  maths,
  quotientByConstant,
} from '../../wasm/index.ts';
import { LEVEL } from '../layouts.ts';
import type { Level } from './texture.ts';

const FACES = 6;
const SIGN_BIT = 1 << 31;

function flip(value: Float, sign: Int): Float {
  return value.bits().xor(sign).asFloat();
}

export class CubeFace {
  readonly index: Int;
  readonly coordinates: Float[];
  private readonly isX: Mask;
  private readonly isY: Mask;
  private readonly sign: Int;
  /** The direction's place on the face, from -1 to 1, and one over its distance along the axis. */
  private readonly place: Float[];
  private readonly nearness: Float;

  constructor(direction: readonly Float[]) {
    const [x, y, z] = direction.map((component) => component.abs());
    const isZ = z.ge(x).and(z.ge(y));
    this.isY = y.ge(x).andNot(isZ);
    this.isX = isZ.or(this.isY).not();
    const negative = this.byAxis(direction[0], direction[1], direction[2]).lt(0);
    this.sign = negative.and(SIGN_BIT);
    this.index = this.isY.and(2).or(isZ.and(4)).sub(negative);
    const [s, t, distance] = this.turn(direction);
    this.nearness = float(1).div(distance);
    this.place = [s, t].map((component) => component.mul(this.nearness));
    this.coordinates = this.place.map((component) => component.mul(0.5).add(0.5));
  }

  /** How the coordinates change when the direction changes by a little. */
  derivative(change: readonly Float[]): Float[] {
    const [s, t, distance] = this.turn(change);
    return [s, t].map((component, at) =>
      component.sub(this.place[at].mul(distance)).mul(this.nearness.mul(0.5)),
    );
  }

  /** A vector along the face's two coordinates and its outward axis. */
  private turn([x, y, z]: readonly Float[]): Float[] {
    const { sign } = this;
    return [
      this.byAxis(flip(z.neg(), sign), x, flip(x, sign)),
      flip(z, sign).where(this.isY, y.neg()),
      flip(this.byAxis(x, y, z), sign),
    ];
  }

  private byAxis(x: Float, y: Float, z: Float): Float {
    return x.where(this.isX, y.where(this.isY, z));
  }
}

/** The first layer of a cube in an array. One that is not there gives the nearest. */
export function firstFaceOf(level: Level, cube: Int): Int {
  return cube.clamp(0, quotientByConstant(level.int(LEVEL.layers), FACES).sub(1)).mul(FACES);
}

/** The layer, column and row of a texel that may be one past the edge of its own face. */
export function acrossSeam(level: Level, layer: Int, column: Int, row: Int): Int[] {
  const firstFace = quotientByConstant(layer, FACES).mul(FACES);
  const face = layer.sub(firstFace);
  const side = level.int(LEVEL.width).toFloat();
  const [s, t] = [column, row].map((texel) => texel.shl(1).add(1).toFloat().div(side).sub(1));
  const sign = face.shl(31);
  const [isX, isY] = [0, 1].map((axis) => face.shr(1).eq(axis));
  const out = flip(float(1), sign);
  const next = new CubeFace([
    out.where(isX, s.where(isY, flip(s, sign))),
    out.where(isY, t.neg()),
    flip(s.neg(), sign).where(isX, flip(t, sign).where(isY, out)),
  ]);
  const [x, y] = next.coordinates.map((coordinate) =>
    maths.nearestInt(coordinate.mul(side).floor().clamp(0, side.sub(1))),
  );
  return [next.index.add(firstFace), x, y.min(level.int(LEVEL.height).sub(1))];
}
