import {
  background,
  inGrid,
  inPerspective,
  named,
  noise,
  PALETTE,
  primitive,
  sheet,
  square,
  texture,
} from './shapes.ts';

const FORMATS = 'ALPHA LUMINANCE LUMINANCE_ALPHA INTENSITY RGB RGBA';

export function textureEnvironments(gl) {
  gl.glTexEnvfv(gl.GL_TEXTURE_ENV, gl.GL_TEXTURE_ENV_COLOR, [0.1, 0.9, 0.5, 0.3]);
  gl.glColor4f(0.9, 0.5, 0.7, 0.8);
  const cases = [
    ...named(gl, 'REPLACE MODULATE BLEND').flatMap((mode) =>
      named(gl, FORMATS).map((format) => [mode, format]),
    ),
    ...named(gl, 'RGB RGBA').map((format) => [gl.GL_DECAL, format]),
  ];
  inGrid(gl, cases, ([mode, format]) => {
    gl.glTexEnvi(gl.GL_TEXTURE_ENV, gl.GL_TEXTURE_ENV_MODE, mode);
    texture(gl, { format });
    square(gl);
  });
}

export function textureWraps(gl) {
  gl.glTexParameterfv(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_BORDER_COLOR, [1, 0, 0.5, 0.5]);
  const cases = named(gl, 'REPEAT CLAMP CLAMP_TO_EDGE').flatMap((wrap) =>
    [
      ['NEAREST', 'RGBA'],
      ['LINEAR', 'RGBA'],
      ['LINEAR', 'LUMINANCE'],
    ].map((names) => [wrap, ...named(gl, names.join(' '))]),
  );
  inGrid(gl, cases, ([wrap, filter, format]) => {
    texture(gl, { filter, format });
    gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_WRAP_S, wrap);
    gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_WRAP_T, wrap);
    square(gl, -0.57, 1.61);
  });
}

/** Each level is one colour, and each cell has one scale, at which any way to find the level agrees. */
export function mipmaps(gl) {
  gl.glEnable(gl.GL_TEXTURE_2D);
  const upload = (level) => {
    const size = 16 >> level;
    const pixels = new Float32Array(
      Array(size * size)
        .fill(PALETTE[level])
        .flat(),
    );
    gl.glTexImage2D(gl.GL_TEXTURE_2D, level, 3, size, size, 0, gl.GL_RGB, gl.GL_FLOAT, pixels);
  };
  for (const level of [0, 1, 2, 3]) upload(level);
  gl.glColor3f(0.9, 0.9, 0.9);
  square(gl);
  upload(4);
  const filters = named(
    gl,
    'NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR LINEAR',
  );
  inGrid(
    gl,
    filters.flatMap((filter) => [1, 4, 64].map((scale) => [filter, scale])),
    ([filter, scale]) => {
      gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, filter);
      square(gl, 0, scale);
    },
  );
}

export function textureMatrixAndProjection(gl) {
  texture(gl, { filter: gl.GL_LINEAR });
  const corners = [
    [-1, -1],
    [1, -1],
    [0, 1],
  ];
  const draws = [
    () => primitive(gl, gl.GL_TRIANGLES, corners, (at) => gl.glTexCoord4f(at, at & 1, 0, 1 + at)),
    () => {
      gl.glMatrixMode(gl.GL_TEXTURE);
      gl.glRotatef(30, 0, 0, 1);
      square(gl);
    },
    () => {
      gl.glLoadMatrixd([1, 0, 0, 0.8, 0, 1, 0, 0.3, 0, 0, 1, 0, 0.2, 0, 0, 1]);
      square(gl);
    },
    () => {
      gl.glLoadIdentity();
      inPerspective(gl);
      gl.glRotatef(-55, 1, 0, 0);
      square(gl);
    },
  ];
  inGrid(gl, draws, (draw) => draw());
}

export function generatedCoordinates(gl) {
  inPerspective(gl);
  texture(gl, { filter: gl.GL_LINEAR });
  gl.glRotatef(20, 1, 0, 1);
  gl.glTexGenfv(gl.GL_S, gl.GL_OBJECT_PLANE, [0.3, 0.2, 0.5, 0.1]);
  gl.glTexGendv(gl.GL_T, gl.GL_EYE_PLANE, [0.1, 0.4, 0.3, 0.2]);
  gl.glGetTexGenfv(gl.GL_T, gl.GL_EYE_PLANE, new Float32Array(4));
  gl.glRotatef(-35, 0, 1, 0);
  gl.glEnable(gl.GL_TEXTURE_GEN_S);
  gl.glEnable(gl.GL_TEXTURE_GEN_T);
  inGrid(gl, named(gl, 'OBJECT_LINEAR EYE_LINEAR SPHERE_MAP'), (mode) => {
    gl.glTexGeni(gl.GL_S, gl.GL_TEXTURE_GEN_MODE, mode);
    gl.glTexGeni(gl.GL_T, gl.GL_TEXTURE_GEN_MODE, mode);
    sheet(gl, 6);
  });
}

export function uploads(gl) {
  texture(gl);
  gl.glPixelStorei(gl.GL_UNPACK_ROW_LENGTH, 7);
  const formats = named(
    gl,
    'RED GREEN BLUE ALPHA RGB RGBA LUMINANCE LUMINANCE_ALPHA BGR_EXT BGRA_EXT',
  );
  const types = named(gl, 'BYTE UNSIGNED_SHORT SHORT UNSIGNED_INT INT');
  const cases = [
    ...formats.map((format) => [format, gl.GL_UNSIGNED_BYTE]),
    ...types.map((type) => [gl.GL_RGB, type]),
  ];
  inGrid(gl, cases, ([format, type], at) => {
    gl.glPixelStorei(gl.GL_UNPACK_ALIGNMENT, 1 << (at & 3));
    // Mesa 22 swaps the wrong bytes when pixels are also skipped, so the two take turns.
    const swaps = at & 1;
    gl.glPixelStorei(gl.GL_UNPACK_SWAP_BYTES, swaps);
    gl.glPixelStorei(gl.GL_UNPACK_SKIP_PIXELS, swaps ? 0 : 2);
    gl.glPixelStorei(gl.GL_UNPACK_SKIP_ROWS, swaps ? 0 : 1);
    gl.glTexSubImage2D(gl.GL_TEXTURE_2D, 0, 1, 0, 3, 3, format, type, noise(512, at));
    square(gl);
  });
}

export function copiesAndReads(gl) {
  background(gl, 0.2, 0.4, 0.6, 0.8);
  texture(gl, { size: 8 });
  gl.glViewport(0, 0, 16, 16);
  square(gl);
  gl.glScissor(0, 0, 1, 1);
  gl.glEnable(gl.GL_SCISSOR_TEST);
  gl.glBindTexture(gl.GL_TEXTURE_2D, 5);
  texture(gl);
  for (const format of named(gl, FORMATS)) {
    gl.glCopyTexImage2D(gl.GL_TEXTURE_2D, 0, format, 3, 5, 2, 2, 0);
    gl.glGetTexImage(gl.GL_TEXTURE_2D, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, new Uint8Array(16));
    gl.glGetTexLevelParameteriv(
      gl.GL_TEXTURE_2D,
      0,
      gl.GL_TEXTURE_INTERNAL_FORMAT,
      new Int32Array(1),
    );
  }
  gl.glCopyTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RGBA, 4, 4, 16, 16, 0);
  gl.glCopyTexSubImage2D(gl.GL_TEXTURE_2D, 0, 9, 10, 0, 1, 6, 5);
  gl.glPixelStorei(gl.GL_PACK_SKIP_PIXELS, 1);
  gl.glPixelStorei(gl.GL_PACK_ROW_LENGTH, 5);
  for (const format of named(gl, 'RGBA RGB ALPHA LUMINANCE_ALPHA BGRA_EXT')) {
    gl.glReadPixels(-1, 15, 3, 2, format, gl.GL_UNSIGNED_BYTE, new Uint8Array(40).fill(7));
  }
  gl.glReadPixels(1, 1, 2, 1, gl.GL_RGB, gl.GL_FLOAT, new Float32Array(9));
  gl.glReadPixels(1, 1, 2, 1, gl.GL_RGB, gl.GL_UNSIGNED_SHORT, new Uint16Array(9));
  gl.glDisable(gl.GL_SCISSOR_TEST);
  gl.glViewport(24, 24, 32, 32);
  square(gl);
}
