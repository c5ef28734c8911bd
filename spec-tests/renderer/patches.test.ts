import { createRequire } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';
import { createContext, toImageData } from '../../src/index.ts';
import { Patching } from '../../src/renderer/routines/patching.ts';
import { Pipeline } from '../../src/renderer/routines/pipeline.ts';

const { kit } = createRequire(import.meta.url)('../../bench/workloads/kit.cjs');

const [WIDTH, HEIGHT] = [150, 101];
const vertexShader = (w) => `#version 300 es
  in vec4 position; in vec4 value; out vec4 v; flat out float shade;
  void main() { v = value; shade = position.z; gl_Position = vec4(position.xyz, 1.) * ${w}; }`;
const HEAD = `in vec4 v; flat in float shade; out vec4 color; uniform int n;
  uniform sampler2D linear, tiled, nearest, levels; uniform highp sampler2DShadow shadow;`;

const SHADERS = {
  'plain varyings': 'color = v;',
  'a tinted lookup': 'color = texture(linear, v.xy) * v.z + shade;',
  'a blur': `color = vec4(0.);
    for (int i = -1; i < 2; i++) color += texture(tiled, v.xy * 3. + float(i) * .03) * .3;`,
  'swapped axes and levels': 'color = texture(levels, v.yx * 4.) * texture(tiled, v.xx);',
  'a lookup along one axis, times a constant': 'color = texture(nearest, vec2(v.x, .3)) * .7;',
  'a comparison': 'color = vec4(texture(shadow, vec3(v.xy, v.x)));',
  'derivatives and discards': `if (fract(v.x * 9.) < .2) discard;
    color = vec4(dFdx(v.x * v.y), dFdy(v.y * v.y), v.w / 50., gl_FragCoord.z / 50.) * 50.;`,
  'integers in a loop': `ivec2 at = ivec2(gl_FragCoord.xy); color = vec4(0.);
    for (int k = 0; k < n; k++) {
      color += texelFetch(nearest, ivec2((at.x + k) % n, (at.x - 9) / 7 >> k), 0)
        * texelFetch(nearest, ivec2(k, at.y / (at.y % 5)), 0) * .4;
      if (color.r > v.y) break;
    }`,
};

/** Two triangles. `corner` may change the position and the value of each corner. */
function rectangle([left, top, right, bottom], z, corner = (_at, _vertex) => {}) {
  const corners = [0, 1, 2, 3].map((at) => {
    const [x, y] = [at & 1 ? right : left, at & 2 ? bottom : top];
    const position = [(2 * x) / WIDTH - 1, (2 * y) / HEIGHT - 1, z, 1];
    const vertex = { position, value: [(at & 1) * 1.1 - 0.05, at >> 1, 0.8, at / 3] };
    corner(at, vertex);
    return vertex;
  });
  return [0, 1, 2, 2, 1, 3].map((at) => corners[at]);
}

const UPRIGHT = [
  ...rectangle([0, 0, WIDTH, HEIGHT], 0.5),
  ...rectangle([13.3, 7.6, 131.5, 70], 0.1),
  ...rectangle([140, 99, 61, 40.2], 0.3),
];
const MISFITS = {
  small: rectangle([30, 30, 39, 90], 0),
  leaning: rectangle([30, 30, 90, 90], 0, (at, { position }) => {
    position[0] += at * 0.05;
  }),
  'with another slope': rectangle([30, 30, 90, 90], 0, (at, { value }) => {
    value[2] = at / 4;
  }),
  'in perspective': rectangle([30, 30, 90, 90], 0, (at, { position }) => {
    position[3] = 1 + (at & 1);
  }),
};

function bindTextures(gl, program) {
  const random = kit.random(3);
  const texels = Uint8Array.from({ length: 32 * 32 * 4 }, () => random() * 256);
  const filters = { linear: 'LINEAR', tiled: 'LINEAR', nearest: 'NEAREST', shadow: 'LINEAR' };
  for (const [unit, name] of [...Object.keys(filters), 'levels'].entries()) {
    gl.activeTexture(gl.TEXTURE0 + unit);
    const filter = gl[filters[name] ?? 'LINEAR_MIPMAP_LINEAR'];
    kit.texture(gl, 32, 32, texels, filter, name === 'tiled' ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    if (name === 'levels') gl.generateMipmap(gl.TEXTURE_2D);
    if (name === 'nearest') gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    if (name === 'shadow') {
      const [format, type] = [gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT];
      const depths = new Uint16Array(texels.buffer);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT16, 32, 32, 0, format, type, depths);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    }
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  }
}

/** A draw whose samples are counted is never shaded in patches, so that gives the reference. */
function picture(body, vertices, { counted = false, antialias = false, w = '1.' } = {}) {
  const gl = createContext(WIDTH, HEIGHT, { antialias, createWebGL2Context: true });
  const program = kit.program(gl, vertexShader(w), `${HEAD} void main() { ${body} }`);
  for (const name of ['position', 'value']) {
    const values = vertices.flatMap((vertex) => vertex[name]);
    if (gl.getAttribLocation(program, name) >= 0) kit.attribute(gl, program, name, 4, values);
  }
  bindTextures(gl, program);
  gl.uniform1i(gl.getUniformLocation(program, 'n'), 5);
  for (const flag of [gl.BLEND, gl.DEPTH_TEST, gl.SCISSOR_TEST]) gl.enable(flag);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.scissor(0, 0, WIDTH - 3, HEIGHT);
  if (counted) gl.beginQuery(gl.ANY_SAMPLES_PASSED, gl.createQuery());
  gl.drawArrays(gl.TRIANGLES, 0, vertices.length);
  expect(gl.getError()).toBe(0);
  return Buffer.from(toImageData(gl).data);
}

/** Patches come only after much shading, which this pretends has been done. */
function hurry() {
  const { observe } = Patching.prototype;
  vi.spyOn(Patching.prototype, 'pays').mockReturnValue(true);
  vi.spyOn(Patching.prototype, 'observe').mockImplementation(function (...given) {
    this.time = Number.MAX_VALUE;
    observe.apply(this, given);
  });
  return vi.spyOn(Pipeline.prototype, 'patchPixelRoutine');
}

function drawNoQuads() {
  vi.spyOn(Pipeline.prototype, 'pixelRoutine').mockImplementation((cache) =>
    cache.get('nothing ', (module) => module.define('main', (_scratch, _draw, _end) => {})),
  );
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(SHADERS).flatMap((name) => [false, true].map((many) => [name, many])))(
  'patches alone give the bytes that quads give: %s, antialias %s',
  (name, antialias) => {
    const expected = picture(SHADERS[name], UPRIGHT, { antialias, counted: true });
    expect(new Set(expected).size).toBeGreaterThan(20);
    hurry();
    drawNoQuads();
    expect(picture(SHADERS[name], UPRIGHT, { antialias }).equals(expected)).toBe(true);
  },
);

test.each(Object.keys(MISFITS))('a triangle that is %s is drawn in quads, in its turn', (name) => {
  const vertices = [...UPRIGHT, ...MISFITS[name], ...rectangle([50, 20, 120, 60], -0.5)];
  const body = `color = texture(linear, v.xy) * v.z; /* ${name} */`;
  const expected = picture(body, vertices, { counted: true, w: 'position.w' });
  const patched = hurry();
  expect(picture(body, vertices, { w: 'position.w' }).equals(expected)).toBe(true);
  expect(patched).toHaveBeenCalled();
});

test.each([
  ['a lookup', 'color = texture(linear, v.xy);', true],
  [
    'work on both axes',
    'color = v; for (int i = 0; i < 9; i++) color = sin(color.yzwx + v.w);',
    false,
  ],
])('after much shading, %s gets patches: %s', (_, body, expected) => {
  const patched = vi.spyOn(Pipeline.prototype, 'patchPixelRoutine');
  picture(body, UPRIGHT);
  expect(patched).not.toHaveBeenCalled();
  picture(body, Array.from({ length: 400 }, () => UPRIGHT.slice(0, 6)).flat());
  expect(patched.mock.calls.length > 0).toBe(expected);
});
