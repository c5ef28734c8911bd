/** `Worker`, as its owner sees it. The script runs in a thread of Node's, which `scope.ts` equips. */
import { join } from 'node:path';
import { MessageChannel, Worker as Thread, type TransferListItem } from 'node:worker_threads';
import { reasonOf } from '../../files.ts';
import { addHandlers, enumValue, tagged } from '../idl.ts';
import { isSuccess, type Network, nameOf, type Query } from '../network/resource.ts';
import type { Page } from '../page.ts';
import { Courier } from './messages.ts';
import type { Answer, Fault, Start, ToOwner, ToWorker } from './protocol.ts';

const NAVIGATOR = ['userAgent', 'platform', 'language', 'hardwareConcurrency', 'onLine'];

class Line {
  readonly #page: Page;
  readonly #network: Network;
  readonly #worker: EventTarget;
  readonly #courier: Courier;
  readonly #thread: Thread;
  readonly #urgent = new MessageChannel();
  readonly #bell = new Int32Array(new SharedArrayBuffer(4));
  readonly #forget: () => void;
  #told = 0;
  #isOpen = true;

  constructor(page: Page, network: Network, worker: EventTarget, script: Script) {
    this.#page = page;
    this.#network = network;
    this.#worker = worker;
    this.#courier = new Courier(page);
    const { navigator } = page.scope;
    const workerData: Start = {
      ...script,
      ownerUrl: network.resolve(''),
      navigator: Object.fromEntries(NAVIGATOR.map((name) => [name, Reflect.get(navigator, name)])),
      urgent: this.#urgent.port2,
      bell: this.#bell,
    };
    this.#thread = new Thread(join(page.home, 'page-worker.cjs'), {
      workerData,
      transferList: [workerData.urgent],
      // The runner's own flags, such as its loaders, are not for this thread.
      execArgv: ['--experimental-vm-modules', '--no-warnings'],
    });
    this.#thread.on('message', (said: ToOwner) => this.#isOpen && this.#hear(said));
    this.#thread.on('error', (error) => this.#report(faultOf(error, script.url)));
    this.#thread.on('exit', () => this.close());
    this.#forget = page.onClose(() => this.close());
    void this.#start(script.url);
  }

  post(message: unknown, options: unknown): void {
    this.#courier.send(message, options, (parcel, transfer) =>
      this.#tell({ kind: 'message', parcel }, transfer),
    );
  }

  close(): void {
    this.#isOpen = false;
    this.#forget();
    this.#urgent.port1.close();
    void this.#thread.terminate();
  }

  /** A worker keeps the process alive only while it has work, so that a script can await it. */
  #tell(said: ToWorker, transfer: object[] = []): void {
    this.#thread.postMessage(said, transfer as TransferListItem[]);
    this.#told++;
    if (this.#isOpen) this.#thread.ref();
  }

  async #start(url: string): Promise<void> {
    const script = await this.#network.load({ url }).catch(reasonOf);
    if (typeof script !== 'string' && isSuccess(script))
      return this.#tell({ kind: 'script', script });
    const reason = typeof script === 'string' ? script : `${script.status} ${script.statusText}`;
    const message = `The worker ${nameOf(url)} did not start: ${reason}`;
    this.#page.later(() => {
      this.#report({ message, filename: url, stack: message });
      this.close();
    });
  }

  #hear(said: ToOwner): void {
    if (said.kind === 'message') this.#worker.dispatchEvent(this.#courier.eventOf(said.parcel));
    else if (said.kind === 'frame') this.#courier.mirrors.show(said.frame);
    else if (said.kind === 'query') void this.#answer(said.query, said.id);
    else if (said.kind === 'log') console[said.method](said.text);
    else if (said.kind === 'fault') this.#report(said.fault);
    else if (said.heard === this.#told) this.#thread.unref();
  }

  async #answer(query: Query, id: number | undefined): Promise<void> {
    const answer: Answer = await this.#network.relay(query).catch(reasonOf);
    if (id !== undefined) return this.#tell({ kind: 'answer', id, answer });
    this.#urgent.port1.postMessage(answer);
    Atomics.store(this.#bell, 0, 1);
    Atomics.notify(this.#bell, 0);
  }

  #report({ message, filename, stack }: Fault): void {
    if (!this.#isOpen) return;
    const event = new this.#page.scope.ErrorEvent('error', { message, filename, cancelable: true });
    if (this.#worker.dispatchEvent(event)) console.error(`cpugl: in a worker: ${stack}`);
  }
}

export function faultOf(error: unknown, filename: string): Fault {
  const message = `Uncaught ${String(error)}`;
  return { message, filename, stack: Object(error).stack ?? message };
}

type Script = Pick<Start, 'url' | 'name' | 'type'>;

function scriptOf(network: Network, url: unknown, options: WorkerOptions | undefined): Script {
  const type = enumValue('The type of a worker', options?.type, ['classic', 'module']);
  try {
    return { url: network.resolve(`${url}`), name: `${options?.name ?? ''}`, type };
  } catch (error) {
    throw new DOMException(reasonOf(error), 'SyntaxError');
  }
}

function workerOf(page: Page, network: Network) {
  class Worker extends page.scope.EventTarget {
    readonly #line: Line;

    constructor(url: unknown, options?: WorkerOptions) {
      super();
      this.#line = new Line(page, network, this, scriptOf(network, url, options));
    }

    postMessage(message: unknown, options?: unknown): void {
      this.#line.post(message, options);
    }

    terminate(): void {
      this.#line.close();
    }
  }
  addHandlers(Worker.prototype, ['message', 'messageerror', 'error']);
  return tagged('Worker', Worker);
}

export function installWorker(page: Page, network: Network): void {
  page.provide('Worker', () => workerOf(page, network));
}
