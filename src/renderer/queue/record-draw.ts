/** Queues a draw: a snapshot of its state, and jobs for its primitives. */
import { LANES, WORD_BYTES } from '../../wasm/index.ts';
import { type Draw, RENDERER_LIMITS } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { TOPOLOGIES, TOPOLOGY_NAMES, type TopologyRule } from '../geometry/topology.ts';
import { DRAW, JOB_PRIMITIVES } from '../layouts.ts';
import { copyWords } from '../memory/copy.ts';
import { OutOfMemoryError } from '../memory/heap.ts';
import { type Pipeline, pipelineFor } from '../routines/pipeline.ts';
import type { Batch, Client } from './batch.ts';
import { recordBindings } from './record-bindings.ts';
import { prepareCaptures, recordCaptures, withoutPixels } from './record-captures.ts';
import { recordDeferredClears } from './record-clear.ts';
import { recordRasterState } from './record-raster-state.ts';
import { splitAtRestarts } from './record-restarts.ts';
import { isBeingWritten } from './record-texture.ts';

/** Rough costs in nanoseconds, which only decide when threads are worth waking. */
const TIME = { job: 200, primitive: 20, pixel: 0.5, operation: 0.025 };

/** Instances and vertices without attributes take no memory, so nothing else bounds their number. */
function checkPrimitiveCount(count: number): void {
  const limit = RENDERER_LIMITS.primitives;
  if (count > limit) {
    throw new OutOfMemoryError(`${count} primitives are past the limit of ${limit} for one draw`);
  }
}

export function recordDraw(engine: Engine, client: Client, given: Draw): void {
  const { batch } = engine;
  const { indices, captures, instanceCount } = given;
  const available = indices
    ? (indices.buffer.byteLength - indices.offset) / indices.bytes
    : given.count;
  const elements = Math.min(given.count, Math.floor(available));
  const rule = TOPOLOGIES[given.topology];
  const primitives = rule.primitives(elements);
  if (!(primitives > 0 && instanceCount > 0)) return;
  checkPrimitiveCount(primitives * instanceCount);
  const shows = batch.clipTo(given.target, given.clip) && batch.narrowClip(given.raster.viewport);
  const isCaptured = captures !== undefined && captures.length > 0;
  if (!shows && !isCaptured) return;

  const draw = shows ? given : withoutPixels(given);
  try {
    const pipeline = findPipeline(batch, draw, isCaptured);
    if (!pipeline.plan.rasterizes && !isCaptured) return;
    if (!pipeline.program.fragment.writes) addDraw(engine, client, draw, pipeline, rule, elements);
    else addAlone(engine, client, draw, pipeline, rule, elements);
  } catch (error) {
    batch.failIfTooLarge(client, error);
  }
}

/** Most draws have the program, state and target of the one before, and need no look-up for those. */
function findPipeline({ lastDraw: last }: Batch, draw: Draw, isCaptured: boolean): Pipeline {
  if (isCaptured) return pipelineFor(draw);
  const { program, output, target } = draw;
  const isSame = program === last.program && output === last.output && target === last.target;
  if (isSame && last.pipeline?.suitsInputs(draw)) return last.pipeline;
  last.pipeline = pipelineFor(draw);
  last.program = program;
  last.output = output;
  last.target = target;
  return last.pipeline;
}

function addDraw(
  engine: Engine,
  client: Client,
  draw: Draw,
  pipeline: Pipeline,
  rule: TopologyRule,
  elements: number,
): void {
  const { batch } = engine;
  const { indices, captures, instanceCount } = draw;
  const isCaptured = captures !== undefined && captures.length > 0;
  if (isCaptured) prepareCaptures(batch, captures);
  const command = addCommand(engine, client, draw, pipeline, rule, elements);
  let primitives = rule.primitives(elements);
  if (indices && draw.restart) primitives = splitAtRestarts(engine, command, draw) ?? primitives;
  if (primitives === 0) return;
  if (isCaptured) recordCaptures(engine, command, draw, pipeline.program, primitives);
  if (rule.corners === 3) batch.offerPatches(pipeline, command);
  addJobs(batch, command, primitives, instanceCount, pipeline.program.vertex.cost);
  // Jobs run in any order, so these are finished before one that reads their result is added.
  if (isCaptured) batch.runGeometry();
}

/** It is apart, as its closure would make every draw keep its variables in memory. */
function addAlone(...args: Parameters<typeof addDraw>): void {
  const [{ batch }, client] = args;
  batch.runAlone(client, () => addDraw(...args));
}

function addCommand(
  engine: Engine,
  client: Client,
  draw: Draw,
  pipeline: Pipeline,
  rule: TopologyRule,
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
  const rasterSlot = plan.rasterizes ? batch.use(pipeline.rasterRoutine(routines)) : 0;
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
  if (draw.occlusion) batch.countSamples(at, draw.occlusion.storage);

  const { ints, floats } = heap;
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
  ints[(at + DRAW.distances) >> 2] = varyings.distances;
  ints[(at + DRAW.distanceBytes) >> 2] = varyings.distanceBytes;
  ints[(at + DRAW.captures) >> 2] = 0;
  ints[(at + DRAW.lastUniform) >> 2] = uniformWords - 1;
  const shading = plan.shades ? program.fragment.cost * TIME.operation : 0;
  floats[(at + DRAW.pixelTime) >> 2] = TIME.pixel * target.samples + shading;
  recordRasterState(heap, at, draw, rule.corners);

  const uniforms = (at + program.bindings.uniforms) >> 2;
  copyWords(ints, uniforms, draw.uniforms);
  for (let word = draw.uniforms.length; word < paddedWords; word++) ints[uniforms + word] = 0;
  return at;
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
