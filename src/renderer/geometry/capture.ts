/** Copies a job's shaded vertices to their places in buffers. Doing it twice does no harm. */
import {
  type Call,
  fixed,
  forRange,
  load,
  type ModuleBuilder,
  returnIf,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
} from '../../wasm/index.ts';
import { CAPTURE, CAPTURES, DRAW, GLOBAL, JOB, SCRATCH } from '../layouts.ts';
import { vertexAt } from './assembled.ts';

export function defineCapture(module: ModuleBuilder): Call {
  return module.define('capture', (scratch, job, draw, primitives) => {
    // A shader that was stopped has left its vertices as the arena had them.
    returnIf(load.word(GLOBAL.fault));
    const table = fixed.word(draw, DRAW.captures);
    const corners = fixed.word(draw, DRAW.corners);
    const earlier = fixed
      .word(job, JOB.firstInstance)
      .mul(fixed.word(table, CAPTURES.primitivesPerInstance))
      .add(fixed.word(job, JOB.firstPrimitive))
      .mul(corners);

    forRange(0, fixed.word(table, CAPTURES.count), 1, (index) => {
      const record = table.add(index.mul(CAPTURE.bytes)).add(CAPTURES.bytes);
      const [address, offset, size] = [CAPTURE.address, CAPTURE.offset, CAPTURE.size].map((field) =>
        fixed.word(record, field),
      );
      const inVectors = size.and(-VECTOR_BYTES);
      forRange(0, primitives.mul(corners), 1, (corner) => {
        const slot = fixed.word(scratch.add(corner.mul(WORD_BYTES)), SCRATCH.corners);
        const from = vertexAt(scratch, draw, slot).add(offset);
        const to = address.add(earlier.add(corner).mul(size));
        forRange(0, inVectors, VECTOR_BYTES, (at) =>
          store.vector(to.add(at), 0, fixed.ints(from.add(at))),
        );
        forRange(inVectors, size, WORD_BYTES, (at) =>
          store.word(to.add(at), 0, fixed.word(from.add(at))),
        );
      });
    });
  });
}
