import {
  AppendSceneAsync,
  ArcRotateCamera,
  Engine,
  HemisphericLight,
  Scene,
  Vector3,
} from '@babylonjs/core';
import '@babylonjs/loaders/glTF/index.js';

export default async function draw(canvas, assetUrl) {
  const scene = new Scene(new Engine(canvas, true));
  new ArcRotateCamera('camera', -1, 1.1, 3, Vector3.Zero(), scene);
  new HemisphericLight('light', new Vector3(0.3, 1, -0.5), scene);
  await AppendSceneAsync(assetUrl('box.glb'), scene);
  await scene.whenReadyAsync();
  scene.render();
}
