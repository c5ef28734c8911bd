/** A draw has three steps: check and describe the state, check what it will read, and send it. */
import type { Capture, Topology } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { requireComplete } from '../framebuffers/bindings.ts';
import type { Gated } from '../gate.ts';
import type { Executable } from '../programs/executable.ts';
import { linkedExecutable } from '../programs/programs.ts';
import { RASTERIZER_DISCARD } from '../state/flags.ts';
import type { State } from '../state/state.ts';
import {
  capturedVertices,
  capturesOf,
  checkCapture,
  checkRoom,
  countCaptured,
} from '../transform-feedback/capture.ts';
import { fillBlocks } from '../uniform-blocks/backing.ts';
import { outputConflict } from './outputs.ts';
import { currentOutput, fillClip, fillRaster } from './pipeline.ts';
import { checkInstancing, checkRanges, fillInputs, fillTextures } from './resources.ts';
import { warnOfDiscard, warnOfOutputs, warnOfScissor, warnOfTextures } from './traps.ts';

/** By GL's mode, from `POINTS` on. */
const TOPOLOGIES: readonly Topology[] = [
  'points',
  'lines',
  'line-loop',
  'line-strip',
  'triangles',
  'triangle-strip',
  'triangle-fan',
];

type IndexBytes = 1 | 2 | 4;

const INDEX_TYPES = new Map<number, Gated & { readonly bytes: IndexBytes }>([
  [GL.UNSIGNED_BYTE, { bytes: 1 }],
  [GL.UNSIGNED_SHORT, { bytes: 2 }],
  [GL.UNSIGNED_INT, { bytes: 4, needs: 'OES_element_index_uint' }],
]);

const MAX_VERTICES = 2 ** 31;
const NO_CAPTURES: readonly Capture[] = [];

/** Fills the context's `Draw` with all but the vertices to take. Undefined after an error. */
export function prepare(
  state: State,
  mode: number,
  indexed: boolean,
  instanced: boolean,
): Executable | undefined {
  const { commands, errors, program } = state;
  if (state.lost) return undefined;
  if (mode >= TOPOLOGIES.length) return errors.invalidEnum('primitive mode', mode);
  if (!program) return errors.invalidOperation('no program is in use');
  const executable = linkedExecutable(state, program);
  const destination = executable && requireComplete(state, state.drawFramebuffer);
  if (!executable || !destination) return undefined;
  const { target } = destination;
  fillRaster(state);
  fillClip(state, target);
  const conflict = outputConflict(state, destination, executable);
  if (conflict) return errors.invalidOperation(conflict);
  if (!fillTextures(state, executable) || !fillInputs(state, executable)) return undefined;
  if (instanced && state.version.needsVertexSteps && !checkInstancing(state, executable))
    return undefined;
  const { linked, words, floats, textures, inputs, buffers } = executable;
  if (linked.blocks.length > 0 && !fillBlocks(state, executable)) return undefined;
  if (state.feedback.active && !checkCapture(state, executable, mode, indexed)) return undefined;

  if (linked.depthRangeOffset !== null) {
    floats[linked.depthRangeOffset] = state.depthNear;
    floats[linked.depthRangeOffset + 1] = state.depthFar;
    floats[linked.depthRangeOffset + 2] = state.depthFar - state.depthNear;
  }
  const output = currentOutput(state, destination.drawn & linked.colorOutputs);
  commands.draw ??= {
    target,
    clip: commands.clip,
    program: linked.code,
    output,
    raster: commands.raster,
    uniforms: words,
    buffers,
    textures,
    inputs,
    topology: 'points',
    indices: null,
    restart: state.version.restartsPrimitives,
    count: 0,
    baseVertex: 0,
    instanceCount: 1,
    firstInstance: 0,
    captures: NO_CAPTURES,
    occlusion: null,
  };
  const { draw } = commands;
  draw.target = target;
  draw.program = linked.code;
  draw.output = output;
  draw.uniforms = words;
  draw.buffers = buffers;
  draw.textures = textures;
  draw.inputs = inputs;
  draw.topology = TOPOLOGIES[mode];
  draw.occlusion = state.queries.samples?.samples ?? null;
  return executable;
}

export function checkCounts(
  state: State,
  start: number,
  count: number,
  instances: number,
): boolean {
  if (start >= 0 && count >= 0 && instances >= 0) return true;
  const [name, value] =
    start < 0 ? ['start', start] : count < 0 ? ['count', count] : ['instance count', instances];
  state.errors.invalidValue(`the ${name} ${value} is negative`);
  return false;
}

export function indexBytesOf(state: State, type: number): IndexBytes | undefined {
  return state.lookUp(INDEX_TYPES, 'index type', type)?.bytes;
}

/**
 * Whether all that the draw reads is there. With `indexBytes`, `start` is a byte offset into the
 * element buffer; with zero, it is the first vertex.
 */
export function checkReads(
  state: State,
  executable: Executable,
  indexBytes: IndexBytes | 0,
  start: number,
  count: number,
  instances: number,
): boolean {
  const nothing = count === 0 || instances === 0;
  let vertices = start + count;
  if (indexBytes) {
    const buffer = state.vertexArray.elementBuffer;
    const end = start + count * indexBytes;
    if (start % indexBytes !== 0) {
      return state.errors.refuse(
        `the offset ${start} is not a multiple of the type's ${indexBytes} bytes`,
      );
    }
    if (!buffer) return state.errors.refuse('no buffer is bound to ELEMENT_ARRAY_BUFFER');
    if (nothing) return true;
    if (end > buffer.byteLength) {
      return state.errors.refuse(
        `the indices end at byte ${end}, but ${buffer} has ${buffer.byteLength}`,
      );
    }
    vertices = buffer.largestIndex(start, count, indexBytes) + 1;
  } else if (vertices > MAX_VERTICES) {
    return state.errors.refuse(`the last vertex, ${vertices - 1}, is past the range of an integer`);
  }
  return nothing || checkRanges(state, executable, vertices, instances);
}

/** Sends a draw that has been prepared and checked. Throws `OutOfMemoryError`. */
export function send(
  state: State,
  executable: Executable,
  indexBytes: IndexBytes | 0,
  start: number,
  count: number,
  instances: number,
  drawId: number,
): void {
  const { commands, lifecycle } = state;
  const { linked, words } = executable;
  const { draw } = commands;
  if (!draw || count === 0 || instances === 0) return;
  const buffer = state.vertexArray.elementBuffer?.data;
  if (indexBytes && buffer) {
    commands.indices ??= { buffer, offset: start, bytes: indexBytes };
    commands.indices.buffer = buffer;
    commands.indices.offset = start;
    commands.indices.bytes = indexBytes;
  }
  draw.indices = indexBytes ? commands.indices : null;
  draw.baseVertex = indexBytes ? 0 : start;
  draw.count = count;
  draw.instanceCount = instances;
  if (linked.drawIdOffset !== null) words[linked.drawIdOffset] = drawId;
  const captured = state.feedback.captures ? capturedVertices(state, count, instances) : 0;
  draw.captures = captured ? capturesOf(state, executable) : NO_CAPTURES;
  if (!state.drawFramebuffer && !(state.enabled & RASTERIZER_DISCARD))
    lifecycle.touchDrawingBuffer();
  lifecycle.observer?.draw(draw, state);
  state.renderer.draw(draw);
  if (captured) countCaptured(state, captured);
}

export function warnOfTraps(state: State, executable: Executable): void {
  const target = state.commands.draw?.target;
  if (!target) return;
  if (!(state.enabled & RASTERIZER_DISCARD)) {
    warnOfScissor(state, target);
    warnOfOutputs(state, target, executable);
  } else if (!state.feedback.captures) {
    warnOfDiscard(state);
  }
  warnOfTextures(state, executable);
}

/** `instances` is null for the calls that are not instanced. */
function drawOnce(
  state: State,
  mode: number,
  indexBytes: IndexBytes | 0,
  start: number,
  count: number,
  instances: number | null,
): undefined {
  const copies = instances ?? 1;
  const executable =
    checkCounts(state, start, count, copies) &&
    prepare(state, mode, indexBytes !== 0, instances !== null);
  if (!executable) return;
  try {
    if (!checkReads(state, executable, indexBytes, start, count, copies)) return;
    if (
      state.feedback.captures &&
      !checkRoom(state, executable, capturedVertices(state, count, copies))
    )
      return;
    send(state, executable, indexBytes, start, count, copies, 0);
  } catch (thrown) {
    return state.errors.outOfMemory(thrown);
  }
  if (state.errors.listening) warnOfTraps(state, executable);
}

export function drawArrays(
  state: State,
  mode: number,
  first: number,
  count: number,
  instances: number | null,
): void {
  drawOnce(state, mode, 0, first, count, instances);
}

export function drawElements(
  state: State,
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances: number | null,
): void {
  const indexBytes = indexBytesOf(state, type);
  if (indexBytes) drawOnce(state, mode, indexBytes, offset, count, instances);
}

/** The range is a hint, which a draw that finds its own vertices has no use for. */
export function drawRangeElements(
  state: State,
  mode: number,
  start: number,
  end: number,
  count: number,
  type: number,
  offset: number,
): undefined {
  if (end < start)
    return state.errors.invalidValue(`the range ends at ${end}, before its start, ${start}`);
  drawElements(state, mode, count, type, offset, null);
}
