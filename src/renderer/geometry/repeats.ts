/** Finds the distinct vertices among a job's indices, so that each is shaded once. */
import {
  choose,
  forRange,
  type Int,
  int,
  LANES,
  lane,
  load,
  store,
  swizzle,
  Variable,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
  word,
} from '../../wasm/index.ts';
import { SCRATCH, VERTEX_CACHE_SIZE } from '../layouts.ts';

/** Replaces each index by its place in `SCRATCH.vertexIds`, and gives the length of that list. */
export function mergeRepeats(scratch: Word, start: Word, end: Word, baseVertex: Word): Word {
  const [least, span] = rangeOf(start, end);
  const twiceTheCount = end.sub(start).shr(1);
  return choose(
    span.below(twiceTheCount.min(VERTEX_CACHE_SIZE - LANES)),
    [word(0)],
    () => [mergeInRange(scratch, start, end, least, span, baseVertex)],
    () => [mergeByCache(scratch, start, end, baseVertex)],
  )[0];
}

/** The least of the indices, and how far past it the greatest is. */
function rangeOf(start: Word, end: Word): Word[] {
  const first = load.int(start);
  store.vector(end, 0, first);
  const [least, greatest] = [new Variable(first), new Variable(first)];
  forRange(start, end, VECTOR_BYTES, (at) => {
    least.value = least.value.minUnsigned(load.ints(at));
    greatest.value = greatest.value.maxUnsigned(load.ints(at));
  });
  const ofLanes = (all: Int, pick: 'minUnsigned' | 'maxUnsigned'): Word => {
    const half = all[pick](swizzle(all, 2, 3, 2, 3));
    return lane(half[pick](swizzle(half, 1, 1, 1, 1)), 0);
  };
  const lowest = ofLanes(least.value, 'minUnsigned');
  return [lowest, ofLanes(greatest.value, 'maxUnsigned').sub(lowest)];
}

/** For indices that are close together, as in most meshes. The cache marks them, then numbers them. */
function mergeInRange(
  scratch: Word,
  start: Word,
  end: Word,
  least: Word,
  span: Word,
  baseVertex: Word,
): Word {
  const marks = scratch.add(SCRATCH.vertexCache);
  const markOf = (at: Word): Word => marks.sub(least.shl(2)).add(load.word(at).shl(2));
  forRange(marks, marks.add(span.add(1).shl(2)), VECTOR_BYTES, (at) => store.vector(at, 0, int(0)));
  forRange(start, end, WORD_BYTES, (at) => store.word(markOf(at), 0, 1));
  const count = new Variable(word(0));
  forRange(0, span.add(1), 1, (index) => {
    const [mark, slot] = [marks.add(index.shl(2)), count.value];
    count.value = slot.add(load.word(mark));
    store.word(mark, 0, slot);
    store.word(scratch.add(slot.shl(2)), SCRATCH.vertexIds, least.add(baseVertex).add(index));
  });
  forRange(start, end, WORD_BYTES, (at) => store.word(at, 0, load.word(markOf(at))));
  return count.value;
}

/**
 * For any indices. The cache is never cleared: an entry counts only if the list agrees with
 * it. Hits are too irregular to branch on.
 */
function mergeByCache(scratch: Word, start: Word, end: Word, baseVertex: Word): Word {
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
