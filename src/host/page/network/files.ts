/** Reads the files that `file:` URLs and the page's own URLs name. */
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { extname, isAbsolute, join, relative, sep } from 'node:path';

const TYPES = new Map(
  Object.entries({
    'application/json': '.json .map .topojson',
    'application/geo+json': '.geojson',
    'application/wasm': '.wasm',
    'application/xml': '.xml',
    'font/otf': '.otf',
    'font/ttf': '.ttf',
    'font/woff': '.woff',
    'font/woff2': '.woff2',
    'image/avif': '.avif',
    'image/bmp': '.bmp',
    'image/gif': '.gif',
    'image/jpeg': '.jpg .jpeg',
    'image/ktx2': '.ktx2',
    'image/png': '.png',
    'image/svg+xml': '.svg',
    'image/tiff': '.tif .tiff',
    'image/webp': '.webp',
    'model/gltf+json': '.gltf',
    'model/gltf-binary': '.glb',
    'text/css': '.css',
    'text/csv': '.csv',
    'text/html': '.html',
    'text/javascript': '.js .mjs .cjs',
    'text/plain': '.txt .glsl .vert .frag .wgsl .obj .mtl',
  }).flatMap(([type, endings]) => endings.split(' ').map((ending) => [ending, type] as const)),
);

export function typeOfFile(path: string): string {
  return TYPES.get(extname(path).toLowerCase()) ?? 'application/octet-stream';
}

/** Reading a pipe or a device might never end. */
export function readOrdinaryFile(path: string): Uint8Array {
  const status = statSync(path);
  if (status.isFile() || status.isDirectory()) return readFileSync(path);
  throw new Error('it is not an ordinary file');
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function isInside(path: string, folder: string | undefined): boolean {
  const way = folder === undefined ? '..' : relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A `%` that begins no escape stands for itself, as file servers have it. */
function unescaped(pathname: string): string {
  return pathname.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}

/** The file that a URL's path names in the first folder that has it. It never lies outside them. */
export function findInFolders(pathname: string, folders: readonly string[]): string {
  const name = unescaped(pathname);
  const realFolders = folders.map(realPathOf);
  let problem = `there is no such file in ${folders.join(' or ')}`;
  for (const folder of folders) {
    const path = join(folder, name);
    const real = isInside(path, folder) ? realPathOf(path) : undefined;
    if (!real || !statSync(real).isFile()) continue;
    if (realFolders.some((each) => isInside(real, each))) return path;
    problem = `${path} is a link that leads out of ${folders.join(' and ')}`;
  }
  throw new Error(problem);
}
