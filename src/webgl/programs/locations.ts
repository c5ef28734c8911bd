/** Where a program's attributes go. */
import type { LinkedProgram } from '../../shader/glsl/types.ts';
import { MAX_ATTRIBUTES } from '../limits.ts';
import { VALUE_TYPES } from './types.ts';

/**
 * Gives each active attribute its location, or says why that cannot be done. The source's own
 * `layout` wins over what was requested.
 */
export function assignLocations(
  { attributes, referencedAttributes }: LinkedProgram,
  requested: ReadonlyMap<string, number>,
): Map<string, number> | string {
  const occupants = new Array<string | null>(MAX_ATTRIBUTES).fill(null);
  for (const { name, type, location: declared } of referencedAttributes) {
    const first = declared ?? requested.get(name);
    if (first === undefined) continue;
    for (let location = first; location < first + VALUE_TYPES[type].columns; location++) {
      if (location >= MAX_ATTRIBUTES)
        return `the ${type} ${name} does not fit at location ${first}`;
      const other = occupants[location];
      if (other)
        return `the attributes ${other} and ${name} are both bound to location ${location}`;
      occupants[location] = name;
    }
  }
  const locations = new Map<string, number>();
  for (const { name, type, location: declared } of attributes) {
    const { columns } = VALUE_TYPES[type];
    const isFree = (_: unknown, at: number) =>
      at + columns <= MAX_ATTRIBUTES && occupants.slice(at, at + columns).every((other) => !other);
    const first = declared ?? requested.get(name) ?? occupants.findIndex(isFree);
    if (first < 0)
      return `there is no room among ${MAX_ATTRIBUTES} locations for the attribute ${name}`;
    occupants.fill(name, first, first + columns);
    locations.set(name, first);
  }
  return locations;
}
