/**
 * The names of snapshot files. A picture has a plain name, and a distinct one for when the plain
 * name is taken or some system cannot hold it. Users have committed both: neither may ever change.
 */
import { createHash } from 'node:crypto';

const LONGEST_STEM = 100;
/** A file's name has 255 bytes, and the longest ending is that of the evidence. */
const MOST_STEM_BYTES = 255 - '.difference.png'.length;
/** Each takes at most four bytes. */
const DISTINCT_CHARACTERS = 56;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(\.|$)/i;

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 8);
const wordsOf = (name: string) => name.replaceAll(' > ', ' ').replaceAll(' ', '-');

/** A name that loses more than its spaces gets a hash. */
export function plainStem(name: string): string {
  const words = wordsOf(name);
  const safe = words.replace(/[^\p{L}\p{N}_.-]+|^\./gu, '_').slice(0, LONGEST_STEM);
  if (safe === words && safe !== '') return safe;
  // The cut may halve a surrogate pair, which the file system stores as a replacement character.
  return `${safe.replace(/\p{Surrogate}/u, '\ufffd')}-${hashOf(name)}`;
}

/** `namesakes` counts the earlier tests of the same name. No plain stem has an `@`. */
export function distinctStem(name: string, namesakes: number): string {
  const characters = [...wordsOf(name).replace(/[^\p{L}\p{N}_-]+/gu, '_')];
  return `${characters.slice(0, DISTINCT_CHARACTERS).join('')}@${hashOf(`${namesakes} ${name}`)}`;
}

export function isPortable(stem: string): boolean {
  return !WINDOWS_DEVICE.test(stem) && Buffer.byteLength(stem) <= MOST_STEM_BYTES;
}

/** Names that fold alike are one file on macOS or Windows. */
export function folded(name: string): string {
  return name.toLowerCase().toUpperCase().normalize('NFD');
}
