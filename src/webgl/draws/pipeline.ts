/** Turns GL's fixed-function state into the renderer's. */
import {
  type BlendEquation,
  type OutputState,
  RENDERER_LIMITS,
  type RenderTarget,
  type StencilFace,
  type StencilValues,
} from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { UPPER_LEFT_EXT, ZERO_TO_ONE_EXT } from '../extensions/constants.ts';
import { ANTIALIAS_SAMPLES, MAX_STENCIL } from '../limits.ts';
import * as Flag from '../state/capabilities.ts';
import {
  BLEND_FACTORS,
  BLEND_OPERATIONS,
  COMPARISONS,
  nameIn,
  STENCIL_OPERATIONS,
  type StencilFaceState,
} from '../state/fragment.ts';
import { setRect } from '../state/raster.ts';
import type { State } from '../state/state.ts';

const MAX_REMEMBERED = 256;
const ALL_SAMPLES = (1 << ANTIALIAS_SAMPLES) - 1;

/** Equal states share one object, so that going back to an earlier one finds its compiled code. */
const remembered = new Map<string, OutputState>();

function equation(operation: number, source: number, destination: number): BlendEquation {
  return {
    operation: nameIn(BLEND_OPERATIONS, operation),
    source: nameIn(BLEND_FACTORS, source),
    destination: nameIn(BLEND_FACTORS, destination),
  };
}

function stencilFace({ func, fail, depthFail, pass }: StencilFaceState): StencilFace {
  return {
    compare: nameIn(COMPARISONS, func),
    fail: nameIn(STENCIL_OPERATIONS, fail),
    depthFail: nameIn(STENCIL_OPERATIONS, depthFail),
    pass: nameIn(STENCIL_OPERATIONS, pass),
  };
}

function describeOutput(state: State, written: number): OutputState {
  const { enabled, blend, stencilFront, stencilBack } = state;
  const color = equation(blend.equationRgb, blend.sourceRgb, blend.destinationRgb);
  const alpha = equation(blend.equationAlpha, blend.sourceAlpha, blend.destinationAlpha);
  const depth = { compare: nameIn(COMPARISONS, state.depthFunc), write: state.depthMask };
  const stencil = { front: stencilFace(stencilFront), back: stencilFace(stencilBack) };
  return {
    colors: Array.from({ length: 32 - Math.clz32(written) }, (_, index) => ({
      blend: enabled & Flag.BLEND ? { color, alpha } : null,
      writeMask: (written >> index) & 1 ? state.colorMask : 0,
    })),
    depth: enabled & Flag.DEPTH_TEST ? depth : null,
    stencil: enabled & Flag.STENCIL_TEST ? stencil : null,
    alphaToCoverage: (enabled & Flag.ALPHA_TO_COVERAGE) !== 0,
  };
}

/** Every GL enum fits in one character. */
function outputKey(state: State, written: number): string {
  const { enabled, blend, stencilFront: front, stencilBack: back } = state;
  // biome-ignore format: one line for each stage
  return String.fromCharCode(
    enabled & Flag.OUTPUT_FLAGS, written, state.colorMask, state.depthFunc, Number(state.depthMask),
    blend.equationRgb, blend.sourceRgb, blend.destinationRgb,
    blend.equationAlpha, blend.sourceAlpha, blend.destinationAlpha,
    front.func, front.fail, front.depthFail, front.pass,
    back.func, back.fail, back.depthFail, back.pass,
  );
}

/** `written` has a bit for each colour attachment that the draw writes. */
export function currentOutput(state: State, written: number): OutputState {
  const { commands } = state;
  if (commands.output && !state.outputChanged && commands.outputColors === written) {
    return commands.output;
  }
  const key = outputKey(state, written);
  let output = remembered.get(key);
  if (!output) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    output = describeOutput(state, written);
    remembered.set(key, output);
  }
  state.outputChanged = false;
  commands.outputColors = written;
  commands.output = output;
  return output;
}

function fillStencil(values: StencilValues, face: StencilFaceState): void {
  values.reference = Math.min(Math.max(face.reference, 0), MAX_STENCIL);
  values.readMask = face.valueMask & MAX_STENCIL;
  values.writeMask = face.writeMask & MAX_STENCIL;
}

function sampleMask(state: State): number {
  if (!(state.enabled & Flag.SAMPLE_COVERAGE)) return ALL_SAMPLES;
  const mask = (1 << Math.round(state.sampleCoverage * ANTIALIAS_SAMPLES)) - 1;
  return state.sampleCoverageInvert ? mask ^ ALL_SAMPLES : mask;
}

const NO_OFFSET = { slope: 0, units: 0, clamp: 0 };

export function fillRaster(state: State): void {
  const { enabled, cullFace } = state;
  const { raster } = state.commands;
  const culled = cullFace === GL.BACK ? 'back' : cullFace === GL.FRONT ? 'front' : 'both';
  raster.viewport = state.viewport;
  raster.flipY = state.clipOrigin === UPPER_LEFT_EXT;
  raster.pointCoordGrows = false;
  raster.depthNear = state.depthNear;
  raster.depthFar = state.depthFar;
  raster.depthZeroToOne = state.clipDepthMode === ZERO_TO_ONE_EXT;
  raster.depthClamp = (enabled & Flag.DEPTH_CLAMP) !== 0;
  raster.frontFace = state.frontFace === GL.CCW ? 'ccw' : 'cw';
  raster.cull = enabled & Flag.CULL_FACE ? culled : 'none';
  raster.depthBias = enabled & Flag.POLYGON_OFFSET_FILL ? state.polygonOffset : NO_OFFSET;
  raster.lineWidth = Math.min(Math.max(state.lineWidth, 1), RENDERER_LIMITS.lineWidth);
  raster.sampleMask = sampleMask(state);
  raster.blendConstant = state.blend.color;
  fillStencil(raster.stencilFront, state.stencilFront);
  fillStencil(raster.stencilBack, state.stencilBack);
}

/** WebGL draws only where the framebuffer, the viewport and the scissor box all are. */
export function fillClip(state: State, target: RenderTarget): void {
  const { viewport } = state;
  const box = state.enabled & Flag.SCISSOR_TEST ? state.scissorBox : viewport;
  const x = Math.max(box.x, viewport.x, 0);
  const y = Math.max(box.y, viewport.y, 0);
  const right = Math.min(box.x + box.width, viewport.x + viewport.width, target.width);
  const top = Math.min(box.y + box.height, viewport.y + viewport.height, target.height);
  setRect(state.commands.clip, x, y, Math.max(right - x, 0), Math.max(top - y, 0));
}
