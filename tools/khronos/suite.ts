/** The pages of the Khronos suite, from the lists in its `sdk/tests` folder. */
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const ROOT_LIST = '00_test_list.txt';
const COMMENT = /^(\/\/|#|;)/;
const OTHER_VERSION = /--min-version 2|--max-version 1\.0\.[0-3]/;

/** Takes either a checkout of KhronosGroup/WebGL or its `sdk/tests`. */
export function findSuite(path: string): string {
  const folder = [path, join(path, 'sdk/tests')].find((it) => existsSync(join(it, ROOT_LIST)));
  if (folder) return folder;
  throw new Error(`${path} is not a checkout of KhronosGroup/WebGL: it has no ${ROOT_LIST}`);
}

/** The pages for WebGL 1.0, in the suite's order. */
export function listPages(suite: string, list = ROOT_LIST): string[] {
  return readFileSync(join(suite, list), 'utf8')
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !COMMENT.test(line) && !OTHER_VERSION.test(line))
    .map((line) => posix.join(posix.dirname(list), line.replace(/.*\s/, '')))
    .flatMap((file) => (file.endsWith('.txt') ? listPages(suite, file) : [file]));
}

/** Such as `attribs`, `glsl` or `deqp`. */
export function groupOf(page: string): string {
  return page.replace(/^conformance\//, '').split('/')[0];
}
