/** What a draw needs so that its shaded vertices are also written to buffers. */
import type { Program } from '../../shader/ir/types.ts';
import { WORD_BYTES } from '../../wasm/index.ts';
import type { Capture, Draw, OutputState } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { TOPOLOGIES } from '../geometry/topology.ts';
import { CAPTURE, CAPTURES, DRAW } from '../layouts.ts';
import { memoized } from '../routines/memoized.ts';
import type { PreparedProgram } from '../routines/program.ts';
import type { Batch } from './batch.ts';

const NO_OUTPUT: OutputState = { colors: [], depth: null, stencil: null, alphaToCoverage: false };

const capturesOf = memoized(({ vertex }: Program): Program => {
  const outputs = new Map([...vertex.outputs].filter(([name]) => name.startsWith('capture.')));
  return {
    vertex: { ...vertex, outputs },
    fragment: { stage: 'fragment', body: [], outputs: new Map() },
  };
});

/** The same draw, with nothing but what its captures need. */
export function withoutPixels(draw: Draw): Draw {
  return { ...draw, program: capturesOf(draw.program), output: NO_OUTPUT, occlusion: null };
}

/** Runs whatever is waiting to read the old contents of the buffers. */
export function prepareCaptures(batch: Batch, captures: readonly Capture[]): void {
  for (const { buffer } of captures) {
    if (buffer.storage.readIn === batch.serial) batch.run();
    else if (buffer.storage.fetchedIn === batch.serial) batch.runGeometry();
  }
}

export function recordCaptures(
  { batch, heap }: Engine,
  command: number,
  { captures = [], topology, instanceCount }: Draw,
  program: PreparedProgram,
  primitives: number,
): void {
  const { corners } = TOPOLOGIES[topology];
  const { captured } = program.varyings(corners === 1);
  const table = batch.reserve(CAPTURES.bytes + captures.length * CAPTURE.bytes);
  for (const [at, { buffer, offset, first, words }] of captures.entries()) {
    const end = offset + primitives * instanceCount * corners * words * WORD_BYTES;
    if (!(offset >= 0 && end <= buffer.byteLength)) {
      throw new RangeError(`a capture ends at byte ${end} of a buffer of ${buffer.byteLength}`);
    }
    const address = batch.output(buffer.storage) + offset;
    const record = table + CAPTURES.bytes + at * CAPTURE.bytes;
    heap.ints[(record + CAPTURE.address) >> 2] = address;
    heap.ints[(record + CAPTURE.offset) >> 2] = captured + first * WORD_BYTES;
    heap.ints[(record + CAPTURE.size) >> 2] = words * WORD_BYTES;
  }
  heap.ints[(table + CAPTURES.count) >> 2] = captures.length;
  heap.ints[(table + CAPTURES.primitivesPerInstance) >> 2] = primitives;
  heap.ints[(command + DRAW.captures) >> 2] = table;
}
