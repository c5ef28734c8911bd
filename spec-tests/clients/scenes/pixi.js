import * as PIXI from 'pixi.js';
import { checkerboard } from './patterns.js';

function draw(canvas, ...children) {
  const { width, height } = canvas;
  const options = { width, height, background: '#203040', preserveDrawingBuffer: true };
  const renderer = new PIXI.Renderer({ view: canvas, ...options });
  const stage = new PIXI.Container();
  stage.addChild(...children);
  renderer.render(stage);
  PIXI.Ticker.system.stop();
}

function sprite(properties) {
  const options = { scaleMode: PIXI.SCALE_MODES.LINEAR, mipmap: PIXI.MIPMAP_MODES.OFF };
  const texture = PIXI.Texture.fromBuffer(checkerboard(64, 8), 64, 64, options);
  return Object.assign(new PIXI.Sprite(texture), properties);
}

const shape = (color = 0xffffff, alpha = 1) => new PIXI.Graphics().beginFill(color, alpha);

export function sprites(canvas) {
  draw(
    canvas,
    sprite({ x: 8, y: 8 }),
    sprite({ x: 130, y: 4, rotation: 0.5, width: 100, height: 100 }),
    sprite({ x: 20, y: 100, tint: 0x66ff99, alpha: 0.6, width: 140 }),
    sprite({ x: 130, y: 90, blendMode: PIXI.BLEND_MODES.ADD }),
    sprite({ x: 40, y: 50, blendMode: PIXI.BLEND_MODES.MULTIPLY }),
  );
}

export function graphics(canvas) {
  const curve = new PIXI.Graphics().lineStyle({ width: 9, color: 0xffffff, cap: 'round' });
  draw(
    canvas,
    shape(0xe04040).lineStyle(4, 0xffe080).drawRoundedRect(12, 12, 110, 80, 16),
    shape(0x40a0ff, 0.6).drawCircle(130, 90, 55),
    shape(0x60d060).drawPolygon([170, 20, 245, 40, 200, 70, 240, 120, 180, 100]),
    curve.moveTo(20, 170).bezierCurveTo(70, 60, 160, 230, 235, 150),
  );
}

/** PixiJS cuts with the scissor box when a mask is an upright rectangle. */
export function scissorMask(canvas) {
  const mask = shape().drawRect(30, 20, 150, 90);
  draw(canvas, mask, sprite({ width: 256, height: 192, mask }), sprite({ x: 170, y: 100 }));
}

export function stencilMask(canvas) {
  const outer = shape().drawCircle(128, 96, 85);
  const inner = shape().drawPolygon([10, 180, 128, 0, 246, 180]);
  const group = Object.assign(new PIXI.Container(), { mask: outer });
  group.addChild(shape(0x802020).drawRect(0, 0, 256, 192));
  group.addChild(sprite({ width: 256, height: 192, mask: inner }));
  draw(canvas, outer, inner, group);
}

export function filters(canvas) {
  const sepia = new PIXI.ColorMatrixFilter();
  sepia.sepia(false);
  draw(
    canvas,
    sprite({ x: 16, y: 16, width: 100, height: 150, filters: [new PIXI.BlurFilter(4)] }),
    sprite({ x: 140, y: 16, filters: [sepia] }),
    sprite({ x: 160, y: 100, filters: [new PIXI.AlphaFilter(0.5), sepia] }),
  );
}
