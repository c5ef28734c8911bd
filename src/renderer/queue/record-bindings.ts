/** Fills the tables of a draw's vertex inputs, buffers and textures. */
import type { BufferBinding, Draw, TextureBinding, VertexArray } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { elementBytes } from '../geometry/vertex-fetch.ts';
import { BUFFER, GLOBAL, VERTEX_INPUT } from '../layouts.ts';
import type { Bindings, PreparedProgram } from '../routines/program.ts';
import { kindOf } from '../sampler/kind.ts';
import { recordTexture } from './record-texture.ts';

const NO_INPUT = [0, 0, 0, 1];

/** Any of these may grow the heap, so each takes its view of the heap after its resource is in. */
export function recordBindings(
  engine: Engine,
  at: number,
  draw: Draw,
  program: PreparedProgram,
): void {
  const { bindings } = program;
  for (const index of program.inputs) {
    const record = at + bindings.inputs + index * VERTEX_INPUT.bytes;
    const input = draw.inputs[index];
    if (input?.buffer) recordArray(engine, record, input);
    else recordValue(engine, record, input?.value ?? NO_INPUT, program.integerComponents[index]);
  }
  recordResources(engine, at, draw, program, bindings);
}

/** `used` has the numbers of the bindings that the shaders name. */
export function recordResources(
  engine: Engine,
  at: number,
  { buffers, textures }: Pick<Draw, 'buffers' | 'textures'>,
  used: Pick<PreparedProgram, 'buffers' | 'textures'>,
  bindings: Bindings,
): void {
  for (const index of used.buffers) {
    recordBuffer(engine, at + bindings.buffers + index * BUFFER.bytes, buffers[index]);
  }
  for (const index of used.textures) {
    const texture = textures[index];
    const record = texture ? (engine.batch.textures.get(texture) ?? describe(engine, texture)) : 0;
    engine.heap.ints[((at + bindings.textures) >> 2) + index] = record;
  }
}

function describe(engine: Engine, texture: TextureBinding): number {
  return kindOf(texture) ? recordTexture(engine, texture) : 0;
}

/** `integers` has a bit for each component that the shader reads as one. */
function recordValue(
  { heap }: Engine,
  at: number,
  value: ArrayLike<number>,
  integers: number,
): void {
  const first = (at + VERTEX_INPUT.value) >> 2;
  for (let n = 0; n < 4; n++) {
    if ((integers >> n) & 1) heap.ints[first + n] = value[n];
    else heap.floats[first + n] = value[n];
  }
}

function recordArray({ batch, heap }: Engine, at: number, input: VertexArray): void {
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
