export type { PatchAxis } from './axes.ts';
export * from './control.ts';
export * from './division.ts';
export { fence, fenceWithConstants } from './fences.ts';
export { bitsToFloat, floatToBits } from './instructions.ts';
export * from './lanes.ts';
export * as maths from './maths.ts';
export {
  alignToVector,
  atomic,
  fixed,
  layout,
  load,
  type Reader,
  store,
  WORD_BYTES,
} from './memory.ts';
export * from './module.ts';
export * from './narrow.ts';
export { forRangeInSweeps, type RoundBuilder } from './sweeps/index.ts';
export {
  anyLane,
  Float,
  type FloatLike,
  float,
  floats,
  Int,
  type IntLike,
  int,
  ints,
  LANES,
  type Mask,
  VECTOR_BYTES,
  type Vector,
} from './vector.ts';
export * from './word.ts';
