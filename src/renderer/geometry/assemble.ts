/** Lists a job's primitives by their vertices, dropping and clipping those that stick out. */
import {
  type Call,
  fixed,
  forRange,
  load,
  type ModuleBuilder,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
} from '../../wasm/index.ts';
import { DRAW, SCRATCH } from '../layouts.ts';
import type { Allocate } from './arena.ts';
import { addAssembled, vertexAt } from './assembled.ts';
import { defineClip } from './clip.ts';
import { defineAddLine } from './lines.ts';
import { CULL_DISTANCES, OUTCODE, OUTSIDE_VIEWPORT } from './project.ts';

export function defineAssemble(module: ModuleBuilder, allocate: Allocate): Call {
  const addLine = defineAddLine(module, allocate);
  const clip = defineClip(module, allocate, addLine);

  return module.define('assemble', (scratch, draw, count) => {
    const start = scratch.add(SCRATCH.corners);
    const provokingOffset = fixed.word(draw, DRAW.provokingCorner).mul(WORD_BYTES);
    const outlines = fixed.word(draw, DRAW.outlines);
    store.word(scratch, SCRATCH.assembledEnd, scratch.add(SCRATCH.assembled));

    const assembleOne = (corners: number, at: Word): void => {
      const slots = Array.from({ length: corners }, (_, n) => fixed.word(at, n * WORD_BYTES));
      const outcodes = slots.map((slot) => fixed.word(scratch.add(slot.shl(2)), SCRATCH.outcodes));
      const any = outcodes.reduce((a, b) => a.or(b));
      const all = outcodes.reduce((a, b) => a.and(b));
      const vertices = slots.map((slot) => vertexAt(scratch, draw, slot));
      const provoking = vertexAt(scratch, draw, fixed.word(at.add(provokingOffset)));
      const [a, b = a, c = b] = vertices;
      const whole = (): void =>
        corners === 2
          ? addLine(scratch, draw, a, b, provoking)
          : addAssembled(scratch, a, b, c, provoking);
      // A point is never cut in two.
      if (corners === 1) {
        when(any.not(), whole);
        return;
      }
      const needsPolygon = any.and(~(OUTSIDE_VIEWPORT | CULL_DISTANCES)).or(outlines);
      when(all.or(any.and(OUTCODE.notFinite)).not(), () =>
        when(needsPolygon, () => clip(scratch, draw, at, provoking, any), whole),
      );
    };

    for (const corners of [1, 2, 3]) {
      const step = corners * WORD_BYTES;
      when(fixed.word(draw, DRAW.corners).eq(corners), () =>
        forRange(start, start.add(count.mul(step)), step, (at) => assembleOne(corners, at)),
      );
    }
    // Culling takes four at a time, so the spare ones get vertices that can be read.
    store.zero(load.word(scratch, SCRATCH.assembledEnd), 3 * VECTOR_BYTES);
  });
}
