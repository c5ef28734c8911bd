// A model with a shadow and a glow, all from the WGSL shaders that Babylon.js has.
import {
  AppendSceneAsync,
  ArcRotateCamera,
  Color3,
  DirectionalLight,
  GlowLayer,
  HemisphericLight,
  MeshBuilder,
  Scene,
  ShadowGenerator,
  StandardMaterial,
  Texture,
  Vector3,
  WebGPUEngine,
} from '@babylonjs/core';
import '@babylonjs/loaders/glTF/index.js';

export default async function draw(canvas, assetUrl) {
  const engine = new WebGPUEngine(canvas, { antialias: true });
  await engine.initAsync();
  const scene = new Scene(engine);
  new ArcRotateCamera('camera', -1, 1.1, 4, Vector3.Zero(), scene);
  new HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.4;
  const sun = new DirectionalLight('sun', new Vector3(0.6, -1, 0.3), scene);
  sun.position.set(-3, 5, -1.5);

  await AppendSceneAsync(assetUrl('box.glb'), scene);
  const shadows = Object.assign(new ShadowGenerator(512, sun), {
    usePercentageCloserFiltering: true,
  });
  for (const mesh of scene.meshes) shadows.addShadowCaster(mesh);

  const ground = MeshBuilder.CreateGround('ground', { width: 4, height: 4 }, scene);
  ground.position.y = -0.6;
  ground.receiveShadows = true;
  ground.material = new StandardMaterial('ground', scene);
  ground.material.diffuseTexture = new Texture(assetUrl('checker.png'), scene);
  const lamp = MeshBuilder.CreateSphere('lamp', { diameter: 0.4 }, scene);
  lamp.position.set(0, 1, 0);
  lamp.material = Object.assign(new StandardMaterial('lamp', scene), {
    emissiveColor: Color3.Red(),
  });
  new GlowLayer('glow', scene);

  await scene.whenReadyAsync(true);
  engine.beginFrame();
  scene.render();
  engine.endFrame();
}
