import { Application, Text } from 'pixi.js';

export default async function draw(canvas) {
  const app = new Application();
  await app.init({
    canvas,
    width: canvas.width,
    height: canvas.height,
    background: '#1099bb',
    autoStart: false,
  });
  app.stage.addChild(
    new Text({
      text: 'Hello',
      x: 40,
      y: 100,
      style: { fontFamily: 'DejaVu Sans', fontSize: 60, fill: 'white' },
    }),
  );
  app.render();
}
