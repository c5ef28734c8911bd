/** What WGSL's compute stage computes. Expected values are worked out by hand from its rules. */
import { gives, refuses } from '../bench.ts';

const OUT = '@group(0) @binding(0) var<storage, read_write> out: array<u32>;';
const UNTOUCHED = 77;
const BYTES = Uint8Array.from({ length: 256 }, (_, at) => at);

function pipelineOf(t, code, constants = {}) {
  const module = t.device.createShaderModule({ code });
  return t.device.createComputePipeline({ layout: 'auto', compute: { module, constants } });
}

/** Binding 0 starts with `UNTOUCHED` in each word, and is what the case gives. */
const computes = (name, expected, code, { groups = [1], constants = {}, more = (_) => [] } = {}) =>
  gives(name, expected, (t) => {
    const pipeline = pipelineOf(t, code, constants);
    const out = t.buffer('STORAGE COPY_SRC', new Uint32Array(expected.length).fill(UNTOUCHED));
    const group = t.group(pipeline, out, ...more(t));
    t.submit((encoder) => {
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(...groups);
      pass.end();
    });
    return t.readBuffer(out, Uint32Array);
  });

const one = (body, globals = '') => `${globals} @compute @workgroup_size(1) fn main() { ${body} }`;
const failsLate = (body, globals, message) =>
  refuses(`the pipeline of ${globals} ${body}`, message, (t) => pipelineOf(t, one(body, globals)));
const counting = (t, usage) =>
  t.buffer(
    usage,
    Uint32Array.from({ length: 16 }, (_, at) => at),
  );

export const wgslCompute = [
  computes(
    'numbers invocations and workgroups',
    [0, 1, 1000, 1001, 110, 111, 1110, 1111],
    `${OUT} @compute @workgroup_size(2) fn main(@builtin(global_invocation_index) at: u32,
      @builtin(local_invocation_id) local: vec3u, @builtin(workgroup_index) group: u32,
      @builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) count: vec3u) {
      out[at] = local.x + id.z * 10 + (group / count.x) * 100 + (id.x / 2) * 1000;
    }`,
    { groups: [2, 1, 2] },
  ),
  computes(
    'sums in workgroup memory that an override sizes',
    [28, 92],
    `${OUT} override n: u32; var<workgroup> part: array<u32, n>;
    @compute @workgroup_size(n) fn main(@builtin(local_invocation_index) i: u32,
      @builtin(workgroup_id) group: vec3u) {
      part[i] += group.x * n + i;
      for (var step = n / 2; step > 0; step /= 2) {
        workgroupBarrier();
        if i < step { part[i] += part[i + step]; }
      }
      if i == 0 { out[group.x] = part[0]; }
    }`,
    { groups: [2], constants: { n: 8 } },
  ),
  computes(
    'loops as often as workgroupUniformLoad says',
    [3, 3, 3, 3, 12],
    `${OUT} var<workgroup> rounds: u32; var<workgroup> total: atomic<u32>;
    @compute @workgroup_size(4) fn main(@builtin(local_invocation_index) i: u32) {
      if i == 3 { rounds = 3; }
      let count = workgroupUniformLoad(&rounds);
      rounds = 9;
      for (var round = 0u; round < count; round++) { atomicAdd(&total, 1); workgroupBarrier(); }
      out[i] = count;
      let sum = workgroupUniformLoad(&total);
      if i == 0 { out[4] = sum; }
    }`,
  ),
  computes(
    'gives what each atomic function found',
    [5, 3, 7, 0, 7, 1, 9, 1],
    one(
      `atomicStore(&a, 5); out[0] = u32(atomicSub(&a, 2)); out[1] = u32(atomicOr(&a, 6));
      let missed = atomicCompareExchangeWeak(&a, 6, 1);
      out[2] = u32(missed.old_value); out[3] = u32(missed.exchanged);
      out[4] = u32(atomicMin(&a, -1)); out[5] = u32(-atomicMax(&a, 9));
      out[6] = u32(atomicXor(&a, 8)); out[7] = u32(atomicLoad(&a));`,
      `${OUT} var<workgroup> a: atomic<i32>;`,
    ),
  ),
  computes(
    'leaves padding alone',
    [1, UNTOUCHED, UNTOUCHED, UNTOUCHED, 2, 3, 4, UNTOUCHED],
    one(
      'out = S(1, vec3(2, 3, 4));',
      'struct S { a: u32, b: vec3u } @group(0) @binding(0) var<storage, read_write> out: S;',
    ),
  ),
  computes(
    'writes through pointers to parts of a buffer',
    [UNTOUCHED, UNTOUCHED + 2, 3],
    one(
      'bump(&out[1]); bump(&out[1]); out[2] = count(&out);',
      `${OUT} fn bump(p: ptr<storage, u32, read_write>) { *p += 1; }
      fn count(p: ptr<storage, array<u32>, read_write>) -> u32 { return arrayLength(p); }`,
    ),
  ),
  computes(
    'reads back the texel that it stored',
    [41, 0, 1, 4],
    one(
      `textureStore(image, vec2(2, 1), vec4(41));
      let texel = textureLoad(image, vec2(2u, 1));
      out[0] = texel.r; out[1] = texel.g; out[2] = texel.a; out[3] = textureDimensions(image).x;`,
      `${OUT} @group(0) @binding(1) var image: texture_storage_2d<r32uint, read_write>;`,
    ),
    { more: (t) => [t.texture({ format: 'r32uint', usage: 'STORAGE_BINDING' })] },
  ),
  {
    ...computes(
      "divides a storage texture's byte by 255 exactly",
      [...new Uint32Array(Float32Array.from(BYTES, (byte) => byte / 255).buffer)],
      one(
        'for (var i = 0; i < 256; i++) { out[i] = bitcast<u32>(textureLoad(image, vec2(i / 4, 0))[i % 4]); }',
        `${OUT} @group(0) @binding(1) var image: texture_storage_2d<rgba8unorm, read>;`,
      ),
      { more: (t) => [t.image(BYTES, [64, 1], { usage: 'STORAGE_BINDING COPY_DST' })] },
    ),
    chromiumFault: 'SwiftShader multiplies by a reciprocal, which is an ulp off for some bytes',
  },
  {
    ...computes(
      'samples the last layer for the largest u32',
      [2],
      one(
        'out[0] = u32(round(255 * textureSampleLevel(layers, s, vec2(0), ~0u, 0).r));',
        `${OUT} @group(0) @binding(1) var layers: texture_2d_array<f32>; @group(0) @binding(2) var s: sampler;`,
      ),
      {
        more: (t) => [
          t.image(BYTES.slice(0, 3), [1, 1, 3], { format: 'r8unorm' }),
          t.device.createSampler(),
        ],
      },
    ),
    chromiumFault: 'on SwiftShader, the layer is taken as negative',
  },
  computes(
    'views a buffer as other types',
    [64, 16, 5, 3, 7, 14, 13, 15],
    one(
      `let at = bufferView<array<u32>>(&data, 0)[4];
      out[0] = bufferLength(&data); out[1] = shorter(&data);
      out[2] = (*bufferView<vec2u>(&data, at * 4 + 4)).y;
      let part = bufferArrayView<array<u32>>(&data, at * 5, at * 3 + 1);
      out[3] = arrayLength(part); out[4] = part[2];
      let rest = bufferView<Tail>(&data, 4);
      out[5] = arrayLength(&rest.items); out[6] = rest.items[11];
      *bufferView<vec2u>(&scratch, 8) = vec2(0, 15);
      out[7] = *bufferView<u32>(&scratch, at * 3);`,
      `${OUT} @group(0) @binding(1) var<storage> data: buffer; var<workgroup> scratch: buffer<16>;
      struct Tail { first: u32, items: array<u32> }
      fn shorter(p: ptr<storage, buffer>) -> u32 { return bufferLength(p) / 4; }`,
    ),
    { more: (t) => [counting(t, 'STORAGE')] },
  ),
  computes(
    'cuts a buffer to the size of a parameter',
    [64, 8],
    one(
      'out[0] = whole(&data); out[1] = cut(&data);',
      `${OUT} @group(0) @binding(1) var<uniform> data: buffer<64>;
      fn whole(p: ptr<uniform, buffer>) -> u32 { return bufferLength(p); }
      fn cut(p: ptr<uniform, buffer<8>>) -> u32 { return whole(p); }`,
    ),
    { more: (t) => [counting(t, 'UNIFORM')] },
  ),
  refuses('a binding that is shorter than a view of it', /16/, (t) => {
    const code = one(
      'f(&data);',
      `@group(0) @binding(0) var<storage> data: buffer;
      fn f(p: ptr<storage, buffer>) { _ = *bufferView<vec4u>(p, 0); }`,
    );
    t.group(pipelineOf(t, code), t.buffer('STORAGE', 12));
  }),
  failsLate('_ = a[0];', 'override n = 0; var<workgroup> a: array<u32, n>;', /at least 1/),
  failsLate('_ = a[2];', 'override n = 2; var<workgroup> a: array<u32, n>;', /outside/),
  failsLate('var a = vec2(1); a[n] = 0;', 'override n = 2;', /outside/),
  failsLate('out[n] = 0;', `${OUT} override n = -1;`, /outside/),
  {
    ...failsLate('return; _ = 1 / n;', 'override n = 0;', /division by zero/),
    chromiumFault: 'it does not evaluate the override expressions of unreachable statements',
  },
  failsLate('let a = asin(n);', 'override n = 2.0;', /from -1 to 1/),
  failsLate('_ = &a;', 'override n = 6; var<workgroup> a: buffer<n>;', /multiple of 4/),
  failsLate('_ = bufferView<u32>(&a, n);', 'override n = 8; var<workgroup> a: buffer<8>;', /ends/),
  failsLate(
    '_ = a[0][0];',
    'override n = 1000000000; var<workgroup> a: array<mat4x4f, n>;',
    /limit/,
  ),
];
