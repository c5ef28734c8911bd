/** Type declarations: one CommonJS set for all entries, and a small face for each module system. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { promisify } from 'node:util';
import { type Entry, type Files, ROOT } from './entries.ts';

const RELATIVE_IMPORT = /(['"])(\.\.?\/[^'"]*)\.ts\1/g;

export async function buildTypes(entries: readonly Entry[]): Promise<Files> {
  const scratch = mkdtempSync(join(tmpdir(), 'cpugl-types-'));
  try {
    await emitDeclarations(scratch);
    const files: Files = new Map();
    for (const entry of entries) addEntry(files, scratch, entry);
    return files;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function emitDeclarations(folder: string): Promise<void> {
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = '--noEmit false --noCheck --declaration --emitDeclarationOnly --stripInternal';
  const args = [compiler, ...flags.split(' '), '--rootDir', 'src', '--outDir', folder];
  await promisify(execFile)(process.execPath, args, { cwd: ROOT }).catch((error) => {
    throw new Error(`The type declarations have errors:\n${error.stdout}`);
  });
}

function addEntry(files: Files, scratch: string, entry: Entry): void {
  const { name, source, kind, substitute } = entry;
  if (kind === 'command' || kind === 'deferred' || substitute) return;
  if (kind === 'script') return void files.set(`${name}.d.ts`, 'export {};\n');
  const stem = posix.relative('src', source).replace(/\.ts$/, '');
  const text = addReachable(files, scratch, stem);
  const path = `./types/${stem}.cjs`;
  const everything = `export * from '${path}';\n`;
  if (kind === 'function') {
    files.set(`${name}.d.cts`, callableFace(path, text));
    files.set(
      `${name}.d.mts`,
      `${everything}export { createContext as default } from '${path}';\n`,
    );
  } else if (kind === 'module') {
    // It augments an ESM-only package, whose types are seen only from an ES module.
    files.set(`types/${stem}.d.mts`, text);
    files.set(`${name}.d.mts`, `export * from './types/${stem}.mjs';\n`);
    files.set(`${name}.d.cts`, everything);
  } else {
    files.set(`${name}.d.cts`, everything);
    files.set(`${name}.d.mts`, everything);
  }
}

/** Adds a module's declarations and all that they import, and returns the module's own. */
function addReachable(files: Files, scratch: string, stem: string): string {
  const file = `types/${stem}.d.cts`;
  const known = files.get(file);
  if (known !== undefined) return known;
  const emitted = readFileSync(join(scratch, `${stem}.d.ts`), 'utf8');
  const text = emitted.replace(RELATIVE_IMPORT, '$1$2.cjs$1');
  files.set(file, text);
  for (const [, , path] of emitted.matchAll(RELATIVE_IMPORT)) {
    addReachable(files, scratch, posix.join(posix.dirname(stem), path));
  }
  return text;
}

/** The type of `require('cpugl')`: a function, with the named exports as its properties. */
function callableFace(path: string, index: string): string {
  const names = [...index.matchAll(/^export (?:type )?\{([^}]*)\}/gm)]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? [])
    .filter((name) => name !== 'default')
    .join(', ');
  return `import { ${names} } from '${path}';
declare function cpugl(...args: Parameters<typeof createContext>): ReturnType<typeof createContext>;
declare namespace cpugl {
  export { ${names} };
}
export = cpugl;
`;
}
