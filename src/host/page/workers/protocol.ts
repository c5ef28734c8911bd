/** What a worker and its owner say to each other. */
import type { MessagePort } from 'node:worker_threads';
import type { Query, Resource } from '../network/resource.ts';
import type { Parcel } from './messages.ts';
import type { Frame } from './mirrors.ts';

export interface Start {
  readonly url: string;
  readonly name: string;
  readonly type: WorkerType;
  /** What relative URLs resolve against if the script is a blob. */
  readonly ownerUrl: string;
  readonly navigator: Readonly<Record<string, unknown>>;
  /** Answers for which the worker blocks come here, and then the first word of `bell` is set. */
  readonly urgent: MessagePort;
  readonly bell: Int32Array;
}

/** A failure is its message. */
export type Answer = Resource | string;

export interface Fault {
  readonly message: string;
  readonly filename: string;
  readonly stack: string;
}

export type ToWorker =
  | { readonly kind: 'script'; readonly script: Resource }
  | { readonly kind: 'message'; readonly parcel: Parcel }
  | { readonly kind: 'answer'; readonly id: number; readonly answer: Answer };

export type ToOwner =
  | { readonly kind: 'message'; readonly parcel: Parcel }
  | { readonly kind: 'frame'; readonly frame: Frame }
  /** Without an id, the worker waits for the answer. */
  | { readonly kind: 'query'; readonly id?: number; readonly query: Query }
  | { readonly kind: 'log'; readonly method: 'log' | 'warn' | 'error'; readonly text: string }
  | { readonly kind: 'fault'; readonly fault: Fault }
  /** It has nothing left to do, after hearing so many things. */
  | { readonly kind: 'idle'; readonly heard: number };
