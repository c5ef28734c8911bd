import { fixed, load, store, VECTOR_BYTES, WORD_BYTES, type Word } from '../../wasm/index.ts';
import { DRAW, SCRATCH } from '../layouts.ts';

export function vertexAt(scratch: Word, draw: Word, slot: Word): Word {
  return fixed.word(scratch, SCRATCH.vertices).add(slot.mul(fixed.word(draw, DRAW.vertexBytes)));
}

/** Adds three corners and the provoking vertex to the job's list of triangles or points. */
export function addAssembled(scratch: Word, ...vertices: [Word, Word, Word, Word]): void {
  const end = load.word(scratch, SCRATCH.assembledEnd);
  for (const [at, vertex] of vertices.entries()) store.word(end, at * WORD_BYTES, vertex);
  store.word(scratch, SCRATCH.assembledEnd, end.add(VECTOR_BYTES));
}
