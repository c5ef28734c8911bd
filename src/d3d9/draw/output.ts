/** The state from rasterization onwards, in the renderer's terms. */
import {
  ALL_CHANNELS,
  type BlendEquation,
  defaultRasterState,
  type OutputState,
  type RasterState,
  type Rect,
  type StencilFace,
} from '../../renderer/index.ts';
import { interner } from '../../shader/fixed-function/index.ts';
import * as D from '../constants.ts';
import {
  BLEND_FACTORS,
  BLEND_OPERATIONS,
  COMPARISONS,
  CULL_MODES,
  STENCIL_OPERATIONS,
} from '../enumerations.ts';
import type { DeviceState, StateTable } from '../state.ts';
import { channelsOf, type RECT } from '../structs.ts';

/** The pixels that are in the viewport, in the scissor rectangle if it is on, and in `also`. */
export function clipRect({ viewport, scissor, render }: DeviceState, ...also: RECT[]): Rect {
  const { X, Y, Width, Height } = viewport.value;
  const rects = [{ left: X, top: Y, right: X + Width, bottom: Y + Height }, ...also];
  if (render.isOn(D.D3DRS_SCISSORTESTENABLE)) rects.push(scissor.value);
  const x = Math.max(...rects.map(({ left }) => left));
  const y = Math.max(...rects.map(({ top }) => top));
  const width = Math.min(...rects.map(({ right }) => right)) - x;
  const height = Math.min(...rects.map(({ bottom }) => bottom)) - y;
  return { x, y, width: Math.max(width, 0), height: Math.max(height, 0) };
}

function equation(render: StateTable, operation: number, from: number, to: number): BlendEquation {
  const [source, implied] = BLEND_FACTORS.get(render.value(from));
  return {
    operation: BLEND_OPERATIONS.get(render.value(operation)),
    source,
    destination: implied ?? BLEND_FACTORS.get(render.value(to))[0],
  };
}

/** A face's four states are numbered in a row. */
function stencilFace(render: StateTable, first: number): StencilFace {
  const [fail, depthFail, pass] = [0, 1, 2].map((at) =>
    STENCIL_OPERATIONS.get(render.value(first + at)),
  );
  return { fail, depthFail, pass, compare: COMPARISONS.get(render.value(first + 3)) };
}

const intern = interner<OutputState>();

export function outputState({ render }: DeviceState): OutputState {
  const color = equation(render, D.D3DRS_BLENDOP, D.D3DRS_SRCBLEND, D.D3DRS_DESTBLEND);
  const alpha = render.isOn(D.D3DRS_SEPARATEALPHABLENDENABLE)
    ? equation(render, D.D3DRS_BLENDOPALPHA, D.D3DRS_SRCBLENDALPHA, D.D3DRS_DESTBLENDALPHA)
    : color;
  const front = stencilFace(render, D.D3DRS_STENCILFAIL);
  const back = render.isOn(D.D3DRS_TWOSIDEDSTENCILMODE)
    ? stencilFace(render, D.D3DRS_CCW_STENCILFAIL)
    : front;
  const compare = COMPARISONS.get(render.value(D.D3DRS_ZFUNC));
  return intern({
    colors: [
      {
        blend: render.isOn(D.D3DRS_ALPHABLENDENABLE) ? { color, alpha } : null,
        writeMask: render.value(D.D3DRS_COLORWRITEENABLE) & ALL_CHANNELS,
      },
    ],
    depth: render.isOn(D.D3DRS_ZENABLE)
      ? { compare, write: render.isOn(D.D3DRS_ZWRITEENABLE) }
      : null,
    stencil: render.isOn(D.D3DRS_STENCILENABLE) ? { front, back } : null,
    alphaToCoverage: false,
  });
}

/** Direct3D 9 puts the centres of pixels at whole coordinates, and the renderer at halves. */
const HALF_PIXEL = 0.5;

/** The renderer keeps depth as a float, and its unit of bias is no finer than one. */
const FINEST_BIAS_BITS = 23;

export function rasterState(
  { render, viewport, depthStencil }: DeviceState,
  preTransformed: boolean,
): RasterState {
  const { X, Y, Width, Height, MinZ, MaxZ } = viewport.value;
  const stencil = {
    reference: render.value(D.D3DRS_STENCILREF),
    readMask: render.value(D.D3DRS_STENCILMASK),
    writeMask: render.value(D.D3DRS_STENCILWRITEMASK),
  };
  // The bias is a depth here, and a count of the buffer's steps in the renderer.
  const bits = depthStencil?.format.kind === 'depth' ? depthStencil.format.bits : 0;
  const depthSteps = 1 << Math.min(bits, FINEST_BIAS_BITS);
  return Object.assign(defaultRasterState(0, 0), {
    viewport: { x: X + HALF_PIXEL, y: Y + HALF_PIXEL, width: Width, height: Height },
    flipY: true,
    depthNear: preTransformed ? 0 : MinZ,
    depthFar: preTransformed ? 1 : MaxZ,
    depthZeroToOne: true,
    depthClamp: !render.isOn(D.D3DRS_CLIPPING),
    frontFace: 'cw',
    cull: CULL_MODES.get(render.value(D.D3DRS_CULLMODE)),
    provokingVertex: 'first',
    depthBias: {
      slope: render.value(D.D3DRS_SLOPESCALEDEPTHBIAS),
      units: render.value(D.D3DRS_DEPTHBIAS) * depthSteps,
      clamp: 0,
    },
    blendConstant: channelsOf(render.value(D.D3DRS_BLENDFACTOR)),
    clipsPointCentres: true,
    stencilFront: stencil,
    stencilBack: stencil,
  } satisfies Partial<RasterState>);
}
