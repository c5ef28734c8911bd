/**
 * The build for Node. esbuild splits code only for ES modules, so the entries are split as such and
 * each part is then turned into CommonJS, which `require`, `import` and Jest can all load.
 */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { sharedBases } from './bases.ts';
import { codecFiles, embeddedCodecs } from './codecs.ts';
import { checkBindings, TARGET, toCommonJs } from './commonjs.ts';
import { DEFERRED, deferredImports } from './deferred.ts';
import { type Entry, type Files, PART, ROOT } from './entries.ts';
import { licensesOf } from './licenses.ts';
import { buildLoader, throughLoader } from './loader.ts';
import { precomputed } from './precomputed.ts';
import { prebuiltRuntime } from './runtime.ts';

export async function buildForNode(chosen: readonly Entry[]): Promise<Files> {
  if (chosen.length === 0) return new Map();
  const entries = [...new Set([...chosen, ...DEFERRED])];
  const files = codecFiles();
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: entries.map(({ name, source }) => ({ in: source, out: name })),
    // Any other package is bundled, which is how CommonJS gets one that is ESM only.
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    outdir: '.',
    outExtension: { '.js': PART },
    chunkNames: 'shared-[hash]',
    bundle: true,
    splitting: true,
    minifySyntax: true,
    format: 'esm',
    platform: 'node',
    target: TARGET,
    plugins: [prebuiltRuntime, precomputed, embeddedCodecs, deferredImports, sharedBases],
    metafile: true,
    write: false,
  });
  checkBindings(metafile);

  await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const file = basename(path);
      const entry = entries.find(({ name }) => file === name + PART);
      const code = await toCommonJs(text.replace(SHEBANG, ''), entry !== undefined);
      files.set(file, entry?.kind === 'function' ? code + EXPORT_DEFAULT_FUNCTION : code);
      if (entry) addFaces(files, entry, text, metafile.outputs[file].exports);
    }),
  );
  const main = files.get('index.cjs');
  if (main) files.set('node.cjs', main).set('index.cjs', MAIN_ENTRY);
  files.set('loader.cjs', await buildLoader());
  // Outside an ES module package, the classic script and its types are not taken for modules.
  const inner = { type: 'commonjs', browser: { './node.cjs': './native.cjs' } };
  files.set('package.json', `${JSON.stringify(inner)}\n`);
  files.set('LICENSES.txt', licensesOf(metafile));
  return files;
}

const SHEBANG = /^#!.*\n/;

/**
 * A bundler for browsers swaps the file that this names, by the field `browser` of package.json. An
 * export condition would not do: test runners ask for `browser` too when they emulate a DOM.
 */
const MAIN_ENTRY = '"use strict";\nmodule.exports = require("./node.cjs");\n';

const EXPORT_DEFAULT_FUNCTION =
  'module.exports = Object.assign(module.exports.default, module.exports);\n';

/** Adds the files by which users reach an entry's part. */
function addFaces(files: Files, entry: Entry, module: string, names: readonly string[]): void {
  const { name, kind, substitute } = entry;
  if (kind === 'deferred') return;
  if (substitute) {
    files.set(`${name}.cjs`, `${files.get(name + PART)}`).delete(name + PART);
    return;
  }
  // An ES module may import this one as CommonJS, and Node then finds its names by reading its text.
  const named = names.filter((each) => each !== 'default');
  const hint = kind === 'function' ? `0 && (module.exports = { ${named.join(', ')} });\n` : '';
  files.set(`${name}.cjs`, (SHEBANG.exec(module)?.[0] ?? '') + throughLoader(name + PART) + hint);
  if (kind === 'module') files.set(`${name}.mjs`, withLoadedParts(files, module));
  else if (kind !== 'command') files.set(`${name}.mjs`, wrapper(`${name}.cjs`, names));
}

/** An `import` of a part would go past the loader, and so make a second copy of it. */
function withLoadedParts(files: Files, module: string): string {
  let count = 0;
  return module.replace(
    /^import (?:(\{[^}]*\}) from )?"\.\/([\w-]+)\.part\.cjs";$/gm,
    (_, names: string | undefined, stem: string) => {
      if (!names) return '';
      const part = `part${++count}`;
      files.set(`${stem}.cjs`, throughLoader(stem + PART));
      return `import ${part} from "./${stem}.cjs";\nconst ${names.replaceAll(' as ', ': ')} = ${part};`;
    },
  );
}

function wrapper(file: string, names: readonly string[]): string {
  if (names.length === 0) return `import './${file}';\n`;
  const named = names.filter((name) => name !== 'default');
  return [
    `import api from './${file}';`,
    `export const { ${named.join(', ')} } = api;`,
    names.includes('default') ? 'export default api;\n' : '',
  ].join('\n');
}
