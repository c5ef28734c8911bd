/** Hands a batch of vertices to the renderer, under the context's state. */
import {
  type DataBuffer,
  RENDERER_LIMITS,
  type VertexFormat,
  type VertexInput,
} from '../../renderer/index.ts';
import { fixedFunctionProgram, INPUTS, type Lighting } from '../../shader/fixed-function/index.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { trackedKeys } from '../material.ts';
import { keyOf, type Variables } from '../variables.ts';
import { type Batch, COLUMNS, VERTEX_FLOATS } from './batch.ts';
import { clipRect, outputState, rasterState, wholePixels } from './output.ts';
import { describePipeline } from './pipeline.ts';
import { assemble, modeOf } from './primitives.ts';

const VEC3: VertexFormat = { type: 'f32', components: 3, normalized: false };
const VEC4: VertexFormat = { type: 'f32', components: 4, normalized: false };

const MATERIAL_PARTS = [
  ['diffuse', C.GL_DIFFUSE],
  ['specular', C.GL_SPECULAR],
  ['ambient', C.GL_AMBIENT],
  ['emission', C.GL_EMISSION],
  ['shininess', C.GL_SHININESS],
] as const;

type Upload = (data: Float32Array | Uint32Array) => DataBuffer;

/** `order` lists the batch's vertices to draw; null draws each once. */
export function drawBatch(
  state: State,
  mode: number,
  batch: Batch,
  order: Uint32Array | null,
): void {
  const { renderer, variables, framebuffer } = state;
  const { topology } = modeOf(mode);
  const flat = variables.number(C.GL_SHADE_MODEL) === C.GL_FLAT;
  const indices = assemble(modeOf(mode), batch.count, order, flat);
  const count = indices?.length ?? batch.count;
  if (count === 0) return;

  const texture = variables.isOn(C.GL_TEXTURE_2D) ? state.boundTexture.sampled() : null;
  const [pipeline, parameters] = describePipeline(state, topology, texture, batch);
  const program = fixedFunctionProgram(pipeline);

  const buffers: DataBuffer[] = [];
  const upload: Upload = ({ buffer: memory, byteOffset, byteLength }) => {
    const buffer = renderer.createBuffer(byteLength);
    buffers.push(buffer);
    buffer.modify().set(new Uint8Array(memory, byteOffset, byteLength));
    return buffer;
  };
  try {
    renderer.draw({
      target: framebuffer,
      clip: clipRect(variables, framebuffer),
      program: program.code,
      output: outputState(variables),
      raster: rasterState(variables),
      uniforms: program.uniforms(parameters),
      buffers: [],
      textures: texture ? [texture.binding] : [],
      inputs: vertexInputs(variables, batch, pipeline.lighting, upload),
      topology,
      indices: indices && { buffer: upload(indices), offset: 0, bytes: 4 },
      count,
      baseVertex: 0,
      instanceCount: 1,
      firstInstance: 0,
    });
  } finally {
    for (const buffer of buffers) buffer.destroy();
  }
}

function vertexInputs(
  variables: Variables,
  batch: Batch,
  lighting: Lighting | null,
  upload: Upload,
): (VertexInput | null)[] {
  const array = (buffer: DataBuffer, format: VertexFormat, first: number, floats: number) => ({
    buffer,
    format,
    offset: 4 * first,
    stride: 4 * floats,
    divisor: 0,
  });
  const constant = ([x, y = 0, z = 0, w = 1]: readonly number[]) => ({
    buffer: null,
    value: [x, y, z, w],
  });
  const vertices = upload(batch.floats.subarray(0, batch.count * VERTEX_FLOATS));
  const color = array(vertices, VEC4, COLUMNS.color, VERTEX_FLOATS);
  const pointSize = wholePixels(variables.number(C.GL_POINT_SIZE), RENDERER_LIMITS.pointSize);

  const inputs = new Array<VertexInput | null>(RENDERER_LIMITS.vertexInputs).fill(null);
  inputs[INPUTS.position] = array(vertices, VEC4, COLUMNS.position, VERTEX_FLOATS);
  inputs[INPUTS.normal] = array(vertices, VEC3, COLUMNS.normal, VERTEX_FLOATS);
  inputs[INPUTS.coordinates] = array(vertices, VEC4, COLUMNS.coordinates, VERTEX_FLOATS);
  inputs[INPUTS.pointSize] = constant([pointSize]);
  inputs[INPUTS.front.diffuse] = color;
  if (!lighting) return inputs;

  const tracked = trackedKeys(variables);
  const material = (key: number): VertexInput => {
    if (tracked.includes(key)) return color;
    if (!batch.pastMaterials.has(key)) return constant(variables.get(key));
    return array(upload(batch.materialColumn(key, variables.get(key))), VEC4, 0, 4);
  };
  for (const [part, name] of MATERIAL_PARTS) {
    inputs[INPUTS.front[part]] = material(keyOf(C.GL_FRONT, name));
    if (lighting.twoSided) inputs[INPUTS.back[part]] = material(keyOf(C.GL_BACK, name));
  }
  return inputs;
}
