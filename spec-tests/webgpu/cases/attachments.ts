import { BLUE, fragment, GREEN, gives, RED } from '../bench.ts';

const ONE = { size: [1, 1] };
const both = (srcFactor, dstFactor, operation = 'add') => ({
  color: { srcFactor, dstFactor, operation },
  alpha: { srcFactor, dstFactor, operation },
});

/** The source is (0.8, 0.4, 0, 0.25), the target (0.2, 0.6, 1, 0.5), and the constant 0.5. */
function blends(name, target, expected) {
  return gives(
    `blends: ${name}`,
    expected,
    (t) =>
      t.read(
        t.pass(
          (pass) => {
            pass.setBlendConstant({ r: 0.5, g: 0.5, b: 0.5, a: 0.5 });
            t.cover(pass, t.solid([0.8, 0.4, 0, 0.25], { target }));
          },
          { target: t.texture(ONE), color: { clearValue: [0.2, 0.6, 1, 0.5] } },
        ),
      ),
    { tolerance: 1 },
  );
}

function renders(format, type, value, Type, expected) {
  return gives(`clears and draws ${format}`, [...expected, ...expected], (t) => {
    const pipeline = t.pipeline(fragment(`${type}(${value})`, type), { target: { format } });
    return t.read(
      t.pass(
        (pass) => {
          pass.setScissorRect(1, 0, 1, 1);
          t.cover(pass, pipeline);
        },
        { target: t.texture({ format, size: [2, 1] }), color: { clearValue: value } },
      ),
      Type,
      expected.length,
    );
  });
}

const DEPTH = { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less' };
const at = (z, more = {}) => ({ vertex: { constants: { z } }, depthStencil: DEPTH, ...more });

async function depthAfter(t, record, format = 'depth32float') {
  const texture = t.texture({ format, ...ONE });
  t.pass(record, { colorAttachments: [], depth: t.depth(texture) });
  return (await t.read(texture, format === 'depth32float' ? Float32Array : Uint16Array, 1))[0];
}

function resolved(t, code, multisample, storeOp = 'store') {
  const resolveTarget = t.texture(ONE);
  const pipeline = t.pipeline(code, { multisample: { count: 4, ...multisample } });
  t.pass((pass) => t.cover(pass, pipeline), {
    target: t.texture({ ...ONE, sampleCount: 4 }),
    color: { resolveTarget, storeOp },
  });
  return t.read(resolveTarget);
}

const LEFT_HALF = `
  @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(array(vec2f(0, -9), vec2f(0, 9), vec2f(-9, 0))[i], 0, 1);
  }
  @fragment fn fs() -> @location(0) vec4f { return vec4f(1); }`;

const STENCIL_RESULTS = {
  keep: 255,
  zero: 0,
  replace: 9,
  invert: 0,
  'increment-clamp': 255,
  'increment-wrap': 0,
  'decrement-clamp': 254,
};

export const attachments = [
  gives('applies the sample mask to a target with one sample', '.', (t) => {
    const pipeline = t.solid(RED, { multisample: { mask: 0b1110 } });
    return t.grid(
      t.pass((pass) => t.cover(pass, pipeline), { target: t.texture({ size: [1, 1] }) }),
    );
  }),
  blends('source over', { blend: both('src-alpha', 'one-minus-src-alpha') }, [89, 140, 191, 112]),
  blends('with the constant', { blend: both('constant', 'zero') }, [102, 51, 0, 32]),
  blends('reverse-subtract', { blend: both('one', 'one', 'reverse-subtract') }, [0, 51, 255, 64]),
  blends('max', { blend: both('one', 'one', 'max') }, [204, 153, 255, 128]),
  blends('not at all, under a write mask', { writeMask: 0b1001 }, [204, 153, 255, 64]),
  renders('bgra8unorm', 'vec4f', [1, 0.2, 0, 0.4], Uint8Array, [0, 51, 255, 102]),
  renders('rgba8unorm-srgb', 'vec4f', [1, 0.2158605, 0, 0.4], Uint8Array, [255, 128, 0, 102]),
  renders('rg8unorm', 'vec4f', [2, 0.2, 0, 0], Uint8Array, [255, 51]),
  renders('rg8sint', 'vec4i', [-128, 127, 0, 0], Int8Array, [-128, 127]),
  renders('r16uint', 'vec4u', [65_535, 0, 0, 0], Uint16Array, [65_535]),
  renders(
    'rg32uint',
    'vec4u',
    [0xffff_ff00, 16_777_216, 0, 0],
    Uint32Array,
    [0xffff_ff00, 16_777_216],
  ),
  renders('rgba32sint', 'vec4i', [-5, 6, -7, 8], Int32Array, [-5, 6, -7, 8]),
  renders('rgba16float', 'vec4f', [1, -2.5, 65_504, 0], Uint16Array, [0x3c00, 0xc100, 0x7bff, 0]),
  renders('r32float', 'vec4f', [-1234.5, 0, 0, 0], Float32Array, [-1234.5]),
  renders('rgb10a2unorm', 'vec4f', [1, 0, 1 / 3, 1 / 3], Uint32Array, [
    1023 | (341 << 20) | (1 << 30),
  ]),
  renders('rgb10a2uint', 'vec4u', [1, 2, 3, 1], Uint32Array, [
    1 | (2 << 10) | (3 << 20) | (1 << 30),
  ]),
  gives('writes several targets, with a gap', ['R', [7]], async (t) => {
    const code = `
      struct Out { @location(2) id: u32, @location(0) color: vec4f }
      @fragment fn main() -> Out { return Out(7, vec4f(${RED})); }`;
    const targets = [{ format: 'rgba8unorm' }, null, { format: 'r32uint' }];
    const [color, , id] = targets.map((target) => target && t.texture({ ...target, ...ONE }));
    t.pass((pass) => t.cover(pass, t.pipeline(code, { targets })), {
      colorAttachments: [t.attachment(color), null, t.attachment(id)],
    });
    return [await t.grid(color), await t.read(id, Uint32Array, 1)];
  }),
  gives('renders to one level of one layer, and to a slice', ['.. ..', 'GG GG', '.', 'B'], (t) => {
    const array = t.texture({ size: [4, 4, 2], mipLevelCount: 2 });
    const volume = t.texture({ size: [1, 1, 3], dimension: '3d' });
    t.pass((pass) => t.cover(pass, t.solid(GREEN)), {
      target: array.createView({ baseMipLevel: 1, baseArrayLayer: 1 }),
    });
    t.pass((pass) => t.cover(pass, t.solid(BLUE)), { target: volume, color: { depthSlice: 2 } });
    return Promise.all([
      ...[0, 1].map((z) => t.grid(array, { mipLevel: 1, origin: { z } })),
      ...[1, 2].map((z) => t.grid(volume, { origin: { z } })),
    ]);
  }),
  gives('encodes through an sRGB view', [128, 0, 255, 255], (t) => {
    const format = 'rgba8unorm-srgb';
    const texture = t.texture({ ...ONE, viewFormats: [format] });
    t.pass((pass) => t.cover(pass, t.solid([0.2158605, 0, 1, 1], { target: { format } })), {
      target: texture.createView({ format }),
    });
    return t.read(texture);
  }),
  gives("zeroes what storeOp: 'discard' leaves", '.', (t) =>
    t.grid(
      t.pass((pass) => t.cover(pass, t.solid(RED)), {
        target: t.texture(ONE),
        color: { storeOp: 'discard' },
      }),
    ),
  ),
  gives('keeps the nearest by depth', 'G', (t) =>
    t.grid(
      t.pass(
        (pass) => {
          for (const [color, z] of [
            [RED, 0.6],
            [GREEN, 0.4],
            [BLUE, 0.5],
          ])
            t.cover(pass, t.solid(color, at(z)));
        },
        { target: t.texture(ONE), depth: t.depth(t.texture({ format: 'depth32float', ...ONE })) },
      ),
    ),
  ),
  gives("maps depth to the viewport's range", 0.375, (t) =>
    depthAfter(t, (pass) => {
      pass.setViewport(0, 0, 1, 1, 0.25, 0.75);
      t.cover(pass, t.pipeline('', at(0.25)));
    }),
  ),
  gives('clips at z = 0', 1, (t) =>
    depthAfter(t, (pass) => t.cover(pass, t.pipeline('', at(-0.01)))),
  ),
  gives(
    'clamps with unclippedDepth',
    0,
    (t) =>
      depthAfter(t, (pass) =>
        t.cover(pass, t.pipeline('', at(-0.5, { primitive: { unclippedDepth: true } }))),
      ),
    { features: ['depth-clip-control'] },
  ),
  gives("clamps frag_depth to the viewport's range", 0.25, (t) =>
    depthAfter(t, (pass) => {
      pass.setViewport(0, 0, 1, 1, 0.25, 0.75);
      t.cover(
        pass,
        t.pipeline(
          '@fragment fn main() -> @builtin(frag_depth) f32 { return 0.1; }',
          at(0.5, { targets: [] }),
        ),
      );
    }),
  ),
  gives(
    'adds depthBias in steps of the format',
    16_384 + 100,
    (t) => {
      const depthStencil = { ...DEPTH, format: 'depth16unorm', depthBias: 100 };
      return depthAfter(
        t,
        (pass) => t.cover(pass, t.pipeline('', at(0.25, { depthStencil }))),
        'depth16unorm',
      );
    },
    { tolerance: 1 },
  ),
  ...Object.entries(STENCIL_RESULTS).map(([passOp, expected]) =>
    gives(`applies the stencil operation ${passOp}`, [expected], (t) => {
      const stencil = t.texture({ format: 'stencil8', ...ONE });
      const depthStencil = {
        format: 'stencil8',
        stencilBack: { passOp },
        stencilFront: { passOp: 'decrement-wrap' },
      };
      t.pass(
        (pass) => {
          pass.setStencilReference(0x109);
          t.cover(pass, t.pipeline('', { depthStencil }));
        },
        { colorAttachments: [], depth: t.depth(stencil, { stencilClearValue: 0x1ff }) },
      );
      return t.read(stencil, Uint8Array, 1);
    }),
  ),
  gives('tests the stencil under its read mask', 'R.', (t) => {
    const format = 'depth24plus-stencil8';
    const depthStencil = {
      format,
      depthWriteEnabled: false,
      stencilBack: { compare: 'equal' },
      stencilReadMask: 0x0f,
    };
    const size = [2, 1];
    return t.grid(
      t.pass(
        (pass) => {
          for (const [x, reference] of [0x13, 0x24].entries()) {
            pass.setScissorRect(x, 0, 1, 1);
            pass.setStencilReference(reference);
            t.cover(pass, t.solid(RED, { depthStencil }));
          }
        },
        {
          target: t.texture({ size }),
          depth: t.depth(t.texture({ format, size }), { stencilClearValue: 0x23 }),
        },
      ),
    );
  }),
  gives('samples a read-only depth attachment', 'R', (t) => {
    const depth = t.texture({ format: 'depth32float', ...ONE });
    t.pass(() => {}, { colorAttachments: [], depth: t.depth(depth) });
    const code = `@group(0) @binding(0) var d: texture_depth_2d; ${fragment('vec4f(textureLoad(d, vec2(0), 0), 0, 0, 1)')}`;
    const pipeline = t.pipeline(code, { depthStencil: { ...DEPTH, depthWriteEnabled: false } });
    return t.grid(
      t.pass((pass) => t.cover(pass, pipeline, depth), {
        target: t.texture(ONE),
        depth: { view: depth, depthReadOnly: true },
      }),
    );
  }),
  gives(
    'resolves an edge, and then discards the samples',
    [128, 128, 128, 128],
    (t) => resolved(t, LEFT_HALF, {}, 'discard'),
    { tolerance: 1 },
  ),
  gives(
    "applies the pipeline's sample mask",
    [64, 64, 64, 64],
    (t) => resolved(t, fragment('vec4f(1)'), { mask: 0b0100 }),
    { tolerance: 1 },
  ),
  gives(
    "applies the shader's sample mask",
    [191, 191, 191, 191],
    (t) =>
      resolved(
        t,
        `struct Out { @location(0) c: vec4f, @builtin(sample_mask) m: u32 }
      @fragment fn main() -> Out { return Out(vec4f(1), 7); }`,
        {},
      ),
    { tolerance: 1 },
  ),
  gives('covers no sample where alpha to coverage gets 0', [0, 0, 0, 0], (t) =>
    resolved(t, fragment('vec4f(1, 1, 1, 0)'), { alphaToCoverageEnabled: true }),
  ),
  // The standard pattern has its samples at x = 3/8, 7/8, 1/8 and 5/8.
  gives('has the standard sample pattern', [1, 0, 1, 0], (t) => {
    const samples = t.texture({ ...ONE, sampleCount: 4 });
    t.pass((pass) => t.cover(pass, t.pipeline(LEFT_HALF, { multisample: { count: 4 } })), {
      target: samples,
    });
    const loads = [0, 1, 2, 3].map((sample) => `textureLoad(t, vec2(0), ${sample}).r`);
    return t.shade(
      `@group(0) @binding(0) var t: texture_multisampled_2d<f32>; ${fragment(`vec4(${loads})`)}`,
      [samples],
    );
  }),
];
