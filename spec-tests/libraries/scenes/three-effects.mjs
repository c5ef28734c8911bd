import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';

export default async function draw(canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas });
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  renderer.shadowMap.enabled = true;
  const scene = new THREE.Scene();
  scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment()).texture;
  scene.environmentIntensity = 0.4;
  const sun = new THREE.DirectionalLight(0xffffff, 1.5);
  sun.position.set(2, 5, 1);
  sun.castShadow = true;
  const knot = new THREE.Mesh(
    new THREE.TorusKnotGeometry(0.6, 0.2),
    new THREE.MeshPhysicalMaterial({ color: 0xcc5522, roughness: 0.4, clearcoat: 1 }),
  );
  knot.castShadow = true;
  const floor = new THREE.Mesh(
    new THREE.BoxGeometry(6, 0.1, 6).translate(0, -1.2, 0),
    new THREE.MeshStandardMaterial({ color: 0x446688 }),
  );
  floor.receiveShadow = true;
  scene.add(sun, knot, floor);
  const camera = new THREE.PerspectiveCamera(45, 1, 0.5, 20);
  camera.position.set(0, 2, 4);
  camera.lookAt(0, 0, 0);
  const composer = new EffectComposer(renderer);
  for (const pass of [
    new RenderPass(scene, camera),
    new UnrealBloomPass(new THREE.Vector2(256, 256), 0.3, 0.3, 1),
    new OutputPass(),
  ])
    composer.addPass(pass);
  composer.render();
}
