/** A deferred entry stands as a package would, so that its import is made lazy like theirs. */
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ENTRIES, PART, ROOT } from './entries.ts';

export const DEFERRED = ENTRIES.filter(({ kind }) => kind === 'deferred');

export const deferredImports: Plugin = {
  name: 'deferred-imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const entry = DEFERRED.find(({ source }) => join(ROOT, source) === join(resolveDir, path));
      if (!entry || kind === 'entry-point') return undefined;
      return { path: `./${entry.name}${PART}`, external: true, sideEffects: false };
    });
  },
};
