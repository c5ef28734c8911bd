import * as THREE from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { propsFor } from '../props.js';

export const { stage, standard, ball, knot, checkered, limb, cubes } = propsFor(
  THREE,
  THREE.WebGLRenderer,
);

export const physical = (options) => new THREE.MeshPhysicalMaterial(options);

/** A room, blurred for each roughness. A small one keeps the tests quick. */
export function room(renderer) {
  const generator = new THREE.PMREMGenerator(renderer);
  return generator.fromScene(new RoomEnvironment(), 0.03, 0.1, 100, { size: 64 }).texture;
}

/** A material in GLSL ES 3.00, whose `source` has `place` and `direction` and writes `color`. */
export function shaderMaterial(source, values) {
  return new THREE.ShaderMaterial({
    glslVersion: THREE.GLSL3,
    uniforms: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])),
    vertexShader: `
      out vec2 place;
      out vec3 direction;
      void main() {
        place = uv;
        direction = normalMatrix * normal;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1);
      }`,
    fragmentShader: `in vec2 place; in vec3 direction; layout(location = 0) out vec4 color; ${source}`,
  });
}
