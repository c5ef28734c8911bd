import type { Random } from './search.ts';

const PIECE = /[ \t]*(?:\d*\.\d+|\w+|[-+*/<>=!&|^]+|[^ \t])/g;

/** Removes, repeats and moves a few of a source's tokens, and inserts some of `words`. */
export function mutate(
  random: Random,
  source: string,
  changes: number,
  words: readonly string[],
): string {
  const pieces = source.match(PIECE) ?? [''];
  for (let change = 0; change < changes; change++) {
    const at = random.below(pieces.length);
    const from = random.below(pieces.length);
    const inserted = random.pick([
      [],
      [` ${random.pick(words)} `],
      [` ${pieces[from]} `],
      pieces.slice(from, from + 5),
    ]);
    pieces.splice(at, random.pick([0, 1, 1, 2]), ...inserted);
  }
  return pieces.join('');
}
