/** `fetch` and `Request`, for files, blobs and relative URLs. */
import { Blob as NodeBlob } from 'node:buffer';
import { transferableAbortController } from 'node:util';
import { nodeGlobal } from '../node-globals.ts';
import type { Page } from '../page.ts';
import { bytesNow, isBlob } from './blobs.ts';
import type { Network, Query, Resource } from './resource.ts';

/** There are two kinds of signal, so each has a follower of the one other kind at most. */
const followers = new WeakMap<AbortSignal, AbortSignal>();

/** Node and jsdom each refuse the other's signals, so each is given one that follows it. */
export function followerOf(signal: AbortSignal, controller: AbortController): AbortSignal {
  if (signal.constructor === controller.signal.constructor) return signal;
  const known = followers.get(signal);
  if (known) return known;
  followers.set(signal, controller.signal);
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener('abort', () => controller.abort(signal.reason));
  return controller.signal;
}

/** The options, with Node's own kind of signal and blob. */
function forNode(init: RequestInit | undefined): RequestInit | undefined {
  if (!init) return init;
  const changes: RequestInit = {};
  const { signal, body } = init;
  const follower = signal && followerOf(signal, transferableAbortController());
  if (follower !== signal) changes.signal = follower;
  const bytes = isBlob(body) && bytesNow(body);
  if (bytes) changes.body = new NodeBlob([bytes], { type: body.type }) as Blob;
  return Object.keys(changes).length > 0 ? { ...init, ...changes } : init;
}

const isRequest = (input: unknown): input is Request => typeof Object(input).url === 'string';

export function installFetch(page: Page, network: Network): void {
  const { scope } = page;
  const absolute = (input: unknown) => (isRequest(input) ? input : network.resolve(`${input}`));
  const nodeFetch = (input: unknown, init?: RequestInit) =>
    nodeGlobal().fetch(absolute(input), forNode(init));

  async function serve(head: Query, input: unknown, init: RequestInit | undefined) {
    const source = { ...(isRequest(input) ? pick(input) : {}), ...init };
    const headers = [...new (nodeGlobal().Headers)(source.headers)];
    const query = { ...head, headers };
    if (source.body) Object.assign(query, await withBody(input, init));
    source.signal?.throwIfAborted();
    const [resource] = await Promise.all([network.load(query), page.nextTask()]);
    source.signal?.throwIfAborted();
    return responseOf(page, resource);
  }

  async function withBody(input: unknown, init: RequestInit | undefined) {
    const request = new scope.Request(input as RequestInfo, init);
    return { headers: [...request.headers], body: new Uint8Array(await request.arrayBuffer()) };
  }

  // A proxy, so that a mock that was there keeps its own members.
  const apply = async (earlier: typeof nodeFetch, self: unknown, args: [unknown, RequestInit?]) => {
    const [input, init] = args;
    const method = (init?.method ?? (isRequest(input) ? input.method : 'GET')).toUpperCase();
    const head = { url: network.resolve(isRequest(input) ? input.url : `${input}`), method };
    return network.serves(head) ? serve(head, input, init) : earlier.apply(self, args);
  };
  page.define('fetch', new Proxy((scope.fetch as typeof nodeFetch) ?? nodeFetch, { apply }));

  // happy-dom's own resolves URLs, and takes its own signals.
  if ('happyDOM' in scope) return;
  const earlier: typeof Request | undefined = scope.Request;
  page.defineLazily('Request', () => {
    return new Proxy(earlier ?? nodeGlobal().Request, {
      construct: (target, [input, init], newTarget) =>
        Reflect.construct(target, [absolute(input), forNode(init)], newTarget),
    });
  });
}

const pick = ({ headers, signal, body }: Request): RequestInit => ({ headers, signal, body });

const WITHOUT_BODY = [204, 205, 304];

function responseOf(page: Page, { url, bytes, ...head }: Resource): Response {
  const body = WITHOUT_BODY.includes(head.status) ? null : bytes;
  return inPage(page, new page.scope.Response(body, head), url);
}

/** Node's `Response` has no URL when it is made by hand, and gives blobs and JSON of Node's realm. */
function inPage(page: Page, response: Response, url: string): Response {
  const clone = response.clone.bind(response);
  const type = response.headers.get('content-type') ?? '';
  const members = {
    url,
    clone: () => inPage(page, clone(), url),
    json: async () => JSON.parse(await response.text()),
    blob: async () => new page.scope.Blob([new Uint8Array(await response.arrayBuffer())], { type }),
  };
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(response, name, { value, writable: true, configurable: true });
  }
  return response;
}
