/** Hands clears and draws to the renderer, under the device's state. */
import { ALL_CHANNELS, type DataBuffer, type Renderer } from '../../renderer/index.ts';
import { fixedFunctionProgram, type Pipeline } from '../../shader/fixed-function/index.ts';
import * as D from '../constants.ts';
import { invalidCall } from '../errors.ts';
import type { DeviceState } from '../state.ts';
import { channelsOf, copyStruct, type D3DRECT, toLong, ZERO } from '../structs.ts';
import { layoutOf, type VertexLayout } from '../vertex-layout.ts';
import { checkedGeometry, type Data, type Geometry, lineEnds } from './geometry.ts';
import { vertexInputs } from './inputs.ts';
import { clipRect, outputState, rasterState } from './output.ts';
import { describePipeline } from './pipeline.ts';
import { activeStages } from './stages.ts';

const CLEAR_FLAGS = D.D3DCLEAR_TARGET | D.D3DCLEAR_ZBUFFER | D.D3DCLEAR_STENCIL;

/** The viewport, the scissor rectangle and `rects` all cut a clear. No write mask does. */
export function clear(
  renderer: Renderer,
  state: DeviceState,
  rects: readonly D3DRECT[] | null,
  flags: number,
  { color, z, stencil }: { color: number; z: number; stencil: number },
): void {
  if (!(flags & CLEAR_FLAGS) || flags & ~CLEAR_FLAGS)
    throw invalidCall(`the flags ${flags} are not one or more D3DCLEAR_* bits`);
  const target = state.target(flags !== D.D3DCLEAR_TARGET);
  if (flags & D.D3DCLEAR_ZBUFFER) {
    if (!target.depth) throw invalidCall('there is no depth buffer to clear');
    if (!(z >= 0 && z <= 1)) throw invalidCall(`the depth is ${z}, but must be from 0 to 1`);
  }
  if (flags & D.D3DCLEAR_STENCIL && !target.stencil)
    throw invalidCall('there is no stencil buffer to clear');
  if (rects !== null && !Array.isArray(rects))
    throw invalidCall('the rectangles must be an array of D3DRECT, or null');
  const clips = rects?.map((rect) => {
    const { x1, y1, x2, y2 } = copyStruct(ZERO.clearRect, rect, toLong);
    return clipRect(state, { left: x1, top: y1, right: x2, bottom: y2 });
  });
  for (const clip of clips ?? [clipRect(state)]) {
    renderer.clear({
      target,
      clip,
      colors: [
        flags & D.D3DCLEAR_TARGET ? { value: channelsOf(color), writeMask: ALL_CHANNELS } : null,
      ],
      depth: flags & D.D3DCLEAR_ZBUFFER ? z : null,
      stencil: flags & D.D3DCLEAR_STENCIL ? { value: stencil & 0xff, writeMask: 0xff } : null,
    });
  }
}

export function draw(renderer: Renderer, state: DeviceState, unchecked: Geometry): void {
  const { render, fvf } = state;
  if (fvf.value === 0) throw invalidCall('there is no vertex format; call SetFVF first');
  if (unchecked.count === 0) return;
  const layout = layoutOf(fvf.value);
  const geometry = checkedGeometry(unchecked, layout);
  const scaled = render.isOn(D.D3DRS_POINTSCALEENABLE) && !layout.preTransformed;
  const points = scaled ? 'attenuated' : 'fixed-size';
  submit(renderer, state, layout, geometry, geometry.topology === 'points' ? points : null);
  // The renderer's lines stop short of their last pixel.
  if (geometry.topology.startsWith('line') && render.isOn(D.D3DRS_LASTPIXEL)) {
    const flat = render.value(D.D3DRS_SHADEMODE) === D.D3DSHADE_FLAT;
    submit(renderer, state, layout, lineEnds(geometry, layout, flat), 'line-end');
  }
}

function submit(
  renderer: Renderer,
  state: DeviceState,
  layout: VertexLayout,
  { topology, count, vertices, indices, baseVertex }: Geometry,
  points: Pipeline['points'],
): void {
  const sprites =
    points !== null && points !== 'line-end' && state.render.isOn(D.D3DRS_POINTSPRITEENABLE);
  const stages = activeStages(state, layout, sprites);
  const [pipeline, parameters] = describePipeline(state, layout.preTransformed, points, stages);
  const program = fixedFunctionProgram(pipeline);
  const output = outputState(state);

  const copies: DataBuffer[] = [];
  const bufferOf = ({ buffer, bytes }: Data): DataBuffer => {
    if (buffer) return buffer;
    const copy = renderer.createBuffer(bytes.length);
    copies.push(copy);
    copy.modify().set(bytes);
    return copy;
  };
  try {
    const stream = { ...vertices, buffer: bufferOf(vertices) };
    renderer.draw({
      target: state.target(output.depth !== null || output.stencil !== null),
      clip: clipRect(state),
      program: program.code,
      output,
      raster: rasterState(state, layout.preTransformed),
      uniforms: program.uniforms(parameters),
      buffers: [],
      textures: stages.map(({ binding }) => binding),
      inputs: vertexInputs(state, layout, stream, stages, pipeline.lighting !== null),
      topology,
      indices: indices && {
        buffer: bufferOf(indices),
        offset: indices.offset,
        bytes: indices.indexBytes,
      },
      count,
      baseVertex,
      instanceCount: 1,
      firstInstance: 0,
    });
  } finally {
    for (const copy of copies) copy.destroy();
  }
}
