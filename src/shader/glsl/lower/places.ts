/** Where the scalars of a variable, or of a part of one, are found. */
import type { Builder } from '../../ir/builder.ts';
import { clamp, type Vector } from '../../ir/library.ts';
import type { ScalarType, Value, Variable } from '../../ir/types.ts';
import { scalarsOf, type Type } from '../data-types.ts';

export type Storage =
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'uniforms' }
  // Uniform blocks, from the buffer `first` on. `words` says where each scalar of one block is.
  | { readonly kind: 'blocks'; readonly first: number; readonly words: readonly number[] }
  // What never changes needs no variable: its scalars are known, or are inputs.
  | { readonly kind: 'fixed'; readonly scalar: (offset: number) => Value };

/** The texture binding of a place's first sampler: `choices[n]` where `chosen` is n. */
export interface Bindings {
  readonly choices: readonly number[];
  /** Null if there is one choice. */
  readonly chosen: Value | null;
}

export interface Place {
  readonly type: Type;
  readonly storage: Storage;
  readonly offset: number;
  /** Words that are added to the address at run time. */
  readonly index: Value | null;
  /** For a swizzle: where each component is, counted from the offset. */
  readonly components: readonly number[] | null;
  readonly bindings: Bindings;
}

const NO_BINDINGS: Bindings = { choices: [], chosen: null };

export function placeIn(type: Type, storage: Storage, offset = 0, bindings = NO_BINDINGS): Place {
  return { type, storage, offset, index: null, components: null, bindings };
}

export function fixedPlace(type: Type, value: Vector): Place {
  return placeIn(type, { kind: 'fixed', scalar: (offset) => value[offset] });
}

/** A new variable, which is zero unless it is given a `value`. */
export function variablePlace(b: Builder, type: Type, value: Vector | null = null): Place {
  const place = placeIn(type, { kind: 'variable', variable: b.variable(type.size) });
  if (value) store(b, place, value);
  return place;
}

export function load(b: Builder, place: Place): Value[] {
  return scalarsOf(place.type).map((type, at) => loadScalar(b, place, type, offsetOf(place, at)));
}

export function store(b: Builder, place: Place, value: Vector): void {
  const { storage, index } = place;
  if (storage.kind !== 'variable') throw new Error('only a variable can be stored to');
  for (let at = 0; at < value.length; at++)
    b.store(value[at], storage.variable, offsetOf(place, at), index);
}

function offsetOf({ offset, components }: Place, at: number): number {
  return offset + (components ? components[at] : at);
}

function loadScalar(
  b: Builder,
  { storage, index }: Place,
  type: ScalarType,
  offset: number,
): Value {
  if (storage.kind === 'fixed') return storage.scalar(offset);
  if (storage.kind === 'uniforms') return b.uniform(type, 'uniforms', offset, index);
  if (storage.kind === 'variable') return b.load(type, storage.variable, offset, index);
  const buffer = storage.first + Math.floor(offset / storage.words.length);
  return b.uniform(type, buffer, addressOf(storage, offset), index);
}

/** The word that holds a scalar. Only a block has gaps, or its scalars in another order. */
function addressOf(storage: Storage, offset: number): number {
  return storage.kind === 'blocks' ? storage.words[offset % storage.words.length] : offset;
}

export function partOf(place: Place, type: Type, offset: number, samplerOffset: number): Place {
  const { storage, index, bindings } = place;
  const choices = type.samplers > 0 ? bindings.choices.map((first) => first + samplerOffset) : null;
  const inner = choices ? { choices, chosen: bindings.chosen } : NO_BINDINGS;
  return {
    type,
    storage,
    offset: offsetOf(place, offset),
    index,
    components: null,
    bindings: inner,
  };
}

export function swizzleOf(place: Place, type: Type, selected: readonly number[]): Place {
  const { storage, offset, index, components: outer, bindings } = place;
  const components = outer ? selected.map((at) => outer[at]) : selected;
  return { type, storage, offset, index, components, bindings };
}

/** One of `length` elements of the type. An index out of range gives the nearest, as in browsers. */
export function elementOf(
  b: Builder,
  place: Place,
  type: Type,
  length: number,
  wanted: Value,
): Place {
  const index = b.convert('i32', clamp(b, wanted, 0, length - 1));
  const at = (n: number) => partOf(place, type, n * type.size, n * type.samplers);
  if (index.kind === 'constant') return at(index.value);
  if (length === 1 && place.storage.kind === 'blocks') return at(0);

  const bindings =
    type.samplers > 0 ? elementBindings(b, place.bindings, type, length, index) : NO_BINDINGS;
  const pick = (option: (n: number) => Vector) => {
    let picked = option(0);
    for (let n = 1; n < length; n++) {
      const isThis = b.op('eq', index, n);
      const others = picked;
      picked = option(n).map((value, component) =>
        b.op('select', isThis, value, others[component]),
      );
    }
    return picked;
  };
  const { storage, offset, components } = place;
  if (storage.kind === 'fixed')
    return {
      ...fixedPlace(
        type,
        pick((n) => load(b, at(n))),
      ),
      bindings,
    };
  const wordsTo = (scalar: number) =>
    addressOf(storage, offset + scalar) - addressOf(storage, offset);
  const [step] = components
    ? pick((n) => [b.constant('i32', wordsTo(components[n]))])
    : [b.op('mul', index, wordsTo(type.size))];
  const sum = place.index ? b.op('add', place.index, step) : step;
  return { type, storage, offset, index: sum, components: null, bindings };
}

function elementBindings(
  b: Builder,
  outer: Bindings,
  type: Type,
  length: number,
  index: Value,
): Bindings {
  return {
    choices: outer.choices.flatMap((first) =>
      Array.from({ length }, (_, n) => first + n * type.samplers),
    ),
    chosen: outer.chosen ? b.op('add', b.op('mul', outer.chosen, length), index) : index,
  };
}
