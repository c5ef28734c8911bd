import { inGrid, inPerspective, named, PALETTE, primitive, sheet } from './shapes.ts';

function lit(gl) {
  inPerspective(gl);
  gl.glEnable(gl.GL_LIGHTING);
  gl.glEnable(gl.GL_LIGHT0);
  gl.glMaterialfv(gl.GL_FRONT, gl.GL_DIFFUSE, [0.8, 0.4, 0.2, 0.6]);
  gl.glMaterialfv(gl.GL_FRONT, gl.GL_SPECULAR, [0.5, 0.6, 0.7, 1]);
  gl.glMaterialf(gl.GL_FRONT, gl.GL_SHININESS, 12);
}

export function directionalLights(gl) {
  lit(gl);
  gl.glLightModelfv(gl.GL_LIGHT_MODEL_AMBIENT, [0.1, 0.3, 0.5, 1]);
  gl.glMaterialfv(gl.GL_FRONT, gl.GL_EMISSION, [0.1, 0, 0.1, 1]);
  gl.glRotatef(25, 1, 1, 0);
  gl.glLightfv(gl.GL_LIGHT7, gl.GL_POSITION, [-3, 1, 0.5, 0]);
  gl.glLightfv(gl.GL_LIGHT7, gl.GL_DIFFUSE, [0, 1, 0.5, 1]);
  gl.glLightfv(gl.GL_LIGHT7, gl.GL_AMBIENT, [0.4, 0.1, 0, 1]);
  gl.glEnable(gl.GL_LIGHT7);
  gl.glGetLightfv(gl.GL_LIGHT7, gl.GL_POSITION, new Float32Array(4));
  sheet(gl);
}

export function pointLight(gl) {
  lit(gl);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_POSITION, [1, 0.8, 2.4, 2]);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_AMBIENT, [0, 0, 1, 1]);
  gl.glLightf(gl.GL_LIGHT0, gl.GL_CONSTANT_ATTENUATION, 0.4);
  gl.glLightf(gl.GL_LIGHT0, gl.GL_LINEAR_ATTENUATION, 0.3);
  gl.glLightf(gl.GL_LIGHT0, gl.GL_QUADRATIC_ATTENUATION, 0.5);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_POSITION, [0.5, 0.4, 1.2, 1]);
  gl.glLightModeli(gl.GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  sheet(gl);
}

export function spotlights(gl) {
  lit(gl);
  gl.glRotatef(-15, 0, 1, 0);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_POSITION, [0, 0, 2, 1]);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_SPOT_DIRECTION, [0.2, 0.1, -2]);
  gl.glGetLightfv(gl.GL_LIGHT0, gl.GL_SPOT_DIRECTION, new Float32Array(3));
  inGrid(
    gl,
    [
      [17, 0],
      [17, 20],
      [90, 40],
      [180, 40],
    ],
    ([cutoff, exponent]) => {
      gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_CUTOFF, cutoff);
      gl.glLighti(gl.GL_LIGHT0, gl.GL_SPOT_EXPONENT, exponent);
      sheet(gl, 8);
    },
  );
}

export function normalsUnderScaling(gl) {
  lit(gl);
  gl.glScalef(1.1, 0.7, 1.8);
  inGrid(
    gl,
    [
      [false, 12],
      [true, 12],
      [true, 0],
      [true, 128],
    ],
    ([normalize, shininess]) => {
      if (normalize) gl.glEnable(gl.GL_NORMALIZE);
      gl.glMaterialf(gl.GL_FRONT, gl.GL_SHININESS, shininess);
      sheet(gl, 6);
    },
  );
}

export function twoSidedLighting(gl) {
  lit(gl);
  gl.glMaterialfv(gl.GL_BACK, gl.GL_AMBIENT_AND_DIFFUSE, [0.1, 0.5, 1, 1]);
  gl.glRotatef(115, 0.3, 1, 0);
  inGrid(
    gl,
    [
      [0, 'SMOOTH'],
      [1, 'SMOOTH'],
      [0, 'FLAT'],
      [1, 'FLAT'],
    ],
    ([twoSided, model]) => {
      gl.glLightModeli(gl.GL_LIGHT_MODEL_TWO_SIDE, twoSided);
      gl.glShadeModel(gl[`GL_${model}`]);
      sheet(gl, 6);
    },
  );
}

const TRIANGLE = [
  [-1, -1],
  [1, -0.8],
  [0, 1],
];

export function colorMaterial(gl) {
  lit(gl);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_DIFFUSE, [0.4, 0.4, 0.4, 1]);
  gl.glLightfv(gl.GL_LIGHT0, gl.GL_SPECULAR, [0.3, 0.3, 0.3, 1]);
  inGrid(gl, named(gl, 'AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE'), (part) => {
    gl.glPushAttrib(gl.GL_LIGHTING_BIT);
    gl.glColorMaterial(gl.GL_FRONT, part);
    gl.glEnable(gl.GL_COLOR_MATERIAL);
    primitive(gl, gl.GL_TRIANGLES, TRIANGLE);
    gl.glDisable(gl.GL_COLOR_MATERIAL);
    gl.glGetMaterialfv(gl.GL_FRONT, gl.GL_DIFFUSE, new Float32Array(4));
    gl.glPopAttrib();
  });
}

export function materialsAtEachVertex(gl) {
  lit(gl);
  gl.glNormal3f(0, 0.3, 0.95);
  primitive(gl, gl.GL_TRIANGLES, TRIANGLE, (at) => {
    if (at > 0) gl.glMaterialfv(gl.GL_FRONT, gl.GL_DIFFUSE, [...PALETTE[at].map((x) => x / 2), 1]);
    if (at === 2) gl.glMaterialf(gl.GL_FRONT_AND_BACK, gl.GL_SHININESS, 90);
  });
}

export function fog(gl) {
  inPerspective(gl);
  gl.glEnable(gl.GL_FOG);
  gl.glFogfv(gl.GL_FOG_COLOR, [0.3, 0.5, 0.7, 0.1]);
  gl.glFogf(gl.GL_FOG_START, 3);
  gl.glFogi(gl.GL_FOG_END, 9);
  gl.glFogf(gl.GL_FOG_DENSITY, 0.2);
  inGrid(gl, named(gl, 'LINEAR EXP EXP2'), (mode) => {
    gl.glFogi(gl.GL_FOG_MODE, mode);
    primitive(gl, gl.GL_TRIANGLES, [
      [-0.8, -0.8, 0.8],
      [0.8, -0.7, 0.6],
      [0, 5, -12],
    ]);
  });
}
