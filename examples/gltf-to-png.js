// usage: node examples/gltf-to-png.js model.glb picture.png
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { toPNG } from 'cpugl';
import { setUpPage } from 'cpugl/page';
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

const [model, picture] = process.argv.slice(2);
setUpPage();

const { scene } = await new GLTFLoader().loadAsync(pathToFileURL(model).href);
const bounds = new THREE.Box3().setFromObject(scene).getBoundingSphere(new THREE.Sphere());
const camera = new THREE.PerspectiveCamera(40, 1, bounds.radius, bounds.radius * 5);
camera.position.set(2, 1.5, 2).multiplyScalar(bounds.radius).add(bounds.center);
camera.lookAt(bounds.center);

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(512, 512);
renderer.render(scene.add(new THREE.HemisphereLight('white', 'gray', 3)), camera);
writeFileSync(picture, toPNG(renderer.domElement));
