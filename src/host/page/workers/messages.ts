/** Carries the page's own objects, which Node cannot clone, between threads. */
import {
  type Canvas,
  isTransferred,
  readerOf,
  reserve,
  transferControl,
} from '../../dom/canvases.ts';
import type { Stored } from '../../node-canvases.ts';
import { storedPixels } from '../../node-canvases.ts';
import { bytesNow, isBlob } from '../network/blobs.ts';
import type { Page } from '../page.ts';
import { bitmapOf, contentOf, PageImageBitmap } from '../pictures/image-bitmap.ts';
import { placeholders } from '../pictures/offscreen-canvas.ts';
import { PAGE_CANVAS } from '../pictures/sources.ts';
import { isPort, mapGraph } from './graph.ts';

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

/** What a canvas in another thread shows, for the element that transferred its control to it. */
export interface Frame {
  readonly element: number;
  readonly pixels: Stored;
}

const uncloneable = (reason: string) =>
  new DOMException(`postMessage: ${reason}`, 'DataCloneError');

/** One end of the line between a worker and its owner. */
export class Courier {
  readonly #page: Page;
  /** What shows a frame on each element whose canvas went to the other end. */
  readonly #screens: ((pixels: Stored) => void)[] = [];
  /** The canvases that came from there, by their element's number, with the bytes last sent. */
  readonly #mirrored = new Map<number, { canvas: Canvas; last?: Uint8ClampedArray }>();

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
      else if (PAGE_CANVAS in each) this.#giveAway(each as unknown as Canvas);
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

  /** The pictures that have changed since they were last asked for. */
  newFrames(): Frame[] {
    return [...this.#mirrored].flatMap(([element, mirror]) => {
      const pixels = readerOf(mirror.canvas)?.();
      if (!pixels || (mirror.last && isSame(mirror.last, pixels.data))) return [];
      mirror.last = pixels.data;
      return [{ element, pixels }];
    });
  }

  show({ element, pixels }: Frame): void {
    this.#screens[element]({ ...pixels, data: new Uint8ClampedArray(pixels.data.buffer) });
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
    return { [KIND]: 'OffscreenCanvas', width, height, element: this.#screenFor(canvas) };
  }

  #screenFor(canvas: Canvas): number | undefined {
    const element = placeholders.get(canvas);
    if (!element) return undefined;
    let shown = storedPixels(canvas, undefined);
    const show = (pixels: Stored) => {
      shown = pixels;
      Object.assign(element, { width: pixels.width, height: pixels.height });
    };
    const screen = { width: shown.width, height: shown.height };
    reserve(screen, () => ({ ...shown, data: shown.data.slice() }));
    this.#pending.set(canvas, screen);
    return this.#screens.push(show) - 1;
  }

  /** What each packed canvas's element will show, once the message has really gone. */
  readonly #pending = new WeakMap<Canvas, Canvas>();

  #giveAway(canvas: Canvas): void {
    const [element, screen] = [placeholders.get(canvas), this.#pending.get(canvas)];
    if (element && screen) transferControl(element, screen);
    placeholders.delete(canvas);
    Object.assign(canvas, { width: 0, height: 0 });
    transferControl(canvas, { width: 0, height: 0 });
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
        if (packed.element !== undefined) this.#mirrored.set(packed.element, { canvas });
        return canvas;
      }
    }
  }
}

function isSame(a: Uint8ClampedArray, b: Uint8ClampedArray): boolean {
  const bufferOf = (data: Uint8ClampedArray) =>
    Buffer.from(data.buffer, data.byteOffset, data.length);
  return bufferOf(a).equals(bufferOf(b));
}
