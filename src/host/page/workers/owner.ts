/** A worker's line to its owner, which is also its network: the window loads everything for it. */
import { type MessagePort, receiveMessageOnPort, type TransferListItem } from 'node:worker_threads';
import { InlineUrls } from '../network/inline.ts';
import { isInline, type Network, type Query, type Resource } from '../network/resource.ts';
import { resolveUrl } from '../network/site.ts';
import type { Page } from '../page.ts';
import type { Answer, Start, ToOwner, ToWorker } from './protocol.ts';

function resourceIn(answer: Answer): Resource {
  if (typeof answer === 'string') throw new TypeError(answer);
  return answer;
}

export class Owner implements Network {
  readonly #port: MessagePort;
  readonly #start: Start;
  readonly #inline: InlineUrls;
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #queries = 0;

  constructor(page: Page, port: MessagePort, start: Start) {
    this.#port = port;
    this.#start = start;
    this.#inline = new InlineUrls(page);
  }

  /** The port holds the thread only once all else has ended, and then the owner is told so. */
  listen(node: NodeJS.Process, hear: (said: Exclude<ToWorker, { kind: 'answer' }>) => void): void {
    let heard = 0;
    this.#port.on('message', (said: ToWorker) => {
      heard++;
      this.#port.unref();
      if (said.kind !== 'answer') return hear(said);
      this.#waiting.get(said.id)?.(said.answer);
      this.#waiting.delete(said.id);
    });
    node.on('beforeExit', () => {
      this.#port.ref();
      // The script's own loading, and any answer that is still to come, count as work.
      if (this.#waiting.size === 0) this.tell({ kind: 'idle', heard });
    });
  }

  tell(said: ToOwner, transfer: object[] = []): void {
    this.#port.postMessage(said, transfer as TransferListItem[]);
  }

  resolve(url: string): string {
    const { url: own, ownerUrl } = this.#start;
    return resolveUrl(url, isInline(own) ? ownerUrl : own);
  }

  serves(): boolean {
    return true;
  }

  async load(query: Query): Promise<Resource> {
    if (this.#inline.has(query.url)) return this.#inline.load(query);
    const id = this.#queries++;
    this.tell({ kind: 'query', id, query });
    return resourceIn(await new Promise((resolve) => this.#waiting.set(id, resolve)));
  }

  relay(query: Query): Promise<Resource> {
    return this.load(query);
  }

  loadNow(query: Query): Resource {
    if (query.url.startsWith('data:')) return this.#inline.loadNow(query);
    const { bell, urgent } = this.#start;
    Atomics.store(bell, 0, 0);
    this.tell({ kind: 'query', query: { ...query, blob: this.#inline.blobAt(query.url) } });
    Atomics.wait(bell, 0, 0);
    return resourceIn(receiveMessageOnPort(urgent)?.message);
  }
}
