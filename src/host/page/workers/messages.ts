/** Carries the page's own objects, which Node cannot clone, between threads. */
import { type Canvas, isTransferred, readerOf } from '../../dom/canvases.ts';
import { reasonOf } from '../../files.ts';
import type { Stored } from '../../node-canvases.ts';
import { bytesOfBlob, isBlob } from '../network/blobs.ts';
import { nodeGlobal } from '../node-globals.ts';
import type { Page } from '../page.ts';
import { bitmapOf, contentOf, PageImageBitmap } from '../pictures/image-bitmap.ts';
import { PAGE_CANVAS } from '../pictures/sources.ts';
import { isPort, mapGraph } from './graph.ts';
import { Mirrors } from './mirrors.ts';

/** Its key is one that no user's object has. */
const KIND = '\0cpugl';

type Packed =
  | { [KIND]: 'ImageData'; data: ImageData['data']; width: number; height: number }
  | { [KIND]: 'ImageBitmap'; pixels: Stored }
  | { [KIND]: 'Blob'; index: number; type: string; name: string | undefined }
  | { [KIND]: 'OffscreenCanvas'; width: number; height: number; element: number | undefined };

export interface Parcel {
  readonly data: unknown;
  readonly ports: MessagePort[];
  readonly blobs: readonly Uint8Array[];
}

/** Gets what Node can clone and transfer. */
type Post = (parcel: Parcel, transfer: object[]) => void;

const uncloneable = (reason: string) =>
  new DOMException(`postMessage: ${reason}`, 'DataCloneError');

/** One end of the line between a worker and its owner. */
export class Courier {
  readonly mirrors = new Mirrors();
  readonly #page: Page;
  /** Settles when the last message that had to wait has gone. */
  #held: Promise<void> | null = null;

  constructor(page: Page) {
    this.#page = page;
  }

  /** `options` is that of `postMessage`. */
  send(message: unknown, options: unknown, post: Post): void {
    const given = Object(options);
    const moved: object[] = [...(Symbol.iterator in given ? given : (given.transfer ?? []))];
    const blobs: Blob[] = [];
    const data = mapGraph(message, (value) => this.#pack(value, moved, blobs));
    const parcel = { data, ports: moved.filter(isPort), blobs: [] };
    const isOurs = (value: object) => value instanceof PageImageBitmap || PAGE_CANVAS in value;
    const transfer = moved.filter((each) => !isOurs(Object(each)));
    if (blobs.length === 0 && !this.#held) post(parcel, transfer);
    else this.#hold(parcel, transfer, blobs, post);
    for (const each of moved) {
      if (each instanceof PageImageBitmap) each.close();
      else if (PAGE_CANVAS in each) this.mirrors.left(each as unknown as Canvas);
    }
  }

  /** The message is cloned now, and goes once its blobs are read and all before it have gone. */
  #hold(parcel: Parcel, transfer: object[], blobs: readonly Blob[], post: Post): void {
    const copy = nodeGlobal().structuredClone({ parcel, transfer }, { transfer });
    const held = Promise.all([Promise.all(blobs.map(bytesOfBlob)), this.#held])
      .then(([bytes]) => post({ ...copy.parcel, blobs: bytes }, copy.transfer))
      .catch((error) => this.#page.warn(`A message was lost: ${reasonOf(error)}`))
      .then(() => {
        if (this.#held === held) this.#held = null;
      });
    this.#held = held;
  }

  eventOf({ data, ports, blobs }: Parcel): MessageEvent {
    const unpacked = mapGraph(data, (value) =>
      KIND in value ? this.#unpack(value as Packed, blobs) : undefined,
    );
    const event = new this.#page.scope.MessageEvent('message', { ports });
    // The constructor would turn `undefined` into null.
    return Object.defineProperty(event, 'data', { value: unpacked, enumerable: true });
  }

  #pack(value: object, moved: readonly object[], blobs: Blob[]): Packed | undefined {
    if (value instanceof this.#page.scope.ImageData) {
      return { [KIND]: 'ImageData', data: value.data, width: value.width, height: value.height };
    }
    if (value instanceof PageImageBitmap) {
      return { [KIND]: 'ImageBitmap', pixels: contentOf(value, 'DataCloneError') };
    }
    if (isBlob(value)) {
      const { type, name } = value as File;
      return { [KIND]: 'Blob', index: blobs.push(value) - 1, type, name };
    }
    if ('nodeType' in value && 'ownerDocument' in value) {
      throw uncloneable('a node of the document cannot be cloned');
    }
    if (!(PAGE_CANVAS in value)) return undefined;
    const canvas = value as unknown as Canvas;
    if (!moved.includes(canvas)) throw uncloneable('an OffscreenCanvas must be transferred');
    if (isTransferred(canvas)) throw uncloneable('the OffscreenCanvas is already transferred');
    if (readerOf(canvas)) {
      throw new DOMException('postMessage: the OffscreenCanvas has a context', 'InvalidStateError');
    }
    const { width, height } = canvas;
    return { [KIND]: 'OffscreenCanvas', width, height, element: this.mirrors.numberFor(canvas) };
  }

  #unpack(packed: Packed, blobs: Parcel['blobs']): object {
    const { scope } = this.#page;
    const local = <View>(view: View) => mapGraph(view, () => undefined) as View;
    switch (packed[KIND]) {
      case 'ImageData':
        return new scope.ImageData(local(packed.data), packed.width, packed.height);
      case 'ImageBitmap':
        return bitmapOf(local(packed.pixels));
      case 'Blob': {
        const { name, type } = packed;
        const parts = [new Uint8Array(blobs[packed.index])];
        return name === undefined
          ? new scope.Blob(parts, { type })
          : new scope.File(parts, name, { type });
      }
      case 'OffscreenCanvas': {
        const canvas = new scope.OffscreenCanvas(packed.width, packed.height);
        if (packed.element !== undefined) this.mirrors.arrived(canvas, packed.element);
        return canvas;
      }
    }
  }
}
