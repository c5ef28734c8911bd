/** A request and its answer as plain data, which can pass between threads. */
import { bufferView } from '../../images/pixels.ts';

export interface Query {
  readonly url: string;
  readonly method?: string;
  readonly headers?: [string, string][];
  readonly body?: Uint8Array<ArrayBuffer> | undefined;
  /** What the URL stands for, if it is an object URL of a worker that cannot wait for it itself. */
  readonly blob?: Blob | undefined;
}

export interface Resource {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: [string, string][];
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Where a window or a worker gets what it loads. A network error is a `TypeError`. */
export interface Network {
  /** An absolute URL. It throws a `TypeError` for one that cannot be parsed. */
  resolve(url: string): string;
  /** Whether `fetch` and `XMLHttpRequest` come here, and not to those that the scope had. */
  serves(query: Query): boolean;
  load(query: Query): Promise<Resource>;
  loadNow(query: Query): Resource;
  /** For a worker: through the window's `fetch` of the moment, so that request mocks see it. */
  relay(query: Query): Promise<Resource>;
}

/** Such a URL holds its content itself, and is no base for others. */
export const isInline = (url: string): boolean => /^(data|blob):/.test(url);

export const isSuccess = ({ status }: Resource): boolean => status >= 200 && status < 300;

export function headerOf({ headers }: Query | Resource, name: string): string | undefined {
  return headers?.find(([each]) => each.toLowerCase() === name)?.[1];
}

/** Short enough for a message, which a data URL is not. */
export const nameOf = (url: string): string =>
  url.startsWith('data:') && url.length > 40 ? `${url.slice(0, 40)}…` : url;

export const textOf = ({ bytes }: Resource): string =>
  bufferView(bytes)
    .toString()
    .replace(/^\ufeff/, '');

/** The answer of a plain file server, which knows `HEAD` and a single `Range`. */
export function found(query: Query, type: string, whole: Uint8Array): Resource {
  const { length } = whole;
  const answer = (status: number, statusText: string, bytes: Uint8Array, range?: string) => {
    const headers: [string, string][] = [['content-length', `${bytes.length}`]];
    if (range) headers.push(['content-range', `bytes ${range}/${length}`]);
    if (type) headers.push(['content-type', type]);
    // A copy: the reader may transfer its buffer, and a `Buffer` may share one with others.
    const body = new Uint8Array(query.method === 'HEAD' ? [] : bytes);
    return { url: query.url, status, statusText, headers, bytes: body };
  };
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(headerOf(query, 'range') ?? '') ?? [];
  if (!from && !to) return answer(200, 'OK', whole);
  const start = from ? Number(from) : Math.max(length - Number(to), 0);
  const end = from && to ? Math.min(Number(to) + 1, length) : length;
  if (start >= end) return answer(416, 'Range Not Satisfiable', whole.subarray(0, 0), '*');
  return answer(206, 'Partial Content', whole.subarray(start, end), `${start}-${end - 1}`);
}

export function notFound({ url }: Query, message: string): Resource {
  const body = found({ url }, 'text/plain;charset=utf-8', Buffer.from(message));
  return { ...body, status: 404, statusText: 'Not Found' };
}

export async function resourceOf(url: string, response: Response): Promise<Resource> {
  const { status, statusText } = response;
  const bytes = new Uint8Array(await response.arrayBuffer());
  const headers = [...(response.headers ?? [])];
  return { url: response.url || url, status, statusText, headers, bytes };
}
