/** A deferred entry stands as a package would, so that its import is made lazy like theirs. */
import { join, posix } from 'node:path';
import type { Plugin } from 'esbuild';
import { ENTRIES, ROOT } from './entries.ts';

export const DEFERRED = ENTRIES.filter(({ kind }) => kind === 'deferred');

export const deferredImports: Plugin = {
  name: 'deferred-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const entry = DEFERRED.find(({ source }) => join(ROOT, source) === join(resolveDir, path));
      if (!entry || kind === 'entry-point') return undefined;
      return { path: `deferred:${entry.name}`, external: true, sideEffects: false };
    });
  },
};

/** Points the imports of a built file at the deferred entries' files. */
export function linkDeferred(file: string, code: string): string {
  const folder = posix.relative(posix.dirname(file), '.') || '.';
  return code.replace(/"deferred:([\w-]+)"/g, `"${folder}/$1.cjs"`);
}
