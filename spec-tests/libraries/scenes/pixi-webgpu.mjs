import { Application, Assets, Graphics, Sprite } from 'pixi.js';

export default async function draw(canvas, assetUrl) {
  const app = new Application();
  await app.init({
    canvas,
    width: canvas.width,
    height: canvas.height,
    background: '#1099bb',
    autoStart: false,
    preference: 'webgpu',
  });
  if (app.renderer.name !== 'webgpu') throw new Error('PixiJS fell back to WebGL');
  const sprite = new Sprite(await Assets.load(assetUrl('checker.png')));
  sprite.anchor.set(0.5);
  sprite.position.set(150, 150);
  sprite.scale.set(2);
  sprite.rotation = 0.3;
  app.stage.addChild(sprite, new Graphics().circle(50, 50, 35).fill(0xde3249));
  app.render();
}
