/** `OffscreenCanvas`, and `transferControlToOffscreen`. */
import {
  type Canvas,
  discardPicture,
  equipCanvasClass,
  isTransferred,
  readerOf,
  transferControl,
} from '../../dom/canvases.ts';
import { withAlpha } from '../../node-canvases.ts';
import { countOf, enumValue, tagged } from '../idl.ts';
import type { Page } from '../page.ts';
import { surfaceOf } from './canvases.ts';
import { bitmapOf } from './image-bitmap.ts';

const CONTEXT_TYPES = ['2d', 'bitmaprenderer', 'webgl', 'webgl2', 'webgpu'];

/** The element that shows each canvas that has one. */
export const placeholders = new WeakMap<Canvas, Canvas>();

const invalidState = (message: string) => new DOMException(message, 'InvalidStateError');

/** Contexts and the ways to read them are added as they are to the DOM's canvases. */
function offscreenCanvasOf(page: Page) {
  return class extends page.scope.EventTarget {
    readonly #size: { width: number; height: number };

    constructor(width: unknown, height: unknown) {
      super();
      this.#size = { width: sideOf('width', width), height: sideOf('height', height) };
    }

    get width(): number {
      return this.#size.width;
    }

    set width(value: unknown) {
      this.#resize('width', value);
    }

    get height(): number {
      return this.#size.height;
    }

    set height(value: unknown) {
      this.#resize('height', value);
    }

    #resize(side: 'width' | 'height', value: unknown): void {
      this.#size[side] = sideOf(side, value);
      const element = placeholders.get(this);
      if (element) element[side] = this.#size[side];
    }

    getContext(type: unknown): null {
      enumValue('The type of a context', `${type}`, CONTEXT_TYPES);
      return null;
    }

    async convertToBlob(): Promise<Blob> {
      throw invalidState('convertToBlob: the canvas has no context');
    }

    transferToImageBitmap(): object {
      const pixels = readerOf(this)?.();
      if (!pixels) throw invalidState('transferToImageBitmap: the canvas has no context');
      discardPicture(this);
      surfaceOf(this)?.clear();
      return bitmapOf(withAlpha(pixels, true));
    }
  };
}

const sideOf = (side: string, value: unknown) => countOf(`The ${side} of a canvas`, value);

export function installOffscreenCanvas(page: Page, equip: (prototype: Canvas) => void): void {
  if (page.hasWorking('OffscreenCanvas')) return;
  page.defineLazily('OffscreenCanvas', () => {
    const type = tagged('OffscreenCanvas', offscreenCanvasOf(page));
    equipCanvasClass(type.prototype, page.scope);
    equip(type.prototype);
    return type;
  });
  const prototype = page.scope.HTMLCanvasElement?.prototype;
  if (!prototype) return;
  page.set(prototype, 'transferControlToOffscreen', function (this: HTMLCanvasElement) {
    if (readerOf(this) || isTransferred(this)) {
      throw invalidState('transferControlToOffscreen: the canvas has a context, or is transferred');
    }
    const offscreen = new page.scope.OffscreenCanvas(this.width, this.height);
    transferControl(this, offscreen);
    placeholders.set(offscreen, this);
    return offscreen;
  });
}
