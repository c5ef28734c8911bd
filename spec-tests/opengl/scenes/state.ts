/** Scenes that are mostly questions and mistakes. */
import { named, noise } from './shapes.ts';

const VARIABLES = `CURRENT_COLOR CURRENT_NORMAL CURRENT_TEXTURE_COORDS POINT_SIZE LINE_WIDTH
  CULL_FACE CULL_FACE_MODE FRONT_FACE POLYGON_MODE POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS
  POLYGON_OFFSET_FILL LIGHTING LIGHT3 COLOR_MATERIAL COLOR_MATERIAL_FACE COLOR_MATERIAL_PARAMETER
  SHADE_MODEL LIGHT_MODEL_AMBIENT LIGHT_MODEL_TWO_SIDE LIGHT_MODEL_LOCAL_VIEWER FOG FOG_MODE FOG_COLOR
  FOG_DENSITY FOG_START FOG_END DEPTH_TEST DEPTH_FUNC DEPTH_WRITEMASK DEPTH_CLEAR_VALUE DEPTH_RANGE
  STENCIL_TEST STENCIL_FUNC STENCIL_REF STENCIL_FAIL STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS
  STENCIL_CLEAR_VALUE VIEWPORT MATRIX_MODE NORMALIZE CLIP_PLANE2 ALPHA_TEST ALPHA_TEST_FUNC
  ALPHA_TEST_REF BLEND BLEND_SRC BLEND_DST DITHER COLOR_CLEAR_VALUE COLOR_WRITEMASK FOG_HINT
  TEXTURE_2D TEXTURE_BINDING_2D TEXTURE_GEN_T SCISSOR_TEST SCISSOR_BOX ATTRIB_STACK_DEPTH`;

const CLIENT_VARIABLES = `UNPACK_ALIGNMENT PACK_ROW_LENGTH PACK_SWAP_BYTES NORMAL_ARRAY COLOR_ARRAY_SIZE
  COLOR_ARRAY_TYPE COLOR_ARRAY_STRIDE VERTEX_ARRAY_SIZE CLIENT_ATTRIB_STACK_DEPTH`;

function ask(gl, variables) {
  for (const name of named(gl, variables)) gl.glGetFloatv(name, new Float32Array(4));
}

function askAll(gl) {
  ask(gl, VARIABLES);
  gl.glGetLightfv(gl.GL_LIGHT3, gl.GL_DIFFUSE, new Float32Array(4));
  gl.glGetMaterialfv(gl.GL_BACK, gl.GL_SHININESS, new Float32Array(1));
  gl.glGetTexEnviv(gl.GL_TEXTURE_ENV, gl.GL_TEXTURE_ENV_MODE, new Int32Array(1));
  gl.glGetTexParameteriv(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_WRAP_T, new Int32Array(1));
  gl.glGetTexGeniv(gl.GL_T, gl.GL_TEXTURE_GEN_MODE, new Int32Array(1));
  gl.glGetClipPlane(gl.GL_CLIP_PLANE2, new Float64Array(4));
}

/** Gives every variable a value that is not its initial one. */
function disturb(gl) {
  const capabilities = `CULL_FACE POLYGON_OFFSET_FILL LIGHTING LIGHT3 COLOR_MATERIAL FOG DEPTH_TEST
    STENCIL_TEST NORMALIZE CLIP_PLANE2 ALPHA_TEST BLEND TEXTURE_2D TEXTURE_GEN_T SCISSOR_TEST`;
  for (const capability of named(gl, capabilities)) gl.glEnable(capability);
  gl.glDisable(gl.GL_DITHER);
  gl.glColor4us(0x1234, 0xffff, 0, 0x8000);
  gl.glNormal3b(-128, 127, 30);
  gl.glTexCoord3i(4, 5, 6);
  gl.glPointSize(3.5);
  gl.glLineWidth(2);
  gl.glCullFace(gl.GL_FRONT);
  gl.glFrontFace(gl.GL_CW);
  gl.glPolygonOffset(1.5, -2);
  gl.glColorMaterial(gl.GL_BACK, gl.GL_EMISSION);
  gl.glShadeModel(gl.GL_FLAT);
  gl.glLightModeliv(gl.GL_LIGHT_MODEL_AMBIENT, [0x7fffffff, 0x40000000, 0, -0x40000000]);
  gl.glLightModelf(gl.GL_LIGHT_MODEL_TWO_SIDE, 0.5);
  gl.glLightModeli(gl.GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  gl.glLightfv(gl.GL_LIGHT3, gl.GL_DIFFUSE, [2, -1, 0.5, 0]);
  gl.glMateriali(gl.GL_BACK, gl.GL_SHININESS, 9);
  gl.glFogi(gl.GL_FOG_MODE, gl.GL_LINEAR);
  gl.glFogfv(gl.GL_FOG_COLOR, [1, 0, 0.5, 0.25]);
  for (const name of named(gl, 'FOG_DENSITY FOG_START FOG_END')) gl.glFogf(name, 7);
  gl.glDepthFunc(gl.GL_GEQUAL);
  gl.glDepthMask(0);
  gl.glClearDepth(-3);
  gl.glDepthRange(2, 0.25);
  gl.glStencilFunc(gl.GL_LESS, 5, 0x0f);
  gl.glStencilOp(gl.GL_ZERO, gl.GL_INCR, gl.GL_INVERT);
  gl.glClearStencil(3);
  gl.glViewport(-1, 2, 3, 4);
  gl.glMatrixMode(gl.GL_TEXTURE);
  gl.glClipPlane(gl.GL_CLIP_PLANE2, [1, 2, 3, 4]);
  gl.glAlphaFunc(gl.GL_LESS, 0.75);
  gl.glBlendFunc(gl.GL_DST_COLOR, gl.GL_SRC_COLOR);
  gl.glClearColor(0.25, 0.5, 0.75, 1);
  gl.glColorMask(0, 1, 0, 1);
  gl.glHint(gl.GL_FOG_HINT, gl.GL_NICEST);
  gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_WRAP_T, gl.GL_CLAMP);
  gl.glBindTexture(gl.GL_TEXTURE_2D, 9);
  gl.glTexEnvf(gl.GL_TEXTURE_ENV, gl.GL_TEXTURE_ENV_MODE, gl.GL_DECAL);
  gl.glTexGeni(gl.GL_T, gl.GL_TEXTURE_GEN_MODE, gl.GL_SPHERE_MAP);
  gl.glScissor(5, 6, 7, 8);
}

export function initialState(gl) {
  askAll(gl);
  ask(gl, CLIENT_VARIABLES);
  const ofLights =
    'AMBIENT DIFFUSE SPECULAR POSITION SPOT_DIRECTION SPOT_EXPONENT SPOT_CUTOFF CONSTANT_ATTENUATION LINEAR_ATTENUATION';
  for (const name of named(gl, ofLights)) {
    for (const light of named(gl, 'LIGHT0 LIGHT1'))
      gl.glGetLightfv(light, name, new Float32Array(4));
  }
  for (const name of named(gl, 'AMBIENT DIFFUSE SPECULAR EMISSION COLOR_INDEXES')) {
    gl.glGetMaterialfv(gl.GL_FRONT, name, new Float32Array(4));
  }
  for (const name of named(
    gl,
    'TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_BORDER_COLOR TEXTURE_PRIORITY',
  )) {
    gl.glGetTexParameterfv(gl.GL_TEXTURE_2D, name, new Float32Array(4));
  }
}

export function conversions(gl) {
  disturb(gl);
  for (const name of named(
    gl,
    'CURRENT_COLOR COLOR_CLEAR_VALUE DEPTH_RANGE POINT_SIZE POLYGON_OFFSET_UNITS SCISSOR_BOX STENCIL_VALUE_MASK',
  )) {
    gl.glGetIntegerv(name, new Int32Array(4));
    gl.glGetBooleanv(name, new Uint8Array(4));
    gl.glGetDoublev(name, new Float64Array(4));
  }
}

const GROUPS = `CURRENT POINT LINE POLYGON LIGHTING FOG DEPTH_BUFFER STENCIL_BUFFER VIEWPORT TRANSFORM
  COLOR_BUFFER HINT TEXTURE SCISSOR ENABLE`;

/** A scene for each attribute group, whose answers show which variables are in it. */
export const groupScenes = GROUPS.split(/\s+/).map((group) => [
  `pop_${group}_BIT`,
  (gl) => {
    gl.glPushAttrib(gl[`GL_${group}_BIT`]);
    disturb(gl);
    gl.glPopAttrib();
    // The specification puts each light's flag in this group too, but Mesa 22 leaves it on.
    if (group === 'ENABLE') gl.glDisable(gl.GL_LIGHT3);
    askAll(gl);
  },
]);

export function clientAttributes(gl) {
  gl.glPushClientAttrib(gl.GL_CLIENT_PIXEL_STORE_BIT);
  gl.glPushClientAttrib(gl.GL_CLIENT_VERTEX_ARRAY_BIT);
  gl.glPixelStoref(gl.GL_UNPACK_ALIGNMENT, 2);
  gl.glPixelStorei(gl.GL_PACK_ROW_LENGTH, 3);
  gl.glInterleavedArrays(gl.GL_C4UB_V2F, 0, noise(12));
  gl.glEnableClientState(gl.GL_NORMAL_ARRAY);
  for (let pops = 0; pops < 3; pops++) {
    ask(gl, CLIENT_VARIABLES);
    gl.glPopClientAttrib();
  }
}

export function textureNames(gl) {
  gl.glIsTexture(3);
  gl.glBindTexture(gl.GL_TEXTURE_2D, 3);
  gl.glIsTexture(3);
  gl.glIsTexture(0);
  gl.glDeleteTextures(3, Uint32Array.of(0, 3, 99));
  gl.glIsTexture(3);
  ask(gl, 'TEXTURE_BINDING_2D');
  for (const size of [64, 1 << 20]) {
    gl.glTexImage2D(
      gl.GL_PROXY_TEXTURE_2D,
      0,
      gl.GL_RGB8,
      size,
      2,
      0,
      gl.GL_RGB,
      gl.GL_UNSIGNED_BYTE,
      null,
    );
    gl.glGetTexLevelParameteriv(gl.GL_PROXY_TEXTURE_2D, 0, gl.GL_TEXTURE_WIDTH, new Int32Array(1));
  }
}

const BAD = 0x7777;

export function errors(gl) {
  const [T, RGBA, UBYTE] = named(gl, 'TEXTURE_2D RGBA UNSIGNED_BYTE');
  const bytes = noise(256);
  const mistakes = {
    glScissor: [
      [0, 0, -1, 1],
      [0, 0, 1, -1],
    ],
    glViewport: [[0, 0, -1, 1]],
    glEnable: [[BAD], [gl.GL_SCISSOR_BOX]],
    glEnableClientState: [[gl.GL_BLEND]],
    glIsEnabled: [[BAD]],
    glBegin: [[BAD]],
    glEnd: [[]],
    glClear: [[1]],
    glPointSize: [[0]],
    glLineWidth: [[-1]],
    glCullFace: [[gl.GL_CW]],
    glFrontFace: [[gl.GL_FRONT]],
    glShadeModel: [[BAD]],
    glPolygonMode: [
      [BAD, gl.GL_FILL],
      [gl.GL_FRONT, BAD],
    ],
    glHint: [
      [BAD, gl.GL_NICEST],
      [gl.GL_FOG_HINT, BAD],
    ],
    glAlphaFunc: [[BAD, 0]],
    glDepthFunc: [[BAD]],
    glStencilFunc: [[BAD, 1, 1]],
    glStencilOp: [[gl.GL_ZERO, gl.GL_ZERO, BAD]],
    glBlendFunc: [
      [BAD, gl.GL_ONE],
      [gl.GL_ZERO, BAD],
    ],
    glDrawBuffer: [[BAD], [gl.GL_RIGHT]],
    glReadBuffer: [[BAD], [gl.GL_RIGHT]],
    glMatrixMode: [[BAD]],
    glPopMatrix: [[]],
    glPopAttrib: [[]],
    glOrtho: [
      [1, 1, 0, 1, 0, 1],
      [0, 1, 0, 1, 2, 2],
    ],
    glFrustum: [
      [0, 1, 0, 1, 0, 1],
      [0, 1, 0, 1, 1, -1],
      [0, 1, 1, 1, 1, 2],
    ],
    glClipPlane: [[BAD, [0, 0, 0, 0]]],
    glLightf: [
      [BAD, gl.GL_SPOT_CUTOFF, 1],
      [gl.GL_LIGHT0, BAD, 1],
      [gl.GL_LIGHT0, gl.GL_SPOT_CUTOFF, 91],
      [gl.GL_LIGHT0, gl.GL_SPOT_EXPONENT, 129],
      [gl.GL_LIGHT0, gl.GL_LINEAR_ATTENUATION, -1],
    ],
    glLightModeli: [[BAD, 1]],
    glMaterialf: [
      [BAD, gl.GL_SHININESS, 1],
      [gl.GL_FRONT, BAD, 1],
      [gl.GL_FRONT, gl.GL_SHININESS, 129],
    ],
    glGetMaterialfv: [[gl.GL_FRONT_AND_BACK, gl.GL_DIFFUSE, new Float32Array(4)]],
    glColorMaterial: [[gl.GL_FRONT, gl.GL_SHININESS]],
    glFogf: [
      [BAD, 1],
      [gl.GL_FOG_MODE, BAD],
      [gl.GL_FOG_DENSITY, -1],
    ],
    glPixelStorei: [
      [BAD, 1],
      [gl.GL_PACK_ALIGNMENT, 3],
      [gl.GL_UNPACK_SKIP_ROWS, -1],
    ],
    glReadPixels: [
      [0, 0, -1, 1, RGBA, UBYTE, bytes.slice(0, 4)],
      [0, 0, 1, 1, RGBA, BAD, bytes.slice(0, 4)],
    ],
    glBindTexture: [[BAD, 1]],
    glGenTextures: [[-1, new Uint32Array(1)]],
    glDeleteTextures: [[-1, new Uint32Array(1)]],
    glTexParameteri: [
      [BAD, gl.GL_TEXTURE_WRAP_S, gl.GL_CLAMP],
      [T, BAD, 0],
      [T, gl.GL_TEXTURE_MAG_FILTER, gl.GL_LINEAR_MIPMAP_LINEAR],
      [T, gl.GL_TEXTURE_BORDER_COLOR, 0],
    ],
    glTexEnvi: [
      [BAD, gl.GL_TEXTURE_ENV_MODE, gl.GL_DECAL],
      [gl.GL_TEXTURE_ENV, gl.GL_TEXTURE_ENV_MODE, BAD],
    ],
    glTexGeni: [
      [BAD, gl.GL_TEXTURE_GEN_MODE, gl.GL_EYE_LINEAR],
      [gl.GL_R, gl.GL_TEXTURE_GEN_MODE, gl.GL_SPHERE_MAP],
    ],
    glTexSubImage2D: [[T, 0, 0, 0, 1, 1, RGBA, UBYTE, bytes]],
    glTexImage2D: [
      [BAD, 0, RGBA, 2, 2, 0, RGBA, UBYTE, bytes],
      [T, -1, RGBA, 2, 2, 0, RGBA, UBYTE, bytes],
      [T, 0, BAD, 2, 2, 0, RGBA, UBYTE, bytes],
      [T, 0, RGBA, -2, 2, 0, RGBA, UBYTE, bytes],
      [T, 0, RGBA, 2, 2, 2, RGBA, UBYTE, bytes],
      [T, 0, RGBA, 2, 2, 0, RGBA, BAD, bytes],
      [T, 0, RGBA, 1 << 20, 2, 0, RGBA, UBYTE, null],
      // This one succeeds, so that the next has an image to overrun.
      [T, 0, RGBA, 2, 2, 0, RGBA, UBYTE, bytes],
    ],
    glCopyTexSubImage2D: [[T, 0, 1, 1, 0, 0, 2, 1]],
    glCopyTexImage2D: [[T, 0, 4, 0, 0, 2, 2, 0]],
    glVertexPointer: [
      [1, gl.GL_FLOAT, 0, bytes],
      [2, UBYTE, 0, bytes],
      [2, gl.GL_FLOAT, -1, bytes],
    ],
    glInterleavedArrays: [[BAD, 0, bytes]],
    glDrawArrays: [
      [BAD, 0, 0],
      [gl.GL_POINTS, 0, -1],
    ],
    glDrawElements: [
      [gl.GL_POINTS, 1, gl.GL_FLOAT, bytes],
      [gl.GL_POINTS, -1, UBYTE, bytes],
    ],
    glGetIntegerv: [
      [BAD, new Int32Array(1)],
      [gl.GL_DIFFUSE, new Int32Array(1)],
    ],
  };
  for (const [call, cases] of Object.entries(mistakes)) for (const args of cases) gl[call](...args);
  askAll(gl);
}

export function betweenBeginAndEnd(gl) {
  const calls = [
    () => gl.glScissor(1, 2, 3, 4),
    () => gl.glEnable(gl.GL_SCISSOR_TEST),
    () => gl.glIsEnabled(gl.GL_DITHER),
    () => gl.glGetIntegerv(gl.GL_SCISSOR_BOX, new Int32Array(4)),
    () => gl.glBegin(gl.GL_LINES),
    () => gl.glClear(gl.GL_COLOR_BUFFER_BIT),
    () => gl.glPushAttrib(gl.GL_SCISSOR_BIT),
    () => gl.glRectf(-1, -1, 1, 1),
    () => gl.glTranslatef(1, 2, 3),
    () => gl.glLightf(gl.GL_LIGHT0, gl.GL_SPOT_CUTOFF, 5),
    () => gl.glMaterialf(gl.GL_BACK, gl.GL_SHININESS, 5),
    () => gl.glColor3f(0.5, 0.25, 1),
  ];
  for (const call of calls) {
    gl.glBegin(gl.GL_TRIANGLES);
    call();
    gl.glEnd();
  }
  askAll(gl);
}

export function stackLimits(gl) {
  for (let pushes = 0; pushes < 33; pushes++) gl.glPushMatrix();
  for (let pushes = 0; pushes < 17; pushes++) gl.glPushAttrib(gl.GL_FOG_BIT);
  ask(gl, 'MODELVIEW_STACK_DEPTH ATTRIB_STACK_DEPTH');
}
