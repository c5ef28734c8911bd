import { attribute, use } from '../webgl/kit.ts';

export { fill } from '../webgl/kit.ts';

/** Draws a square in the middle of the viewport. The shader's `main` can use `uv` and `image`. */
export function drawQuad(gl, main, { z = 0, clockwise = false, size = 1 } = {}) {
  use(gl, `varying vec2 uv; uniform sampler2D image; void main() { ${main} }`);
  const x = clockwise ? -size : size;
  attribute(gl, 0, 3, [-x, -size, z, x, -size, z, -x, size, z, x, size, z]);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}
