import * as THREE from 'three';
import { VolumeRenderShader1 } from 'three/addons/shaders/VolumeShader.js';
import { checkerboard } from '../patterns.js';
import { ball, shaderMaterial, stage } from './props.js';

const SMOOTH = { minFilter: THREE.LinearFilter, magFilter: THREE.LinearFilter, needsUpdate: true };

/** The stock ray marcher shows the densest point along each ray through a 3D texture of floats. */
export function volume(canvas) {
  const { camera, add, render } = stage(canvas);
  const size = 16;
  const densities = Float32Array.from({ length: size ** 3 }, (_, i) => {
    const [x, y, z] = [i % size, Math.floor(i / size) % size, Math.floor(i / size ** 2)];
    return Math.max(0, 1 - Math.hypot(Math.hypot(x - 7.5, y - 7.5) - 4, z - 7.5) / 3);
  });
  const data = new THREE.Data3DTexture(densities, size, size, size);
  const ramp = Uint8Array.of(20, 0, 80, 255, 255, 60, 0, 255, 255, 255, 200, 255);
  const material = new THREE.ShaderMaterial({ ...VolumeRenderShader1, side: THREE.BackSide });
  material.uniforms = THREE.UniformsUtils.clone(material.uniforms);
  const { u_data, u_cmdata, u_size, u_clim } = material.uniforms;
  u_data.value = Object.assign(data, SMOOTH, { format: THREE.RedFormat, type: THREE.FloatType });
  u_cmdata.value = Object.assign(new THREE.DataTexture(ramp, 3, 1), SMOOTH);
  u_size.value.setScalar(size);
  u_clim.value.set(0, 1);
  const box = new THREE.BoxGeometry(size, size, size).translate(7.5, 7.5, 7.5);
  add(box, material);
  camera.position.set(18, 20, 40);
  camera.far = 100;
  camera.lookAt(7.5, 7.5, 7.5);
  camera.updateProjectionMatrix();
  render();
}

/** Each ball shows one layer, tinted from a uniform block. The last layer has been drawn into. */
export function layers(canvas) {
  const { renderer, scene, add, render } = stage(canvas);
  const target = new THREE.WebGLArrayRenderTarget(32, 32, 3, {
    minFilter: THREE.LinearFilter,
    magFilter: THREE.LinearFilter,
  });
  renderer.initRenderTarget(target);
  for (const layer of [0, 1]) {
    const board = new THREE.DataTexture(checkerboard(32, 4 << layer), 32, 32);
    renderer.copyTextureToTexture(board, target.texture, null, new THREE.Vector3(0, 0, layer));
  }
  const model = add(new THREE.BoxGeometry(2, 2, 2), new THREE.MeshBasicMaterial({ color: 'gold' }));
  renderer.setRenderTarget(target, 2);
  render();
  scene.remove(model);
  renderer.setRenderTarget(null);

  const look = new THREE.UniformsGroup().setName('Look');
  look.add([new THREE.Uniform(0.2)]).add([new THREE.Uniform(new THREE.Vector3(0.7, 0.8, 0.5))]);
  const source = `
    uniform Look { float lift; vec3 tint; };
    uniform highp sampler2DArray pictures;
    uniform int layer;
    void main() { color = vec4(lift + tint * texture(pictures, vec3(place, layer)).rgb, 1); }`;
  for (const layer of [0, 1, 2]) {
    const material = shaderMaterial(source, { pictures: target.texture, layer });
    material.uniformsGroups = [look];
    add(ball().rotateY(-1.5), material, 1.5 * (layer - 1));
  }
  render();
}
