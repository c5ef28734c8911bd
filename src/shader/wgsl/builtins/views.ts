/** The rules of `bufferView` and `bufferArrayView`, for constants and again for overrides. */
import { runtimeTail, type Type, WORD } from '../types.ts';

/** The bytes of a type whose runtime-sized array, if it has one, holds one element. */
export function leastSizeOf(type: Type): number {
  const tail = runtimeTail(type);
  return tail ? tail.offset + tail.stride : type.size;
}

export function bufferSizeProblem(bytes: number): string | false {
  return bytes % WORD !== 0 && `a buffer's size must be a multiple of ${WORD}, not ${bytes}`;
}

/** Names what is wrong with a view of a buffer of `length` bytes. What is not known yet is null. */
export function viewProblem(
  type: Type,
  length: number,
  [offset, size = null]: readonly (number | null)[],
): string | false {
  const least = leastSizeOf(type);
  const start = offset ?? 0;
  if (start < 0 || start % type.align !== 0) {
    return `the offset of ${type.name} must be a multiple of ${type.align} from 0 up, not ${start}`;
  }
  const tail = runtimeTail(type);
  if (tail && size !== null && (size < least || (size - least) % tail.stride !== 0)) {
    return `the size of ${type.name} must be ${least} plus a multiple of ${tail.stride}, not ${size}`;
  }
  const end = start + (size ?? least);
  return end > length && `the view ends at byte ${end} of a buffer of ${length}`;
}
