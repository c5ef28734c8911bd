import {
  inGrid,
  inPerspective,
  inPixels,
  named,
  noise,
  PALETTE,
  primitive,
  sheet,
  texture,
} from './shapes.ts';

const RING = [
  [-0.81, -0.33],
  [-0.37, -0.84],
  [0.32, -0.79],
  [0.83, -0.36],
  [0.78, 0.35],
  [0.34, 0.82],
  [-0.31, 0.77],
  [-0.84, 0.31],
];
const ZIGZAG = [7, 0, 6, 1, 5, 2, 4, 3].map((at) => RING[at]);

function allModes(gl) {
  const modes =
    'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
  gl.glEnable(gl.GL_CULL_FACE);
  inGrid(gl, named(gl, modes), (mode) => {
    const isStrip = mode === gl.GL_TRIANGLE_STRIP || mode === gl.GL_QUAD_STRIP;
    primitive(gl, mode, isStrip ? ZIGZAG : RING);
  });
}

export function modesSmooth(gl) {
  allModes(gl);
}

export function modesFlat(gl) {
  gl.glShadeModel(gl.GL_FLAT);
  allModes(gl);
}

export function culling(gl) {
  gl.glEnable(gl.GL_CULL_FACE);
  const cases = named(gl, 'FRONT BACK FRONT_AND_BACK').flatMap((face) => [
    [face, gl.GL_CW],
    [face, gl.GL_CCW],
  ]);
  inGrid(gl, cases, ([face, winding]) => {
    gl.glCullFace(face);
    gl.glFrontFace(winding);
    primitive(
      gl,
      gl.GL_TRIANGLES,
      [0, 1, 3, 7, 6, 4].map((at) => RING[at]),
    );
  });
}

/** Every edge runs through the centres of pixels, so the fill rule decides the whole outline. */
export function fillRule(gl) {
  inPixels(gl);
  for (let at = 0; at < 16; at++) {
    const [x, y] = [2.5 + 15 * (at & 3), 2.5 + 15 * (at >> 2)];
    gl.glColor3fv(PALETTE[at % 8]);
    gl.glRectf(x, y, x + 11, y + 9);
  }
}

export function pointsAndLines(gl) {
  inPixels(gl);
  for (let size = 1; size <= 5; size++) {
    gl.glPointSize(size + 0.2);
    gl.glLineWidth(size);
    primitive(gl, gl.GL_POINTS, [[size * 10 + 0.3, 56.7]]);
    primitive(gl, gl.GL_LINES, [
      [4, size * 9 + 0.25],
      [28, size * 9 + 0.25],
    ]);
    primitive(gl, gl.GL_LINES, [
      [26.25 + size * 6, 44],
      [26.25 + size * 6, 6],
    ]);
  }
}

export function transforms(gl) {
  inPerspective(gl);
  for (let at = 0; at < 5; at++) {
    gl.glPushMatrix();
    gl.glRotatef(72 * at + 11, 0.2, -0.3, 1);
    gl.glTranslated(0.5, 0, 0.1 * at);
    gl.glScalef(0.6, 0.4, 1);
    gl.glMultMatrixf([1, 0.2, 0, 0, 0, 1, 0.5, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
    gl.glGetFloatv(gl.GL_MODELVIEW_MATRIX, new Float32Array(16));
    primitive(gl, gl.GL_TRIANGLE_FAN, RING);
    gl.glPopMatrix();
  }
  gl.glGetDoublev(gl.GL_PROJECTION_MATRIX, new Float64Array(16));
}

export function clipping(gl) {
  inPerspective(gl);
  primitive(gl, gl.GL_TRIANGLES, [
    [-3, -0.7, -30],
    [0, -0.7, 5],
    [9, -0.9, -8],
  ]);
  gl.glRotatef(30, 0, 1, 1);
  gl.glClipPlane(gl.GL_CLIP_PLANE0, [1, 0.3, 0, 0.5]);
  gl.glClipPlane(gl.GL_CLIP_PLANE5, [0, -1, 0.4, 0.3]);
  gl.glEnable(gl.GL_CLIP_PLANE0);
  gl.glEnable(gl.GL_CLIP_PLANE5);
  gl.glGetClipPlane(gl.GL_CLIP_PLANE5, new Float64Array(4));
  gl.glRotatef(-50, 0, 0, 1);
  gl.glColor3f(0.2, 0.6, 1);
  sheet(gl);
}

export function arrays(gl) {
  const corners = new Int16Array(RING.flatMap(([x, y]) => [100 * x, 100 * y, 0x7fff]));
  gl.glScalef(0.01, 0.01, 1);
  gl.glVertexPointer(2, gl.GL_SHORT, 6, corners);
  gl.glEnableClientState(gl.GL_VERTEX_ARRAY);
  gl.glEnableClientState(gl.GL_COLOR_ARRAY);
  gl.glColorPointer(4, gl.GL_UNSIGNED_BYTE, 0, noise(32));
  const draws = [
    () => gl.glDrawArrays(gl.GL_POLYGON, 1, 6),
    () =>
      gl.glDrawElements(
        gl.GL_TRIANGLES,
        9,
        gl.GL_UNSIGNED_BYTE,
        Uint8Array.of(2, 3, 4, 2, 4, 5, 2, 5, 7),
      ),
    () => gl.glDrawElements(gl.GL_TRIANGLES, 3, gl.GL_UNSIGNED_SHORT, Uint16Array.of(7, 0, 3)),
    () => {
      // Which diagonal splits a quad is left open, and shows unless it is flat.
      gl.glShadeModel(gl.GL_FLAT);
      gl.glDrawElements(gl.GL_QUADS, 8, gl.GL_UNSIGNED_INT, Uint32Array.of(1, 2, 3, 4, 1, 4, 5, 6));
      gl.glShadeModel(gl.GL_SMOOTH);
    },
    () => {
      gl.glColorPointer(3, gl.GL_DOUBLE, 0, new Float64Array(PALETTE.flat()));
      gl.glBegin(gl.GL_TRIANGLE_FAN);
      for (const element of [0, 2, 4, 6]) gl.glArrayElement(element);
      gl.glEnd();
    },
    () => {
      gl.glColorPointer(3, gl.GL_SHORT, 0, new Int16Array(noise(48).buffer));
      gl.glDrawArrays(gl.GL_TRIANGLE_FAN, 0, 8);
    },
    () => {
      gl.glDisableClientState(gl.GL_COLOR_ARRAY);
      gl.glColor3ub(200, 100, 50);
      gl.glDrawArrays(gl.GL_QUADS, 0, 7);
    },
    () => {
      texture(gl, { filter: gl.GL_LINEAR });
      const data = RING.flatMap(([x, y], at) => [x, y, ...PALETTE[at], 100 * x, 100 * y, 0]);
      gl.glInterleavedArrays(gl.GL_T2F_C3F_V3F, 0, new Float32Array(data));
      gl.glDrawArrays(gl.GL_TRIANGLE_FAN, 0, 8);
    },
  ];
  inGrid(gl, draws, (draw) => draw());
}
