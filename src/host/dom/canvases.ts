/** Gives WebGL, and the ways to read its pictures, to a canvas class of an emulated DOM. */
import { PICTURE, type Picture } from '../../renderer/pixels/picture.ts';
import type { HostedContext } from '../../webgl/host.ts';
import { CanvasContexts, type CanvasLike } from '../canvas/contexts.ts';
import { intercept, patchCanvasClass } from '../canvas/patch.ts';
import { STORED_PIXELS } from '../images/sources.ts';
import { dataUrlOf, encodeCanvas, nodePlatform, storedPixels } from '../node-canvases.ts';
import { schedule } from '../platform.ts';

export type Scope = typeof globalThis;

interface Canvas extends CanvasLike {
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

/** The context whose picture a canvas shows. */
function shownBy(canvas: Canvas): HostedContext | undefined {
  return contexts.of(transfers.get(canvas) ?? canvas);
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
  onFieldChange(canvas, () => contexts.resize(canvas));
  return true;
}

/** The element stays behind as a view of the `OffscreenCanvas`, and takes its size. */
function patchTransfer(prototype: Canvas): void {
  intercept(prototype, 'transferControlToOffscreen', (canvas, args, original) => {
    const home = windowOf(canvas);
    if (contexts.of(canvas)) {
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
      contexts.resize(offscreen);
      Object.assign(canvas, { width: offscreen.width, height: offscreen.height });
    });
    return offscreen;
  });
}

function patchExports(prototype: Canvas): void {
  const blobOf = (canvas: Canvas, type: unknown, quality: unknown) => {
    const file = encodeCanvas(canvas, shownBy(canvas), type, quality);
    const FileBlob = windowOf(canvas).Blob ?? Blob;
    return new FileBlob([Uint8Array.from(file.bytes)], { type: file.type });
  };
  const methods: Record<string, (canvas: Canvas, args: unknown[]) => unknown> = {
    toDataURL: (canvas, [type, quality]) => dataUrlOf(canvas, shownBy(canvas), type, quality),
    toBlob(canvas, [callback, type, quality]) {
      const blob = blobOf(canvas, type, quality);
      schedule(() => (callback as BlobCallback)(blob));
    },
    async convertToBlob(canvas, [options]) {
      const { type, quality } = Object(options);
      return blobOf(canvas, type, quality);
    },
  };
  for (const [name, method] of Object.entries(methods)) {
    intercept(prototype, name, (canvas, args, original, instead) =>
      shownBy(canvas) ? instead(() => method(canvas, args)) : original.apply(canvas, args),
    );
  }
}

/** Lets texture uploads, `toImageData` and the matchers read a canvas that has our context. */
function addReaders(prototype: Canvas): void {
  const { [STORED_PIXELS]: earlierPixels, [PICTURE]: earlierPicture } = prototype;
  Object.assign(prototype, {
    [STORED_PIXELS](this: Canvas) {
      const context = shownBy(this);
      return context ? storedPixels(this, context) : earlierPixels?.call(this);
    },
    [PICTURE](this: Canvas): Picture {
      const picture = shownBy(this)?.readDrawingBuffer() ?? earlierPicture?.call(this);
      if (picture) return picture;
      throw new TypeError('The canvas has no WebGL context, so it has no picture');
    },
  });
}
