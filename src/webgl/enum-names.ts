import { COMPRESSED_FORMATS } from './compressed/index.ts';
import * as GL from './constants.ts';
import * as EXT from './extensions/constants.ts';

let names: Map<number, string> | undefined;

/** Below this, several constants share each value, so a name would mislead. */
const FIRST_UNAMBIGUOUS = 2;

/** The constant's name for a message, or the value in hexadecimal if it has none. */
export function enumName(value: number): string {
  if (value < FIRST_UNAMBIGUOUS) return String(value);
  names ??= new Map([
    ...Object.entries({ ...GL, ...EXT }).map(([name, known]) => [known, name] as const),
    ...Array.from(COMPRESSED_FORMATS, ([known, { name }]) => [known, name] as const),
  ]);
  return names.get(value) ?? `0x${value.toString(16).padStart(4, '0')}`;
}
