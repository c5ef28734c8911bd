import { type Draw, RENDERER_LIMITS, type StencilValues } from '../commands.ts';
import { FORMATS } from '../formats.ts';
import {
  CLIP_DISTANCES,
  DISTANCE_SHIFT,
  guardHighFor,
  OUTCODE,
  OUTSIDE_VIEWPORT,
} from '../geometry/project.ts';
import { DRAW, STENCIL_VALUES, SUBPIXELS } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';

const FLOAT_STEP = 1 / (1 << 23);

/** Writes the fields of a `DRAW` that come from its `RasterState`. */
export function recordRasterState(heap: Heap, at: number, draw: Draw, corners: number): void {
  const isTriangle = corners === 3;
  const { ints, floats } = heap;
  const { raster } = draw;
  const { viewport, depthNear, depthFar, depthZeroToOne, flipY, cull } = raster;

  const scale = (at + DRAW.viewportScale) >> 2;
  const offset = (at + DRAW.viewportOffset) >> 2;
  floats[scale] = (viewport.width / 2) * SUBPIXELS;
  floats[scale + 1] = (viewport.height / 2) * (flipY ? -SUBPIXELS : SUBPIXELS);
  floats[scale + 2] = (depthFar - depthNear) / (depthZeroToOne ? 1 : 2);
  floats[offset] = (viewport.x + viewport.width / 2) * SUBPIXELS;
  floats[offset + 1] = (viewport.y + viewport.height / 2) * SUBPIXELS;
  floats[offset + 2] = depthZeroToOne ? depthNear : (depthNear + depthFar) / 2;
  floats[(at + DRAW.nearPlane) >> 2] = depthZeroToOne ? 0 : -1;
  floats[(at + DRAW.guardHigh) >> 2] = guardHighFor(draw.target);
  floats[(at + DRAW.depthMin) >> 2] = Math.min(depthNear, depthFar);
  floats[(at + DRAW.depthMax) >> 2] = Math.max(depthNear, depthFar);
  ints[(at + DRAW.showsUnclamped) >> 2] = raster.depthClamp && raster.showsUnclampedDepth ? -1 : 0;
  const ignoredDepth = raster.depthClamp ? OUTCODE.near | OUTCODE.far : 0;
  const reachesIn = corners === 2 || (corners === 1 && !raster.clipsPointCentres);
  const ignoredDistances = CLIP_DISTANCES & ~((raster.clipDistances ?? 0) << DISTANCE_SHIFT);
  const ignored = ignoredDepth | ignoredDistances | (reachesIn ? OUTSIDE_VIEWPORT : 0);
  ints[(at + DRAW.outcodeMask) >> 2] = ~ignored;
  ints[(at + DRAW.outlines) >> 2] = isTriangle && raster.outlines ? 1 : 0;

  const winding = (raster.frontFace === 'ccw') === flipY ? -1 : 1;
  floats[(at + DRAW.frontSign) >> 2] = isTriangle ? winding : 0;
  ints[(at + DRAW.cullFront) >> 2] = isTriangle && (cull === 'front' || cull === 'both') ? -1 : 0;
  ints[(at + DRAW.cullBack) >> 2] = isTriangle && (cull === 'back' || cull === 'both') ? -1 : 0;
  floats[(at + DRAW.pointSign) >> 2] = (raster.pointCoordGrows ?? flipY) ? 1 : -1;
  const lineWidth = draw.target.samples === 1 ? Math.round(raster.lineWidth) : raster.lineWidth;
  const visibleWidth = lineWidth > 1 ? Math.min(lineWidth, RENDERER_LIMITS.lineWidth) : 1;
  floats[(at + DRAW.lineRadius) >> 2] = (visibleWidth / 2) * SUBPIXELS;
  ints[(at + DRAW.sampleMask) >> 2] = raster.sampleMask;

  const blendConstant = (at + DRAW.blendConstant) >> 2;
  for (let channel = 0; channel < 4; channel++)
    floats[blendConstant + channel] = raster.blendConstant[channel];
  recordStencil(ints, at + DRAW.stencilFront, raster.stencilFront);
  recordStencil(ints, at + DRAW.stencilBack, raster.stencilBack);
  recordDepthBias(floats, at, draw, isTriangle ? 1 : 0);
}

function recordStencil(ints: Int32Array, at: number, values: StencilValues): void {
  ints[(at + STENCIL_VALUES.reference) >> 2] = values.reference & 0xff;
  ints[(at + STENCIL_VALUES.readMask) >> 2] = values.readMask & 0xff;
  ints[(at + STENCIL_VALUES.writeMask) >> 2] = values.writeMask & 0xff;
}

function recordDepthBias(floats: Float32Array, at: number, draw: Draw, strength: number): void {
  const { slope, units, clamp } = draw.raster.depthBias;
  if (slope === 0 && units === 0 && !draw.raster.outlines) return;
  const bits = draw.target.depth && FORMATS[draw.target.depth.format].unormBits?.[0];
  // Depth is kept as a float, so a unit is never less than what a float near 1 can surely show.
  const unit = bits ? Math.max(1 / (1 << bits), FLOAT_STEP) : 0;
  floats[(at + DRAW.biasSlope) >> 2] = slope * strength;
  floats[(at + DRAW.biasConstant) >> 2] = units * unit * strength;
  floats[(at + DRAW.biasRelative) >> 2] = bits ? 0 : units * FLOAT_STEP * strength;
  floats[(at + DRAW.biasMin) >> 2] = clamp < 0 ? clamp : Number.NEGATIVE_INFINITY;
  floats[(at + DRAW.biasMax) >> 2] = clamp > 0 ? clamp : Number.POSITIVE_INFINITY;
}
