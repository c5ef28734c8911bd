import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { checkerboard } from './patterns.js';

/** A lit, empty scene and its camera. */
function stage(canvas, options) {
  const renderer = new THREE.WebGL1Renderer({ canvas, preserveDrawingBuffer: true, ...options });
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#203040');
  const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.5, 30);
  camera.position.set(0.5, 2, 5);
  camera.lookAt(0, 0, 0);
  const sun = new THREE.DirectionalLight('white', 2.5);
  sun.position.set(2, 4, 3);
  scene.add(sun, new THREE.HemisphereLight('#8899ff', '#442200', 0.8));
  const add = (geometry, material, x = 0, y = 0) => {
    const mesh = new THREE.Mesh(geometry, material);
    mesh.position.set(x, y, 0);
    scene.add(mesh);
    return mesh;
  };
  return { renderer, scene, camera, sun, add, render: () => renderer.render(scene, camera) };
}

const standard = (options) => new THREE.MeshStandardMaterial(options);
const ball = () => new THREE.SphereGeometry(0.7, 32, 16);
const knot = () => new THREE.TorusKnotGeometry(0.7, 0.25, 96, 12);

function checkered() {
  return Object.assign(new THREE.DataTexture(checkerboard(64, 8), 64, 64), {
    colorSpace: THREE.SRGBColorSpace,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearFilter,
    needsUpdate: true,
  });
}

export function materials(canvas) {
  const { add, render } = stage(canvas);
  add(ball(), standard({ map: checkered(), roughness: 0.4 }), -1.5, 0.6);
  add(ball(), standard({ color: 'orange', metalness: 0.7, roughness: 0.3 }), 0, 0.6);
  add(ball(), new THREE.MeshPhysicalMaterial({ color: 'crimson', clearcoat: 1 }), 1.5, 0.6);
  add(ball(), new THREE.MeshPhongMaterial({ color: 'teal', flatShading: true }), -1.5, -0.9);
  add(ball(), new THREE.MeshNormalMaterial(), 0, -0.9);
  add(ball(), standard({ color: 'lime', transparent: true, opacity: 0.5 }), 1, -0.7);
  render();
}

export function shadows(canvas) {
  const { renderer, sun, add, render } = stage(canvas);
  renderer.shadowMap.enabled = true;
  sun.castShadow = true;
  sun.shadow.normalBias = 0.05;
  add(knot(), standard({ color: 'tomato' }), 0, 0.4).castShadow = true;
  const floor = new THREE.PlaneGeometry(8, 8).rotateX(-Math.PI / 2);
  add(floor, standard({ color: 'silver' }), 0, -1).receiveShadow = true;
  render();
}

export function environment(canvas) {
  const { renderer, scene, sun, add, render } = stage(canvas);
  sun.visible = false;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  const room = new RoomEnvironment(renderer);
  scene.environment = new THREE.PMREMGenerator(renderer).fromScene(room).texture;
  for (const [i, roughness] of [0.15, 0.35, 0.7].entries()) {
    add(ball(), standard({ color: 'goldenrod', metalness: 1, roughness }), 1.5 * (i - 1));
  }
  render();
}

/**
 * The stock skinning chunk of three.js 0.162 is GLSL ES 3.00, which no WebGL 1 context compiles,
 * Chromium's included. This reads the same bone texture, in which four bones take a row each.
 */
const BONES_FOR_WEBGL_1 = `
  uniform mat4 bindMatrix, bindMatrixInverse;
  uniform highp sampler2D boneTexture;
  mat4 getBoneMatrix(const in float bone) {
    mat4 matrix;
    for (int column = 0; column < 4; column++) {
      matrix[column] = texture2D(boneTexture, (vec2(column, bone) + 0.5) / 4.0);
    }
    return matrix;
  }`;

export function skinning(canvas) {
  const { scene, render } = stage(canvas);
  const geometry = new THREE.CylinderGeometry(0.3, 0.4, 3, 16, 24).translate(0, 1.5, 0);
  const { position } = geometry.attributes;
  const heights = Array.from({ length: position.count }, (_, i) => position.getY(i));
  const lower = (y) => Math.max(0, Math.min(2, Math.floor(y)));
  const indices = heights.flatMap((y) => [lower(y), lower(y) + 1, 0, 0]);
  const weights = heights.flatMap((y) => [1 - (y - lower(y)), y - lower(y), 0, 0]);
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(indices, 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));

  const bones = Array.from({ length: 4 }, () => new THREE.Bone());
  for (let i = 1; i < bones.length; i++) bones[i - 1].add(bones[i].translateY(1));
  const mesh = new THREE.SkinnedMesh(geometry, standard({ map: checkered() }));
  mesh.material.onBeforeCompile = (shader) => {
    const stock = '#include <skinning_pars_vertex>';
    shader.vertexShader = shader.vertexShader.replace(stock, BONES_FOR_WEBGL_1);
  };
  mesh.add(bones[0]).bind(new THREE.Skeleton(bones));
  for (const bone of bones.slice(1)) bone.rotation.z = -0.7;
  mesh.position.set(-0.8, -1.3, 0);
  scene.add(mesh);
  render();
}

export function instancing(canvas) {
  const { scene, render } = stage(canvas);
  const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(0.4, 0.4, 0.4), standard(), 35);
  for (let i = 0; i < mesh.count; i++) {
    const matrix = new THREE.Matrix4().makeRotationY(i * 0.3);
    mesh.setMatrixAt(i, matrix.setPosition(((i % 7) - 3) * 0.65, (Math.floor(i / 7) - 2) * 0.6, 0));
    mesh.setColorAt(i, new THREE.Color().setHSL(i / mesh.count, 0.8, 0.5));
  }
  scene.add(mesh);
  render();
}

export function postprocessing(canvas) {
  const { renderer, scene, camera, add } = stage(canvas);
  add(knot(), standard({ color: 'navy' }), -0.9);
  add(ball().scale(0.6, 0.6, 0.6), standard({ emissive: 'orangered', emissiveIntensity: 4 }), 1.2);
  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(renderer.getSize(new THREE.Vector2()), 0.5, 0.3, 0.8));
  composer.addPass(new OutputPass());
  composer.render(0);
}

export function scissoredCameras(canvas) {
  const { renderer, scene, camera, add, render } = stage(canvas);
  add(knot(), standard({ map: checkered() }));
  renderer.setScissorTest(true);
  for (const [i, box] of [
    [4, 4, 120, 130],
    [130, 60, 110, 125],
  ].entries()) {
    scene.background.setHSL(i / 3, 0.5, 0.2);
    camera.position.x = 3 * i;
    camera.lookAt(0, 0, 0);
    renderer.setScissor(...box);
    render();
  }
}
