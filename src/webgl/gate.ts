/** The one way to say when an enum, a format or a use of one exists. */
import type { ExtensionName } from './extensions/names.ts';

/** What a context has: its version, and each extension that is enabled or is part of that version. */
export type Feature = 'webgl1' | 'webgl2' | ExtensionName;

/** A feature, any gate of a list, or all of several. No gate at all is always open. */
export type Gate = Feature | readonly Gate[] | { readonly all: readonly Gate[] } | undefined;

export const NEVER: Gate = [];

/** A table entry that exists only while its gate is open. */
export interface Gated {
  readonly needs?: Gate;
}

export function isOpen(gate: Gate, features: ReadonlySet<Feature>): boolean {
  if (gate === undefined) return true;
  if (typeof gate === 'string') return features.has(gate);
  const open = (part: Gate) => isOpen(part, features);
  return 'all' in gate ? gate.all.every(open) : gate.some(open);
}

/** The first of the candidates that would open a closed gate. */
export function keyTo(
  gate: Gate,
  features: ReadonlySet<Feature>,
  candidates: readonly Feature[],
): Feature | undefined {
  return candidates.find((key) => isOpen(gate, new Set([...features, key])));
}

/** A GL enum, with our word for it. */
export interface Choice<Name> extends Gated {
  readonly value: number;
  readonly name: Name;
}

type Row<Name> = readonly [value: number, name: Name, needs?: Gate];

export function choices<Name>(rows: readonly Row<Name>[]): ReadonlyMap<number, Choice<Name>> {
  return new Map(rows.map(([value, name, needs]) => [value, { value, name, needs }]));
}

/** The word for an enum that the table is known to hold. */
export function nameIn<Name>(table: ReadonlyMap<number, Choice<Name>>, value: number): Name {
  return (table.get(value) as Choice<Name>).name;
}
