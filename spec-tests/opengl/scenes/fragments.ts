import {
  background,
  inGrid,
  inPixels,
  named,
  PALETTE,
  primitive,
  SIZE,
  square,
  texture,
} from './shapes.ts';

const COMPARISONS = 'NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS';

export function scissor(gl) {
  inPixels(gl);
  gl.glGetIntegerv(gl.GL_SCISSOR_BOX, new Int32Array(4));
  gl.glScissor(-5, 40, 30, 90);
  background(gl, 0.2, 0.2, 0.4, 1);
  gl.glEnable(gl.GL_SCISSOR_TEST);
  background(gl, 0.8, 0.2, 0, 1);
  gl.glPushAttrib(gl.GL_SCISSOR_BIT);
  gl.glScissor(13, 7, 39, 28);
  gl.glScissor(0, 0, -1, 5);
  gl.glPointSize(9);
  gl.glLineWidth(3);
  primitive(gl, gl.GL_TRIANGLES, [
    [0, 1],
    [60, 11],
    [41, 60],
  ]);
  primitive(gl, gl.GL_LINES, [
    [0, 30.25],
    [64, 30.25],
  ]);
  primitive(gl, gl.GL_POINTS, [[12.25, 20.25]]);
  gl.glScissor(0, 0, 1, 1);
  background(gl, 1, 1, 1, 1);
  gl.glScissor(5, 5, 0, 0);
  background(gl, 0, 1, 0, 1);
  gl.glDisable(gl.GL_SCISSOR_TEST);
  gl.glPopAttrib();
  gl.glRecti(20, 50, 60, 60);
  gl.glGetIntegerv(gl.GL_SCISSOR_BOX, new Int32Array(4));
  gl.glIsEnabled(gl.GL_SCISSOR_TEST);
}

export function blending(gl) {
  background(gl, 0.2, 0.6, 0.8, 0.4);
  texture(gl, { size: 2 });
  gl.glEnable(gl.GL_BLEND);
  const shared = 'ZERO ONE SRC_ALPHA ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA';
  const cases = named(gl, `${shared} DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA_SATURATE`).flatMap(
    (source) =>
      named(gl, `${shared} SRC_COLOR ONE_MINUS_SRC_COLOR`).map((destination) => [
        source,
        destination,
      ]),
  );
  inGrid(gl, cases, (factors) => {
    gl.glBlendFunc(...factors);
    square(gl, 0.01, 0.93);
  });
}

export function alphaTest(gl) {
  gl.glEnable(gl.GL_ALPHA_TEST);
  inGrid(gl, named(gl, COMPARISONS), (test) => {
    gl.glAlphaFunc(test, 0.4);
    for (const [at, alpha] of [101, 102, 103].entries()) {
      gl.glColor4ub(255, 100 * at, 0, alpha);
      gl.glRectf(-1, at * 0.6 - 0.9, 1, at * 0.6 - 0.3);
    }
  });
}

export function depthTest(gl) {
  gl.glClearDepth(0.5);
  background(gl, 0, 0, 0, 1);
  gl.glEnable(gl.GL_DEPTH_TEST);
  inGrid(gl, named(gl, COMPARISONS), (test, cell) => {
    gl.glDepthFunc(test);
    gl.glDepthMask(cell & 1);
    for (const [at, depth] of [0.25, 0.5, 0.75].entries()) {
      gl.glDepthRange(depth, depth);
      gl.glColor3fv(PALETTE[at]);
      gl.glRectf(-1, at * 0.6 - 0.9, 1, at * 0.6 - 0.3);
    }
  });
  gl.glReadPixels(20, 2, 2, 1, gl.GL_DEPTH_COMPONENT, gl.GL_FLOAT, new Float32Array(2));
}

export function polygonOffset(gl) {
  gl.glEnable(gl.GL_DEPTH_TEST);
  const slope = [
    [-1, -1, -0.5],
    [1, -1, 0.5],
    [0, 1, 0.1],
  ];
  inGrid(
    gl,
    [
      [0, -64],
      [0, 64],
      [-1, 0],
      [1, 0],
    ],
    (offset) => {
      primitive(gl, gl.GL_TRIANGLES, slope);
      gl.glPolygonOffset(...offset);
      gl.glEnable(gl.GL_POLYGON_OFFSET_FILL);
      primitive(gl, gl.GL_TRIANGLES, slope, () => gl.glColor3f(1, 1, 1));
      gl.glDisable(gl.GL_POLYGON_OFFSET_FILL);
    },
  );
}

export function stencil(gl) {
  gl.glClearStencil(0x1fe);
  background(gl, 0, 0, 0, 1);
  gl.glEnable(gl.GL_STENCIL_TEST);
  gl.glEnable(gl.GL_DEPTH_TEST);
  gl.glStencilMask(0x7f);
  const operations = named(gl, 'KEEP ZERO REPLACE INCR DECR INVERT');
  inGrid(gl, operations, (operation, at) => {
    gl.glStencilOp(operations[(at + 1) % 6], operations[(at + 2) % 6], operation);
    gl.glStencilFunc(gl.GL_ALWAYS, 300, 0xff);
    gl.glRectf(-1, -1, 0.3, 1);
    gl.glRectf(-1, -1, -0.3, 1);
    gl.glStencilFunc(gl.GL_EQUAL, 0x41, 0x01);
    gl.glColor3fv(PALETTE[at]);
    gl.glRectf(-1, 0, 1, 1);
  });
  for (const y of [3, 18, 24, 39]) {
    gl.glReadPixels(0, y, SIZE, 1, gl.GL_STENCIL_INDEX, gl.GL_UNSIGNED_BYTE, new Uint8Array(SIZE));
  }
}

export function colorMasks(gl) {
  gl.glColorMask(1, 0, 1, 0);
  background(gl, 0.2, 0.4, 0.6, 0.8);
  inGrid(gl, [...Array(16).keys()], (mask) => {
    gl.glColorMask(mask & 1, mask & 2, mask & 4, mask & 8);
    square(gl);
  });
  gl.glDrawBuffer(gl.GL_NONE);
  background(gl, 1, 0, 0, 1);
}
