// One small picture for each way in which WebGL 1.0 computes a pixel.
import { kit } from '../../../bench/workloads/kit.cjs';

/** Odd sides, and more than one tile. */
const [WIDTH, HEIGHT] = [83, 69];
const TEXELS = 16;
const words = (text) => text.trim().split(/\s+/);

const VERTEX = `attribute vec4 position, color; varying vec4 tint; varying vec2 uv;
  void main() {
    tint = color;
    uv = position.xy * 1.5 + color.xy;
    gl_Position = position;
    gl_PointSize = 1. + 9. * color.b;
  }`;

const SHADER_EXTENSIONS = `#extension GL_OES_standard_derivatives : enable
  #extension GL_EXT_shader_texture_lod : enable
  #extension GL_EXT_frag_depth : enable`;

function noise(Type, length, scale) {
  const random = kit.random(length);
  return Type.from({ length }, () => random() * scale);
}

/** Overlapping shapes in perspective, some of them cut by each plane of the view. */
function draw(gl, main = 'gl_FragColor = tint;', mode = gl.TRIANGLES) {
  const declarations = `varying vec4 tint; varying vec2 uv;
    uniform sampler2D image; uniform samplerCube sky;`;
  const fragment = `${SHADER_EXTENSIONS}\n${declarations} void main() { ${main} }`;
  const program = kit.program(gl, VERTEX, fragment);
  const random = kit.random(7);
  const spread = () => 3 * random() - 1.5;
  const vertices = Array.from({ length: 48 }, () => [spread(), spread(), spread(), 0.5 + random()]);
  kit.attribute(gl, program, 'position', 4, vertices.flat());
  if (gl.getAttribLocation(program, 'color') >= 0) {
    kit.attribute(gl, program, 'color', 4, noise(Float32Array, 4 * vertices.length, 1));
  }
  gl.drawArrays(mode, 0, vertices.length);
}

const LOOKUP = 'gl_FragColor = texture2D(image, uv);';
const checkered = (gl) => kit.texture(gl, TEXELS, TEXELS, kit.pattern(TEXELS));

function* shapes() {
  const modes = 'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN';
  for (const mode of words(modes)) yield [mode, (gl) => draw(gl, undefined, gl[mode])];
  yield ['point coordinates', (gl) => draw(gl, 'gl_FragColor = gl_PointCoord.xyxy;', gl.POINTS)];
  yield [
    'wide lines',
    (gl) => {
      gl.lineWidth(3.5);
      draw(gl, undefined, gl.LINES);
    },
  ];
}

/** A capability, and the call that says how it works. */
function* capabilities() {
  const rows = [
    ['SCISSOR_TEST', 'scissor', 5, 9, 61, 57],
    ['CULL_FACE', 'cullFace', 'FRONT'],
    ['CULL_FACE', 'frontFace', 'CW'],
    ['SAMPLE_COVERAGE', 'sampleCoverage', 0.6, true],
    ['SAMPLE_ALPHA_TO_COVERAGE', 'viewport', -7, 3, 101, 55],
    ['DEPTH_TEST', 'depthRange', 0.2, 0.7],
    ['DITHER', 'colorMask', true, false, true, false],
    ...words('LESS LEQUAL GREATER NOTEQUAL').map((test) => ['DEPTH_TEST', 'depthFunc', test]),
    ...words('FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT').map((mode) => ['BLEND', 'blendEquation', mode]),
    ...words(`ONE SRC_COLOR ONE_MINUS_SRC_COLOR DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA DST_ALPHA
      ONE_MINUS_DST_ALPHA CONSTANT_COLOR CONSTANT_ALPHA SRC_ALPHA_SATURATE`).map((factor) => [
      'BLEND',
      'blendFunc',
      factor,
      'ONE_MINUS_SRC_ALPHA',
    ]),
    ...words('INCR INVERT DECR_WRAP').map((op) => ['STENCIL_TEST', 'stencilOp', op, 'KEEP', op]),
  ];
  for (const [capability, method, ...args] of rows) {
    yield [
      `${capability} ${method}(${args})`,
      (gl) => {
        gl.blendFunc(gl.SRC_ALPHA, gl.DST_ALPHA);
        gl.blendColor(0.2, 0.4, 0.6, 0.8);
        gl.stencilFunc(gl.EQUAL, 0, 1);
        gl.enable(gl[capability]);
        gl[method](...args.map((arg) => (typeof arg === 'string' ? gl[arg] : arg)));
        draw(gl);
      },
    ];
  }
}

const unary = words(`sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt normalize radians
  degrees dFdx dFdy fwidth`);
const binary = words('pow atan mod min max step reflect');

function* arithmetic() {
  const expressions = [
    ...unary.map((name) => `${name}(tint)`),
    ...words('abs sign floor ceil fract').map((name) => `${name}(tint * 9. - 4.)`),
    ...binary.map((name) => `${name}(tint, tint.wzyx)`),
    'sin(tint * 5000.)',
    'mix(tint, tint.yzwx, smoothstep(.2, .8, tint.a))',
    'refract(tint, normalize(tint.yzwx), .7)',
    'vec4(cross(tint.rgb, tint.gba), distance(uv, tint.xy))',
    'mat4(tint, tint.yzwx, uv, uv, tint.wzyx) * tint / tint.yxwz',
    'vec4(ivec4(tint * 900.) / (int(uv.x * 9.) + 50)) / 7.',
    'tint * sin(1.) + pow(1.7, 2.3) + exp(.3) * log(9.)',
    'gl_FrontFacing ? gl_FragCoord / 99. : gl_FragCoord.zwzw',
  ];
  // The product brings the low bits of a result into the picture.
  for (const each of expressions) {
    yield [each, (gl) => draw(gl, `gl_FragColor = fract((${each}) * 4099.3);`)];
  }
  const programs = {
    discard: 'if (fract(uv.x * 3.) < tint.r) discard; gl_FragColor = tint;',
    'a loop with exits': `vec2 z = uv;
      for (int i = 0; i < 40; i++) {
        if (dot(z, z) > 4.) break;
        z = vec2(z.x * z.x - z.y * z.y, 2. * z.x * z.y) + uv * .4;
        if (z.x < 0.) continue;
        gl_FragColor += tint * .05;
      }`,
    'written depth': 'gl_FragDepthEXT = tint.r; gl_FragColor = tint;',
  };
  for (const [name, main] of Object.entries(programs)) {
    yield [
      name,
      (gl) => {
        gl.enable(gl.DEPTH_TEST);
        draw(gl, main);
      },
    ];
  }
}

const FILTERS = words(`NEAREST LINEAR NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST
  NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR`);

function* sampling() {
  const lookups = [
    'texture2D(image, uv * 3.)',
    'texture2D(image, uv, 1.5)',
    'texture2DProj(image, vec3(uv, tint.a + .1))',
    'texture2DLodEXT(image, uv, tint.a * 4.)',
    'texture2DGradEXT(image, uv, tint.xy * .2, tint.zw * .1)',
  ];
  const rows = [
    ...FILTERS.flatMap((filter) =>
      words('REPEAT MIRRORED_REPEAT CLAMP_TO_EDGE').map((wrap) => [lookups[0], filter, wrap, 1]),
    ),
    ...lookups.flatMap((lookup) => [2, 16].map((taps) => [lookup, FILTERS[5], 'REPEAT', taps])),
  ];
  for (const [lookup, filter, wrap, taps] of rows) {
    yield [
      `${lookup} ${filter} ${wrap} ${taps}`,
      (gl) => {
        const anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
        kit.texture(gl, 64, 32, noise(Uint8Array, 64 * 32 * 4, 256), gl[filter], gl[wrap]);
        gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, taps);
        gl.generateMipmap(gl.TEXTURE_2D);
        draw(gl, `gl_FragColor = ${lookup};`);
      },
    ];
  }
  for (const filter of FILTERS) {
    yield [
      `a cube, ${filter}`,
      (gl) => {
        gl.bindTexture(gl.TEXTURE_CUBE_MAP, gl.createTexture());
        for (let face = 0; face < 6; face++) {
          const texels = noise(Uint8Array, 32 * 32 * 4 + face, 256);
          const target = gl.TEXTURE_CUBE_MAP_POSITIVE_X + face;
          gl.texImage2D(target, 0, gl.RGBA, 32, 32, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
        }
        gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl[filter]);
        gl.generateMipmap(gl.TEXTURE_CUBE_MAP);
        draw(gl, 'gl_FragColor = textureCube(sky, tint.xyz - .5);');
      },
    ];
  }
}

const HALF_ONE = 0x3c00;
const TYPES = {
  UNSIGNED_BYTE: [Uint8Array, 256, 'RGBA RGB LUMINANCE LUMINANCE_ALPHA ALPHA SRGB_ALPHA_EXT'],
  UNSIGNED_SHORT_5_6_5: [Uint16Array, 65_536, 'RGB'],
  UNSIGNED_SHORT_4_4_4_4: [Uint16Array, 65_536, 'RGBA'],
  UNSIGNED_SHORT_5_5_5_1: [Uint16Array, 65_536, 'RGBA'],
  HALF_FLOAT_OES: [Uint16Array, HALF_ONE, 'RGBA RGB LUMINANCE'],
  FLOAT: [Float32Array, 1, 'RGBA RGB LUMINANCE_ALPHA'],
};

const enumOf = (gl, name) =>
  gl[name] ??
  gl.getExtension(name.startsWith('SRGB') ? 'EXT_sRGB' : 'OES_texture_half_float')[name];

/** Draws with blending into the bound texture, and then shows that texture. */
function drawThrough(gl, texture, attachment = gl.COLOR_ATTACHMENT0) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE) {
    gl.viewport(0, 0, TEXELS / 2, TEXELS);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    draw(gl);
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, WIDTH, HEIGHT);
  gl.disable(gl.BLEND);
  draw(gl, LOOKUP);
}

function* formats() {
  for (const [type, [Type, scale, names]] of Object.entries(TYPES)) {
    for (const name of words(names)) {
      const upload = (source) => (gl) => {
        const [format, texture] = [enumOf(gl, name), checkered(gl)];
        gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
        gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
        const size = ArrayBuffer.isView(source) ? [TEXELS, TEXELS, 0] : [];
        gl.texImage2D(gl.TEXTURE_2D, 0, format, ...size, format, enumOf(gl, type), source);
        drawThrough(gl, texture);
      };
      const data = noise(Uint8Array, TEXELS * TEXELS * 4, 256);
      yield [`${name} ${type}`, upload(noise(Type, data.length, scale))];
      yield [`${name} ${type} from an image`, upload({ width: TEXELS, height: TEXELS, data })];
    }
  }
  yield [
    'a depth texture with an offset',
    (gl) => {
      const [texture, format] = [checkered(gl), gl.DEPTH_COMPONENT];
      gl.texImage2D(gl.TEXTURE_2D, 0, format, TEXELS, TEXELS, 0, format, gl.UNSIGNED_SHORT, null);
      gl.enable(gl.DEPTH_TEST);
      gl.depthFunc(gl.ALWAYS);
      gl.enable(gl.POLYGON_OFFSET_FILL);
      gl.polygonOffset(1.5, 900);
      drawThrough(gl, texture, gl.DEPTH_ATTACHMENT);
    },
  ];
  yield [
    'a copy of the framebuffer',
    (gl) => {
      draw(gl);
      checkered(gl);
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE_ALPHA, -3, 5, 40, 50, 0);
      draw(gl, LOOKUP);
    },
  ];
}

/** The enums of each compressed format, by the bytes in its block. */
const COMPRESSED = {
  8: [0x83f0, 0x83f1, 0x8c4c, 0x8d64, 0x8dbb, 0x8dbc, 0x9270, 0x9271, 0x9274, 0x9275, 0x9276],
  16: [0x83f2, 0x83f3, 0x8c4f, 0x8dbd, 0x8dbe, 0x9272, 0x9273, 0x9278, 0x9279],
};

function* compressed() {
  for (const [blockBytes, enums] of Object.entries(COMPRESSED)) {
    for (const format of enums) {
      yield [
        `compressed 0x${format.toString(16)}`,
        (gl) => {
          checkered(gl);
          const blocks = noise(Uint8Array, 64 * blockBytes, 256);
          gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 32, 32, 0, blocks);
          draw(gl, LOOKUP);
        },
      ];
    }
  }
}

export function* webglScenes({ createContext }) {
  for (const group of [shapes, capabilities, arithmetic, sampling, formats, compressed]) {
    const samplings = group === shapes || group === capabilities ? [false, true] : [false];
    for (const [name, scene] of group()) {
      for (const antialias of samplings) {
        yield [
          antialias ? `${name}, antialiased` : name,
          () => {
            const attributes = { antialias, stencil: true, onError: 'throw' };
            const gl = createContext(WIDTH, HEIGHT, attributes);
            for (const extension of gl.getSupportedExtensions()) gl.getExtension(extension);
            gl.clearColor(0.1, 0.3, 0.5, 0.7);
            gl.clearDepth(0.6);
            gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
            scene(gl);
            return gl;
          },
        ];
      }
    }
  }
}
