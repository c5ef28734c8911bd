/** Gives WebGL, WebGPU and the ways to read their pictures to a canvas class of an emulated DOM. */
import { PICTURE, type Picture } from '../../renderer/pixels/picture.ts';
import { CanvasContexts, type CanvasLike } from '../canvas/contexts.ts';
import { intercept, patchCanvasClass } from '../canvas/patch.ts';
import { STORED_PIXELS } from '../images/sources.ts';
import {
  dataUrlOf,
  encodePixels,
  nodePlatform,
  type Reader,
  readerIn,
  type Stored,
} from '../node-canvases.ts';
import { schedule } from '../platform.ts';

export type Scope = typeof globalThis;

export interface Canvas extends CanvasLike {
  readonly ownerDocument?: Document;
  [STORED_PIXELS]?(): unknown;
  [PICTURE]?(): Picture;
}

/** The window that each class was met in, by its prototype. */
const homes = new WeakMap<object, Scope>();
/** What each canvas has transferred its control to. */
const transfers = new WeakMap<Canvas, Canvas>();

const contexts: CanvasContexts<Canvas> = new CanvasContexts({
  ...nodePlatform<Canvas>((canvas) => windowOf(canvas).Event ?? Event),
  pollsSize: true,
  claim: watchSizeFields,
});

function windowOf(canvas: Canvas): Scope {
  const own = canvas.ownerDocument?.defaultView as Scope | null | undefined;
  if (own) return own;
  for (let type: object | null = canvas; type; type = Object.getPrototypeOf(type)) {
    const home = homes.get(type);
    if (home) return home;
  }
  return globalThis;
}

/** Those of the canvases that `cpugl/page` has given a context. */
const otherReaders = new WeakMap<Canvas, Reader>();

/** Undefined for a canvas that has no context of ours. */
export function readerOf(element: Canvas): Reader | undefined {
  const canvas = transfers.get(element) ?? element;
  return readerIn(contexts, canvas) ?? otherReaders.get(canvas);
}

/** Clears the picture of a WebGL or WebGPU canvas, as handing it on does. */
export function discardPicture(canvas: Canvas): void {
  contexts.of(canvas)?.discardDrawingBuffer();
  contexts.webGpuOf(canvas)?.replace();
}

/** Gives the canvas to something that is neither WebGL nor WebGPU, for life. */
export function reserve(canvas: Canvas, reader: Reader): void {
  contexts.getContext(canvas, 'other', undefined, () => true);
  otherReaders.set(canvas, reader);
}

export const isTransferred = (canvas: Canvas): boolean => transfers.has(canvas);

export function transferControl(element: Canvas, offscreen: Canvas): void {
  transfers.set(element, offscreen);
}

export function equipCanvasClass(prototype: Canvas, home: Scope): void {
  if (isEquipped(prototype)) return;
  homes.set(prototype, home);
  // Another copy of the package may have been here, and its contexts live on.
  const isOfEarlierCopy = prototype[STORED_PIXELS];
  patchCanvasClass(
    prototype,
    contexts,
    (canvas) => transfers.has(canvas) || Boolean(isOfEarlierCopy?.call(canvas)),
  );
  patchExports(prototype);
  patchTransfer(prototype);
  addReaders(prototype);
}

function isEquipped(prototype: object | null): boolean {
  return (
    prototype !== null && (homes.has(prototype) || isEquipped(Object.getPrototypeOf(prototype)))
  );
}

/** Calls `changed` whenever a side is set, if the sides are plain fields, as in happy-dom. */
function onFieldChange(canvas: Canvas, changed: () => void): void {
  for (const side of ['width', 'height']) {
    const field = Object.getOwnPropertyDescriptor(canvas, side);
    if (!field?.writable || !field.configurable) continue;
    let { value } = field;
    Object.defineProperty(canvas, side, {
      get: () => value,
      set(next) {
        value = next;
        changed();
      },
    });
  }
}

function watchSizeFields(canvas: Canvas): boolean {
  onFieldChange(canvas, () => contexts.setSize(canvas));
  return true;
}

/** The element stays behind as a view of the `OffscreenCanvas`, and takes its size. */
function patchTransfer(prototype: Canvas): void {
  intercept(prototype, 'transferControlToOffscreen', (canvas, args, original) => {
    const home = windowOf(canvas);
    if (contexts.hasContext(canvas)) {
      const message = 'transferControlToOffscreen: the canvas already has a context';
      throw new (home.DOMException ?? DOMException)(message, 'InvalidStateError');
    }
    const offscreen = original.apply(canvas, args) as Canvas;
    const type = Object.getPrototypeOf(offscreen ?? {});
    if (typeof type?.getContext !== 'function') return offscreen;
    // happy-dom gives one of a base class, which belongs to no window.
    const own = home.OffscreenCanvas?.prototype;
    if (own && Object.prototype.isPrototypeOf.call(type, own))
      Object.setPrototypeOf(offscreen, own);
    else equipCanvasClass(type, home);
    transfers.set(canvas, offscreen);
    onFieldChange(offscreen, () => {
      contexts.setSize(offscreen);
      Object.assign(canvas, { width: offscreen.width, height: offscreen.height });
    });
    return offscreen;
  });
}

function blobOf(canvas: Canvas, pixels: Stored, type: unknown, quality: unknown): Blob {
  const file = encodePixels(pixels, type, quality);
  const FileBlob = windowOf(canvas).Blob ?? Blob;
  return new FileBlob([Uint8Array.from(file.bytes)], { type: file.type });
}

export const EXPORTS: Record<string, (canvas: Canvas, read: Reader, args: unknown[]) => unknown> = {
  toDataURL: (canvas, read, [type, quality]) =>
    dataUrlOf(canvas, () => encodePixels(read(), type, quality)),
  toBlob(canvas, read, [callback, type, quality]) {
    const pixels = read();
    const isEmpty = pixels.data.length === 0;
    const blob = isEmpty ? null : blobOf(canvas, pixels, type, quality);
    schedule(() => (callback as BlobCallback)(blob));
  },
  async convertToBlob(canvas, read, [options]) {
    const { type, quality } = Object(options);
    return blobOf(canvas, read(), type, quality);
  },
};

function patchExports(prototype: Canvas): void {
  for (const [name, method] of Object.entries(EXPORTS)) {
    intercept(prototype, name, (canvas, args, original, instead) => {
      const read = readerOf(canvas);
      return read ? instead(() => method(canvas, read, args)) : original.apply(canvas, args);
    });
  }
}

/** Lets texture uploads, `toImageData` and the matchers read a canvas that has our context. */
function addReaders(prototype: Canvas): void {
  const { [STORED_PIXELS]: earlierPixels, [PICTURE]: earlierPicture } = prototype;
  Object.assign(prototype, {
    [STORED_PIXELS](this: Canvas) {
      return readerOf(this)?.() ?? earlierPixels?.call(this);
    },
    [PICTURE](this: Canvas): Picture {
      const picture = readerOf(this)?.() ?? earlierPicture?.call(this);
      if (picture) return { width: picture.width, height: picture.height, data: picture.data };
      throw new TypeError(
        'The canvas has no WebGL context, nor a WebGPU one, so it has no picture',
      );
    },
  });
}
