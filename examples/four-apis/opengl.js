import * as gl from 'cpugl/opengl';
import { BACKGROUND, HEIGHT, SCISSOR, TEXTURE, VERTICES, WIDTH } from './scene.js';

export function draw() {
  const window = gl.createWindow(WIDTH, HEIGHT);
  gl.makeCurrent(window, gl.createContext());

  const { size, pixels } = TEXTURE;
  gl.glTexImage2D(
    gl.GL_TEXTURE_2D,
    0,
    gl.GL_RGBA,
    size,
    size,
    0,
    gl.GL_RGBA,
    gl.GL_UNSIGNED_BYTE,
    pixels,
  );
  gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_NEAREST);
  gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MAG_FILTER, gl.GL_NEAREST);
  gl.glEnable(gl.GL_TEXTURE_2D);

  // The scene's z, from 0 to 1, becomes the depth.
  gl.glMatrixMode(gl.GL_PROJECTION);
  gl.glOrtho(-1, 1, -1, 1, 0, -1);
  gl.glEnable(gl.GL_DEPTH_TEST);
  gl.glEnable(gl.GL_BLEND);
  gl.glBlendFunc(gl.GL_SRC_ALPHA, gl.GL_ONE_MINUS_SRC_ALPHA);

  // The scissor test would cut the clear too, so it is turned on afterwards.
  gl.glClearColor(...BACKGROUND);
  gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT);
  const { left, top, width, height } = SCISSOR;
  gl.glScissor(left, HEIGHT - top - height, width, height);
  gl.glEnable(gl.GL_SCISSOR_TEST);
  gl.glBegin(gl.GL_TRIANGLES);
  for (const [x, y, z, u, v, ...tint] of VERTICES) {
    gl.glColor4fv(tint);
    gl.glTexCoord2f(u, v);
    gl.glVertex3f(x, y, z);
  }
  gl.glEnd();
  return window;
}
