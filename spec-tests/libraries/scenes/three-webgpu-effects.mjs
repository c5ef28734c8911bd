// Shadows, mipmaps, an environment map, four samples and a bloom pass.
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';

export default async function draw(canvas, assetUrl) {
  const renderer = new THREE.WebGPURenderer({ canvas, antialias: true });
  await renderer.init();
  if (!renderer.backend.isWebGPUBackend) throw new Error('three.js fell back to WebGL');
  renderer.shadowMap.enabled = true;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;

  const scene = Object.assign(new THREE.Scene(), { environmentIntensity: 0.3 });
  scene.background = new THREE.Color(0x203040);
  const rooms = new THREE.PMREMGenerator(renderer);
  scene.environment = rooms.fromScene(new RoomEnvironment(), 0, 0.1, 100, { size: 32 }).texture;
  const map = await new THREE.TextureLoader().loadAsync(assetUrl('checker.png'));
  map.colorSpace = THREE.SRGBColorSpace;
  const floor = new THREE.Mesh(
    new THREE.PlaneGeometry(8, 8),
    new THREE.MeshStandardMaterial({ map }),
  );
  floor.rotation.x = -Math.PI / 2;
  floor.position.y = -1.2;
  floor.receiveShadow = true;
  const metal = new THREE.MeshPhysicalMaterial({
    color: 0xffa040,
    metalness: 0.8,
    roughness: 0.35,
  });
  const knot = new THREE.Mesh(new THREE.TorusKnotGeometry(0.6, 0.2, 96, 16), metal);
  knot.castShadow = true;
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(2, 4, 1);
  sun.castShadow = true;
  scene.add(floor, knot, sun);
  const camera = new THREE.PerspectiveCamera(45, 1, 0.5, 20);
  camera.position.set(0, 1.5, 4);
  camera.lookAt(0, -0.2, 0);

  const color = pass(scene, camera).getTextureNode('output');
  new THREE.RenderPipeline(renderer, color.add(bloom(color, 0.4, 0.2, 0.9))).render();
}
