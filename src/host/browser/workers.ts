/**
 * Gives WebGL to a page's dedicated workers. Each starts from a blob that loads this script and then
 * its own. The blob's URL carries the worker's real one, against which relative URLs still resolve.
 */
import { intercept } from '../canvas/patch.ts';
import { interceptConstructor } from './constructors.ts';
import { fetchNow } from './fetch-now.ts';

/** The build wraps the whole script in this function, so that it can read its own text. */
declare function cpuglScript(): void;

const REAL_URL = '#cpugl-worker=';

const scriptUrl = (code: BlobPart) =>
  URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));

/** The URL of a worker that can be wrapped. The browser deals with the others, or refuses them. */
function wrappableUrl(given: unknown): URL | null {
  if (typeof given !== 'string' && !(given instanceof URL)) return null;
  const base = globalThis.document?.baseURI ?? location.href;
  const url = URL.canParse(given, base) ? new URL(given, base) : null;
  return url?.origin === origin && url.protocol !== 'data:' ? url : null;
}

let libraryUrl: string | undefined;

function starterCode(url: URL, isModule: boolean): string {
  libraryUrl ??= scriptUrl(`(${cpuglScript})();`);
  // A page may revoke a blob's URL as soon as the constructor returns, so the worker gets a copy.
  const blob = url.protocol === 'blob:' ? fetchNow(url.href) : null;
  const [library, own] = [libraryUrl, blob ? scriptUrl(blob.bytes) : url.href].map((href) =>
    JSON.stringify(href),
  );
  const load = isModule
    ? `import ${library}; import ${own};`
    : `importScripts(${library}); importScripts(${own});`;
  return blob ? `${load} URL.revokeObjectURL(${own});` : load;
}

export function reachWorkers(): void {
  interceptConstructor<Worker>('Worker', (args, construct) => {
    const [given, options] = args as [unknown, WorkerOptions?];
    const url = wrappableUrl(given);
    if (!url) return construct(args);
    const starter = scriptUrl(starterCode(url, options?.type === 'module'));
    try {
      return construct([starter + REAL_URL + encodeURIComponent(url.href), options]);
    } finally {
      URL.revokeObjectURL(starter);
    }
  });
}

/** In a worker that `reachWorkers` started, hides the blob that it started from. */
export function restoreWorkerLocation(): void {
  if (globalThis.document || !location.hash.startsWith(REAL_URL)) return;
  const real = new URL(decodeURIComponent(location.hash.slice(REAL_URL.length)));
  Object.defineProperty(globalThis, 'location', { get: () => real, configurable: true });

  const resolve = (url: unknown) =>
    typeof url === 'string' && URL.canParse(url, real) ? new URL(url, real).href : url;
  const resolveAt = (position: number, args: unknown[]) =>
    args.map((arg, index) => (index === position ? resolve(arg) : arg));
  const resolveIn = (owner: object, name: string, position: number) =>
    intercept(owner, name, (self, args, original) =>
      original.apply(self, resolveAt(position, args)),
    );

  intercept(globalThis, 'importScripts', (self, urls, original) =>
    original.apply(self, urls.map(resolve)),
  );
  resolveIn(globalThis, 'fetch', 0);
  resolveIn(XMLHttpRequest.prototype, 'open', 1);
  for (const name of ['Request', 'WebSocket', 'EventSource']) {
    interceptConstructor(name, (args, construct) => construct(resolveAt(0, args)));
  }
  if (!globalThis.Cache) return;
  for (const name of ['add', 'put', 'match', 'matchAll', 'delete', 'keys']) {
    resolveIn(Cache.prototype, name, 0);
  }
  resolveIn(CacheStorage.prototype, 'match', 0);
  intercept(Cache.prototype, 'addAll', (cache, [urls], original) =>
    original.call(cache, Array.from(urls as Iterable<unknown>, resolve)),
  );
}
