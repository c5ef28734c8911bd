import * as THREE from 'three';
import { ball, checkered, cubes, knot, limb, stage, standard } from './props.js';

export function skinning(canvas) {
  const { scene, render } = stage(canvas);
  scene.add(limb());
  render();
}

/** The targets' positions and normals are the layers of an array texture. */
export function morphs(canvas) {
  const { add, render } = stage(canvas);
  const geometry = ball();
  const targets = [ball().scale(0.5, 2.2, 0.5), ball().scale(1.4, 0.4, 1).rotateZ(0.6)];
  for (const name of ['position', 'normal']) {
    geometry.morphAttributes[name] = targets.map((target) => target.attributes[name]);
  }
  const material = standard({ map: checkered() });
  add(geometry, material, -1.6).morphTargetInfluences = [1, 0];
  add(geometry, material, -0.2).morphTargetInfluences = [0.4, 0.4];
  add(geometry, material, 1.5).morphTargetInfluences = [0, 1];
  render();
}

export function instancing(canvas) {
  const { scene, render } = stage(canvas);
  scene.add(cubes());
  render();
}

/** One multi-draw finds its matrices through an integer texture, and writes its own depth. */
export function batching(canvas) {
  const { scene, render } = stage(canvas, { logarithmicDepthBuffer: true });
  const mesh = new THREE.BatchedMesh(12, 2000, 8000, standard());
  const shapes = [ball(), new THREE.BoxGeometry(), new THREE.ConeGeometry(0.6, 1.4)];
  const ids = shapes.map((shape) => mesh.addGeometry(shape.scale(0.7, 0.7, 0.7)));
  for (let i = 0; i < 12; i++) {
    const instance = mesh.addInstance(ids[i % 3]);
    const matrix = new THREE.Matrix4().makeRotationZ(i * 0.5);
    matrix.setPosition(((i % 4) - 1.5) * 0.85, (Math.floor(i / 4) - 1) * 0.8, 0);
    mesh.setMatrixAt(instance, matrix);
    mesh.setColorAt(instance, new THREE.Color().setHSL(i / 12, 0.8, 0.5));
    mesh.setVisibleAt(instance, i !== 5);
  }
  scene.add(mesh);
  render();
}

export function clippingPlanes(canvas) {
  const { renderer, add, render } = stage(canvas);
  renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(-0.6, 0, -0.8), 0.2)];
  add(knot().scale(1.3, 1.3, 1.3), standard({ color: 'skyblue', side: THREE.DoubleSide }));
  render();
}
