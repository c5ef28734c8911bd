/** usage: npm run build -- [--no-types] [--out FOLDER] [ENTRY...] */
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildScript } from './browser.ts';
import { ENTRIES, type Entry, ROOT } from './entries.ts';
import { buildForNode } from './node.ts';
import { buildTypes } from './types.ts';

function entryNamed(name: string): Entry {
  const entry = ENTRIES.find((candidate) => candidate.name === name);
  if (entry) return entry;
  throw new Error(`No entry is named "${name}": choose from ${ENTRIES.map((e) => e.name)}`);
}

const { values: options, positionals: names } = parseArgs({
  options: { 'no-types': { type: 'boolean' }, out: { type: 'string' } },
  allowPositionals: true,
});
const folder = options.out ? resolve(options.out) : join(ROOT, 'dist');
const entries = names.length > 0 ? names.map(entryNamed) : ENTRIES;

const parts = await Promise.all([
  buildForNode(entries.filter(({ kind }) => kind !== 'script')),
  ...entries.filter(({ kind }) => kind === 'script').map(buildScript),
  options['no-types'] ? [] : buildTypes(entries),
]);

const files = new Map(
  parts.flatMap((part) => [...part]).map(([file, text]) => [join(folder, file), text]),
);
for (const [path, text] of files) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}

// Only a whole build of the package's own folder may delete what else is there.
if (names.length === 0 && !options.out) {
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, file);
    if (!files.has(path) && statSync(path).isFile()) rmSync(path);
  }
}
