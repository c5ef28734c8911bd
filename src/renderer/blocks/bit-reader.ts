/** Reads fields of any alignment from a little-endian block of 128 bits. */
export const BLOCK_BITS = 128;
const WORDS = BLOCK_BITS / 32;

function reverse(word: number): number {
  let bits = ((word >>> 1) & 0x5555_5555) | ((word & 0x5555_5555) << 1);
  bits = ((bits >>> 2) & 0x3333_3333) | ((bits & 0x3333_3333) << 2);
  bits = ((bits >>> 4) & 0x0f0f_0f0f) | ((bits & 0x0f0f_0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff_00ff) | ((bits & 0x00ff_00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

export class BitReader {
  /** With a word of zeros after the block, so that every field can be cut from two words. */
  readonly #words = new Int32Array(WORDS + 1);
  /** Where `next` reads. */
  position = 0;

  load(data: DataView, offset: number): void {
    for (let i = 0; i < WORDS; i++) this.#words[i] = data.getInt32(offset + 4 * i, true);
    this.position = 0;
  }

  /** Loads the block with its highest bit first. */
  loadReversed(data: DataView, offset: number): void {
    for (let i = 0; i < WORDS; i++) {
      this.#words[WORDS - 1 - i] = reverse(data.getInt32(offset + 4 * i, true));
    }
    this.position = 0;
  }

  /** Up to 30 bits, from bit `lowest` up. */
  at(lowest: number, count: number): number {
    const word = lowest >> 5;
    const shift = lowest & 31;
    // A shift by 32 would do nothing, so the upper word moves in two steps.
    const field = (this.#words[word] >>> shift) | ((this.#words[word + 1] << 1) << (31 - shift));
    return field & ((1 << count) - 1);
  }

  next(count: number): number {
    const field = this.at(this.position, count);
    this.position += count;
    return field;
  }
}
