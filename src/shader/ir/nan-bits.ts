import type { Stage, Value } from './types.ts';

const DEEPEST_CHOICE = 4;

/**
 * Whether a value is sure to be no NaN that arithmetic made, whose bits would depend on the CPU.
 * Shaders carry packed words in floats, so a NaN that was only moved must keep its bits.
 */
export function keepsBits(value: Value | undefined, stage: Stage, depth = 0): boolean {
  if (value?.type !== 'f32') return true;
  if (value.kind === 'channel') return value.sample.mode === 'fetch';
  if (value.kind === 'input' || value.kind === 'system') return stage === 'vertex';
  if (value.kind !== 'operation') return value.kind !== 'phi' && value.kind !== 'load';
  if (value.operator !== 'select') return value.operator === 'bitcast';
  return depth < DEEPEST_CHOICE && value.operands.every((one) => keepsBits(one, stage, depth + 1));
}
