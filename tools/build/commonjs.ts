/** Turns one of esbuild's ES modules into CommonJS that is quick to load and to run. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Metafile, transform } from 'esbuild';
import { ROOT } from './entries.ts';
import { shrink } from './shrink.ts';

export const TARGET = 'node20';

/** A copy hands on its memory after its Jest file has ended, when it may no longer `require`. */
const NEEDED_AFTER_THE_END = 'node:buffer';

/**
 * In a realm of Jest's, each use of a global name is a call into Node, which V8 cannot optimise. So
 * each part keeps its own copies of those that no test replaces.
 */
const BUILT_INS = [
  ...['Math', 'Number', 'Object', 'Array', 'String', 'Boolean', 'Symbol', 'Reflect', 'JSON'],
  ...['Map', 'Set', 'WeakMap', 'WeakSet', 'BigInt', 'Atomics', 'ArrayBuffer', 'DataView'],
  ...[
    'Int8',
    'Uint8',
    'Uint8Clamped',
    'Int16',
    'Uint16',
    'Int32',
    'Uint32',
    'Float32',
    'Float64',
  ].map((type) => `${type}Array`),
];

const SHARED_IMPORT = /^import (?:(\{[^}]*\}) from )?("\.\/shared-[^"]+");$/gm;
const EXPORTS = /^export (\{[^}]*\});$/m;
const NAMED_IMPORT = /^var (import_\w+) = (require\("[^"]*"\));$/gm;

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

/** Named imports from packages, deferred entries and Node load at their first use. */
export async function toCommonJs(module: string, isEntry: boolean): Promise<string> {
  const { code } = await transform(withPlainBindings(module, isEntry), {
    format: 'cjs',
    platform: 'node',
    target: TARGET,
    define: Object.fromEntries(BUILT_INS.map((name) => [name, `$${name}`])),
  });
  const lazy = code.replace(NAMED_IMPORT, (_, name: string, load: string) => {
    const loader = load.includes(NEEDED_AFTER_THE_END) ? '__withRequire' : '__lazy';
    return `var ${name} = ${loader}(() => ${load});`;
  });
  const used = BUILT_INS.filter((name) => new RegExp(`\\$${name}\\b`).test(code));
  const copies = used.map((name) => `var $${name} = globalThis.${name};\n`).join('');
  return shrink(`"use strict";\n${copies}${lazy}${lazy === code ? '' : LAZY}`);
}

/** Parts hand each other values. esbuild's own getters would be made at the start, and run at each use. */
function withPlainBindings(module: string, isEntry: boolean): string {
  const imported = module.replace(SHARED_IMPORT, (_, names: string | undefined, path: string) =>
    names ? `var ${names.replaceAll(' as ', ': ')} = require(${path});` : `require(${path});`,
  );
  if (isEntry) return imported;
  return imported.replace(
    EXPORTS,
    (_, names: string) => `module.exports = ${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')};`,
  );
}

/** So an export may not change once its file has loaded, as one that a static block sets does not. */
export function checkBindings({ inputs }: Metafile): void {
  for (const input of Object.keys(inputs).filter((path) => path.startsWith('src/'))) {
    const text = readFileSync(join(ROOT, input), 'utf8');
    if (/^export let /m.test(text) && !text.includes('static {')) {
      throw new Error(`${input} exports a variable, whose changes other parts would not see`);
    }
  }
}
