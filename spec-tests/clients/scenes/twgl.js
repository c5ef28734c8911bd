import * as twgl from 'twgl.js';
import { checkerboard } from './patterns.js';

const { m4, primitives } = twgl;

const VERTEX = `
  attribute vec4 position;
  attribute vec3 normal;
  attribute vec2 texcoord;
  uniform mat4 world, viewProjection;
  varying vec3 direction;
  varying vec2 uv;
  void main() {
    direction = (world * vec4(normal, 0.0)).xyz;
    uv = texcoord;
    gl_Position = viewProjection * world * position;
  }`;

const FRAGMENT = `
  precision highp float;
  struct Light { vec3 direction; vec3 color; };
  uniform Light lights[2];
  uniform sampler2D map;
  varying vec3 direction;
  varying vec2 uv;
  void main() {
    vec3 light = vec3(0.15);
    for (int i = 0; i < 2; i++) {
      light += lights[i].color * max(0.0, dot(normalize(direction), lights[i].direction));
    }
    gl_FragColor = vec4(texture2D(map, uv).rgb * light, 1.0);
  }`;

function stage(canvas) {
  const gl = canvas.getContext('webgl', { antialias: false, preserveDrawingBuffer: true });
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  const view = m4.inverse(m4.lookAt([1, 2, 5], [0, 0, 0], [0, 1, 0]));
  gl.useProgram(program.program);
  twgl.setUniforms(program, {
    viewProjection: m4.multiply(m4.perspective(0.7, 4 / 3, 1, 20), view),
    lights: [
      { direction: [0.6, 0.8, 0], color: [0.9, 0.8, 0.6] },
      { direction: [0, 0, 1], color: [0.4, 0.5, 0.7] },
    ],
  });
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);
  const map = twgl.createTexture(gl, { src: checkerboard(64, 8), minMag: gl.LINEAR });
  return {
    gl,
    clear(...color) {
      gl.clearColor(...color, 1);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    },
    draw(buffers, uniforms) {
      twgl.setBuffersAndAttributes(gl, program, buffers);
      twgl.setUniforms(program, { map, ...uniforms });
      twgl.drawBufferInfo(gl, buffers);
    },
  };
}

export function shapes(canvas) {
  const { gl, clear, draw } = stage(canvas);
  clear(0.2, 0.2, 0.4);
  draw(primitives.createCubeBufferInfo(gl, 1.3), { world: m4.translation([-1.2, 0, 0]) });
  draw(primitives.createSphereBufferInfo(gl, 0.9, 24, 12), { world: m4.translation([1.1, 0, 0]) });
}

export function renderToTexture(canvas) {
  const { gl, clear, draw } = stage(canvas);
  const target = twgl.createFramebufferInfo(gl, undefined, 96, 96);
  twgl.bindFramebufferInfo(gl, target);
  clear(0.8, 0.4, 0.2);
  draw(primitives.createTorusBufferInfo(gl, 1.2, 0.4, 24, 12), { world: m4.rotationX(0.8) });
  twgl.bindFramebufferInfo(gl, null);
  clear(0.2, 0.4, 0.2);
  const uniforms = { world: m4.rotationY(0.7), map: target.attachments[0] };
  draw(primitives.createCubeBufferInfo(gl, 2), uniforms);
}
