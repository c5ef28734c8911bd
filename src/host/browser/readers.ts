/**
 * The browser knows only what a canvas last showed. Each way of reading a canvas is given a copy of
 * the drawing buffer as it is now.
 */
import type { HostedContext } from '../../webgl/host.ts';
import { intercept } from '../canvas/patch.ts';
import { interceptConstructor } from './constructors.ts';
import { type Canvas, contextOf, copyInto, imageDataOf, offscreenCopy } from './drawing-buffer.ts';
import { encodePng } from './png.ts';

const PNG = 'image/png';

/** An empty canvas is left to the browser, which has a rule of its own for each reader. */
function readableContext(value: unknown): HostedContext | undefined {
  const context = contextOf(value);
  return context && (value as Canvas).width > 0 && (value as Canvas).height > 0
    ? context
    : undefined;
}

function withCopy(args: unknown[], copy: (context: HostedContext) => object): unknown[] {
  const context = readableContext(args[0]);
  return context ? [copy(context), ...args.slice(1)] : args;
}

function redirectSources(): void {
  const contexts2d = [
    globalThis.CanvasRenderingContext2D,
    globalThis.OffscreenCanvasRenderingContext2D,
  ];
  for (const Context of contexts2d.filter(Boolean)) {
    for (const name of ['drawImage', 'createPattern']) {
      intercept(Context.prototype, name, (self, args, original) =>
        original.apply(self, withCopy(args, offscreenCopy)),
      );
    }
  }
  intercept(globalThis, 'createImageBitmap', (self, args, original) =>
    original.apply(self, withCopy(args, imageDataOf)),
  );
  interceptConstructor('VideoFrame', (args, construct) => construct(withCopy(args, offscreenCopy)));
}

/** A 2D copy is premultiplied, so a PNG of straight colours is ours to write. Null for the rest. */
function straightPng(context: HostedContext, type: unknown = PNG): Uint8Array<ArrayBuffer> | null {
  const { alpha, premultipliedAlpha } = context.attributes;
  const isStraight = alpha && !premultipliedAlpha && context.gl.drawingBufferColorSpace === 'srgb';
  const isPng = `${type}`.toLowerCase() === PNG;
  return isStraight && isPng ? encodePng(context.readDrawingBuffer()) : null;
}

interface Encoder {
  /** The media type among the method's arguments. */
  type(args: unknown[]): unknown;
  /** Hands over a PNG as the method does. */
  deliver(png: Uint8Array<ArrayBuffer>, args: unknown[]): unknown;
}

const blobOf = (png: Uint8Array<ArrayBuffer>) => new Blob([png], { type: PNG });
const base64 = (bytes: Uint8Array) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

const ELEMENT_ENCODERS: Record<string, Encoder> = {
  toDataURL: {
    type: ([type]) => type,
    deliver: (png) => `data:${PNG};base64,${base64(png)}`,
  },
  toBlob: {
    // Without a callback the call goes to the browser, which refuses it.
    type: ([callback, type]) => (typeof callback === 'function' ? type : null),
    deliver: (png, [callback]) => void setTimeout(callback as BlobCallback, 0, blobOf(png)),
  },
};

const OFFSCREEN_ENCODERS: Record<string, Encoder> = {
  convertToBlob: {
    type: ([options]) => (options as ImageEncodeOptions | undefined)?.type,
    deliver: (png) => Promise.resolve(blobOf(png)),
  },
};

function redirectEncoders(
  prototype: Canvas,
  encoders: Record<string, Encoder>,
  copy: (context: HostedContext) => Canvas,
): void {
  for (const [name, { type, deliver }] of Object.entries(encoders)) {
    intercept(prototype, name, (canvas, args, original) => {
      const context = readableContext(canvas);
      if (!context) return original.apply(canvas, args);
      const png = straightPng(context, type(args));
      return png ? deliver(png, args) : original.apply(copy(context), args);
    });
  }
}

export function redirectReaders(): void {
  redirectSources();
  if (globalThis.HTMLCanvasElement) {
    redirectEncoders(HTMLCanvasElement.prototype, ELEMENT_ENCODERS, (context) =>
      copyInto(document.createElement('canvas'), context),
    );
  }
  redirectEncoders(OffscreenCanvas.prototype, OFFSCREEN_ENCODERS, offscreenCopy);
  intercept(OffscreenCanvas.prototype, 'transferToImageBitmap', (canvas, args, original) => {
    const context = readableContext(canvas);
    const bitmap = original.apply(context ? offscreenCopy(context) : canvas, args);
    context?.discardDrawingBuffer();
    return bitmap;
  });
}
