// Fragment shaders of any length, in the shapes that generators of code write. Each computes a whole
// number `r` from the pixel's `x`, which goes from 0 to the length. `expected` is the same in
// arithmetic, with 0 for a discarded pixel.

const PIXELS = 9;

const repeat = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

function sum(count, term) {
  let total = 0;
  for (let at = 0; at < count; at++) total += term(at);
  return total;
}

const main = (body) => `void compute(float x, inout float r) { ${body} }`;

const shapes = {
  'else-ifs': {
    source: (n) =>
      main(`${repeat(n, (i) => `if (x < ${i + 1}.) r = ${3 * i + 1}.; else`)} r = 7.;`),
    expected: (n, x) => (x < n ? 3 * x + 1 : 7),
  },
  discards: {
    source: (n) => main(`${repeat(n, (i) => `if (x == ${3 * i}.) discard; else`)} r = x;`),
    expected: (_, x) => (x % 3 === 0 ? 0 : x),
  },
  returns: {
    source: (n) => main(repeat(n, (i) => `r += 2.; if (x <= ${i}.) return;`)),
    expected: (n, x) => 2 * Math.min(x + 1, n),
  },
  branches: {
    source: (n) =>
      main(repeat(n, (i) => `if (x > ${i}.) { r += ${i % 5}.; if (r < 0.) discard; } else r++;`)),
    expected: (n, x) => sum(n, (i) => (x > i ? i % 5 : 1)),
  },
  'uniform-branches': {
    source: (n) => main(repeat(n, (i) => `if (stride > ${i}.) r += min(x, ${i % 7}.);`)),
    expected: (n, x) => sum(n / (PIXELS - 1), (i) => Math.min(x, i % 7)),
  },
  'straight-code': {
    source: (n) => main(repeat(n, (i) => `r = abs(r - x) + ${i % 3}.;`)),
    expected: (n, x) => [...Array(n).keys()].reduce((r, i) => Math.abs(r - x) + (i % 3), 0),
  },
  'live-values': {
    source: (n) =>
      main(`${repeat(n, (i) => `float v${i} = step(${i}., x); r += v${i};`)}
        ${repeat(n, (i) => `r = r + v${n - 1 - i} * step(0., r);`)}`),
    expected: (n, x) => 2 * Math.min(x + 1, n),
  },
  'variables-and-exits': {
    source: (n) => `${repeat(n, (i) => `float v${i} = 0.;`)}
      void fill(float x) { ${repeat(n, (i) => `if (x <= ${i}.) return; v${i} = 3.;`)} }
      ${main(`fill(x); ${repeat(n, (i) => `r += v${i};`)}`)}`,
    expected: (_, x) => 3 * x,
  },
  'breaks-in-a-loop': {
    source: (n) =>
      main(`for (int k = 0; k < 100; k++) {
        ${repeat(n, (i) => `r++; if (x == ${i}.) { if (k == 2) break; continue; }`)} }`),
    expected: (n, x) => (x < n ? 3 * (x + 1) : 100 * n),
  },
  loops: {
    source: (n) =>
      main(
        repeat(
          n / 4,
          (i) => `for (int k = 0; k < 99; k++) { if (k > 1 || x < ${i}.) break; r++; }`,
        ),
      ),
    expected: (n, x) => 2 * Math.min(x + 1, n / 4),
  },
  lookups: {
    source: (n) => main(repeat(n / 8, (i) => `r += texture2D(white, vec2(x, ${i}.)).g;`)),
    expected: (n) => n / 8,
  },
  calls: {
    source: (n) => `float gate(float x, float edge) { if (x < edge) return 1.; return 2.; }
      ${main(repeat(n, (i) => `r += gate(x, ${i}.);`))}`,
    expected: (n, x) => sum(n, (i) => (x < i ? 1 : 2)),
  },
};

/** Gives what was drawn and what is right. The length is a multiple of 8. */
function drawLongShader(createContext, kit, name, length) {
  const { source, expected } = shapes[name];
  const stride = length / (PIXELS - 1);
  const gl = createContext(PIXELS, 1, { antialias: false });
  const fragment = `uniform float stride; uniform sampler2D white; ${source(length)}
    void main() {
      float r = 0.;
      compute(floor(gl_FragCoord.x) * stride, r);
      gl_FragColor = vec4(mod(floor(r / vec3(1., 256., 65536.)), 256.), 0.) / 255.;
    }`;
  const program = kit.program(gl, kit.fullScreen, fragment);
  gl.uniform1f(gl.getUniformLocation(program, 'stride'), stride);
  kit.texture(gl, 1, 1, Uint8Array.of(255, 255, 255, 255));
  kit.square(gl, program);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  const bytes = new Uint8Array(PIXELS * 4);
  gl.readPixels(0, 0, PIXELS, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return {
    drawn: [...new Uint32Array(bytes.buffer)],
    right: Array.from({ length: PIXELS }, (_, at) => expected(length, at * stride)),
  };
}

module.exports = { SHAPES: Object.keys(shapes), drawLongShader };
