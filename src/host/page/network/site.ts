/** The network of a window: files stand in for its server, and other hosts are left to `fetch`. */
import { fileURLToPath } from 'node:url';
import { reasonOf } from '../../files.ts';
import type { Page } from '../page.ts';
import { findInFolders, readOrdinaryFile, typeOfFile } from './files.ts';
import { InlineUrls } from './inline.ts';
import {
  found,
  isInline,
  type Network,
  notFound,
  type Query,
  type Resource,
  resourceOf,
} from './resource.ts';

/** For a page at `about:blank`, against which nothing resolves. */
export const DEFAULT_URL = 'http://localhost/';

export function resolveUrl(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch {
    throw new TypeError(`Cannot load ${url}: it is not a valid URL`);
  }
}

export class Site implements Network {
  /** Absolute paths. With none, the page's own URLs are like those of any host. */
  folders: readonly string[] = [];
  readonly #page: Page;
  readonly #inline: InlineUrls;

  constructor(page: Page) {
    this.#page = page;
    this.#inline = new InlineUrls(page);
  }

  resolve(url: string): string {
    return resolveUrl(url, orDefault(this.#page.scope.document.baseURI));
  }

  serves({ url, method = 'GET' }: Query): boolean {
    if (/^(data|blob|file):/.test(url)) return true;
    const own = new URL('/', orDefault(this.#page.scope.document.URL)).href;
    return this.folders.length > 0 && url.startsWith(own) && /^(GET|HEAD)$/.test(method);
  }

  async load(query: Query): Promise<Resource> {
    if (isInline(query.url)) return this.#inline.load(query);
    return this.serves(query) ? this.loadNow(query) : this.relay(query);
  }

  async relay(query: Query): Promise<Resource> {
    const { url, blob: _, ...init } = query;
    if (/^(data|blob|file):/.test(url)) return this.load(query);
    return resourceOf(url, await this.#page.scope.fetch(url, init));
  }

  loadNow(query: Query): Resource {
    if (isInline(query.url)) return this.#inline.loadNow(query);
    const url = new URL(query.url);
    const isFile = url.protocol === 'file:';
    try {
      const path = isFile ? fileURLToPath(query.url) : findInFolders(url.pathname, this.folders);
      return found(query, typeOfFile(path), readOrdinaryFile(path));
    } catch (error) {
      const message = `Cannot load ${isFile ? query.url : url.pathname}: ${reasonOf(error)}`;
      this.#page.warn(message);
      return notFound(query, message);
    }
  }
}

const orDefault = (url: string | undefined) =>
  !url || url.startsWith('about:') ? DEFAULT_URL : url;
