/** `data:` and `blob:` URLs, which need neither a file nor a server. */
import { randomUUID } from 'node:crypto';
import { dataOf } from '../../images/load.ts';
import { classOf } from '../../images/pixels.ts';
import type { Page } from '../page.ts';
import { bytesNow, bytesOfBlob, isBlob } from './blobs.ts';
import { found, nameOf, type Query, type Resource } from './resource.ts';

const withoutFragment = (url: string) => url.split('#', 1)[0];

export class InlineUrls {
  readonly #blobs = new Map<string, Blob>();

  /** The scope's own object URLs are kept if it makes any, so that it can read them as well. */
  constructor(page: Page) {
    const { URL } = page.scope;
    const create = (blob: unknown, makeOwn?: () => unknown) => {
      if (!isBlob(blob)) throw new TypeError(`createObjectURL takes a Blob, not ${classOf(blob)}`);
      const url = this.#unusedUrl(makeOwn);
      this.#blobs.set(url, blob);
      return url;
    };
    if (!URL.createObjectURL) page.set(URL, 'createObjectURL', (blob: unknown) => create(blob));
    else {
      page.intercept(URL, 'createObjectURL', (self, args, original) =>
        create(args[0], () => original.apply(self, args)),
      );
    }
    if (!URL.revokeObjectURL) page.set(URL, 'revokeObjectURL', () => {});
    page.intercept(URL, 'revokeObjectURL', (self, args, original) => {
      this.#blobs.delete(`${args[0]}`);
      return original.apply(self, args);
    });
    page.onClose(() => this.#blobs.clear());
  }

  #unusedUrl(makeOwn: (() => unknown) | undefined): string {
    try {
      const own = makeOwn?.();
      if (typeof own === 'string' && own.startsWith('blob:') && !this.#blobs.has(own)) return own;
    } catch {
      // It does not know this make of blob.
    }
    return `blob:nodedata:${randomUUID()}`;
  }

  has(url: string): boolean {
    return url.startsWith('data:') || this.blobAt(url) !== undefined;
  }

  blobAt(url: string): Blob | undefined {
    return this.#blobs.get(withoutFragment(url));
  }

  /** The blob is taken before this returns, since its URL is often revoked at once. */
  async load(query: Query): Promise<Resource> {
    const blob = query.blob ?? this.blobAt(query.url);
    return blob ? found(query, blob.type, await bytesOfBlob(blob)) : this.loadNow(query);
  }

  loadNow(query: Query): Resource {
    const url = withoutFragment(query.url);
    const failure = (reason: string) => new TypeError(`Cannot load ${nameOf(url)}: ${reason}`);
    if (url.startsWith('data:')) {
      const [, type] = /^data:\s*([^,]*?)(;\s*base64)?\s*,/i.exec(url) ?? [];
      if (type === undefined) throw failure('it has no comma before its data');
      return found(query, type || 'text/plain;charset=US-ASCII', dataOf(url));
    }
    const blob = this.#blobs.get(url);
    if (!blob) throw failure('the object URL was revoked, or never made');
    const bytes = bytesNow(blob);
    if (!bytes) throw failure("this DOM's Blob cannot be read synchronously");
    return found(query, blob.type, bytes);
  }
}
