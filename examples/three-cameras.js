// Unchanged three.js draws one scene from three cameras, each into its own scissor box.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createCanvas } from 'cpugl';
import * as THREE from 'three';
import { buildScene } from './still-life.js';

const WIDTH = 1200;
const HEIGHT = 600;
const VIEWS = [
  { box: [0, 0, 796, 600], position: [3, 2.9, 7], target: [0.15, 0.9, 0], fov: 33 },
  { box: [802, 303, 398, 297], position: [0, 11, 0.9], target: [0, 0, 0.2], fov: 32 },
  { box: [802, 0, 398, 297], position: [-5.6, 1.7, -4.4], target: [0, 1, 0.3], fov: 30 },
];

const canvas = createCanvas(WIDTH, HEIGHT, { onError: 'throw' });
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.toneMapping = THREE.ACESFilmicToneMapping;
renderer.shadowMap.enabled = true;
const scene = buildScene(renderer);

renderer.setClearColor('white');
renderer.clear();
renderer.setScissorTest(true);
for (const { box, position, target, fov } of VIEWS) {
  const camera = new THREE.PerspectiveCamera(fov, box[2] / box[3], 0.5, 60);
  camera.position.set(...position);
  camera.lookAt(...target);
  renderer.setViewport(...box);
  renderer.setScissor(...box);
  renderer.render(scene, camera);
}

mkdirSync('out', { recursive: true });
writeFileSync('out/three-cameras.png', canvas.toBuffer());
console.log('Wrote out/three-cameras.png');
