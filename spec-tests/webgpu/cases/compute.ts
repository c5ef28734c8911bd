/** Compute passes, storage bindings and immediate data. */
import { allows, fragment, gives, refuses } from '../bench.ts';

const main = (body, size = '1') =>
  `@compute @workgroup_size(${size}) fn main(@builtin(global_invocation_id) id: vec3u) { ${body} }`;
const OUT = '@group(0) @binding(0) var<storage, read_write> out: array<u32>;';
const COUNTS = `${OUT} ${main('out[id.x + 2 * id.y + 4 * id.z] += 1;')}`;
const TWO_WRITTEN = `${OUT} @group(0) @binding(1) var<storage, read_write> more: u32; ${main('out[0] = more;')}`;
const ONE_READ = TWO_WRITTEN.replace('read_write> more', 'read> more');
const IMMEDIATE = `${OUT} struct Given { at: u32, pair: vec2u } var<immediate> given: Given;
  ${main('out[given.at] = given.pair.x + given.pair.y;')}`;
const stored = (format, access = 'write', binding = 0) =>
  `@group(0) @binding(${binding}) var image${binding}: texture_storage_2d<${format}, ${access}>;`;

const describe = (t, code, layout = 'auto', constants = {}) => ({
  layout,
  compute: { module: t.device.createShaderModule({ code }), constants },
});
const pipelineOf = (t, ...args) => t.device.createComputePipeline(describe(t, ...args));
const layoutOf = (t, ...entries) =>
  t.layout(...entries.map((entry) => ({ ...entry, visibility: GPUShaderStage.COMPUTE })));
const storage = (t, bytes = 32) => t.buffer('STORAGE COPY_SRC INDIRECT', bytes);
const image = (t, format, more = {}) =>
  t.texture({ format, size: [2, 1], usage: 'STORAGE_BINDING TEXTURE_BINDING COPY_SRC', ...more });

function inPass(t, record) {
  t.submit((encoder) => {
    const pass = encoder.beginComputePass();
    record(pass);
    pass.end();
  });
}

function run(t, code, resources, record = (pass) => pass.dispatchWorkgroups(1)) {
  const pipeline = pipelineOf(t, code);
  inPass(t, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, t.group(pipeline, ...resources));
    record(pass);
  });
}

function wordsAfter(t, code, record) {
  const out = storage(t);
  run(t, code, [out], (pass) => record(pass, out));
  return t.readBuffer(out, Uint32Array);
}

const indirect = (t, ...counts) => t.buffer('INDIRECT', new Uint32Array([9, ...counts]));

const storesAs = (format, Type, channels, value, expected, features = []) =>
  gives(
    `stores to ${format}`,
    expected,
    (t) => {
      const texture = image(t, format);
      run(t, `${stored(format)} ${main(`textureStore(image0, vec2(1, 0), ${value});`)}`, [texture]);
      return t.read(texture, Type, channels);
    },
    { features },
  );

export const compute = [
  gives('runs each dispatch for its box of workgroups', [2, 1, 1, 1, 1, 0, 0, 0], (t) =>
    wordsAfter(t, COUNTS, (pass) => {
      pass.dispatchWorkgroups(2, 2);
      pass.dispatchWorkgroups(1, 1, 2);
      pass.dispatchWorkgroups(2, 0, 2);
    }),
  ),
  gives('reads indirect counts, and skips those past the limit', [1, 1, 0, 0, 1, 1, 0, 0], (t) =>
    wordsAfter(t, COUNTS, (pass) => {
      pass.dispatchWorkgroupsIndirect(indirect(t, 2, 1, 2), 4);
      pass.dispatchWorkgroupsIndirect(indirect(t, 65_536, 1, 1), 4);
    }),
  ),
  gives('takes a workgroup size from an override', [1, 1, 1, 0], async (t) => {
    const code = `override side: u32; ${OUT} ${main('out[id.x] = 1;', 'side')}`;
    const pipeline = await t.device.createComputePipelineAsync(
      describe(t, code, 'auto', { side: 3 }),
    );
    const out = storage(t, 16);
    inPass(t, (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, t.group(pipeline, out));
      pass.dispatchWorkgroups(1);
    });
    return t.readBuffer(out, Uint32Array);
  }),
  gives('moves a writable binding by its dynamic offset', [0, 1], async (t) => {
    const layout = layoutOf(t, { buffer: { type: 'storage', hasDynamicOffset: true } });
    const buffer = storage(t, 512);
    inPass(t, (pass) => {
      pass.setPipeline(pipelineOf(t, COUNTS, t.pipelineLayout(layout)));
      pass.setBindGroup(0, t.group(layout, { buffer, size: 4 }), [256]);
      pass.dispatchWorkgroups(1);
    });
    const words = await t.readBuffer(buffer, Uint32Array);
    return [words[0], words[64]];
  }),
  gives('counts the fragments of a draw in a buffer', [16], (t) => {
    const count = storage(t, 4);
    const code = `@group(0) @binding(0) var<storage, read_write> count: atomic<u32>;
      ${fragment('vec4f(f32(atomicAdd(&count, 1)))')}`;
    t.pass((pass) => t.cover(pass, t.pipeline(code), count));
    return t.readBuffer(count, Uint32Array);
  }),
  storesAs('rgba8snorm', Int8Array, 4, 'vec4(-2, 0.25, 1, 0)', [0, 0, 0, 0, -127, 32, 127, 0]),
  storesAs('rg32sint', Int32Array, 2, 'vec4(-5, 6, 7, 8)', [0, 0, -5, 6]),
  storesAs(
    'bgra8unorm',
    Uint8Array,
    4,
    'vec4(1, 0.2, 0, 1)',
    [0, 0, 0, 0, 0, 51, 255, 255],
    ['bgra8unorm-storage'],
  ),
  gives(
    'gives each dispatch the immediate data that was set before it',
    [3, 0, 7, 0, 0, 0, 0, 0],
    (t) =>
      wordsAfter(t, IMMEDIATE, (pass) => {
        pass.setImmediates(0, new Uint32Array([0]));
        pass.setImmediates(8, new Uint32Array([9, 1, 2]), 1);
        pass.dispatchWorkgroups(1);
        pass.setImmediates(0, new Uint32Array([2, 0, 5]));
        pass.dispatchWorkgroups(1);
      }),
  ),
  gives('gives each draw its immediate data', 'RRGG', (t) => {
    const pipeline = t.pipeline(`var<immediate> color: vec4f; ${fragment('color')}`);
    const record = (pass) => {
      for (const x of [0, 2]) {
        pass.setImmediates(0, new Float32Array([1 - x / 2, x / 2, 0, 1]));
        pass.setScissorRect(x, 0, 2, 1);
        t.cover(pass, pipeline);
      }
    };
    return t.grid(t.pass(record, { target: t.texture({ size: [4, 1] }) }));
  }),

  refuses('immediate data that is partly set', /byte 12, which is not set/, (t) =>
    run(t, IMMEDIATE, [storage(t)], (pass) => {
      pass.setImmediates(0, new Uint32Array(3));
      pass.dispatchWorkgroups(1);
    }),
  ),
  refuses('immediate data past its limit', /maxImmediateSize/, (t) =>
    inPass(t, (pass) => pass.setImmediates(64, new Uint32Array(1))),
  ),
  refuses('a layout with too little immediate data', /16 bytes, but immediateSize is 0/, (t) =>
    pipelineOf(t, IMMEDIATE, t.pipelineLayout(layoutOf(t, { buffer: { type: 'storage' } }))),
  ),
  refuses('a dispatch without a pipeline', /no pipeline/, (t) =>
    inPass(t, (pass) => pass.dispatchWorkgroups(1)),
  ),
  refuses('too many workgroups', /maxComputeWorkgroupsPerDimension/, (t) =>
    run(t, COUNTS, [storage(t)], (pass) => pass.dispatchWorkgroups(1, 1, 65_536)),
  ),
  refuses('too large a workgroup', /maxComputeInvocationsPerWorkgroup/, (t) =>
    pipelineOf(t, main('', '16, 17')),
  ),
  refuses(
    'too much workgroup memory',
    /maxComputeWorkgroupStorageSize/,
    (t) =>
      t.device.createComputePipelineAsync(
        describe(t, `var<workgroup> all: array<u32, 4097>; ${main('all[id.x] = 1;')}`),
      ),
    'GPUPipelineError',
  ),
  refuses(
    'a binding shorter than its type, where the layout gives no size',
    /needs 32 bytes/,
    (t) => {
      const layout = layoutOf(t, { buffer: { type: 'storage' } });
      inPass(t, (pass) => {
        pass.setPipeline(
          pipelineOf(t, COUNTS.replace('u32>', 'u32, 8>'), t.pipelineLayout(layout)),
        );
        pass.setBindGroup(0, t.group(layout, storage(t, 28)));
        pass.dispatchWorkgroups(1);
      });
    },
  ),
  refuses('a buffer that a dispatch both writes and reads', /writable and read/, (t) => {
    const buffer = storage(t, 512);
    run(t, ONE_READ, [
      { buffer, size: 4 },
      { buffer, offset: 256 },
    ]);
  }),
  refuses('indirect counts from a buffer that is written', /writable and read/, (t) =>
    wordsAfter(t, COUNTS, (pass, out) => pass.dispatchWorkgroupsIndirect(out, 0)),
  ),
  refuses('writable ranges that overlap', /overlap/, (t) => {
    const buffer = storage(t, 512);
    run(t, TWO_WRITTEN, [
      { buffer, size: 260 },
      { buffer, offset: 256 },
    ]);
  }),
  allows('writable ranges that only touch', (t) => {
    const buffer = storage(t, 512);
    run(t, TWO_WRITTEN, [
      { buffer, size: 256 },
      { buffer, offset: 256 },
    ]);
  }),
  allows('one dispatch to read what the last one wrote', (t) => {
    const [pipeline, first, second] = [pipelineOf(t, ONE_READ), storage(t), storage(t)];
    inPass(t, (pass) => {
      pass.setPipeline(pipeline);
      for (const buffers of [
        [first, second],
        [second, first],
      ]) {
        pass.setBindGroup(0, t.group(pipeline, ...buffers));
        pass.dispatchWorkgroups(1);
      }
    });
  }),
  refuses('one image in two writable bindings', /overlap/, (t) => {
    const texture = image(t, 'r32float');
    const code =
      stored('r32float') + stored('r32float', 'write', 1) + main('_ = image0; _ = image1;');
    run(t, code, [texture, texture]);
  }),
  refuses('to read and write rgba8unorm', /cannot be a read-write storage texture/, (t) =>
    pipelineOf(t, stored('rgba8unorm', 'read_write') + main('_ = image0;')),
  ),
  refuses('a storage texture of another format', /needs the format r32uint/, (t) =>
    run(t, stored('r32uint') + main('_ = image0;'), [image(t, 'r32sint')]),
  ),
  refuses('a storage texture with two levels', /one level/, (t) =>
    run(t, stored('r32uint') + main('_ = image0;'), [image(t, 'r32uint', { mipLevelCount: 2 })]),
  ),
  refuses('bgra8unorm storage without its feature', /STORAGE_BINDING/, (t) =>
    image(t, 'bgra8unorm'),
  ),
];
