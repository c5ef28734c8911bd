import { COMPRESSED_FORMATS } from './compressed/index.ts';
import {
  EXTENSION_CONSTANTS as EXT,
  CONSTANTS as GL,
  CONSTANTS_2 as GL2,
} from './constant-tables.ts';

const tables: Partial<Record<1 | 2, Map<number, string>>> = {};

/** Below this, several constants share each value, so a name would mislead. */
const FIRST_UNAMBIGUOUS = 2;

/** Where two constants share a value, the later one wins. */
function namesIn(version: 1 | 2): Map<number, string> {
  const sets = version === 1 ? [GL2, GL, EXT] : [EXT, GL2, GL];
  return new Map([
    ...sets.flatMap((set) => Object.entries(set).map(([name, known]) => [known, name] as const)),
    ...Array.from(COMPRESSED_FORMATS, ([known, { name }]) => [known, name] as const),
  ]);
}

/**
 * The constant's name for a message, or the value in hexadecimal if it has none. WebGL 1 knows some
 * by the name that an extension gives them.
 */
export function enumName(value: number, version: 1 | 2 = 2): string {
  if (value < FIRST_UNAMBIGUOUS) return String(value);
  tables[version] ??= namesIn(version);
  return tables[version].get(value) ?? `0x${value.toString(16).padStart(4, '0')}`;
}
