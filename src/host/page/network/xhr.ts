/** `XMLHttpRequest` for what the page serves. The DOM's own goes on serving other hosts. */
import type { Page } from '../page.ts';
import { headerOf, type Network, type Query, type Resource, textOf } from './resource.ts';

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];

/** One use of a request, from `open` on. Its public members are those of `XMLHttpRequest`. */
class Exchange {
  readyState = OPENED;
  readonly #page: Page;
  readonly #network: Network;
  readonly #request: XMLHttpRequest;
  readonly #query: Query & { headers: [string, string][] };
  readonly #isAsync: boolean;
  #isSent = false;
  #resource: Resource | undefined;
  #forcedType: string | undefined;
  #parsed: unknown;

  constructor(page: Page, network: Network, request: XMLHttpRequest, query: Query, async: boolean) {
    this.#page = page;
    this.#network = network;
    this.#request = request;
    this.#query = { ...query, headers: [] };
    this.#isAsync = async;
  }

  get status(): number {
    return this.#resource?.status ?? 0;
  }

  get statusText(): string {
    return this.#resource?.statusText ?? '';
  }

  get responseURL(): string {
    return this.#resource?.url ?? '';
  }

  get responseText(): string {
    if (!this.#isText) throw invalidState(`the responseType is ${this.#request.responseType}`);
    if (!this.#resource || this.readyState < LOADING) return '';
    if (!/x-user-defined/i.test(this.#type)) return textOf(this.#resource);
    // The old way to read bytes, of which callers keep the low eight bits.
    return Buffer.from(this.#resource.bytes).toString('latin1');
  }

  get responseXML(): Document | null {
    const { DOMParser } = this.#page.scope;
    const isHtml = this.#request.responseType === 'document' && /html/.test(this.#type);
    if (!this.#resource || !DOMParser || !(isHtml || /xml/.test(this.#type))) return null;
    return new DOMParser().parseFromString(
      textOf(this.#resource),
      isHtml ? 'text/html' : 'text/xml',
    );
  }

  get response(): unknown {
    if (this.#isText) return this.responseText;
    if (!this.#resource || this.readyState !== DONE) return null;
    this.#parsed ??= this.#parse(this.#resource);
    return this.#parsed;
  }

  get #isText(): boolean {
    return ['', 'text'].includes(this.#request.responseType);
  }

  get #type(): string {
    return this.#forcedType ?? this.getResponseHeader('content-type') ?? '';
  }

  #parse(resource: Resource): unknown {
    const { responseType } = this.#request;
    if (responseType === 'arraybuffer') return new Uint8Array(resource.bytes).buffer;
    if (responseType === 'document') return this.responseXML;
    if (responseType === 'blob') {
      return new this.#page.scope.Blob([resource.bytes], { type: this.#type });
    }
    try {
      return JSON.parse(textOf(resource));
    } catch {
      return null;
    }
  }

  getResponseHeader(name: string): string | null {
    return (this.#resource && headerOf(this.#resource, `${name}`.toLowerCase())) ?? null;
  }

  getAllResponseHeaders(): string {
    return (this.#resource?.headers ?? []).map(([name, value]) => `${name}: ${value}\r\n`).join('');
  }

  overrideMimeType(type: string): void {
    this.#forcedType = `${type}`;
  }

  setRequestHeader(name: string, value: string): void {
    this.#checkUnsent();
    this.#query.headers.push([`${name}`, `${value}`]);
  }

  send(body?: XMLHttpRequestBodyInit | null): void {
    this.#checkUnsent();
    this.#isSent = true;
    if (this.#isAsync) return void this.#sendLater(body);
    try {
      this.#succeed(this.#network.loadNow(this.#query));
    } catch (error) {
      this.readyState = DONE;
      throw new DOMException(Object(error).message, 'NetworkError');
    }
  }

  abort(): void {
    if (this.#isSent) this.#fail('abort');
    this.#resource = undefined;
    if (this.readyState === DONE) this.readyState = UNSENT;
  }

  /** Ends it without an event, as a new `open` does. */
  drop(): void {
    this.#isSent = false;
  }

  #checkUnsent(): void {
    if (this.#isSent || this.readyState !== OPENED) throw invalidState('it was already sent');
  }

  async #sendLater(sent: XMLHttpRequestBodyInit | null | undefined): Promise<void> {
    this.#fire('loadstart');
    const load = async () => {
      const body = sent ? new Uint8Array(await new Response(sent).arrayBuffer()) : undefined;
      return this.#network.load({ ...this.#query, body });
    };
    const resource = await load().catch((error) => this.#page.warn(error.message));
    this.#page.later(() => {
      if (!this.#isSent) return;
      if (resource) this.#succeed(resource);
      else this.#fail('error');
    });
  }

  /** A listener may abort the request or open it again, which ends the rest. */
  #succeed(resource: Resource): void {
    this.#resource = resource;
    for (const state of this.#isAsync ? [HEADERS_RECEIVED, LOADING] : []) {
      this.enter(state);
      if (state === LOADING && this.#isSent) this.#fire('progress');
      if (!this.#isSent) return;
    }
    this.#end('load');
  }

  #fail(type: 'error' | 'abort'): void {
    this.#resource = undefined;
    this.#end(type);
  }

  #end(type: string): void {
    this.#isSent = false;
    this.enter(DONE);
    this.#fire(type);
    this.#fire('loadend');
  }

  enter(state: number): void {
    this.readyState = state;
    this.#request.dispatchEvent(new this.#page.scope.Event('readystatechange'));
  }

  #fire(type: string): void {
    const total = this.#resource?.bytes.length ?? 0;
    const progress = { lengthComputable: total > 0, loaded: total, total };
    this.#request.dispatchEvent(new this.#page.scope.ProgressEvent(type, progress));
  }
}

const invalidState = (reason: string) =>
  new DOMException(`XMLHttpRequest: ${reason}`, 'InvalidStateError');

export const GETTERS = [
  ...['readyState', 'status', 'statusText'],
  ...['response', 'responseText', 'responseURL', 'responseXML'],
];
export const METHODS = [
  ...['send', 'abort', 'setRequestHeader', 'overrideMimeType'],
  ...['getResponseHeader', 'getAllResponseHeaders'],
];

/** A symbol and not a private field, because request mocks put proxies around requests. */
const EXCHANGE = Symbol('exchange');
type Served = XMLHttpRequest & { [EXCHANGE]?: Exchange | undefined };

export function installXhr(page: Page, network: Network): void {
  const prototype: Served = page.scope.XMLHttpRequest.prototype;
  page.intercept(prototype, 'open', (request, args, original) => {
    const [method, url, async = true] = args;
    const query = { url: network.resolve(`${url}`), method: `${method}`.toUpperCase() };
    request[EXCHANGE]?.drop();
    request[EXCHANGE] = undefined;
    if (!network.serves(query)) return original.apply(request, args);
    request[EXCHANGE] = new Exchange(page, network, request, query, Boolean(async));
    return request[EXCHANGE].enter(OPENED);
  });
  for (const name of [...GETTERS, ...METHODS]) {
    page.intercept(prototype, name, (request, args, original) => {
      const exchange = request[EXCHANGE];
      if (!exchange) return original.apply(request, args);
      const member = Reflect.get(exchange, name);
      return METHODS.includes(name) ? member.apply(exchange, args) : member;
    });
  }
}
