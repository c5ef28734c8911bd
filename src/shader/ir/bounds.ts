/**
 * The most that integers can be. Bounds hold for any values at all, wherever control goes, because
 * lanes that are switched off still compute their indices and read with them.
 */
import type { Operation, Value, Workgroup } from './types.ts';

/** Up to here, an integer means the same with and without a sign. */
const LARGEST_BOUND = 2 ** 31 - 1;
const UNBOUNDED = Number.POSITIVE_INFINITY;

export class Bounds {
  private readonly known = new Map<Value, number>();

  constructor(private readonly workgroup: Workgroup | undefined) {}

  /** Call it for each operation, after its operands. */
  note(operation: Operation): void {
    if (operation.type !== 'i32' && operation.type !== 'u32') return;
    const bound = this.derive(operation);
    if (bound <= LARGEST_BOUND) this.known.set(operation, bound);
  }

  /** Whether `value` is surely from zero to a constant `limit`. */
  isWithin(value: Value, limit: Value): boolean {
    return limit.kind === 'constant' && limit.type !== 'f32' && this.of(value) <= limit.value;
  }

  private of(value: Value): number {
    if (value.type !== 'i32' && value.type !== 'u32') return UNBOUNDED;
    if (value.kind === 'constant')
      return value.value >>> 0 > LARGEST_BOUND ? UNBOUNDED : value.value;
    if (value.kind !== 'system' || !this.workgroup) return this.known.get(value) ?? UNBOUNDED;
    const { size } = this.workgroup;
    if (value.name === 'localIndex') return size[0] * size[1] * size[2] - 1;
    return value.name.startsWith('localId') ? size[Number(value.name.at(-1))] - 1 : UNBOUNDED;
  }

  private derive({ operator, operands, type }: Operation): number {
    const [a, b, c] = operands.map((operand) => this.of(operand));
    const known = operands[1]?.kind === 'constant' && b !== UNBOUNDED ? b : null;
    const unsigned = type === 'u32' ? Math.min(a, 2 ** 32 - 1) : a;
    switch (operator) {
      case 'bitcast':
      case 'convert':
        return a;
      case 'add':
      case 'or':
      case 'xor':
        return a + b;
      case 'mul':
        return a * b;
      case 'and':
        return Math.min(a, b);
      case 'min':
        return type === 'u32' || Math.max(a, b) !== UNBOUNDED ? Math.min(a, b) : UNBOUNDED;
      case 'max':
        return Math.max(a, b);
      case 'select':
        return Math.max(b, c);
      case 'shl':
        return known === null ? UNBOUNDED : a * 2 ** (known & 31);
      case 'shr':
        return Math.floor(unsigned / 2 ** ((known ?? 0) & 31));
      case 'div':
        return known ? Math.floor(unsigned / known) : UNBOUNDED;
      case 'rem':
        return known && unsigned !== UNBOUNDED ? known - 1 : UNBOUNDED;
      default:
        return UNBOUNDED;
    }
  }
}
