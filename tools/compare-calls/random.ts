import { enumValue, names } from './enums.ts';
import type { Argument } from './replay.ts';

/** How often an argument is a wrong one. */
const MISTAKES = 0.02;
const STRAY_ENUMS = [0, 0x1234, ...names('RGBA TEXTURE_2D FLOAT KEEP').map(enumValue)];

/** Seeded choices of arguments: mostly valid, so that sequences reach deep states. */
export class Random {
  constructor(private seed: number) {}

  /** In [0, 1). */
  next(): number {
    this.seed = (this.seed + 0x9e37_79b9) | 0;
    let bits = Math.imul(this.seed ^ (this.seed >>> 16), 0x21f0_aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a_2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  chance(probability = 0.5): boolean {
    return this.next() < probability;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<T>(...choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** The first, or now and then one of the others. */
  usually<T>(right: T, ...wrong: readonly T[]): T {
    return this.chance(MISTAKES) ? this.pick(...wrong) : right;
  }

  enum(...choices: readonly string[]): number {
    return this.usually(enumValue(this.pick(...choices)), ...STRAY_ENUMS);
  }

  /** Below the limit, or now and then negative. */
  count(limit: number): number {
    return this.usually(this.below(limit), -1);
  }

  /** In [0, 1], and exact in eight bits. */
  unit(): number {
    return this.below(256) / 255;
  }

  list<T>(length: number, make: () => T): T[] {
    return Array.from({ length }, make);
  }

  bytes(length: number): Argument {
    return { array: 'Uint8Array', values: this.list(length, () => this.below(256)) };
  }

  /** One of the three objects of a kind, or now and then null. */
  object(kind: string): Argument {
    return this.usually<Argument>({ object: `${kind}${this.below(3)}` }, null);
  }

  /** The same, or as often null on purpose. */
  objectOrNone(kind: string): Argument {
    return this.chance() ? this.object(kind) : null;
  }
}
