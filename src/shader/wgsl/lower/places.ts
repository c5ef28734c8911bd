/** What references and pointers are once calls are inlined: a known home, and a computed index. */
import type { Builder } from '../../ir/builder.ts';
import type { SharedWord, Value, Variable } from '../../ir/types.ts';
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

/** The length of the runtime-sized array at a place, as a u32. */
export function runtimeLength(builder: Builder, place: Place, element: Type): Value {
  const { memory, offset } = sharedWord(place);
  const words = builder.size('buffer', Number(memory));
  const rest = builder.bitcast('u32', builder.op('sub', words, builder.constant('i32', offset)));
  return builder.op('div', rest, strideOf(element) / WORD);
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
