/** Gives the DOM's canvases the '2d' context of @napi-rs/canvas, on which PixiJS paints white. */
import { createCanvas } from '@napi-rs/canvas';

const contexts = new WeakMap();

HTMLCanvasElement.prototype.getContext = function (type) {
  if (type !== '2d') return null;
  const context = contexts.get(this) ?? createCanvas(this.width, this.height).getContext('2d');
  contexts.set(this, context);
  return context;
};
