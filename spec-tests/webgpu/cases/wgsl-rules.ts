/** Which WGSL modules are valid. */
import { allows, gives, refuses } from '../bench.ts';

const create = (code) => (t) => t.device.createShaderModule({ code });
const valid = (code) => allows(code, create(code));
const invalid = (code, message) => refuses(code, message, create(code));
const good = (body) => valid(`fn f() { ${body} }`);
const bad = (body, message) => invalid(`fn f() { ${body} }`, message);

const COPY = 'fn copy(a: ptr<function, i32>, b: ptr<function, i32>) { *a = *b; }';
const TEXTURES = `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
  @group(0) @binding(2) var<uniform> u: f32; var<private> p: f32;`;
const pixel = (body, more = '') =>
  `${more} ${TEXTURES} @fragment fn main(@location(0) x: f32) { ${body} }`;
const SAMPLE = '_ = textureSample(t, s, vec2(0));';
const named = (kind, body, more, make) => ({
  ...make(pixel(body.replaceAll('SAMPLE', SAMPLE), more.replaceAll('SAMPLE', SAMPLE))),
  name: `${kind}: ${more} ${body}`,
});
const uniform = (body, more = '') => named('uniform', body, more, valid);
const divergent = (body, more = '') =>
  named('divergent', body, more, (code) => invalid(code, /uniform control flow/));
const lookup = (call, message) =>
  named('a lookup', `_ = ${call};`, '', (code) => invalid(code, message));

const SHARED = `var<workgroup> w: u32; var<workgroup> a: atomic<u32>; var<workgroup> list: array<u32, 4>;
  @group(0) @binding(0) var<storage, read_write> rw: u32; @group(0) @binding(1) var<storage> ro: buffer<16>;
  @group(0) @binding(2) var image: texture_storage_2d<r32uint, read_write>;`;
const kernel = (body, message?) => {
  const code = `${SHARED} @compute @workgroup_size(4)
    fn main(@builtin(local_invocation_index) i: u32, @builtin(workgroup_id) group: vec3u) { ${body} }`;
  return { ...(message ? invalid(code, message) : valid(code)), name: `a kernel: ${body}` };
};
const apart = (body) => kernel(body, /uniform control flow/);
const vertex = (body, message) => ({
  ...invalid(
    `${SHARED} @vertex fn v() -> @builtin(position) vec4f { ${body} return vec4f(); }`,
    message,
  ),
  name: `a vertex shader: ${body}`,
});
const OFF = '@diagnostic(off, derivative_uniformity)';

async function messagesOf(t, code) {
  let module = null;
  await t.errorOf(() => {
    module = create(code)(t);
  });
  const { messages } = await module.getCompilationInfo();
  return messages
    .filter(({ type }) => type !== 'info')
    .map((one) => [one.type, one.lineNum, one.linePos, one.offset, one.length]);
}

export const wgslRules = [
  gives('locates an error in UTF-16 units', [['error', 2, 20, 32, 7]], (t) =>
    messagesOf(t, '// first row\n/* 😀 */ const a = missing;'),
  ),
  gives('has no messages for a good module', [], (t) => messagesOf(t, 'fn f() {}')),
  gives('warns of an unknown rule', [['warning', 1, 17, 16, 4]], (t) =>
    messagesOf(t, 'diagnostic(off, nope);'),
  ),
  valid(''),
  valid('requires pointer_composite_access; ; alias A = array<vec2<f32>,2,>; const a:A=A();'),
  valid('const a = array<i32, select(1, 2, 3 > 2)>(1, 2); const_assert a[1] == 2;'),
  valid('fn f() -> i32 { return g(); } fn g() -> i32 { let f = 1; return f; }'),
  valid('struct f32 { a: i32 } const a = f32(1);'),
  good(
    'let a = 1; let b = a < 2 || a > 0; let c = (a < 2) == (a > 0); let d = a--a; var e: vec2<i32>= vec2(1 << 2);',
  ),
  good(
    'var a = vec3(1, 2u, 3); a = vec3(); a.x <<= 1; a *= 2; var m = mat2x2(vec2(1, 2), vec2(3, 4)); m *= m;',
  ),
  good('for (;;) { break; } switch 1 { case 1u, default {} } return; let unreachable = 1;'),
  invalid('/* open', /never ends/),
  invalid('const a = 1 $ 2;', /U\+0024/),
  invalid('const a = 012;', /expected ';'/),
  invalid('const class = 1;', /reserved/),
  invalid('const __a = 1;', /underscores/),
  invalid('let a = 1;', /use 'const'/),
  invalid('const a = 1; enable f16;', /directives/),
  invalid('const a = 1; fn a() {}', /twice/),
  invalid('const a = b; const b = a;', /depends on itself/),
  invalid('fn f() { f(); }', /depends on itself/),
  invalid('const_assert 1 > 2;', /false/),
  invalid('var a: f32;', /address space/),
  invalid('var<uniform> a: f32;', /@group/),
  invalid('@group(0) @binding(0) var<uniform> a: bool;', /cannot hold bool/),
  invalid('@group(0) @binding(0) var<uniform> a: array<vec4f>;', /runtime-sized/),
  invalid('@group(0) @binding(0) var<storage> a: f32; fn f() { a = 1; }', /read-only/),
  invalid('struct S { a: array<f32>, b: f32 }', /last member/),
  invalid('struct S { a: f32, a: f32 }', /twice/),
  invalid('struct S { @align(12) a: f32 }', /power of two/),
  invalid('struct S { @size(2) a: f32 }', /at least 4/),
  invalid('alias A = array<f32, 0>;', /at least 1/),
  invalid('override n = 2; var<private> a: array<f32, n>;', /override/),
  invalid('override a = vec2f();', /scalar/),
  invalid('override a = 1; const b = a;', /constant/),
  invalid('@id(1) override a = 1; @id(1) override b = 1;', /twice/),
  invalid('fn f(a: i32) { let a = 1; }', /twice/),
  invalid('fn f(a: i32) { a = 1; }', /assigned/),
  invalid('fn f(a: bool) -> i32 { if a { return 1; } }', /without returning/),
  invalid('@fragment() fn f() {}', /empty parentheses/),
  invalid('@must_use fn g() -> i32 { return 1; } fn f() { g(); }', /must be used/),
  invalid('fn g() {} fn f() { let a = g(); }', /no value/),
  invalid('fn g(a: u32) {} fn f() { g(1i); }', /must be u32, not i32/),
  invalid('fn f(@location(0) a: f32) {}', /no entry point/),
  invalid('@vertex fn v() -> @location(0) vec4f { return vec4f(); }', /position/),
  invalid('@fragment fn m(@location(2147483648) a: f32) {}', /does not fit in i32/),
  invalid('@fragment fn m(a: f32) {}', /needs @location/),
  invalid('@fragment fn m(@location(0) a: i32) {}', /flat/),
  invalid('@fragment fn m(@location(0) a: f32, @location(0) b: f32) {}', /twice/),
  invalid('@fragment fn m(@builtin(vertex_index) a: u32) {}', /cannot be a fragment input/),
  invalid('@fragment fn m(@builtin(position) a: vec3f) {}', /must be vec4/),
  invalid('@fragment fn m() {} fn f() { m(); }', /cannot be called/),
  invalid(
    'fn g() { discard; } @vertex fn v() -> @builtin(position) vec4f { g(); return vec4f(); }',
    /cannot use 'discard'/,
  ),
  invalid(
    '@group(0) @binding(0) var a: sampler; @group(0) @binding(0) var b: sampler; @fragment fn m() { _ = a; _ = b; }',
    /uses both/,
  ),
  valid(`${COPY} fn f() { var a = 1; var b = 2; copy(&a, &b); }`),
  invalid(`${COPY} fn f() { var a = array(1, 2); copy(&a[0], &a[1]); }`, /in two ways/),
  invalid(
    'var<private> g: i32; fn h() { g = 1; } fn look(p: ptr<private, i32>) { h(); _ = *p; } fn f() { look(&g); }',
    /in two ways/,
  ),
  good('const n = 0; const a = n > 0 && 10 / n > 1; _ = 0xffffffff; _ = 1e300;'),
  valid(`${TEXTURES} fn f() { let a = t; let b = s; _ = textureSampleLevel(a, b, vec2(0), 0); }`),
  invalid('fn f(a: ptr<function, array<f32>>) {}', /runtime-sized/),
  good('const a = -2147483648 / -1; const b = --1;'),
  bad('let a = i32(-2147483648) / -1;', /overflows/),
  bad('let a = atanh(1.0);', /between -1 and 1/),
  bad('let a = pow(-1.0, 2.0);', /negative/),
  bad('var a = 1.0; a = ldexp(a, 129);', /more than 128/),
  bad('let a = pack2x16float(vec2(1e9));', /f16/),
  bad('let a = 0x1.00000001p0f;', /exactly/),
  bad('let a = 1 & 2 | 3;', /parentheses/),
  bad('let a = true && false || true;', /parentheses/),
  bad('let a = 1 + 2 << 3;', /parentheses/),
  bad('let a = 1i + 1u;', /no form of '\+' takes \(i32, u32\)/),
  bad('let a = 1; let b = a * 0.5;', /no form/),
  bad('let a: i32 = 1.0;', /must be i32/),
  bad('let a = -1u;', /no form/),
  bad('let a = 2147483648;', /does not fit in i32/),
  bad('let a: u32 = -1;', /does not fit in u32/),
  bad('const a = 9223372036854775807 + 1;', /64 bits/),
  bad('let a = 1e39f;', /finite/),
  bad('let a = sqrt(-1.0);', /finite/),
  bad('var a = 1; a /= 0;', /division by zero/),
  bad('var a = 1; a = a << 32;', /less than 32/),
  bad('let a = 1i << 31;', /overflows/),
  bad('var a = 1.0; a = clamp(a, 2, 1);', /greater/),
  bad('let a = vec3f(1, 2);', /no form/),
  bad('let a = vec2f(1i, 2i);', /no form/),
  bad('let a = vec2(1i, 2.0);', /no form/),
  bad('let a = array<i32, 2>(1);', /cannot be made/),
  bad('let a = vec2f().z;', /no member 'z'/),
  bad('let a = vec4f().xg;', /no member/),
  bad('var a = array(1, 2); a[2] = 0;', /outside/),
  bad('var a = vec2f(); let p = &a.x;', /no address/),
  bad('let a = 1; let p = &a;', /needs a variable/),
  bad('var a = 1; var p = &a;', /cannot have the type/),
  bad('var a = 1.0; a++;', /needs i32 or u32/),
  bad('if 1 {}', /must be bool/),
  bad('sin(1.0);', /must be used/),
  bad('break;', /cannot stand here/),
  bad('loop {}', /never exits/),
  bad('loop { break; continuing { return; } }', /cannot stand here/),
  bad('loop { if true { break; } continue; let a = 1; continuing { _ = a; } }', /skips/),
  bad('switch 1 { case 1 {} }', /default/),
  bad('switch 1 { case 1, 1 {} default {} }', /twice/),
  lookup('textureSample(t, s, vec3(0))', /no form/),
  lookup('textureSample(t, s, vec2(0), vec2(8))', /from -8 to 7/),
  lookup('textureSample(t, s, vec2(0), vec2(i32(x)))', /constant/),
  lookup('textureGather(4, t, s, vec2(0))', /from 0 to 3/),
  lookup('textureLoad(t, vec2(0))', /no form/),
  good('const a = tan(1.5707964f) + tan(-24413495296f) + asinh(3e38f);'),
  good(
    'const a = abs(-9223372036854775807 - 1) / 2; const b = exp(700) + cos(1e308) + log(5e-324);',
  ),
  valid('const least = -9223372036854775807 - 1; const_assert -least == least;'),
  good('let a = false && sqrt(-1f) > f32(i32(1 << 31));'),
  good('var a = array(modf(1.5), modf(2.5f)); var b = frexp(1f); b = frexp(2.0);'),
  bad('let a = false && array<bool, u32(sqrt(-1.0))>()[0];', /finite/),
  bad('const a = (-9223372036854775807 - 1) % -1;', /overflows/),
  bad('const a = acos(1.5f);', /from -1 to 1/),
  bad('const a = acosh(-1e200);', /at least 1/),
  bad('const a = log(0f);', /above 0/),
  bad('const a = pow(0.0, 0.0);', /positive exponent/),
  bad('const a = exp2(1024);', /finite/),
  bad('const a = ldexp(0.0, 1025);', /more than 1024/),
  bad('const a = normalize(vec2(3e38f));', /finite/),
  bad('const a = faceForward(vec2(1f), vec2(3e38f), vec2(3e38f));', /finite/),
  good(`@diagnostic(warning, derivative_uniformity) switch 1 ${OFF} { default {} }`),
  bad(`${OFF} ${OFF} if true {}`, /twice/),
  valid('diagnostic(off, derivative_uniformity); diagnostic(off, derivative_uniformity);'),
  invalid(
    'fn g(a: ptr<function, i32>, b: ptr<function, i32>) { _ = *a; return; *b = 1; } fn f() { var a = 1; g(&a, &a); }',
    /in two ways/,
  ),
  invalid(
    'var<workgroup> a: atomic<u32>; fn g(p: ptr<workgroup, atomic<u32>>) { atomicStore(p, atomicLoad(&a)); } fn f() { g(&a); }',
    /in two ways/,
  ),
  invalid('enable clip_distances;', /feature 'clip-distances'/),
  invalid('requires nothing;', /not a language extension/),
  invalid(
    '@compute @workgroup_size(1) fn m(@builtin(workgroup_index) i: u32) { if i > 0 { workgroupBarrier(); } }',
    /uniform control flow/,
  ),
  invalid('@compute fn m() {}', /needs @workgroup_size/),
  invalid('@compute @workgroup_size(1u, 2i) fn m() {}', /must be u32/),
  invalid('@compute @workgroup_size(0) fn m() {}', /at least 1/),
  invalid('@compute @workgroup_size(1) fn m(@location(0) a: f32) {}', /cannot be a compute input/),
  invalid('var<private> a: atomic<u32>;', /cannot hold an atomic/),
  invalid('@group(0) @binding(0) var<storage> a: atomic<u32>;', /read_write/),
  invalid('var<workgroup> a = 1;', /initial value/),
  invalid('var<workgroup> a: buffer;', /runtime-sized/),
  invalid('override n = 2; struct S { a: array<f32, n> }', /no member/),
  valid(
    'override n = 2; var<workgroup> a: array<f32, n>; fn f() { let p: ptr<workgroup, array<f32, n>> = &a; }',
  ),
  invalid(
    'override n = 2; var<workgroup> a: array<f32, n + 1>; fn f() { let p: ptr<workgroup, array<f32, n + 1>> = &a; }',
    /must be ptr/,
  ),
  valid('var<workgroup> a: array<mat4x4f, 10000>;'),
  invalid('@group(0) @binding(0) var t: texture_storage_2d<rgb8unorm, write>;', /texel format/),
  valid('var<immediate> a: mat4x4f; @fragment fn m() { _ = a; }'),
  invalid('var<immediate> a: array<f32, 2>;', /cannot hold an array/),
  invalid(
    'var<immediate> a: f32; var<immediate> b: f32; @fragment fn m() { _ = a + b; }',
    /uses both/,
  ),
  valid('@fragment fn m() -> @builtin(frag_depth, less) f32 { return 0; }'),
  invalid('@fragment fn m() -> @builtin(sample_mask, less) u32 { return 0; }', /depth mode/),
  vertex('_ = w;', /workgroup variable 'w'/),
  vertex('_ = rw;', /writable 'rw'/),
  vertex('_ = textureDimensions(image);', /writable 'image'/),
  vertex('storageBarrier();', /cannot use 'storageBarrier'/),
  kernel('discard;', /cannot use 'discard'/),
  kernel('_ = a;', /cannot have the type/),
  kernel('atomicAdd(&a, 1i);', /no form/),
  kernel('workgroupUniformLoad(&w);', /must be used/),
  kernel('textureStore(image, vec2(0), vec4(1.0));', /no form/),
  kernel('_ = bufferView<vec2u>(&ro, 4);', /multiple of 8/),
  kernel('_ = bufferView<vec2u>(&ro, 16);', /ends at byte 24/),
  kernel('_ = bufferView<bool>(&ro, 0);', /cannot hold bool/),
  kernel('_ = bufferArrayView<array<vec2u>>(&ro, 0, 12);', /multiple of 8/),
  kernel('if group.x > textureDimensions(image).x { workgroupBarrier(); }'),
  kernel('if workgroupUniformLoad(&list[group.x]) > 0 { textureBarrier(); }'),
  apart('if i > 0 { return; } workgroupBarrier();'),
  apart(`${OFF} if i > 0 { workgroupBarrier(); }`),
  apart('if w > 0 { storageBarrier(); }'),
  apart('if rw > 0 { workgroupBarrier(); }'),
  apart('if atomicLoad(&a) > 0 { workgroupBarrier(); }'),
  apart('if textureLoad(image, vec2(0)).x > 0 { workgroupBarrier(); }'),
  apart('if *bufferView<u32>(&ro, i * 4) > 0 { workgroupBarrier(); }'),
  apart('_ = workgroupUniformLoad(&list[i]);'),
  uniform('if u > 0 { SAMPLE }'),
  uniform('if x > 0 { p = 1; } SAMPLE'),
  uniform('if x > 0 { discard; } SAMPLE'),
  uniform('if x > 0 { _ = textureSampleLevel(t, s, vec2(0), 0); }'),
  uniform('var a = x; a = 1; if a > 0 { SAMPLE }'),
  uniform('for (var i = 0.0; i < x; i += 1) {} SAMPLE'),
  uniform('for (var i = 0; i < 4; i++) { SAMPLE if x > 0 { p = 1; } }'),
  uniform('switch i32(x) { case 0 { break; } default {} } SAMPLE'),
  uniform(
    'g(u); _ = same(x); if same(u) > 0 { SAMPLE }',
    'fn g(a: f32) { if a > 0 { SAMPLE } } fn same(a: f32) -> f32 { return a; }',
  ),
  uniform(
    'var a = x; reset(&a); if a > 0 { SAMPLE }',
    'fn reset(a: ptr<function, f32>) { *a = 0; }',
  ),
  uniform('if x > 0 { SAMPLE }', 'diagnostic(off, derivative_uniformity);'),
  uniform('@diagnostic(warning, derivative_uniformity) if x > 0 { SAMPLE }'),
  divergent('if x > 0 { SAMPLE }'),
  divergent('if p > 0 { _ = dpdx(x); }'),
  divergent('if x > 0 { return; } SAMPLE'),
  divergent('_ = x > 0 && dpdx(x) > 0;'),
  divergent('var a = 0; if x > 0 { a = 1; } if a > 0 { SAMPLE }'),
  divergent('var a = vec2(x); a.x = 0; if a.x > 0 { SAMPLE }'),
  divergent('for (var i = 0; i < 4; i++) { SAMPLE if x > 0 { break; } }'),
  divergent('var a = 0.0; for (var i = 0; i < 4; i++) { if a > 0 { SAMPLE } a = x; }'),
  divergent('if textureSample(t, s, vec2(0)).r > 0 { SAMPLE }'),
  divergent('if x > 0 { g(); }', 'fn g() { SAMPLE }'),
  divergent('g(x);', 'fn g(a: f32) { if a > 0 { SAMPLE } }'),
  divergent(
    'var a = 0.0; put(&a, x); if a > 0 { SAMPLE }',
    'fn put(a: ptr<function, f32>, b: f32) { *a = b; }',
  ),
];
