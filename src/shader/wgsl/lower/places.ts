/** What references and pointers are once calls are inlined: a known home, and a computed index. */
import type { Builder } from '../../ir/builder.ts';
import type { Value, Variable } from '../../ir/types.ts';
import { numberOf } from '../constants.ts';
import type { Values } from '../tree.ts';
import { type Member, slotsOf, strideOf, type Type, WORD } from '../types.ts';

/** A variable packs its scalars. A bound buffer, given by number, has WGSL's memory layout. */
export interface Place {
  readonly home: Variable | number;
  /** In words, as is `index`. */
  readonly offset: number;
  readonly index: Value | null;
}

export function newPlace(builder: Builder, length: number, values: Values = []): Place {
  const place = { home: builder.variable(length), offset: 0, index: null };
  write(builder, place, values);
  return place;
}

export function read(builder: Builder, { home, offset, index }: Place, type: Type): Values {
  return slotsOf(type).map((slot, at) =>
    typeof home === 'number'
      ? builder.uniform(slot.type, home, offset + slot.word, index)
      : builder.load(slot.type, home, offset + at, index),
  );
}

/** The checker lets nothing write to a buffer. */
export function write(builder: Builder, { home, offset, index }: Place, values: Values): void {
  if (typeof home === 'number') return;
  for (const [at, value] of values.entries()) builder.store(value, home, offset + at, index);
}

export function memberPlace(place: Place, member: Member): Place {
  const words = typeof place.home === 'number' ? member.offset / WORD : member.component;
  return { ...place, offset: place.offset + words };
}

/** The length of the runtime-sized array at a place, as a u32. */
export function runtimeLength(builder: Builder, { home, offset }: Place, element: Type): Value {
  const words = typeof home === 'number' ? builder.size('buffer', home) : home.length;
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
  const stride = typeof place.home === 'number' ? strideOf(element) / WORD : element.components;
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
