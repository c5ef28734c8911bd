import * as pc from 'playcanvas';

export default async function draw(canvas, assetUrl) {
  const app = new pc.Application(canvas);
  app.setCanvasResolution(pc.RESOLUTION_FIXED, canvas.width, canvas.height);
  const asset = await new Promise((resolve, reject) => {
    app.assets.loadFromUrl(assetUrl('box.glb'), 'container', (error, loaded) =>
      error ? reject(new Error(error)) : resolve(loaded),
    );
  });
  app.root.addChild(asset.resource.instantiateRenderEntity());
  const add = (type, data) => {
    const entity = new pc.Entity();
    entity.addComponent(type, data);
    app.root.addChild(entity);
    return entity;
  };
  const camera = add('camera', { clearColor: new pc.Color(0.1, 0.2, 0.3) });
  camera.setPosition(1.8, 1.5, 2.2);
  camera.lookAt(0, 0, 0);
  add('light', { intensity: 1.5 }).setEulerAngles(45, 30, 0);
  app.start();
  await new Promise((resolve) => app.once('frameend', resolve));
}
