import type { Page } from '../page.ts';
import { canvasEquipper, ImageBitmapRenderingContext } from './canvases.ts';
import { installBitmaps } from './image-bitmap.ts';
import { installImageData } from './image-data.ts';
import { installOffscreenCanvas } from './offscreen-canvas.ts';
import { install2dClasses, painterFinder } from './painter.ts';

/** All of canvases and bitmaps that windows and workers share. */
export function installPictures(page: Page): void {
  const findPainter = painterFinder(page);
  const equip = canvasEquipper(page, findPainter);
  const { HTMLCanvasElement } = page.scope;
  if (HTMLCanvasElement) equip(HTMLCanvasElement.prototype);
  page.provide('ImageBitmapRenderingContext', () => ImageBitmapRenderingContext);
  installImageData(page);
  installBitmaps(page);
  installOffscreenCanvas(page, equip);
  install2dClasses(page, findPainter);
}
