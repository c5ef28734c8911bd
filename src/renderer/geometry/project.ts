/** Takes shaded positions to the window, and notes which planes each one is outside. */
import {
  type Call,
  type Float,
  fixed,
  float,
  forRange,
  int,
  LANES,
  load,
  type Mask,
  type ModuleBuilder,
  store,
  transpose,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { RENDERER_LIMITS } from '../commands.ts';
import { DRAW, SCRATCH, SUBPIXELS } from '../layouts.ts';

/**
 * Primitives are clipped in x and y only where they leave this band, in subpixels. It is as wide as
 * lets a tile's edge functions fit 32 bits.
 */
export const GUARD_LOW = -8000 * SUBPIXELS;

/** It leaves room for a point beside the target. Moving it moves corners, and so changes pixels. */
export function guardHighFor({ width, height }: { width: number; height: number }): number {
  return (Math.max(width, height) <= 8192 ? 16_000 : 17_000) * SUBPIXELS;
}

/** The first bits are the planes that clip, in the order of the lanes of their distances. */
export const OUTCODE = {
  guardLeft: 1 << 0,
  guardTop: 1 << 1,
  near: 1 << 2,
  guardRight: 1 << 4,
  guardBottom: 1 << 5,
  far: 1 << 6,
  behindEye: 1 << 8,
  notFinite: 1 << 9,
  left: 1 << 10,
  right: 1 << 11,
  bottom: 1 << 12,
  top: 1 << 13,
};
/** Above those come a bit for each clip distance, and then one for each cull distance. */
export const DISTANCE_SHIFT = 16;
export const CLIP_DISTANCES = ((1 << RENDERER_LIMITS.clipDistances) - 1) << DISTANCE_SHIFT;
export const CULL_DISTANCES = CLIP_DISTANCES << RENDERER_LIMITS.clipDistances;
export const OUTSIDE_VIEWPORT = OUTCODE.left | OUTCODE.right | OUTCODE.bottom | OUTCODE.top;

/** From homogeneous subpixels and clip-space z to the fields of a `VERTEX`. */
export function toWindow([x, y, z, w]: readonly Float[], draw: Word): Float[] {
  const guardHigh = fixed.float(draw, DRAW.guardHigh);
  const snap = (value: Float): Float => value.div(w).clamp(GUARD_LOW, guardHigh).round();
  const depthScale = fixed.float(draw, DRAW.viewportScale + 2 * WORD_BYTES);
  const depthOffset = fixed.float(draw, DRAW.viewportOffset + 2 * WORD_BYTES);
  return [snap(x), snap(y), z.div(w).mul(depthScale).add(depthOffset), float(1).div(w)];
}

export function defineProject(module: ModuleBuilder): Call {
  return module.define('project', (scratch, draw, count) => {
    const stride = fixed.word(draw, DRAW.vertexBytes);
    const vertices = load.word(scratch, SCRATCH.vertices);
    forRange(0, count, LANES, (slot) => {
      const records = [0, 1, 2, 3].map((at) => vertices.add(slot.add(at).mul(stride)));
      const clip = transpose(records.map((record) => load.floats(record)));
      const [, , z, w] = clip;
      const [x, y] = [0, 1].map((axis) =>
        clip[axis]
          .mul(fixed.float(draw, DRAW.viewportScale + axis * WORD_BYTES))
          .add(w.mul(fixed.float(draw, DRAW.viewportOffset + axis * WORD_BYTES))),
      );
      const outside: Record<keyof typeof OUTCODE, Mask> = {
        guardLeft: x.lt(w.mul(GUARD_LOW)),
        guardTop: y.lt(w.mul(GUARD_LOW)),
        near: z.lt(w.mul(fixed.float(draw, DRAW.nearPlane))),
        guardRight: x.gt(w.mul(fixed.float(draw, DRAW.guardHigh))),
        guardBottom: y.gt(w.mul(fixed.float(draw, DRAW.guardHigh))),
        far: z.gt(w),
        behindEye: w.le(0),
        notFinite: x.add(y).add(z).mul(0).ne(0),
        left: clip[0].lt(w.neg()),
        right: clip[0].gt(w),
        bottom: clip[1].lt(w.neg()),
        top: clip[1].gt(w),
      };
      const outcode = Object.entries(OUTCODE)
        .reduce(
          (code, [name, bit]) => code.or(outside[name as keyof typeof OUTCODE].and(bit)),
          int(0),
        )
        .and(fixed.int(draw, DRAW.outcodeMask));
      store.vector(scratch.add(slot.mul(WORD_BYTES)), SCRATCH.outcodes, outcode);

      const saved = scratch.add(slot.mul(VECTOR_BYTES));
      for (const [at, position] of transpose([x, y, z, w]).entries()) {
        store.vector(saved, SCRATCH.clipPositions + at * VECTOR_BYTES, position);
      }
      for (const [at, position] of transpose(toWindow([x, y, z, w], draw)).entries()) {
        store.vector(records[at], 0, position);
      }
    });
  });
}
