/** Devices, the error model, and the rules for making resources and bind groups. */
import { allows, gives, refuses } from '../bench.ts';

const badBuffer = (t) => t.device.createBuffer({ size: 4, usage: 0 });
const newDevice = async (t, descriptor?) =>
  (await t.gpu.requestAdapter()).requestDevice(descriptor);
const texture = (name, message, descriptor) => refuses(name, message, (t) => t.texture(descriptor));
const view = (name, message, descriptor, viewDescriptor) =>
  refuses(name, message, (t) => t.texture(descriptor).createView(viewDescriptor));
const binding = (name, message, entry, make) =>
  refuses(name, message, (t) => t.group(t.layout(entry), make(t)));
const UNIFORM = { buffer: {} };

export const objects = [
  gives(
    'keeps the first error in the innermost scope of its kind',
    [null, true, null],
    async (t) => {
      for (const filter of ['validation', 'validation', 'out-of-memory'])
        t.device.pushErrorScope(filter);
      badBuffer(t);
      t.texture({ mipLevelCount: 9 });
      const [memory, inner, outer] = await Promise.all(
        [1, 2, 3].map(() => t.device.popErrorScope()),
      );
      return [memory, inner instanceof GPUValidationError && /buffer/i.test(inner.message), outer];
    },
  ),
  refuses(
    'to pop a scope that was never pushed',
    /no error scope/,
    async (t) => (await newDevice(t)).popErrorScope(),
    'OperationError',
  ),
  gives(
    'fires uncapturederror after the call has returned',
    [false, 'uncapturederror', true],
    async (t) => {
      const device = await newDevice(t);
      let event = null;
      const fired = new Promise((resolve) => {
        device.onuncapturederror = (given) => {
          given.preventDefault();
          event = given;
          resolve(null);
        };
      });
      badBuffer({ device });
      const early = event !== null;
      device.queue.submit([]);
      await fired;
      return [
        early,
        event.type,
        event instanceof GPUUncapturedErrorEvent && event.error instanceof GPUError,
      ];
    },
  ),
  gives('is silent once destroyed', ['destroyed', 'unmapped', null], async (t) => {
    const device = await newDevice(t);
    const buffer = device.createBuffer({
      size: 4,
      usage: GPUBufferUsage.VERTEX,
      mappedAtCreation: true,
    });
    device.destroy();
    const { reason } = await device.lost;
    device.pushErrorScope('validation');
    badBuffer({ device });
    return [reason, buffer.mapState, await device.popErrorScope()];
  }),
  gives('gives the default limits unless asked for more', [4, 256, 65_536, 32, 64], async (t) => {
    const { limits } = await newDevice(t, {
      requiredLimits: { maxBindGroups: 1, maxColorAttachmentBytesPerSample: 64 },
    });
    const usual = t.device.limits;
    return [
      limits.maxBindGroups,
      usual.minUniformBufferOffsetAlignment,
      usual.maxUniformBufferBindingSize,
      usual.maxColorAttachmentBytesPerSample,
      limits.maxColorAttachmentBytesPerSample,
    ];
  }),
  refuses(
    'an unknown limit',
    /not a limit/,
    (t) => newDevice(t, { requiredLimits: { constructor: 1 } }),
    'OperationError',
  ),
  refuses(
    'a limit past the best',
    /is past/,
    (t) => newDevice(t, { requiredLimits: { maxBindGroups: 999 } }),
    'OperationError',
  ),
  refuses(
    'an unknown feature',
    /feature 'x'/,
    (t) => newDevice(t, { requiredFeatures: ['x'] }),
    'TypeError',
  ),
  refuses(
    'a second device from one adapter',
    /one device/,
    async (t) => {
      const adapter = await t.gpu.requestAdapter();
      await adapter.requestDevice();
      await adapter.requestDevice();
    },
    'OperationError',
  ),
  gives(
    'reflects descriptors and labels',
    ['[object GPUTexture]', 'new', 4, 2, 1, '2d', 'rgba8unorm', true],
    (t) => {
      const made = t.texture({ label: 'old', size: { width: 4, height: 2 } });
      made.label = 'new';
      return [
        String(made),
        made.label,
        made.width,
        made.height,
        made.depthOrArrayLayers,
        made.dimension,
        made.format,
        made instanceof GPUTexture,
      ];
    },
  ),
  gives(
    'passes invalidity on',
    ['validation', 'validation'],
    async (t) => {
      let buffer = null;
      const made = await t.errorOf(() => {
        buffer = badBuffer(t);
      });
      return [made, await t.errorOf(() => t.group(t.layout(UNIFORM), buffer))];
    },
    { message: /GPUBuffer is invalid/ },
  ),
  refuses("another device's object", /another device/, async (t) =>
    t.group(t.layout({ sampler: {} }), (await newDevice(t)).createSampler()),
  ),
  refuses(
    'a missing member',
    /descriptor.usage/,
    (t) => t.device.createBuffer({ size: 4 }),
    'TypeError',
  ),
  refuses(
    'an unknown format',
    /GPUTextureFormat/,
    (t) => t.texture({ format: 'rgb8unorm' }),
    'TypeError',
  ),
  refuses(
    'a format whose feature is off',
    /feature/,
    (t) => t.texture({ format: 'depth32float-stencil8' }),
    'TypeError',
  ),
  refuses(
    'a size of four numbers',
    /1 to 3 items/,
    (t) => t.texture({ size: [1, 1, 1, 1] }),
    'TypeError',
  ),
  allows('an empty buffer', (t) => t.buffer('VERTEX', 0)),
  refuses('MAP_READ with VERTEX', /MAP_READ/, (t) => t.buffer('MAP_READ VERTEX')),
  refuses('a buffer past the limit', /maxBufferSize/, (t) => t.buffer('VERTEX', 2 ** 28 + 4)),
  texture('an empty texture', /empty/, { size: [0, 4] }),
  texture('a texture past the limit', /maxTextureDimension2D/, { size: [8193, 1] }),
  texture('too many levels', /mipLevelCount/, { mipLevelCount: 4 }),
  texture('two samples', /1 or 4/, { sampleCount: 2 }),
  texture('samples with levels', /one level/, { sampleCount: 4, mipLevelCount: 2 }),
  texture('samples of rgba32float', /cannot be multisampled/, {
    sampleCount: 4,
    format: 'rgba32float',
  }),
  texture('to render to snorm', /RENDER_ATTACHMENT/, { format: 'rgba8snorm' }),
  texture('3D depth', /2D/, { format: 'depth16unorm', dimension: '3d' }),
  texture('an unlike view format', /viewed as/, { viewFormats: ['bgra8unorm'] }),
  view('a view in a format that was not listed', /viewFormats/, {}, { format: 'rgba8unorm-srgb' }),
  view('a view past the levels', /level/, {}, { baseMipLevel: 1 }),
  view('a cube of one layer', /layers/, {}, { dimension: 'cube' }),
  view('a cube that is not square', /square/, { size: [4, 2, 6] }, { dimension: 'cube' }),
  view('a 3D view of a 2D texture', /dimension/, {}, { dimension: '3d' }),
  view('an aspect that is not there', /aspect/, {}, { aspect: 'depth-only' }),
  view('a view with more usage', /usage/, { usage: 'COPY_SRC' }, { usage: 2 }),
  refuses('anisotropy without linear filters', /maxAnisotropy/, (t) =>
    t.device.createSampler({ maxAnisotropy: 4 }),
  ),
  refuses('a backward range of levels', /lodMaxClamp/, (t) =>
    t.device.createSampler({ lodMinClamp: 2, lodMaxClamp: 1 }),
  ),
  refuses('a binding number given twice', /twice/, (t) =>
    t.layout(UNIFORM, { ...UNIFORM, binding: 0 }),
  ),
  refuses('an entry of two kinds', /exactly one/, (t) => t.layout({ buffer: {}, sampler: {} })),
  refuses('writable storage in a vertex stage', /vertex/, (t) =>
    t.layout({ buffer: { type: 'storage' }, visibility: 1 }),
  ),
  refuses('too many uniform buffers across groups', /maxUniformBuffersPerShaderStage/, (t) => {
    const seven = t.layout(...new Array(7).fill(UNIFORM));
    t.pipelineLayout(seven, seven);
  }),
  refuses('too few entries', /layout has 1/, (t) => t.group(t.layout(UNIFORM))),
  binding('a sampler for a buffer', /not for a sampler/, UNIFORM, (t) => t.device.createSampler()),
  binding('a buffer without the usage', /lacks UNIFORM/, UNIFORM, (t) => t.buffer('STORAGE')),
  binding('an unaligned binding', /multiple of 256/, UNIFORM, (t) => ({
    buffer: t.buffer('UNIFORM'),
    offset: 16,
  })),
  binding(
    'a binding below minBindingSize',
    /minBindingSize/,
    { buffer: { minBindingSize: 512 } },
    (t) => t.buffer('UNIFORM'),
  ),
  binding(
    'a filter where none may be',
    /non-filtering/,
    { sampler: { type: 'non-filtering' } },
    (t) => t.device.createSampler({ magFilter: 'linear' }),
  ),
  binding('a comparison where none may be', /filtering/, { sampler: {} }, (t) =>
    t.device.createSampler({ compare: 'less' }),
  ),
  binding('to filter float32 without the feature', /sampleType/, { texture: {} }, (t) =>
    t.texture({ format: 'r32float' }),
  ),
  binding('an array for a 2D texture', /dimension/, { texture: {} }, (t) =>
    t.texture({ size: [1, 1, 2] }),
  ),
  binding('both aspects at once', /two aspects/, { texture: { sampleType: 'depth' } }, (t) =>
    t.texture({ format: 'depth24plus-stencil8' }),
  ),
];
