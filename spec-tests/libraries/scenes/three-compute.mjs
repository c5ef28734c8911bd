// A compute pass places the instances, and a scissor rectangle cuts the picture.
import { cos, Fn, instancedArray, instanceIndex, positionLocal, sin, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';

export default async function draw(canvas, assetUrl) {
  const renderer = new THREE.WebGPURenderer({ canvas });
  await renderer.init();
  if (!renderer.backend.isWebGPUBackend) throw new Error('three.js fell back to WebGL');
  const places = instancedArray(12, 'vec3');
  renderer.compute(
    Fn(() => {
      const angle = instanceIndex.toFloat().mul(Math.PI / 6);
      places.element(instanceIndex).assign(vec3(cos(angle), sin(angle), 0).mul(1.4));
    })().compute(12),
  );
  const material = new THREE.MeshStandardNodeMaterial({
    map: await new THREE.TextureLoader().loadAsync(assetUrl('checker.png')),
  });
  material.positionNode = positionLocal.add(places.element(instanceIndex));
  const boxes = new THREE.Mesh(new THREE.BoxGeometry(0.5, 0.5, 0.5), material);
  boxes.count = 12;
  const light = new THREE.DirectionalLight(0xffffff, 3);
  light.position.set(1, 2, 3);
  const camera = new THREE.PerspectiveCamera(45, 1, 0.5, 20);
  camera.position.z = 5;
  renderer.setScissorTest(true);
  renderer.setScissor(0, 0, 200, 256);
  renderer.render(new THREE.Scene().add(boxes, light), camera);
}
