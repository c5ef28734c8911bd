/**
 * A patch is 4x4 pixels, in four parts of 2x2. A value that depends on the column alone, or on the
 * row alone, has only four different lanes there, so it is held in one register and computed once.
 * It is spread over the parts when it meets a value of another kind.
 */
import { emit, type Node } from './graph.ts';
import { f32x4, v128 } from './instructions.ts';

export type PatchAxis = 'columns' | 'rows';

const bytesOf = (lanes: readonly number[]): readonly number[] =>
  lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));

const [LEFT, RIGHT, UPPER, LOWER] = [
  [0, 1, 0, 1],
  [2, 3, 2, 3],
  [0, 0, 1, 1],
  [2, 2, 3, 3],
].map(bytesOf);
const ORDERS = { columns: [LEFT, RIGHT, LEFT, RIGHT], rows: [UPPER, UPPER, LOWER, LOWER] };

/** The four parts of a value that is held along an axis. */
export function spread(register: Node, axis: PatchAxis): Node[] {
  const { largestFactor, operands } = register;
  if (largestFactor === 0) {
    const isAlike = register.bits !== null;
    return ORDERS[axis].map((order) =>
      isAlike ? register : emit(v128.shuffle, [register, register], order),
    );
  }
  // Each part stays a product, so that a later factor still joins its scale and rounds alike.
  return spread(operands[0], axis).map((part) =>
    Object.assign(emit(f32x4.mul, [part, operands[1]]), { largestFactor }),
  );
}

/** For a part that `spread` made, the lane of its operand that is in lane `index`. */
export function sourceLane({ instruction, immediate }: Node, index: number): number | null {
  const isSpread = instruction === v128.shuffle && [LEFT, RIGHT, UPPER, LOWER].includes(immediate);
  return isSpread ? immediate[4 * index] / 4 : null;
}
