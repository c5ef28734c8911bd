/** A draw has three steps: check and describe the state, check what it will read, and send it. */
import type { Draw, Topology } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import type { Gated } from '../extensions/names.ts';
import type { Destination } from '../framebuffers/destination.ts';
import { requireDestination } from '../framebuffers/framebuffers.ts';
import type { Executable } from '../programs/executable.ts';
import { linkedExecutable } from '../programs/programs.ts';
import { STENCIL_TEST } from '../state/capabilities.ts';
import type { State } from '../state/state.ts';
import { submitDraw } from './commands.ts';
import { currentOutput, fillClip, fillRaster } from './pipeline.ts';
import { checkInstancing, checkRanges, fillInputs, fillTextures } from './resources.ts';
import { warnOfOutputs, warnOfScissor, warnOfTextures } from './traps.ts';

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
  [GL.UNSIGNED_INT, { bytes: 4, extension: 'OES_element_index_uint' }],
]);

const MAX_VERTICES = 2 ** 31;
const NO_BUFFERS: Draw['buffers'] = [];

function conflictOf(state: State, destination: Destination, executable: Executable): string {
  const { stencilFront: front, stencilBack: back } = state.commands.raster;
  if (state.enabled & STENCIL_TEST && destination.target.stencil) {
    const sameMasks = front.readMask === back.readMask && front.writeMask === back.writeMask;
    if (!sameMasks || front.reference !== back.reference) {
      return 'the front and back stencil references and masks must be equal';
    }
  }
  const unwritten = destination.drawn & ~executable.linked.colorOutputs;
  if (unwritten && state.colorMask && state.has('WEBGL_draw_buffers')) {
    return `draw buffer ${31 - Math.clz32(unwritten)} is on, but the shader does not write it`;
  }
  return '';
}

/** Fills the context's `Draw` with all but the vertices to take. Undefined after an error. */
export function prepare(state: State, mode: number, instanced: boolean): Executable | undefined {
  const { commands, errors, program } = state;
  if (state.lost) return undefined;
  if (mode >= TOPOLOGIES.length) return errors.invalidEnum('primitive mode', mode);
  if (!program) return errors.invalidOperation('no program is in use');
  const executable = linkedExecutable(state, program);
  const destination = executable && requireDestination(state, GL.INVALID_FRAMEBUFFER_OPERATION);
  if (!executable || !destination) return undefined;
  const { target } = destination;
  fillRaster(state);
  fillClip(state, target);
  const conflict = conflictOf(state, destination, executable);
  if (conflict) return errors.invalidOperation(conflict);
  if (!fillTextures(state, executable) || !fillInputs(state, executable)) return undefined;
  if (instanced && !checkInstancing(state, executable)) return undefined;

  const { linked, words, floats, textures, inputs } = executable;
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
    buffers: NO_BUFFERS,
    textures,
    inputs,
    topology: 'points',
    indices: null,
    count: 0,
    baseVertex: 0,
    instanceCount: 1,
    firstInstance: 0,
  };
  const { draw } = commands;
  draw.target = target;
  draw.program = linked.code;
  draw.output = output;
  draw.uniforms = words;
  draw.textures = textures;
  draw.inputs = inputs;
  draw.topology = TOPOLOGIES[mode];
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
      return refuse(
        state,
        `the offset ${start} is not a multiple of the type's ${indexBytes} bytes`,
      );
    }
    if (!buffer) return refuse(state, 'no buffer is bound to ELEMENT_ARRAY_BUFFER');
    if (nothing) return true;
    if (end > buffer.byteLength) {
      return refuse(
        state,
        `the indices end at byte ${end}, but ${buffer} has ${buffer.byteLength}`,
      );
    }
    vertices = buffer.largestIndex(start, count, indexBytes) + 1;
  } else if (vertices > MAX_VERTICES) {
    return refuse(state, `the last vertex, ${vertices - 1}, is past the range of an integer`);
  }
  return nothing || checkRanges(state, executable, vertices, instances);
}

function refuse(state: State, problem: string): false {
  state.errors.invalidOperation(problem);
  return false;
}

/** Sends a draw that has been prepared and checked. Throws `OutOfMemoryError`. */
export function send(
  state: State,
  { linked, words }: Executable,
  indexBytes: IndexBytes | 0,
  start: number,
  count: number,
  instances: number,
  drawId: number,
): void {
  const { commands } = state;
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
  submitDraw(state, draw);
}

export function warnOfTraps(state: State, executable: Executable): void {
  const target = state.commands.draw?.target;
  if (!target) return;
  warnOfScissor(state, target);
  warnOfOutputs(state, target, executable);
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
    checkCounts(state, start, count, copies) && prepare(state, mode, instances !== null);
  if (!executable) return;
  try {
    if (!checkReads(state, executable, indexBytes, start, count, copies)) return;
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
