/** Gives WebGL to the canvases of an emulated DOM, such as jsdom or happy-dom. */
import { PICTURE, type Picture } from '../renderer/pixels/picture.ts';
import { CanvasContexts, type CanvasLike } from './canvas/contexts.ts';
import { installGlobals } from './canvas/globals.ts';
import { intercept, patchCanvasClass } from './canvas/patch.ts';
import { dataUrlOf, encodeCanvas, nodePlatform, storedPixels } from './node-canvases.ts';
import { STORED_PIXELS, schedule } from './platform.ts';

type Scope = typeof globalThis;
type Contexts = CanvasContexts<CanvasLike>;

export function register(scope: Scope): void {
  // A test runner may copy a window's names to the global object, and leave the window apart.
  const scopes = new Set([scope, scope.document?.defaultView ?? scope]);
  const platform = nodePlatform(scope.Event);
  for (const each of scopes) installGlobals(each, platform.ContextEvent);

  const contexts = new CanvasContexts(platform);
  for (const canvasClass of [scope.HTMLCanvasElement, scope.OffscreenCanvas]) {
    if (!canvasClass) continue;
    patchCanvasClass<CanvasLike>(canvasClass.prototype, contexts);
    patchExports(canvasClass.prototype, contexts, scope);
    addReaders(canvasClass.prototype, contexts);
  }
}

function patchExports(prototype: CanvasLike, contexts: Contexts, { Blob }: Scope): void {
  const blobOf = (canvas: CanvasLike, type: unknown, quality: unknown) => {
    const file = encodeCanvas(canvas, contexts.of(canvas), type, quality);
    return new Blob([Uint8Array.from(file.bytes)], { type: file.type });
  };
  const methods: Record<string, (canvas: CanvasLike, args: unknown[]) => unknown> = {
    toDataURL: (canvas, [type, quality]) => dataUrlOf(canvas, contexts.of(canvas), type, quality),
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
    intercept(prototype, name, (canvas, args, original) =>
      contexts.of(canvas) ? method(canvas, args) : original.apply(canvas, args),
    );
  }
}

/** Lets texture uploads, `toImageData` and the matchers read a canvas that has our context. */
function addReaders(prototype: CanvasLike, contexts: Contexts): void {
  Object.assign(prototype, {
    [STORED_PIXELS](this: CanvasLike) {
      const context = contexts.of(this);
      return context && storedPixels(this, context);
    },
    [PICTURE](this: CanvasLike): Picture {
      const context = contexts.of(this);
      if (context) return context.readDrawingBuffer();
      throw new TypeError('The canvas has no WebGL context, so it has no picture');
    },
  });
}
