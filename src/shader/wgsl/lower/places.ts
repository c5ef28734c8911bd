/** What references and pointers are once calls are inlined: a known home, and a computed index. */
import type { Builder } from '../../ir/builder.ts';
import { clamp } from '../../ir/library.ts';
import type { SharedWord, Value, Variable } from '../../ir/types.ts';
import { leastSizeOf } from '../builtins/views.ts';
import { numberOf } from '../constants.ts';
import type { Values } from '../tree.ts';
import { type Member, slotsOf, strideOf, type Type, WORD } from '../types.ts';

/** A bound buffer or the workgroup's memory. Both have WGSL's memory layout. */
export interface Memory {
  readonly memory: SharedWord['memory'];
  readonly writable: boolean;
}

export interface Place {
  /** A variable packs its scalars. */
  readonly home: Variable | Memory;
  /** In words, as is `index`. */
  readonly offset: number;
  readonly index: Value | null;
  /** As a u32, the word at which a buffer or a view of one ends, unless its binding ends there. */
  readonly end?: Value | undefined;
}

export function newPlace(builder: Builder, length: number, values: Values = []): Place {
  const home = builder.variable(length);
  for (const [at, value] of values.entries()) builder.store(value, home, at);
  return { home, offset: 0, index: null };
}

export function sharedWord({ home, offset, index }: Place, word = 0): SharedWord {
  if (!('memory' in home)) throw new Error('cpugl: a WGSL variable is not in shared memory');
  return { memory: home.memory, offset: offset + word, index };
}

export function read(builder: Builder, place: Place, type: Type): Values {
  const { home, offset, index } = place;
  return slotsOf(type).map((slot, at) => {
    if (!('memory' in home)) return builder.load(slot.type, home, offset + at, index);
    return home.writable || home.memory === 'workgroup'
      ? builder.read(slot.type, sharedWord(place, slot.word))
      : builder.uniform(slot.type, home.memory, offset + slot.word, index, true);
  });
}

/** The padding in memory keeps its bytes. */
export function write(builder: Builder, place: Place, type: Type, values: Values): void {
  const { home, offset, index } = place;
  if ('memory' in home) {
    for (const [at, { word }] of slotsOf(type).entries()) {
      builder.write(values[at], sharedWord(place, word));
    }
  } else {
    for (const [at, value] of values.entries()) builder.store(value, home, offset + at, index);
  }
}

export function memberPlace(place: Place, member: Member): Place {
  const words = 'memory' in place.home ? member.offset / WORD : member.component;
  return { ...place, offset: place.offset + words };
}

/** The words from a place to the end of its binding, buffer or view, as a u32. */
export function wordsFrom(builder: Builder, place: Place): Value {
  const { memory, offset, index } = sharedWord(place);
  const end = place.end ?? builder.bitcast('u32', builder.size('buffer', Number(memory)));
  const rest = builder.op('sub', end, offset);
  return index ? builder.op('sub', rest, builder.bitcast('u32', index)) : rest;
}

/** The length of the runtime-sized array at a place, as a u32. */
export function runtimeLength(builder: Builder, place: Place, element: Type): Value {
  return builder.op('div', wordsFrom(builder, place), strideOf(element) / WORD);
}

/** A buffer's first bytes. */
export function shortened(builder: Builder, buffer: Place, bytes: number): Place {
  return { ...buffer, end: builder.constant('u32', buffer.offset + bytes / WORD) };
}

/** A view that would pass the buffer's end is moved back. The buffer has room for `type`. */
export function viewPlace(
  builder: Builder,
  buffer: Place,
  type: Type,
  [offset, size]: Values,
): Place {
  const toWords = (bytes: Value) => builder.op('shr', builder.bitcast('u32', bytes), 2);
  const room = wordsFrom(builder, buffer);
  const least = builder.constant('u32', leastSizeOf(type) / WORD);
  const length = size ? clamp(builder, toWords(size), least, room) : least;
  const aligned = toWords(builder.op('and', offset, -type.align));
  const start = builder.op('min', aligned, builder.op('sub', room, length));
  const end = size
    ? builder.op('add', builder.op('add', start, length), buffer.offset)
    : buffer.end;
  return start.kind === 'constant'
    ? { ...buffer, offset: buffer.offset + start.value, end }
    : { ...buffer, index: builder.bitcast('i32', start), end };
}

/** An index past either end gives the last element. */
export function elementPlace(
  builder: Builder,
  place: Place,
  { element, count }: { element: Type; count: number },
  index: Value,
): Place {
  const stride = 'memory' in place.home ? strideOf(element) / WORD : element.components;
  // A binding has room for at least one element.
  if (numberOf(index) === 0) return place;
  const last = Number.isFinite(count)
    ? count - 1
    : builder.op('sub', runtimeLength(builder, place, element), 1);
  const clamped = builder.op('min', builder.bitcast('u32', index), last);
  if (clamped.kind === 'constant') {
    return { ...place, offset: place.offset + numberOf(clamped) * stride };
  }
  const words = builder.op('mul', builder.bitcast('i32', clamped), stride);
  return { ...place, index: place.index ? builder.op('add', place.index, words) : words };
}
