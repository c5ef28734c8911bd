/** Queues a draw: a snapshot of its state, and jobs for its primitives. */
import { LANES, WORD_BYTES } from '../../wasm/index.ts';
import { type BufferBinding, type Draw, RENDERER_LIMITS, type VertexInput } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { TOPOLOGIES, TOPOLOGY_NAMES } from '../geometry/topology.ts';
import { elementBytes } from '../geometry/vertex-fetch.ts';
import { BUFFER, DRAW, GLOBAL, JOB_PRIMITIVES, VERTEX_INPUT } from '../layouts.ts';
import { OutOfMemoryError } from '../memory/heap.ts';
import { type Pipeline, pipelineFor } from '../routines/pipeline.ts';
import type { PreparedProgram } from '../routines/program.ts';
import { kindOf } from '../sampler/kind.ts';
import type { Batch, Client } from './batch.ts';
import { recordDeferredClears } from './record-clear.ts';
import { recordRasterState } from './record-raster-state.ts';
import { isBeingWritten, recordTexture } from './record-texture.ts';

/** Rough costs in nanoseconds, which only decide when threads are worth waking. */
const TIME = { job: 200, primitive: 20, pixel: 0.5, operation: 0.025 };
const NO_INPUT = [0, 0, 0, 1];

/** Instances and vertices without attributes take no memory, so nothing else bounds their number. */
export function checkPrimitiveCount(count: number): void {
  const limit = RENDERER_LIMITS.primitives;
  if (count > limit) {
    throw new OutOfMemoryError(`${count} primitives are past the limit of ${limit} for one draw`);
  }
}

export function recordDraw(engine: Engine, client: Client, draw: Draw): void {
  const { batch } = engine;
  const { indices } = draw;
  const available = indices
    ? (indices.buffer.byteLength - indices.offset) / indices.bytes
    : draw.count;
  const elements = Math.min(draw.count, Math.floor(available));
  const primitives = TOPOLOGIES[draw.topology].primitives(elements);
  if (!(primitives > 0 && draw.instanceCount > 0)) return;
  checkPrimitiveCount(primitives * draw.instanceCount);
  if (!batch.clipTo(draw.target, draw.clip) || !batch.narrowClip(draw.raster.viewport)) return;

  let command: number;
  let pipeline: Pipeline;
  try {
    pipeline = pipelineFor(draw);
    if (pipeline.plan.writes === 0) return;
    command = addCommand(engine, client, draw, pipeline, elements);
  } catch (error) {
    const tooLarge = error instanceof RangeError || error instanceof WebAssembly.CompileError;
    if (!tooLarge || error instanceof OutOfMemoryError || !client.onFault) throw error;
    batch.fail(client, `a shader is too large to run: ${error.message}`);
    return;
  }
  addJobs(batch, command, primitives, draw.instanceCount, pipeline.program.vertex.cost);
}

function addCommand(
  engine: Engine,
  client: Client,
  draw: Draw,
  pipeline: Pipeline,
  elements: number,
): number {
  const { batch, heap, routines } = engine;
  const { program, plan } = pipeline;
  const { target, indices } = draw;
  recordDeferredClears(engine, client, target, plan.planes);
  for (const binding of program.textures) {
    const texture = draw.textures[binding];
    if (texture && isBeingWritten(batch, texture)) batch.run();
  }
  batch.makeRoom(client, target, plan.writes);
  batch.begin(client, target, plan.planes, plan.writes);

  const vertexSlot = batch.use(pipeline.vertexRoutine(routines));
  const rasterSlot = batch.use(pipeline.rasterRoutine(routines));
  const pixelSlot = plan.shades ? batch.use(pipeline.pixelRoutine(routines)) : 0;
  const occluderSlot = plan.occludes ? batch.use(pipeline.occluderRoutine(routines)) : 0;
  const indexAddress = indices ? batch.geometryInput(indices.buffer.storage) + indices.offset : 0;
  const uniformWords = Math.max(draw.uniforms.length, program.bindings.uniformWords);
  // Indexed uniforms are read a vector at a time.
  const paddedWords = uniformWords + LANES - 1;
  const at = batch.addCommand(
    program.bindings.uniforms + paddedWords * WORD_BYTES,
    plan.planes,
    plan.writes,
  );
  recordBindings(engine, at, draw, program);

  const { ints, floats } = heap;
  const rule = TOPOLOGIES[draw.topology];
  const varyings = program.varyings(rule.corners === 1);
  const provokesLast = draw.raster.provokingVertex === 'last';
  ints[(at + DRAW.vertexSlot) >> 2] = vertexSlot;
  ints[(at + DRAW.rasterSlot) >> 2] = rasterSlot;
  ints[(at + DRAW.pixelSlot) >> 2] = pixelSlot;
  ints[(at + DRAW.occluderSlot) >> 2] = occluderSlot;
  ints[(at + DRAW.replaces) >> 2] = rule.corners === 3 ? plan.replaces : 0;
  ints[(at + DRAW.topology) >> 2] = TOPOLOGY_NAMES.indexOf(draw.topology);
  ints[(at + DRAW.corners) >> 2] = rule.corners;
  ints[(at + DRAW.provokingCorner) >> 2] = provokesLast
    ? rule.corners - 1
    : (rule.firstProvoking ?? 0);
  ints[(at + DRAW.elementCount) >> 2] = elements;
  ints[(at + DRAW.indices) >> 2] = indexAddress;
  ints[(at + DRAW.indexBytes) >> 2] = indices?.bytes ?? 0;
  ints[(at + DRAW.baseVertex) >> 2] = draw.baseVertex;
  ints[(at + DRAW.firstInstance) >> 2] = draw.firstInstance;
  ints[(at + DRAW.vertexBytes) >> 2] = varyings.vertexBytes;
  ints[(at + DRAW.smoothBytes) >> 2] = varyings.smoothBytes;
  ints[(at + DRAW.lastUniform) >> 2] = uniformWords - 1;
  const shading = plan.shades ? program.fragment.cost * TIME.operation : 0;
  floats[(at + DRAW.pixelTime) >> 2] = TIME.pixel * target.samples + shading;
  recordRasterState(heap, at, draw, rule.corners);

  const uniforms = (at + program.bindings.uniforms) >> 2;
  ints.set(draw.uniforms, uniforms);
  for (let word = draw.uniforms.length; word < paddedWords; word++) ints[uniforms + word] = 0;
  return at;
}

/** Any of these may grow the heap, so each takes its view of the heap after its resource is in. */
function recordBindings(engine: Engine, at: number, draw: Draw, program: PreparedProgram): void {
  const { bindings } = program;
  for (const index of program.inputs) {
    recordInput(engine, at + bindings.inputs + index * VERTEX_INPUT.bytes, draw.inputs[index]);
  }
  for (const index of program.buffers) {
    recordBuffer(engine, at + bindings.buffers + index * BUFFER.bytes, draw.buffers[index]);
  }
  for (const index of program.textures) {
    const texture = draw.textures[index];
    const record = texture && kindOf(texture) ? recordTexture(engine, texture) : 0;
    engine.heap.ints[((at + bindings.textures) >> 2) + index] = record;
  }
}

function recordInput(
  { batch, heap }: Engine,
  at: number,
  input: VertexInput | null | undefined,
): void {
  if (!input?.buffer) {
    const value = input?.value ?? NO_INPUT;
    for (let n = 0; n < 4; n++) heap.floats[((at + VERTEX_INPUT.value) >> 2) + n] = value[n];
    return;
  }
  const { buffer, offset, stride } = input;
  const end = Math.min(input.end ?? buffer.byteLength, buffer.byteLength);
  const spare = end - offset - elementBytes(input.format);
  const address = spare >= 0 ? batch.geometryInput(buffer.storage) + offset : GLOBAL.zeros;
  const { ints } = heap;
  ints[(at + VERTEX_INPUT.address) >> 2] = address;
  ints[(at + VERTEX_INPUT.stride) >> 2] = stride;
  ints[(at + VERTEX_INPUT.last) >> 2] = spare >= 0 && stride > 0 ? spare / stride : 0;
  ints[(at + VERTEX_INPUT.divisor) >> 2] = input.divisor;
}

function recordBuffer(
  { batch, heap }: Engine,
  at: number,
  binding: BufferBinding | undefined,
): void {
  const words = binding
    ? Math.min(binding.size, binding.buffer.byteLength - binding.offset) >> 2
    : 0;
  const address =
    binding && words > 0 ? batch.input(binding.buffer.storage) + binding.offset : GLOBAL.zeros;
  heap.ints[(at + BUFFER.address) >> 2] = address;
  heap.ints[(at + BUFFER.words) >> 2] = Math.max(words, 0);
}

/** A job has some primitives of one instance, or all the primitives of several. */
function addJobs(
  batch: Batch,
  command: number,
  primitives: number,
  instances: number,
  cost: number,
): void {
  const instancesPerJob = Math.max(Math.floor(JOB_PRIMITIVES / primitives), 1);
  const primitiveTime = TIME.primitive + cost * TIME.operation;
  for (let instance = 0; instance < instances; instance += instancesPerJob) {
    const copies = Math.min(instancesPerJob, instances - instance);
    for (let first = 0; first < primitives; first += JOB_PRIMITIVES) {
      const count = Math.min(JOB_PRIMITIVES, primitives - first);
      const time = TIME.job + count * copies * primitiveTime;
      if (!batch.addJob(command, first, count, instance, copies, time)) return;
    }
  }
}
