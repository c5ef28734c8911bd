/** What the scenes are built from. `gl` has the exports of `cpugl/opengl`. */

export const SIZE = 64;

export const PALETTE = [
  [1, 0.2, 0.2],
  [0.2, 1, 0.2],
  [0.2, 0.4, 1],
  [1, 1, 0.2],
  [1, 0.2, 1],
  [0.2, 1, 1],
  [1, 0.6, 0.2],
  [0.8, 0.8, 0.8],
];

export function inPixels(gl) {
  gl.glMatrixMode(gl.GL_PROJECTION);
  gl.glOrtho(0, SIZE, 0, SIZE, -1, 1);
  gl.glMatrixMode(gl.GL_MODELVIEW);
}

export function inPerspective(gl) {
  gl.glMatrixMode(gl.GL_PROJECTION);
  gl.glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 20);
  gl.glMatrixMode(gl.GL_MODELVIEW);
  gl.glTranslatef(0, 0, -3);
  gl.glEnable(gl.GL_DEPTH_TEST);
}

/** Calls `draw` for each item, with a viewport of its own in a square grid. */
export function inGrid(gl, items, draw) {
  const columns = Math.ceil(Math.sqrt(items.length));
  const side = Math.floor(SIZE / columns);
  items.forEach((item, at) => {
    gl.glViewport((at % columns) * side, Math.floor(at / columns) * side, side, side);
    draw(item, at);
  });
}

export function primitive(gl, mode, corners, each = (at) => gl.glColor3fv(PALETTE[at % 8])) {
  gl.glBegin(mode);
  corners.forEach((corner, at) => {
    each(at);
    gl[`glVertex${corner.length}fv`](corner);
  });
  gl.glEnd();
}

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** Fills the viewport, with texture coordinates from `low` to `high`. */
export function square(gl, low = 0, high = 1) {
  primitive(gl, gl.GL_QUADS, SQUARE, (at) =>
    gl.glTexCoord2fv(SQUARE[at].map((side) => (side < 0 ? low : high))),
  );
}

/** A bumpy sheet of triangles, whose normals turn through most directions. */
export function sheet(gl, steps = 10) {
  for (let row = 0; row < steps; row++) {
    gl.glBegin(gl.GL_TRIANGLE_STRIP);
    for (let at = 0; at < 2 * (steps + 1); at++) {
      const [x, y] = [at >> 1, row + 1 - (at & 1)].map((step) => (2 * step) / steps - 1);
      const length = Math.sqrt(1 + 4 * x * x + 4 * y * y);
      gl.glNormal3f((2 * x) / length, (2 * y) / length, 1 / length);
      gl.glVertex3f(x, y, 0.4 - 0.4 * (x * x + y * y));
    }
    gl.glEnd();
  }
}

/** Bytes without a pattern that would hide a wrong offset. */
export function noise(length, seed = 1) {
  return new Uint8Array(length).map(
    (_, at) => Math.imul((at + seed) * (at + 77), 0x9e3779b1) >>> 24,
  );
}

export function texture(gl, { format = gl.GL_RGBA, size = 4, filter = gl.GL_NEAREST } = {}) {
  const pixels = noise(4 * size * size);
  gl.glTexImage2D(
    gl.GL_TEXTURE_2D,
    0,
    format,
    size,
    size,
    0,
    gl.GL_RGBA,
    gl.GL_UNSIGNED_BYTE,
    pixels,
  );
  gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, filter);
  gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MAG_FILTER, filter);
  gl.glEnable(gl.GL_TEXTURE_2D);
}

export function background(gl, ...color) {
  gl.glClearColor(...color);
  gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT | gl.GL_STENCIL_BUFFER_BIT);
}

/** The constants that a list of names, without their prefix, stands for. */
export function named(gl, names) {
  return names.split(/\s+/).map((name) => gl[`GL_${name}`]);
}
