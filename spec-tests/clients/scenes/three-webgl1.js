// three.js 0.162 is the last version that draws with WebGL 1.
import * as THREE from 'three-webgl1';
import { RoomEnvironment } from 'three-webgl1/addons/environments/RoomEnvironment.js';
import { EffectComposer } from 'three-webgl1/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three-webgl1/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three-webgl1/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three-webgl1/addons/postprocessing/UnrealBloomPass.js';
import { propsFor } from './props.js';

const { stage, standard, ball, knot, checkered, limb, cubes } = propsFor(
  THREE,
  THREE.WebGL1Renderer,
);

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
  const mesh = limb();
  mesh.material.onBeforeCompile = (shader) => {
    const stock = '#include <skinning_pars_vertex>';
    shader.vertexShader = shader.vertexShader.replace(stock, BONES_FOR_WEBGL_1);
  };
  scene.add(mesh);
  render();
}

export function instancing(canvas) {
  const { scene, render } = stage(canvas);
  scene.add(cubes());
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
