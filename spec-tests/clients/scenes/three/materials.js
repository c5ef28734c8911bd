import * as THREE from 'three';
import { ball, checkered, knot, physical, room, stage, standard } from './props.js';

export function materials(canvas) {
  const { scene, add, render } = stage(canvas);
  scene.fog = new THREE.Fog('#203040', 4, 9);
  add(ball(), standard({ map: checkered(), roughness: 0.4 }), -1.5, 0.6);
  add(ball(), new THREE.MeshLambertMaterial({ color: 'orange' }), 0, 0.6);
  add(ball(), new THREE.MeshToonMaterial({ color: 'crimson' }), 1.5, 0.6);
  add(ball(), new THREE.MeshPhongMaterial({ color: 'teal', flatShading: true }), -1.5, -0.9);
  add(ball(), new THREE.MeshNormalMaterial(), 0, -0.9);
  add(ball(), standard({ color: 'lime', transparent: true, opacity: 0.5 }), 1, -0.7);
  render();
}

export function physicalLayers(canvas) {
  const { renderer, scene, add, render } = stage(canvas);
  renderer.toneMapping = THREE.AgXToneMapping;
  scene.environment = room(renderer);
  const layers = [
    { color: 'darkred', roughness: 0.8, clearcoat: 1, clearcoatRoughness: 0.2 },
    { color: 'indigo', roughness: 0.9, sheen: 1, sheenColor: 'pink', sheenRoughness: 0.4 },
    { color: 'gray', metalness: 1, roughness: 0.3, iridescence: 1, iridescenceIOR: 1.8 },
    { color: 'peru', metalness: 1, roughness: 0.4, anisotropy: 0.8 },
  ];
  for (const [i, options] of layers.entries()) {
    add(ball(), physical(options), i % 2 ? 0.9 : -0.9, i < 2 ? 0.8 : -0.8);
  }
  render();
}

/** Glass shows a multisampled picture of what is behind it, blurred through its mipmaps. */
export function transmission(canvas) {
  const { renderer, add, render } = stage(canvas);
  renderer.setSize(canvas.width, canvas.height, false);
  add(new THREE.PlaneGeometry(6, 4).translate(0, 0, -2), standard({ map: checkered() }));
  const glass = { transmission: 1, thickness: 0.6, attenuationDistance: 1.5 };
  add(ball(), physical({ ...glass, roughness: 0.1, attenuationColor: 'lightblue' }), -0.9);
  add(ball(), physical({ ...glass, roughness: 0.45, attenuationColor: 'pink' }), 0.9);
  render();
}

export function environment(canvas) {
  const { renderer, scene, sun, add, render } = stage(canvas);
  sun.visible = false;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  scene.environment = scene.background = room(renderer);
  scene.backgroundBlurriness = 0.3;
  for (const [i, roughness] of [0.15, 0.35, 0.7].entries()) {
    add(ball(), standard({ color: 'goldenrod', metalness: 1, roughness }), 1.5 * (i - 1));
  }
  render();
}

/** A mirror sees its neighbour through the six faces of a cube target. */
export function reflection(canvas) {
  const { renderer, scene, add, render } = stage(canvas);
  add(knot().translate(0, 0, 1), new THREE.MeshNormalMaterial(), 1.3);
  add(new THREE.PlaneGeometry(6, 6).rotateX(-Math.PI / 2), standard({ color: 'teal' }), 0, -1.2);
  const eye = new THREE.CubeCamera(0.1, 10, new THREE.WebGLCubeRenderTarget(64));
  eye.position.x = -0.9;
  eye.update(renderer, scene);
  const mirror = new THREE.MeshBasicMaterial({ color: 'wheat', envMap: eye.renderTarget.texture });
  add(ball().scale(1.5, 1.5, 1.5), mirror, eye.position.x);
  render();
}
