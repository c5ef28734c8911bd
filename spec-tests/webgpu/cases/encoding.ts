/** The rules of encoders, passes and draws. */
import { allows, fragment, RED, refuses } from '../bench.ts';

const inPass = (name, message, record, options = (_t) => ({})) =>
  refuses(name, message, (t) => t.pass((pass) => record(pass, t), options(t)));
const atStart = (name, message, options) => inPass(name, message, () => {}, options);
const begin = (t, encoder) =>
  encoder.beginRenderPass({ colorAttachments: [t.attachment(t.texture())] });
const bundleFor = (t, format = 'rgba8unorm') =>
  t.device.createRenderBundleEncoder({ colorFormats: [format] });

const UNIFORM = `@group(0) @binding(0) var<uniform> u: vec4f; ${fragment('u')}`;
const LOADS = `@group(0) @binding(0) var t: texture_2d<f32>; ${fragment('textureLoad(t, vec2(0), 0)')}`;
const FED = `@vertex fn vs(@location(0) p: vec2f) -> @builtin(position) vec4f { return p.xyxy; }
  @fragment fn fs() -> @location(0) vec4f { return vec4f(1); }`;
const DEPTH = { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' };

/** Sets up a pipeline whose buffer holds three elements, the last without its padding. */
function feed(pass, t, stepMode = 'vertex') {
  const attributes = [{ shaderLocation: 0, format: 'float32x2', offset: 0 }];
  pass.setPipeline(
    t.pipeline(FED, { vertex: { buffers: [null, { arrayStride: 16, stepMode, attributes }] } }),
  );
  pass.setVertexBuffer(1, t.buffer('VERTEX', 40));
  return pass;
}

function dynamic(pass, t, offsets) {
  const group = t.group(t.layout({ buffer: { hasDynamicOffset: true } }), {
    buffer: t.buffer('UNIFORM', 512),
    size: 16,
  });
  pass.setBindGroup(0, group, offsets);
}

function indexed(pass, t, primitive = {}) {
  pass.setPipeline(t.solid(RED, { primitive }));
  pass.setIndexBuffer(t.buffer('INDEX', 8), 'uint16');
  return pass;
}

export const encoding = [
  refuses('to finish while a pass is open', /still open/, (t) =>
    t.encode((encoder) => begin(t, encoder)),
  ),
  refuses('a command while a pass is open', /clearBuffer: a pass is still open/, (t) =>
    t.encode((encoder) => {
      const pass = begin(t, encoder);
      encoder.clearBuffer(t.buffer('COPY_DST'));
      pass.end();
    }),
  ),
  refuses('a command after the end of a pass', /setScissorRect: .* already ended/, (t) =>
    t.encode((encoder) => {
      const pass = begin(t, encoder);
      pass.end();
      pass.setScissorRect(0, 0, 1, 1);
    }),
  ),
  inPass('to end a pass twice', /already ended/, (pass) => pass.end()),
  refuses('to finish twice', /already ended/, (t) => t.encode((encoder) => encoder.finish())),
  refuses('to submit twice', /already been submitted/, (t) =>
    t.device.queue.submit(new Array(2).fill(t.encode(() => {}))),
  ),
  refuses('to submit with a destroyed texture', /the texture 'gone' is destroyed/, (t) => {
    const target = t.texture({ label: 'gone' });
    t.pass(() => target.destroy(), { target });
  }),
  inPass('an open debug group', /debug group is still open/, (pass) => pass.pushDebugGroup('a')),
  inPass('to pop no debug group', /no debug group/, (pass) => pass.popDebugGroup()),
  atStart('a pass without attachments', /no attachment/, () => ({ colorAttachments: [null] })),
  atStart('an attachment without the usage', /lacks RENDER_ATTACHMENT/, (t) => ({
    target: t.texture({ usage: 'COPY_SRC' }),
  })),
  atStart('an attachment of two levels', /one level/, (t) => ({
    target: t.texture({ mipLevelCount: 2 }),
  })),
  atStart('attachments of two sizes', /2x2/, (t) => ({
    depth: t.depth(t.texture({ format: 'stencil8', size: [2, 2] })),
  })),
  atStart('attachments of two sample counts', /sampleCount/, (t) => ({
    depth: t.depth(t.texture({ format: 'stencil8', sampleCount: 4 })),
  })),
  atStart('one image attached twice', /twice/, (t) => ({
    colorAttachments: new Array(2).fill(t.attachment(t.texture())),
  })),
  atStart('to resolve one sample', /nothing to resolve/, (t) => ({
    color: { resolveTarget: t.texture() },
  })),
  atStart('to resolve to another format', /cannot be resolved to/, (t) => ({
    target: t.texture({ sampleCount: 4 }),
    color: { resolveTarget: t.texture({ format: 'r8unorm' }) },
  })),
  atStart('a 3D attachment without a slice', /depthSlice/, (t) => ({
    target: t.texture({ dimension: '3d' }),
  })),
  atStart('depth without its operations', /depthLoadOp/, (t) => ({
    depth: { view: t.texture({ format: 'depth24plus' }) },
  })),
  atStart('operations for an absent stencil', /absent/, (t) => ({
    depth: t.depth(t.texture({ format: 'depth24plus' }), { stencilLoadOp: 'load' }),
  })),
  atStart('a depthClearValue above 1', /depthClearValue/, (t) => ({
    depth: t.depth(t.texture({ format: 'depth24plus' }), { depthClearValue: 2 }),
  })),
  allows('a viewport that overhangs', (t) =>
    t.pass((pass) => pass.setViewport(-10.5, -10, 100, 100, 0, 0)),
  ),
  inPass('a negative viewport', /side of -1/, (pass) => pass.setViewport(0, 0, -1, 1, 0, 1)),
  inPass('a backward depth range', /depth range/, (pass) => pass.setViewport(0, 0, 1, 1, 1, 0)),
  inPass('a draw without a pipeline', /no pipeline/, (pass) => pass.draw(0)),
  inPass('a pipeline for another format', /r8unorm/, (pass, t) =>
    pass.setPipeline(t.solid(RED, { target: { format: 'r8unorm' } })),
  ),
  inPass(
    'to write read-only depth',
    /read-only/,
    (pass, t) => pass.setPipeline(t.solid(RED, { depthStencil: DEPTH })),
    (t) => ({ depth: { view: t.texture({ format: 'depth24plus' }), depthReadOnly: true } }),
  ),
  inPass('a draw without its bind group', /needs a bind group at index 0/, (pass, t) =>
    t.cover(pass, t.pipeline(UNIFORM)),
  ),
  inPass("a group from another pipeline's automatic layout", /own pipeline alone/, (pass, t) => {
    pass.setBindGroup(0, t.group(t.pipeline(UNIFORM), t.buffer('UNIFORM')));
    t.cover(pass, t.pipeline(UNIFORM));
  }),
  allows('a group from an equal layout, and none for an empty one', (t) =>
    t.pass((pass) => {
      pass.setBindGroup(0, t.group(t.layout({ buffer: {} }), t.buffer('UNIFORM')));
      t.cover(
        pass,
        t.pipeline(UNIFORM, {
          layout: t.pipelineLayout(t.layout({ buffer: {} }), t.layout(), null),
        }),
      );
    }),
  ),
  inPass('a binding smaller than the shader needs', /needs 16 bytes, but 8/, (pass, t) =>
    t.cover(
      pass,
      t.pipeline(UNIFORM, { layout: t.pipelineLayout(t.layout({ buffer: {} })) }),
      t.buffer('UNIFORM', 8),
    ),
  ),
  inPass('a missing dynamic offset', /takes 1/, (pass, t) => dynamic(pass, t, [])),
  inPass('an unaligned dynamic offset', /multiple of 256/, (pass, t) => dynamic(pass, t, [16])),
  inPass('a dynamic offset past the buffer', /more than 512/, (pass, t) => dynamic(pass, t, [512])),
  allows('the last vertex without its padding', (t) => t.pass((pass) => feed(pass, t).draw(3))),
  inPass('vertices past the buffer', /firstVertex \+ vertexCount \(4\) is more than 3/, (pass, t) =>
    feed(pass, t).draw(3, 1, 1),
  ),
  inPass('instances past the buffer', /instanceCount \(4\)/, (pass, t) =>
    feed(pass, t, 'instance').draw(3, 4),
  ),
  inPass('a vertex buffer that was unset', /slot 1/, (pass, t) => {
    feed(pass, t).setVertexBuffer(1, null);
    pass.draw(3);
  }),
  allows('indices past the vertex buffer', (t) =>
    t.pass((pass) => {
      feed(pass, t).setIndexBuffer(
        t.buffer('INDEX', new Uint32Array([0, 99_999, 0xffff_fffe])),
        'uint32',
      );
      pass.drawIndexed(3);
    }),
  ),
  inPass('indices past the buffer', /indexCount \(5\)/, (pass, t) =>
    indexed(pass, t).drawIndexed(3, 1, 2),
  ),
  inPass('an indexed strip without its format', /stripIndexFormat/, (pass, t) =>
    indexed(pass, t, { topology: 'line-strip' }).drawIndexed(3),
  ),
  inPass('indirect counts past the buffer', /more than 16/, (pass, t) =>
    indexed(pass, t).drawIndexedIndirect(t.buffer('INDIRECT', 16), 0),
  ),
  inPass(
    'more draws than maxDrawCount',
    /maxDrawCount/,
    (pass, t) => t.cover(pass, t.solid(RED)),
    () => ({ maxDrawCount: 0 }),
  ),
  refuses('to sample the attachment', /both an attachment and in a bind group/, (t) => {
    const target = t.texture();
    t.pass((pass) => t.cover(pass, t.pipeline(LOADS), target), { target });
  }),
  allows('to sample another level of the attachment', (t) => {
    const texture = t.texture({ mipLevelCount: 2 });
    t.pass((pass) => t.cover(pass, t.pipeline(LOADS), texture.createView({ mipLevelCount: 1 })), {
      target: texture.createView({ baseMipLevel: 1 }),
    });
  }),
  inPass('a buffer both writable and read', /both writable and read/, (pass, t) => {
    const buffer = t.buffer('STORAGE VERTEX');
    pass.setBindGroup(0, t.group(t.layout({ buffer: { type: 'storage' } }), buffer));
    pass.setVertexBuffer(0, buffer);
  }),
  inPass('a bundle for another format', /r8unorm/, (pass, t) =>
    pass.executeBundles([bundleFor(t, 'r8unorm').finish()]),
  ),
  inPass('to keep the pipeline after bundles', /no pipeline/, (pass, t) => {
    pass.setPipeline(t.solid(RED));
    pass.executeBundles([]);
    pass.draw(3);
  }),
  refuses('a faulty bundle at its finish()', /finish: draw: no pipeline/, (t) => {
    const bundle = bundleFor(t);
    bundle.draw(3);
    bundle.finish();
  }),
];
