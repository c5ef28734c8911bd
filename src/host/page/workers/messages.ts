/** Carries the page's own objects, which Node cannot clone, between threads. */
import { type Canvas, isTransferred, readerOf } from '../../dom/canvases.ts';
import type { Stored } from '../../node-canvases.ts';
import { bytesNow, isBlob } from '../network/blobs.ts';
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
  | { [KIND]: 'Blob'; bytes: Uint8Array; type: string; name: string | undefined }
  | { [KIND]: 'OffscreenCanvas'; width: number; height: number; element: number | undefined };

export interface Parcel {
  readonly data: unknown;
  readonly ports: MessagePort[];
}

const uncloneable = (reason: string) =>
  new DOMException(`postMessage: ${reason}`, 'DataCloneError');

/** One end of the line between a worker and its owner. */
export class Courier {
  readonly mirrors = new Mirrors();
  readonly #page: Page;

  constructor(page: Page) {
    this.#page = page;
  }

  /** `post` gets what Node can clone and transfer. `options` is that of `postMessage`. */
  send(message: unknown, options: unknown, post: (parcel: Parcel, transfer: object[]) => void) {
    const given = Object(options);
    const moved: object[] = [...(Symbol.iterator in given ? given : (given.transfer ?? []))];
    const data = mapGraph(message, (value) => this.#pack(value, moved));
    const isOurs = (value: object) => value instanceof PageImageBitmap || PAGE_CANVAS in value;
    post(
      { data, ports: moved.filter(isPort) },
      moved.filter((each) => !isOurs(Object(each))),
    );
    for (const each of moved) {
      if (each instanceof PageImageBitmap) each.close();
      else if (PAGE_CANVAS in each) this.mirrors.left(each as unknown as Canvas);
    }
  }

  eventOf({ data, ports }: Parcel): MessageEvent {
    const unpacked = mapGraph(data, (value) =>
      KIND in value ? this.#unpack(value as Packed) : undefined,
    );
    const event = new this.#page.scope.MessageEvent('message', { ports });
    // The constructor would turn `undefined` into null.
    return Object.defineProperty(event, 'data', { value: unpacked, enumerable: true });
  }

  #pack(value: object, moved: readonly object[]): Packed | undefined {
    if (value instanceof this.#page.scope.ImageData) {
      return { [KIND]: 'ImageData', data: value.data, width: value.width, height: value.height };
    }
    if (value instanceof PageImageBitmap) {
      return { [KIND]: 'ImageBitmap', pixels: contentOf(value, 'DataCloneError') };
    }
    const bytes = isBlob(value) && bytesNow(value);
    if (bytes) return { [KIND]: 'Blob', bytes, type: value.type, name: (value as File).name };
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

  #unpack(packed: Packed): object {
    const { scope } = this.#page;
    const local = <View>(view: View) => mapGraph(view, () => undefined) as View;
    switch (packed[KIND]) {
      case 'ImageData':
        return new scope.ImageData(local(packed.data), packed.width, packed.height);
      case 'ImageBitmap':
        return bitmapOf(local(packed.pixels));
      case 'Blob': {
        const { name, type } = packed;
        const parts = [new Uint8Array(packed.bytes)];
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
