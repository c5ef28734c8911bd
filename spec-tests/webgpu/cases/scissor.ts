import { allows, BLUE, GREEN, gives, RED, refuses } from '../bench.ts';

const scissored = (t, box, options?) =>
  t.pass((pass) => {
    pass.setScissorRect(...box);
    t.cover(pass, t.solid(RED));
  }, options);

/** A pass whose only attachment is for depth. */
const depthOnly = (t, box) =>
  t.pass((pass) => pass.setScissorRect(...box), {
    colorAttachments: [],
    depth: t.depth(t.texture({ format: 'depth16unorm', size: [3, 2] })),
  });

const POINTS_AND_LINES = `
  @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(array(-1, 1, -0.75, -0.25, 0.25, 0.75)[i], select(-0.25, 0.25, i < 2), 0, 1);
  }
  @fragment fn fs() -> @location(0) vec4f { return vec4f(1); }`;

export const scissor = [
  gives('has its origin at the top left', 'RRR. RRR. .... ....', (t) =>
    t.grid(scissored(t, [0, 0, 3, 2])),
  ),
  gives('counts x to the right and y downwards', '.... .... .RR. ....', (t) =>
    t.grid(scissored(t, [1, 2, 2, 1])),
  ),
  gives('may be one pixel in the last corner', '.... .... .... ...R', (t) =>
    t.grid(scissored(t, [3, 3, 1, 1])),
  ),
  gives('may be empty, even at the far edge', '.... .... .... ....', (t) =>
    t.grid(scissored(t, [4, 4, 0, 0])),
  ),
  gives('drops fractions', '.RR. .... .... ....', (t) =>
    t.grid(scissored(t, [1.9, -0.5, 2.9, 1.5])),
  ),
  gives('returns undefined', 'undefined', (t) => {
    let result = 'never set';
    t.pass((pass) => {
      result = typeof pass.setScissorRect(0, 0, 1, 1);
    });
    return result;
  }),
  gives('applies to the draws that follow it alone', 'GGRR GGRR RRRR RRRB', (t) =>
    t.grid(
      t.pass((pass) => {
        t.cover(pass, t.solid(RED));
        pass.setScissorRect(0, 0, 2, 2);
        t.cover(pass, t.solid(GREEN));
        pass.setScissorRect(3, 3, 1, 1);
        t.cover(pass, t.solid(BLUE));
      }),
    ),
  ),
  gives('is the whole attachment at the start of each pass', 'GGGG GGGG GGGG GGGG', (t) => {
    const target = t.texture();
    t.submit((encoder) => {
      for (const color of [RED, GREEN]) {
        const pass = encoder.beginRenderPass({
          colorAttachments: [t.attachment(target, { loadOp: 'load' })],
        });
        if (color === RED) pass.setScissorRect(0, 0, 1, 1);
        t.cover(pass, t.solid(color));
        pass.end();
      }
    });
    return t.grid(target);
  }),
  gives("does not cut loadOp: 'clear'", 'RBBB BBBB BBBB BBBB', (t) => {
    const target = scissored(t, [2, 2, 2, 2]);
    return t.grid(scissored(t, [0, 0, 1, 1], { target, color: { clearValue: BLUE } }));
  }),
  gives('meets the viewport', '.... .RR. .RR. ....', (t) =>
    t.grid(
      t.pass((pass) => {
        pass.setViewport(1, 1, 3, 3, 0, 1);
        pass.setScissorRect(0, 0, 3, 3);
        t.cover(pass, t.solid(RED));
      }),
    ),
  ),
  gives('cuts points and lines', '.... .WW. .WW. ....', (t) =>
    t.grid(
      t.pass((pass) => {
        pass.setScissorRect(1, 0, 2, 4);
        pass.setPipeline(t.pipeline(POINTS_AND_LINES, { primitive: { topology: 'line-list' } }));
        pass.draw(2);
        pass.setPipeline(t.pipeline(POINTS_AND_LINES, { primitive: { topology: 'point-list' } }));
        pass.draw(4, 1, 2);
      }),
    ),
  ),
  gives(
    'cuts depth and stencil writes',
    [
      [0.5, 1],
      [7, 0],
    ],
    async (t) => {
      const format = 'depth32float-stencil8';
      const both = t.texture({ format, size: [2, 1] });
      const face = { passOp: 'replace' };
      const depthStencil = {
        format,
        depthWriteEnabled: true,
        depthCompare: 'less',
        stencilFront: face,
        stencilBack: face,
      };
      t.pass(
        (pass) => {
          pass.setScissorRect(0, 0, 1, 1);
          pass.setStencilReference(7);
          t.cover(pass, t.pipeline('', { depthStencil }));
        },
        { colorAttachments: [], depth: t.depth(both) },
      );
      return [
        await t.read(both, Float32Array, 1, { aspect: 'depth-only' }),
        await t.read(both, Uint8Array, 1, { aspect: 'stencil-only' }),
      ];
    },
    { features: ['depth32float-stencil8'] },
  ),
  gives('cuts the draws of a bundle', '.... .RR. .... ....', (t) => {
    const bundle = t.device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
    t.cover(bundle, t.solid(RED));
    return t.grid(
      t.pass((pass) => {
        pass.setScissorRect(1, 1, 2, 1);
        pass.executeBundles([bundle.finish()]);
      }),
    );
  }),
  gives('does not cut the resolve', 'RBBB BBBB BBBB BBBB', (t) => {
    const resolveTarget = t.texture();
    t.pass(
      (pass) => {
        pass.setScissorRect(0, 0, 1, 1);
        t.cover(pass, t.solid(RED, { multisample: { count: 4 } }));
      },
      { target: t.texture({ sampleCount: 4 }), color: { resolveTarget, clearValue: BLUE } },
    );
    return t.grid(resolveTarget);
  }),
  gives(
    'past the edge fails at finish(), and the command buffer does nothing',
    ['none', 'validation', 'validation', 'RRRR RRRR RRRR RRRR'],
    async (t) => {
      const target = scissored(t, [0, 0, 4, 4]);
      const encoder = t.device.createCommandEncoder();
      let commands = null;
      const recorded = await t.errorOf(() => {
        const pass = encoder.beginRenderPass({ colorAttachments: [t.attachment(target)] });
        pass.setScissorRect(1, 0, 4, 4);
        pass.setScissorRect(0, 0, 4, 4);
        t.cover(pass, t.solid(GREEN));
        pass.end();
      });
      const finished = await t.errorOf(() => {
        commands = encoder.finish();
      });
      const submitted = await t.errorOf(() => t.device.queue.submit([commands]));
      return [recorded, finished, submitted, await t.grid(target)];
    },
    { message: /setScissorRect: the rectangle \(1, 0, 4, 4\) passes the edge .* 4x4/ },
  ),
  refuses('y + height past the attachment', /passes the edge/, (t) => scissored(t, [0, 1, 4, 4])),
  refuses('an empty rectangle outside the attachment', /passes the edge/, (t) =>
    scissored(t, [5, 0, 0, 0]),
  ),
  refuses('a sum that wraps round in 32 bits', /passes the edge/, (t) =>
    scissored(t, [0xffff_ffff, 0, 2, 1]),
  ),
  allows('the size of a depth attachment', (t) => depthOnly(t, [0, 0, 3, 2])),
  refuses('more than the size of a depth attachment', /3x2/, (t) => depthOnly(t, [0, 0, 3, 3])),
  refuses("more than the size of the attachment's level", /2x2/, (t) =>
    scissored(t, [0, 0, 3, 2], {
      target: t.texture({ mipLevelCount: 2 }).createView({ baseMipLevel: 1 }),
    }),
  ),
  ...['x', 'y', 'width', 'height'].map((name, at) =>
    refuses(
      `a negative ${name}`,
      new RegExp(`${name} must be an integer from 0`),
      (t) => scissored(t, [0, 0, 1, 1].with(at, -1)),
      'TypeError',
    ),
  ),
  refuses('NaN', /finite/, (t) => scissored(t, [0, 0, Number.NaN, 1]), 'TypeError'),
  refuses('2^32', /integer/, (t) => scissored(t, [0, 0, 2 ** 32, 1]), 'TypeError'),
  refuses('a missing argument', /height/, (t) => scissored(t, [0, 0, 1]), 'TypeError'),
  gives('stays as it was after a TypeError', ['TypeError', 'R... .... .... ....'], async (t) => {
    let thrown = 'nothing';
    const target = t.pass((pass) => {
      pass.setScissorRect(0, 0, 1, 1);
      try {
        pass.setScissorRect(0, 0, 4, -4);
      } catch (error) {
        thrown = error.name;
      }
      t.cover(pass, t.solid(RED));
    });
    return [thrown, await t.grid(target)];
  }),
];
