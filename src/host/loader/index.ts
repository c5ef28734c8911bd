/**
 * Loads the package's own code with V8's code cache, which spares a process most of the parsing and
 * compiling. Each entry asks here first, and falls back on a `require` that bundlers can follow.
 */
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from './code-cache.ts';
import { type Runner, realmRunner } from './realm.ts';

/** The build gives this ending to the files that may be loaded here. They all lie in one folder. */
const PART = /^\.\/[\w-]+\.part\.cjs$/;

/** It has a line of its own, which the script's `lineOffset` takes back. */
const WRAPPER = '(function (exports, require, module, __filename, __dirname, cpuglWarmed) {\n';

type Load = (name: string) => unknown;

/** A test may put a mock in its place later. */
const read = readFileSync;

/** Null in a bundle, under a mock of `fs`, in another engine, and where the user has said no. */
export function createLoader(self: NodeModule): Load | null {
  const setting = process.env.CPUGL_CACHE;
  if (setting === 'off' || process.versions.bun || process.versions.deno) return null;
  const run = isOwnFile(self.filename) && realmRunner();
  if (!run) return null;
  const folder = dirname(self.filename);
  return loaderOf(folder, new CodeCache(setting, folder), run, (name) => self.require(name));
}

function loaderOf(folder: string, cache: CodeCache, run: Runner, required: Load): Load {
  const modules = new Map<string, { exports: unknown }>();
  const warmed = (warmth: number): void => cache.warmTo(warmth);

  function load(name: string): unknown {
    if (!PART.test(name)) return required(name);
    const known = modules.get(name);
    if (known) return known.exports;
    const filename = join(folder, name);
    const source = read(filename);
    const script = cache.compile(basename(name, '.part.cjs'), source, (cachedData) => {
      return new Script(`${WRAPPER}${source}\n})`, { filename, lineOffset: -1, cachedData });
    });
    const part = { exports: {} };
    run(script)(part.exports, load, part, filename, folder, warmed);
    modules.set(name, part);
    return part.exports;
  }
  return load;
}

function isOwnFile(filename: string | undefined): boolean {
  try {
    return basename(filename ?? '') === 'loader.cjs' && read(`${filename}`).includes('cpuglWarmed');
  } catch {
    return false;
  }
}
