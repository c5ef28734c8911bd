/** Checks that imports go one way: host, an API, front ends and renderer, then the IR and wasm. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

const FOUNDATION = ['shader/ir', 'wasm'];
const BELOW_APIS = ['renderer', ...FOUNDATION];
const WEBGL = ['webgl', 'shader/glsl', ...BELOW_APIS];

/** What each layer may import besides itself. */
const LAYERS = new Map([
  ['index.ts', ['host', ...WEBGL]],
  ['host', ['webgpu', ...WEBGL]],
  ['webgl', WEBGL],
  ['webgpu', ['shader/wgsl', ...BELOW_APIS]],
  ['d3d9', ['shader/fixed-function', ...BELOW_APIS]],
  ['opengl', ['shader/fixed-function', ...BELOW_APIS]],
  ['shader/glsl', ['shader/ir']],
  ['shader/wgsl', ['shader/ir']],
  ['shader/fixed-function', ['shader/ir']],
  // Constants are folded by the formulas that generated code runs.
  ['shader/ir', ['wasm']],
  ['renderer', FOUNDATION],
  ['wasm', []],
]);

const RUNS_IN_PAGES = ['host/browser', 'host/canvas'];
/** No file here may lead back to itself, even by types: so the state can import no rules. */
const WITHOUT_CIRCLES = 'webgl';
const STARTS_THREADS = 'renderer/threads/spawn.ts';
/** Packages that need no Node, and the one layer or folder that may use each. */
const PORTABLE_PACKAGES = new Map([
  ['@webgpu/types', 'webgpu'],
  ['fast-png', 'host/browser'],
]);
const IMPORT =
  /(?:^(?:import|export|\})[^'"\n]*\bfrom |^import |\b(?:import|require)\()'([^']+)'/gm;

const isWithin = (path: string, folder: string) => `${path}/`.startsWith(`${folder}/`);
const layerOf = (path: string) => [...LAYERS.keys()].find((layer) => isWithin(path, layer));

function mayImportPackage(file: string, name: string): boolean {
  const user = PORTABLE_PACKAGES.get(name);
  if (file === STARTS_THREADS || (user && isWithin(file, user))) return true;
  return isWithin(file, 'host') && !RUNS_IN_PAGES.some((folder) => isWithin(file, folder));
}

const specifiersIn = (text: string) =>
  Array.from(text.matchAll(IMPORT), ([, specifier]) => specifier);

function problemsOf(file: string, text: string): string[] {
  const layer = layerOf(file);
  if (!layer) return ['belongs to no layer'];
  const allowed = [layer, ...(LAYERS.get(layer) ?? [])];
  return specifiersIn(text).flatMap((specifier) => {
    if (!specifier.startsWith('.')) {
      return mayImportPackage(file, specifier)
        ? []
        : [`imports ${specifier}, but must also run without Node`];
    }
    const target = posix.join(posix.dirname(file), specifier);
    const isFine = allowed.some((folder) => isWithin(target, folder));
    return isFine ? [] : [`imports ${target}, which ${layer} may not use`];
  });
}

function circlesIn(texts: ReadonlyMap<string, string>): string[] {
  const circles: string[] = [];
  const visited = new Set<string>();
  const visit = (file: string, path: readonly string[]) => {
    if (path.includes(file))
      circles.push(`${[...path.slice(path.indexOf(file)), file].join(' > ')} is a circle`);
    if (visited.has(file) || !isWithin(file, WITHOUT_CIRCLES)) return;
    visited.add(file);
    for (const specifier of specifiersIn(texts.get(file) ?? '')) {
      visit(posix.join(posix.dirname(file), specifier), [...path, file]);
    }
  };
  for (const file of texts.keys()) visit(file, []);
  return circles;
}

const source = 'src';
const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));
const texts = new Map(files.map((file) => [file, readFileSync(join(source, file), 'utf8')]));
const problems = [
  ...[...texts].flatMap(([file, text]) =>
    problemsOf(file, text).map((problem) => `${file} ${problem}`),
  ),
  ...circlesIn(texts),
];
console.log(problems.join('\n') || `The imports of ${files.length} files go one way.`);
process.exitCode = problems.length > 0 ? 1 : 0;
