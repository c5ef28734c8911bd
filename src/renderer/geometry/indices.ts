/** Finds the distinct vertices of a job, and which of them each corner of each primitive is. */
import {
  anyAllOnes,
  type Call,
  choose,
  EACH_LANE,
  fixed,
  forRange,
  type Int,
  int,
  ints,
  LANES,
  load,
  type ModuleBuilder,
  returnIf,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  when,
  word,
} from '../../wasm/index.ts';
import { DRAW, GLOBAL, JOB, MAX_PARTS, SCRATCH } from '../layouts.ts';
import { mergeRepeats } from './repeats.ts';
import { LISTS, TOPOLOGIES, TOPOLOGY_NAMES } from './topology.ts';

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

function isList(draw: Word): Word {
  const lists = LISTS.reduce((bits, name) => bits | (1 << TOPOLOGY_NAMES.indexOf(name)), 0);
  return word(lists).shr(fixed.word(draw, DRAW.topology)).and(1);
}

/** Four at a time, so it may write up to three words too many. */
function fillWords(start: Word, count: Word, fourFrom: (at: Word) => Int): void {
  forRange(0, count, LANES, (at) => store.vector(start.add(at.shl(2)), 0, fourFrom(at)));
}

export function defineGatherVertices(module: ModuleBuilder): Call {
  const listIndices = defineListIndices(module);
  return module.define('gatherVertices', (scratch, job, draw) => {
    const [first, count] = [JOB.firstPrimitive, JOB.primitives].map((at) => fixed.word(job, at));
    const cornerCount = count.mul(fixed.word(draw, DRAW.corners));
    const start = scratch.add(SCRATCH.corners);
    const end = start.add(cornerCount.mul(WORD_BYTES));
    const baseVertex = fixed.word(draw, DRAW.baseVertex);
    const [distinct] = choose(
      isList(draw).and(fixed.word(draw, DRAW.indexBytes).not()),
      [word(0)],
      () => {
        const firstId = first.mul(fixed.word(draw, DRAW.corners)).add(baseVertex);
        fillWords(start, cornerCount, (at) => int(at).add(ints(...EACH_LANE)));
        fillWords(scratch.add(SCRATCH.vertexIds), cornerCount, (at) =>
          int(firstId.add(at)).add(ints(...EACH_LANE)),
        );
        return [cornerCount];
      },
      () => {
        listIndices(start, draw, 0, fixed.word(draw, DRAW.elementCount), first, count);
        return [mergeRepeats(scratch, start, end, baseVertex)];
      },
    );
    repeatForInstances(scratch, job, cornerCount, distinct);
    padLastGroup(scratch);
  });
}

function defineListIndices(module: ModuleBuilder): Call {
  return module.define('listIndices', (start, draw, firstElement, elementCount, first, count) => {
    const context = { elementCount, provokingCorner: fixed.word(draw, DRAW.provokingCorner) };
    const corners = fixed.word(draw, DRAW.corners);
    const end = start.add(count.mul(corners).mul(WORD_BYTES));
    when(isList(draw), () =>
      forIndexSize(draw, (bytes, indices) => {
        const run = indices.add(firstElement.add(first.mul(corners)).mul(bytes));
        forRange(0, count.mul(corners), 1, (at) =>
          store.word(start.add(at.shl(2)), 0, INDEX_READERS[bytes](run, at)),
        );
        returnIf(word(1));
      }),
    );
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

function repeatForInstances(scratch: Word, job: Word, cornerCount: Word, distinct: Word): void {
  const instances = fixed.word(job, JOB.instances);
  const wordAt = (index: Word): Word => scratch.add(index.shl(2));
  forRange(0, instances, 1, (instance) => {
    const firstSlot = instance.mul(distinct);
    const id = instance.add(fixed.word(job, JOB.firstInstance));
    fillWords(wordAt(firstSlot).add(SCRATCH.instanceIds), distinct, () => int(id));
    when(instance, () => {
      forRange(0, distinct, 1, (slot) => {
        const vertex = load.word(wordAt(slot), SCRATCH.vertexIds);
        store.word(wordAt(firstSlot.add(slot)), SCRATCH.vertexIds, vertex);
      });
      forRange(0, cornerCount, 1, (corner) => {
        const slot = load.word(wordAt(corner), SCRATCH.corners).add(firstSlot);
        store.word(wordAt(instance.mul(cornerCount).add(corner)), SCRATCH.corners, slot);
      });
    });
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
