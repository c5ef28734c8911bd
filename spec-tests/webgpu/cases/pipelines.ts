import { allows, fragment, gives, refuses } from '../bench.ts';

const pipeline = (name, message, code, more = {}) =>
  refuses(name, message, (t) => t.pipeline(code, more));
const withLayout = (name, message, code, ...entries) =>
  refuses(name, message, (t) =>
    t.pipeline(code, { layout: t.pipelineLayout(t.layout(...entries)) }),
  );

const WHITE = fragment('vec4f(1)');
const UNIFORM = `@group(0) @binding(0) var<uniform> u: vec4f; ${fragment('u')}`;
const sampled = (type) => `
  @group(0) @binding(0) var t: ${type};
  @group(0) @binding(1) var s: sampler;
  ${fragment('vec4f(textureSample(t, s, in.uv))')}`;
const FED = `@vertex fn vs(@location(0) p: vec4f) -> @builtin(position) vec4f { return p; }
  @fragment fn fs() -> @location(0) vec4f { return vec4f(1); }`;
const fed = (format, offset = 0, arrayStride = 16) => ({
  vertex: { buffers: [{ arrayStride, attributes: [{ shaderLocation: 0, format, offset }] }] },
});
const reads = (input) => `@fragment fn main(${input}) -> @location(0) vec4f { return vec4f(1); }`;
const DEPTH = { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' };
const OVERRIDES = `
  override a: f32;
  @id(7) override b = 2u;
  override c = a * 2;
  override constructor = true;
  var<private> d = c + 1;
  ${fragment('vec4f(a, f32(8 / b), d, f32(constructor))')}`;

export const pipelines = [
  gives('sets overrides by name and by id', [1.5, 2, 4, 0], (t) =>
    t.shade(OVERRIDES, [], { constants: { a: 1.5, 7: 4, constructor: 0 } }),
  ),
  pipeline('an override without a value', /needs a value/, OVERRIDES),
  pipeline('a name where there is an id', /no override 'b'/, OVERRIDES, {
    constants: { a: 1, b: 1 },
  }),
  pipeline('a constant out of range', /does not fit/, OVERRIDES, { constants: { a: 1, 7: -1 } }),
  pipeline('an override that divides by zero', /division by zero/, OVERRIDES, {
    constants: { a: 1, 7: 0 },
  }),
  pipeline('an override that overflows', /not a finite/, OVERRIDES, { constants: { a: 3e38 } }),
  pipeline('an entry point that is not there', /no vertex entry point 'x'/, WHITE, {
    vertex: { entryPoint: 'x' },
  }),
  pipeline(
    'to choose between entry points',
    /several fragment/,
    WHITE + WHITE.replace('main', 'other'),
  ),
  pipeline('a vertex input without an attribute', /no attribute feeds/, FED),
  allows('fewer components than the shader reads', (t) => t.pipeline(FED, fed('unorm8x2', 2, 4))),
  pipeline('an attribute of another type', /gives u32/, FED, fed('uint32')),
  pipeline('an attribute past the stride', /more than 16/, FED, fed('float32x4', 4)),
  pipeline('an unaligned attribute', /multiple of 4/, FED, fed('float32', 2)),
  pipeline('an unaligned stride', /arrayStride/, FED, fed('unorm8x2', 0, 2)),
  pipeline(
    'an input that no output feeds',
    /no output at location 1/,
    reads('@location(1) x: f32'),
  ),
  pipeline('a varying of another type', /read as .* vec3/, reads('@location(0) x: vec3f')),
  pipeline(
    'a varying interpolated otherwise',
    /linear/,
    reads('@location(0) @interpolate(linear) x: vec2f'),
  ),
  pipeline('floats for an integer target', /components of u32/, WHITE, {
    target: { format: 'r8uint' },
  }),
  pipeline('too few components for the target', /4 components/, fragment('vec2f()', 'vec2f')),
  pipeline('a written target without an output', /writeMask must be 0/, '@fragment fn main() {}'),
  allows('a masked target without an output', (t) =>
    t.pipeline('@fragment fn main() {}', { target: { writeMask: 0 } }),
  ),
  pipeline('to blend float32 without the feature', /cannot be blended/, WHITE, {
    target: { format: 'r32float', blend: { color: {}, alpha: {} } },
  }),
  pipeline('factors with min', /both factors/, WHITE, {
    target: { blend: { color: { operation: 'min' }, alpha: {} } },
  }),
  pipeline('an alpha that the shader does not give', /source's alpha/, fragment('1', 'f32'), {
    target: { format: 'r8unorm', blend: { color: { srcFactor: 'src-alpha' }, alpha: {} } },
  }),
  refuses(
    'a blend without its alpha',
    /alpha/,
    (t) => t.pipeline(WHITE, { target: { blend: { color: {} } } }),
    'TypeError',
  ),
  pipeline('too many bytes in a sample', /maxColorAttachmentBytesPerSample/, WHITE, {
    targets: new Array(5).fill({ format: 'rgba8unorm', writeMask: 0 }),
  }),
  pipeline('no attachments', /no attachment/, ''),
  pipeline('depth as a colour target', /colour attachment/, WHITE, {
    target: { format: 'depth16unorm' },
  }),
  pipeline('depth without depthWriteEnabled', /depthWriteEnabled/, '', {
    depthStencil: { format: 'depth24plus' },
  }),
  pipeline('a depth write without depthCompare', /depthCompare/, '', {
    depthStencil: { ...DEPTH, depthCompare: undefined },
  }),
  pipeline('a stencil test without stencil', /no stencil/, '', {
    depthStencil: { ...DEPTH, stencilBack: { compare: 'less' } },
  }),
  pipeline('depth bias for lines', /depth bias/, '', {
    depthStencil: { ...DEPTH, depthBias: 1 },
    primitive: { topology: 'line-list' },
  }),
  pipeline(
    'frag_depth without depth',
    /frag_depth/,
    '@fragment fn main() -> @builtin(frag_depth) f32 { return 0; }',
    { target: { writeMask: 0 } },
  ),
  pipeline('stripIndexFormat for a list', /stripIndexFormat/, WHITE, {
    primitive: { stripIndexFormat: 'uint16' },
  }),
  pipeline('unclippedDepth without the feature', /depth-clip-control/, WHITE, {
    primitive: { unclippedDepth: true },
  }),
  pipeline('alpha to coverage with one sample', /several samples/, WHITE, {
    multisample: { alphaToCoverageEnabled: true },
  }),
  withLayout('a layout without the binding', /no entry for 'u'/, UNIFORM),
  withLayout('a layout that hides the binding', /hides/, UNIFORM, { buffer: {}, visibility: 1 }),
  withLayout('a layout of another kind', /uniform buffer, but/, UNIFORM, {
    buffer: { type: 'read-only-storage' },
  }),
  withLayout('a minBindingSize that is too small', /needs 16 bytes/, UNIFORM, {
    buffer: { minBindingSize: 8 },
  }),
  withLayout(
    'to filter what cannot be',
    /cannot be filtered/,
    sampled('texture_2d<f32>'),
    { texture: { sampleType: 'unfilterable-float' } },
    { sampler: {} },
  ),
  withLayout(
    'to filter depth',
    /cannot be filtered/,
    sampled('texture_depth_2d'),
    { texture: { sampleType: 'depth' } },
    { sampler: {} },
  ),
  allows('depth and a sampler in an automatic layout', (t) =>
    t.pipeline(sampled('texture_depth_2d')),
  ),
  refuses('an entry for a binding that no shader uses', /layout has 0/, (t) =>
    t.group(t.pipeline(UNIFORM.replace('return u', 'return vec4f()')), t.buffer('UNIFORM')),
  ),
  allows("a binding that is named only by '_ ='", (t) =>
    t.group(t.pipeline(UNIFORM.replace('return u', '_ = u; return vec4f()')), t.buffer('UNIFORM')),
  ),
  refuses('an automatic layout inside an explicit one', /'auto'/, (t) =>
    t.pipelineLayout(t.pipeline(UNIFORM).getBindGroupLayout(0)),
  ),
  refuses('a group index past the limit', /maxBindGroups/, (t) =>
    t.pipeline().getBindGroupLayout(4),
  ),
  gives(
    'makes a pipeline asynchronously',
    true,
    async (t) =>
      (await t.device.createRenderPipelineAsync(t.descriptor())) instanceof GPURenderPipeline,
  ),
  gives(
    'rejects asynchronously, with nothing in the error scope',
    ['GPUPipelineError', 'validation'],
    (t) =>
      t.device
        .createRenderPipelineAsync(t.descriptor(FED))
        .catch((error) => [error.name, error.reason]),
  ),
];
