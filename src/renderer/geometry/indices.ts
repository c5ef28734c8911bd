/** Finds the distinct vertices of a job, and which of them each corner of each primitive is. */
import {
  anyAllOnes,
  type Call,
  fixed,
  forRange,
  LANES,
  load,
  type ModuleBuilder,
  returnIf,
  store,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { DRAW, GLOBAL, JOB, MAX_PARTS, SCRATCH, VERTEX_CACHE_SIZE } from '../layouts.ts';
import { TOPOLOGIES } from './topology.ts';

const INDEX_READERS = {
  1: (indices: Word, element: Word): Word => fixed.narrow('uint8', indices.add(element)),
  2: (indices: Word, element: Word): Word => fixed.narrow('uint16', indices.add(element.shl(1))),
  4: (indices: Word, element: Word): Word => fixed.word(indices.add(element.shl(2))),
};

type IndexBytes = keyof typeof INDEX_READERS;

/** Builds a copy of the code for each size of index. None runs if the draw has no indices. */
function forIndexSize(draw: Word, build: (bytes: IndexBytes, indices: Word) => void): void {
  for (const bytes of [1, 2, 4] as const) {
    when(fixed.word(draw, DRAW.indexBytes).eq(bytes), () =>
      build(bytes, fixed.word(draw, DRAW.indices)),
    );
  }
}

export function defineGatherVertices(module: ModuleBuilder): Call {
  const listIndices = defineListIndices(module);
  return module.define('gatherVertices', (scratch, job, draw) => {
    const [first, count] = [JOB.firstPrimitive, JOB.primitives].map((at) => fixed.word(job, at));
    const cornerCount = count.mul(fixed.word(draw, DRAW.corners));
    const start = scratch.add(SCRATCH.corners);
    const end = start.add(cornerCount.mul(WORD_BYTES));
    listIndices(start, draw, 0, fixed.word(draw, DRAW.elementCount), first, count);
    const distinct = mergeRepeats(scratch, start, end, fixed.word(draw, DRAW.baseVertex));
    repeatForInstances(scratch, job, cornerCount, distinct);
    padLastGroup(scratch);
  });
}

function defineListIndices(module: ModuleBuilder): Call {
  return module.define('listIndices', (start, draw, firstElement, elementCount, first, count) => {
    const context = { elementCount, provokingCorner: fixed.word(draw, DRAW.provokingCorner) };
    for (const [id, rule] of Object.values(TOPOLOGIES).entries()) {
      when(fixed.word(draw, DRAW.topology).eq(id), () =>
        forRange(first, first.add(count), 1, (n) => {
          const at = start.add(n.sub(first).mul(rule.corners * WORD_BYTES));
          for (let corner = 0; corner < rule.corners; corner++) {
            store.word(at, corner * WORD_BYTES, rule.element(n, corner, context));
          }
        }),
      );
    }
    forIndexSize(draw, (bytes, indices) => {
      const run = indices.add(firstElement.mul(bytes));
      const end = start.add(count.mul(fixed.word(draw, DRAW.corners)).mul(WORD_BYTES));
      forRange(start, end, WORD_BYTES, (at) =>
        store.word(at, 0, INDEX_READERS[bytes](run, load.word(at))),
      );
    });
  });
}

export function defineFindRestart(module: ModuleBuilder): void {
  module.define('findRestart', (draw, first) => {
    const count = fixed.word(draw, DRAW.elementCount);
    store.word(GLOBAL.restart, 0, count);
    forIndexSize(draw, (bytes, indices) => {
      const step = VECTOR_BYTES / bytes;
      forRange(first, count, step, (group) =>
        when(anyAllOnes(fixed.ints(indices.add(group.mul(bytes))), bytes), () =>
          forRange(group, group.add(step).min(count), 1, (element) => {
            const found = INDEX_READERS[bytes](indices, element).eq(-1 >>> (32 - 8 * bytes));
            store.word(GLOBAL.restart, 0, found.select(element, count));
            returnIf(found);
          }),
        ),
      );
    });
  });
}

/**
 * Replaces each index by its place in the list of distinct ones. The cache is never cleared: an
 * entry counts only if the list agrees with it. Hits are too irregular to branch on.
 */
function mergeRepeats(scratch: Word, start: Word, end: Word, baseVertex: Word): Word {
  const idAt = (slot: Word): Word => scratch.add(slot.shl(2));
  const count = new Variable(word(0));
  forRange(start, end, WORD_BYTES, (at) => {
    const id = load.word(at).add(baseVertex);
    const entry = scratch.add(id.and(VERTEX_CACHE_SIZE - 1).shl(2));
    const cached = load.word(entry, SCRATCH.vertexCache).and(VERTEX_CACHE_SIZE - 1);
    const fresh = count.value;
    const miss = cached.ge(fresh).or(load.word(idAt(cached), SCRATCH.vertexIds).ne(id));
    const slot = miss.select(fresh, cached);
    store.word(idAt(fresh), SCRATCH.vertexIds, id);
    store.word(entry, SCRATCH.vertexCache, slot);
    store.word(at, 0, slot);
    count.value = fresh.add(miss);
  });
  return count.value;
}

function repeatForInstances(scratch: Word, job: Word, cornerCount: Word, distinct: Word): void {
  const instances = fixed.word(job, JOB.instances);
  const wordAt = (index: Word): Word => scratch.add(index.shl(2));
  forRange(0, instances, 1, (instance) => {
    const firstSlot = instance.mul(distinct);
    const id = instance.add(fixed.word(job, JOB.firstInstance));
    forRange(0, distinct, 1, (slot) => {
      const copy = wordAt(firstSlot.add(slot));
      store.word(copy, SCRATCH.vertexIds, load.word(wordAt(slot), SCRATCH.vertexIds));
      store.word(copy, SCRATCH.instanceIds, id);
    });
    when(instance, () =>
      forRange(0, cornerCount, 1, (corner) => {
        const slot = load.word(wordAt(corner), SCRATCH.corners).add(firstSlot);
        store.word(wordAt(instance.mul(cornerCount).add(corner)), SCRATCH.corners, slot);
      }),
    );
  });
  store.word(scratch, SCRATCH.vertexCount, instances.mul(distinct));
}

/** The spare lanes of the last group shade the first vertex again, so they loop no longer. */
function padLastGroup(scratch: Word): void {
  const end = scratch.add(load.word(scratch, SCRATCH.vertexCount).mul(VECTOR_BYTES / LANES));
  for (const list of [SCRATCH.vertexIds, SCRATCH.instanceIds]) {
    store.vector(end, list, load.int(scratch, list).widen(MAX_PARTS));
  }
}
