/** Turns GL's fixed-function state into the renderer's. */
import {
  type BlendEquation,
  type ColorState,
  type OutputState,
  RENDERER_LIMITS,
  type Rect,
  type RenderTarget,
  type StencilFace,
  type StencilValues,
} from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as EXT from '../extensions/constants.ts';
import { nameIn } from '../gate.ts';
import { ANTIALIAS_SAMPLES, MAX_STENCIL } from '../limits.ts';
import { BLEND_FACTORS, BLEND_OPERATIONS } from '../state/blend.ts';
import { COMPARISONS } from '../state/comparisons.ts';
import { STENCIL_OPERATIONS } from '../state/depth-stencil.ts';
import * as Flag from '../state/flags.ts';
import { setRect } from '../state/raster.ts';
import type { BlendState, StencilFaceState } from '../state/records.ts';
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

function equations(blend: BlendState): ColorState['blend'] {
  return {
    color: equation(blend.equationRgb, blend.sourceRgb, blend.destinationRgb),
    alpha: equation(blend.equationAlpha, blend.sourceAlpha, blend.destinationAlpha),
  };
}

function describeOutput(state: State, written: number): OutputState {
  const { enabled, stencilFront, stencilBack } = state;
  const depth = { compare: nameIn(COMPARISONS, state.depthFunc), write: state.depthMask };
  const stencil = { front: stencilFace(stencilFront), back: stencilFace(stencilBack) };
  return {
    colors: Array.from({ length: 32 - Math.clz32(written) }, (_, index) => ({
      blend: (enabled >> index) & 1 ? equations(state.blendOf(index)) : null,
      writeMask: (written >> index) & 1 ? state.colorMaskOf(index) : 0,
    })),
    depth: enabled & Flag.DEPTH_TEST ? depth : null,
    stencil: enabled & Flag.STENCIL_TEST ? stencil : null,
    alphaToCoverage: (enabled & Flag.ALPHA_TO_COVERAGE) !== 0,
  };
}

/** Every GL enum fits in one character. */
function outputKey(state: State, written: number): string {
  const { enabled, colorMasks, stencilFront: front, stencilBack: back } = state;
  // biome-ignore format: one line for each stage
  let key = String.fromCharCode(
    enabled & Flag.OUTPUT_FLAGS, written, colorMasks & 0xffff, colorMasks >>> 16,
    state.depthFunc, Number(state.depthMask),
    front.func, front.fail, front.depthFail, front.pass,
    back.func, back.fail, back.depthFail, back.pass,
  );
  for (const blend of state.blends) {
    // biome-ignore format: one line for each equation
    key += String.fromCharCode(
      blend.equationRgb, blend.sourceRgb, blend.destinationRgb,
      blend.equationAlpha, blend.sourceAlpha, blend.destinationAlpha,
    );
  }
  return key;
}

/** `written` has a bit for each colour attachment that the draw writes. */
export function currentOutput(state: State, written: number): OutputState {
  const { commands } = state;
  const flags = state.enabled & Flag.OUTPUT_FLAGS;
  const isSame = commands.outputColors === written && commands.outputFlags === flags;
  if (commands.output && isSame && !state.outputChanged) return commands.output;
  const key = outputKey(state, written);
  let output = remembered.get(key);
  if (!output) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    output = describeOutput(state, written);
    remembered.set(key, output);
  }
  state.outputChanged = false;
  commands.outputColors = written;
  commands.outputFlags = flags;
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
  raster.flipY = state.clipOrigin === EXT.UPPER_LEFT_EXT;
  raster.pointCoordGrows = false;
  raster.depthNear = state.depthNear;
  raster.depthFar = state.depthFar;
  raster.depthZeroToOne = state.clipDepthMode === EXT.ZERO_TO_ONE_EXT;
  raster.depthClamp = (enabled & Flag.DEPTH_CLAMP) !== 0;
  raster.frontFace = state.frontFace === GL.CCW ? 'ccw' : 'cw';
  raster.cull = enabled & Flag.CULL_FACE ? culled : 'none';
  raster.outlines = state.polygonMode === EXT.LINE_WEBGL;
  const offsets = raster.outlines ? Flag.POLYGON_OFFSET_LINE : Flag.POLYGON_OFFSET_FILL;
  raster.depthBias = enabled & offsets ? state.polygonOffset : NO_OFFSET;
  raster.provokingVertex =
    state.provokingVertex === EXT.FIRST_VERTEX_CONVENTION_WEBGL ? 'first' : 'last';
  raster.clipDistances = enabled >> Flag.FIRST_CLIP_DISTANCE;
  raster.lineWidth = Math.min(Math.max(state.lineWidth, 1), RENDERER_LIMITS.lineWidth);
  raster.sampleMask = sampleMask(state);
  raster.blendConstant = state.blendColor;
  fillStencil(raster.stencilFront, state.stencilFront);
  fillStencil(raster.stencilBack, state.stencilBack);
}

/** The viewport does not bound a clear or a blit: only the scissor box does. */
export function scissorClip(
  { commands, enabled, scissorBox: box }: State,
  target: RenderTarget,
): Rect {
  if (enabled & Flag.SCISSOR_TEST) setRect(commands.clip, box.x, box.y, box.width, box.height);
  else setRect(commands.clip, 0, 0, target.width, target.height);
  return commands.clip;
}

/** WebGL draws only where the framebuffer, the viewport and the scissor box all are. */
export function fillClip(state: State, target: RenderTarget): void {
  const { viewport } = state;
  const box = state.enabled & Flag.SCISSOR_TEST ? state.scissorBox : viewport;
  const x = Math.max(box.x, viewport.x, 0);
  const y = Math.max(box.y, viewport.y, 0);
  const right = Math.min(box.x + box.width, viewport.x + viewport.width, target.width);
  const top = Math.min(box.y + box.height, viewport.y + viewport.height, target.height);
  const width = state.enabled & Flag.RASTERIZER_DISCARD ? 0 : Math.max(right - x, 0);
  setRect(state.commands.clip, x, y, width, Math.max(top - y, 0));
}
