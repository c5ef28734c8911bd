/**
 * The build for Node. esbuild splits code only for ES modules, so the entries are split as such and
 * each piece is then turned into CommonJS, which `require`, `import` and Jest can all load.
 */
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build, transform } from 'esbuild';
import { codecFiles, embeddedCodecs, linkCodecs } from './codecs.ts';
import { DEFERRED, deferredImports, linkDeferred } from './deferred.ts';
import { type Entry, type Files, ROOT } from './entries.ts';
import { licensesOf } from './licenses.ts';
import { prebuiltRuntime } from './runtime.ts';

const TARGET = 'node20';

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
    outExtension: { '.js': '.cjs' },
    chunkNames: 'chunks/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: TARGET,
    plugins: [prebuiltRuntime, embeddedCodecs, deferredImports],
    metafile: true,
    write: false,
  });

  await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const file = relative(ROOT, path).replaceAll(sep, '/');
      const entry = entries.find(({ name }) => file === `${name}.cjs`);
      const code = linkDeferred(file, linkCodecs(file, await toCommonJs(text)));
      files.set(file, entry?.kind === 'function' ? code + EXPORT_DEFAULT_FUNCTION : code);
      if (!entry || entry.kind === 'command' || entry.kind === 'deferred' || entry.substitute)
        return;
      const names = metafile.outputs[file].exports;
      const module = entry.kind === 'module' ? linkCodecs(file, text) : wrapper(file, names);
      files.set(`${entry.name}.mjs`, module);
    }),
  );
  const main = files.get('index.cjs');
  if (main) files.set('node.cjs', main).set('index.cjs', MAIN_ENTRY);
  // Outside an ES module package, the classic script and its types are not taken for modules.
  const inner = { type: 'commonjs', browser: { './node.cjs': './native.cjs' } };
  files.set('package.json', `${JSON.stringify(inner)}\n`);
  files.set('LICENSES.txt', licensesOf(metafile));
  return files;
}

/**
 * A bundler for browsers swaps the file that this names, by the field `browser` of package.json. An
 * export condition would not do: test runners ask for `browser` too when they emulate a DOM.
 */
const MAIN_ENTRY = '"use strict";\nmodule.exports = require("./node.cjs");\n';

const EXPORT_DEFAULT_FUNCTION =
  'module.exports = Object.assign(module.exports.default, module.exports);\n';

/** A copy hands on its memory after its Jest file has ended, when it may no longer `require`. */
const NEEDED_AFTER_THE_END = 'node:buffer';

const NAMED_PACKAGE_IMPORT = /^var (\w+) = (require\("[^.][^"]*"\));$/gm;
/**
 * A user's bundle in ES module form has no `require`, and its bundler then looks for a global one.
 * While a package loads, it is lent one that gives Node's own modules.
 */
const LAZY = `function __lazy(load, loaded) {
  return new Proxy({}, { get: (_, name) => (loaded ??= __withRequire(load))[name] });
}
function __withRequire(load) {
  if ("require" in globalThis || !globalThis.process?.getBuiltinModule) return load();
  globalThis.require = process.getBuiltinModule;
  try {
    return load();
  } finally {
    delete globalThis.require;
  }
}
`;

/** Named imports from packages and from Node load at their first use, to keep start-up short. */
async function toCommonJs(module: string): Promise<string> {
  const { code } = await transform(module, {
    format: 'cjs',
    platform: 'node',
    target: TARGET,
    banner: '"use strict";',
  });
  const lazy = code.replace(NAMED_PACKAGE_IMPORT, (_, name: string, load: string) => {
    const loader = load.includes(NEEDED_AFTER_THE_END) ? '__withRequire' : '__lazy';
    return `var ${name} = ${loader}(() => ${load});`;
  });
  return lazy === code ? code : lazy + LAZY;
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
