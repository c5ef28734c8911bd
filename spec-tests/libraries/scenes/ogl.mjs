import { Box, Camera, Mesh, Program, Renderer, TextureLoader } from 'ogl';

const vertex = `attribute vec3 position; attribute vec2 uv; varying vec2 at;
  uniform mat4 modelViewMatrix, projectionMatrix;
  void main() { at = uv; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`;
const fragment = `precision highp float; uniform sampler2D map; varying vec2 at;
  void main() { gl_FragColor = texture2D(map, at); }`;

export default async function draw(canvas, assetUrl) {
  const renderer = new Renderer({ canvas, width: canvas.width, height: canvas.height });
  const { gl } = renderer;
  const map = TextureLoader.load(gl, { src: assetUrl('checker.png') });
  await map.loaded;
  const program = new Program(gl, { vertex, fragment, uniforms: { map: { value: map } } });
  const scene = new Mesh(gl, { geometry: new Box(gl), program });
  scene.rotation.set(0.5, 0.7, 0);
  const camera = new Camera(gl);
  camera.position.z = 2.5;
  renderer.render({ scene, camera });
}
