/** The pages of the Khronos suite, from the lists in its `sdk/tests` folder. */
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

export const ROOT_LIST = '00_test_list.txt';
const COMMENT = /^(\/\/|#|;)/;

export type Version = 1 | 2;

const NOT_FOR: Record<Version, RegExp> = {
  1: /--min-version 2|--max-version 1\.0\.[0-3]/,
  2: /--max-version 1/,
};

export interface Selection {
  /** Parts of paths. With none, every page matches. */
  readonly filters: readonly string[];
  /** Of the pages that match, the sample is those at `phase`, `phase + every` and so on. */
  readonly every: number;
  readonly phase: number;
  /** The sample is dealt out in turn to `shards` hands, which count from 1. */
  readonly shard: number;
  readonly shards: number;
}

/** Takes either a checkout of KhronosGroup/WebGL or its `sdk/tests`. */
export function findSuite(path: string): string {
  const folder = [path, join(path, 'sdk/tests')].find((it) => existsSync(join(it, ROOT_LIST)));
  if (folder) return folder;
  throw new Error(`${path} is not a checkout of KhronosGroup/WebGL: it has no ${ROOT_LIST}`);
}

/** The pages for a version of WebGL, in the suite's order. */
export function listPages(suite: string, version: Version, list = ROOT_LIST): string[] {
  return readFileSync(join(suite, list), 'utf8')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !COMMENT.test(line) && !NOT_FOR[version].test(line))
    .map((line) => posix.join(posix.dirname(list), line.replace(/.*\s/, '')))
    .flatMap((file) => (file.endsWith('.txt') ? listPages(suite, version, file) : [file]));
}

export function selectPages(pages: readonly string[], selection: Selection): string[] {
  const { filters, every, phase, shard, shards } = selection;
  return pages
    .filter((page) => filters.length === 0 || filters.some((part) => page.includes(part)))
    .filter((_, index) => index % every === phase)
    .filter((_, index) => index % shards === shard - 1);
}

/** Such as `attribs` or `deqp` for WebGL 1, and `conformance2/glsl3` or `deqp/data` for WebGL 2. */
export function groupOf(page: string, version: Version): string {
  const [top, folder] = page.split('/');
  if (version === 1) return top === 'conformance' ? folder : top;
  return top === 'conformance' ? top : `${top}/${folder}`;
}
