import { BLUE, fragment, GREEN, gives, RED } from '../bench.ts';

/** Takes pixel coordinates of a 4x4 target, and a colour from each instance. */
const PIXELS = `
  struct Out { @builtin(position) position: vec4f, @location(0) @interpolate(flat) color: vec4f }
  @vertex fn vs(@location(0) at: vec2f, @location(1) color: vec4f, @location(2) shift: vec2f) -> Out {
    let p = at + shift;
    return Out(vec4f(p.x / 2 - 1, 1 - p.y / 2, 0, 1), color);
  }
  @fragment fn fs(in: Out) -> @location(0) vec4f { return in.color; }`;

const attribute = (shaderLocation, format, offset = 0) => ({ shaderLocation, format, offset });
const PIXEL_BUFFERS = [
  { arrayStride: 8, attributes: [attribute(0, 'float32x2')] },
  {
    arrayStride: 24,
    stepMode: 'instance',
    attributes: [attribute(1, 'float32x4'), attribute(2, 'float32x2', 16)],
  },
];
const INSTANCES = [...RED, 0, 0, ...GREEN, 1, 1, ...BLUE, 2, 2];
const quad = (x, y, width, height) => [x, y, x, y + height, x + width, y, x + width, y + height];

function drawPixels(t, points, primitive, draw) {
  const pipeline = t.pipeline(PIXELS, { vertex: { buffers: PIXEL_BUFFERS }, primitive });
  return t.grid(
    t.pass((pass) => {
      pass.setPipeline(pipeline);
      pass.setVertexBuffer(0, t.buffer('VERTEX', new Float32Array(points)));
      pass.setVertexBuffer(1, t.buffer('VERTEX', new Float32Array(INSTANCES)));
      draw(pass);
    }),
  );
}

const STRIP = { topology: 'triangle-strip' };

function vertexFormat(format, data, type, expected) {
  const code = `
    struct Out { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: vec4f }
    @vertex fn vs(@location(0) value: vec4<${type}>) -> Out { return Out(vec4f(0, 0, 0, 1), vec4f(value)); }
    @fragment fn fs(in: Out) -> @location(0) vec4f { return in.value; }`;
  return gives(
    `reads the vertex format ${format}`,
    expected,
    (t) => {
      const pipeline = t.pipeline(code, {
        vertex: { buffers: [{ arrayStride: 0, attributes: [attribute(0, format)] }] },
        primitive: { topology: 'point-list' },
        target: { format: 'rgba32float' },
      });
      const target = t.texture({ format: 'rgba32float', size: [1, 1] });
      t.pass(
        (pass) => {
          pass.setVertexBuffer(0, t.buffer('VERTEX', data));
          t.cover(pass, pipeline);
        },
        { target },
      );
      return t.read(target, Float32Array);
    },
    { tolerance: 1e-6 },
  );
}

/** The left of a 2x1 target has w = 1, and the right w = 3. */
const SLANTED = `
  struct Out {
    @builtin(position) position: vec4f,
    @location(0) perspective: f32,
    @location(1) @interpolate(linear) linear: f32,
    @location(3) @interpolate(flat) first: u32,
  }
  @vertex fn vs(@builtin(vertex_index) i: u32) -> Out {
    let corner = array(vec2f(0, 4), vec2f(0, -4), vec2f(1, 0))[i];
    let w = 1 + 2 * corner.x;
    return Out(vec4f(corner.x * 2 - 1, corner.y, 0.25, 1) * w, corner.x, corner.x, i + 5);
  }
  @fragment fn fs(in: Out) -> @location(0) vec4f {
    return vec4f(in.perspective, in.linear, f32(in.first), in.position.w);
  }`;

const TWO_UNIFORMS = `
  @group(0) @binding(0) var<uniform> a: vec4f;
  @group(0) @binding(1) var<storage> b: vec4f;
  ${fragment('a + b')}`;

export const drawing = [
  gives('draws a list, with y down and the top-left rule', 'RRR. RR.. R... ....', (t) =>
    drawPixels(t, [0, 0, 0, 4, 4, 0], {}, (pass) => pass.draw(3)),
  ),
  gives('draws instances in order', 'RR.. RGG. .GBB ..BB', (t) =>
    drawPixels(t, quad(0, 0, 2, 2), STRIP, (pass) => pass.draw(4, 3)),
  ),
  gives('starts at firstVertex and firstInstance', '.... .GG. .... ....', (t) =>
    drawPixels(t, [9, 9, ...quad(0, 0, 2, 1)], STRIP, (pass) => pass.draw(4, 1, 1, 1)),
  ),
  gives('adds a negative baseVertex to indices from firstIndex', 'RRR. .... .... ....', (t) =>
    drawPixels(t, quad(0, 0, 3, 1), {}, (pass) => {
      pass.setIndexBuffer(
        t.buffer('INDEX', new Uint32Array([0, 0, 5, 6, 7, 7, 6, 8])),
        'uint32',
        4,
      );
      pass.drawIndexed(6, 1, 1, -5);
    }),
  ),
  ...[
    ['uint16', Uint16Array],
    ['uint32', Uint32Array],
  ].map(([format, Indices]) =>
    gives(`restarts a strip of ${format}, instance by instance`, 'R... .G.. RR.. .GG.', (t) =>
      drawPixels(
        t,
        [...quad(0, 0, 1, 1), ...quad(1, 1, 1, 1), ...quad(0, 2, 2, 1)],
        { ...STRIP, stripIndexFormat: format },
        (pass) => {
          pass.setIndexBuffer(
            t.buffer('INDEX', new Indices([0, 1, 2, 3, -1, -1, 8, 9, 10, 11, -1])),
            format,
          );
          pass.drawIndexed(11, 2);
        },
      ),
    ),
  ),
  gives('draws a line strip', 'RRRR ...R ...R ....', (t) =>
    drawPixels(t, [0.5, 0.5, 3.5, 0.5, 3.5, 3.5], { topology: 'line-strip' }, (pass) =>
      pass.draw(3),
    ),
  ),
  ...[
    ['ccw', 'back', 'RR..'],
    ['ccw', 'front', '..RR'],
    ['cw', 'back', '..RR'],
  ].map(([frontFace, cullMode, row]) =>
    gives(`culls the ${cullMode} where ${frontFace} is the front`, `${row} .... .... ....`, (t) =>
      drawPixels(
        t,
        [...quad(0, 0, 2, 1), ...quad(4, 0, -2, 1)],
        { ...STRIP, frontFace, cullMode },
        (pass) => {
          pass.draw(4);
          pass.draw(4, 1, 4);
        },
      ),
    ),
  ),
  gives(
    'reads the counts of indirect draws when they run',
    'RR.. .GG. .... ....',
    (t) => {
      const counts = t.buffer('INDIRECT COPY_DST', 64);
      return drawPixels(
        t,
        [...quad(0, 0, 2, 1), ...quad(3, 3, 1, 1)],
        { ...STRIP, stripIndexFormat: 'uint16' },
        (pass) => {
          pass.drawIndirect(counts, 0);
          pass.setIndexBuffer(t.buffer('INDEX', new Uint16Array([0, 0, 1, 2, 3, 4])), 'uint16');
          pass.drawIndexedIndirect(counts, 16);
          t.device.queue.writeBuffer(counts, 0, new Int32Array([4, 1, 0, 0, 4, 1, 2, -1, 1]));
        },
      );
    },
    { features: ['indirect-first-instance'] },
  ),
  gives('counts vertex_index and instance_index from their firsts', [12, 7, 0, 1], async (t) => {
    const code = `
      struct Out { @builtin(position) position: vec4f, @location(0) @interpolate(flat) ids: vec2u }
      @vertex fn vs(@builtin(vertex_index) v: u32, @builtin(instance_index) i: u32) -> Out {
        return Out(vec4f(0, 0, 0, 1), vec2(v, i));
      }
      @fragment fn fs(in: Out) -> @location(0) vec4u { return vec4(in.ids, 0, 1); }`;
    const pipeline = t.pipeline(code, {
      primitive: { topology: 'point-list' },
      target: { format: 'rgba8uint' },
    });
    return t.read(
      t.pass(
        (pass) => {
          pass.setPipeline(pipeline);
          pass.setIndexBuffer(t.buffer('INDEX', new Uint32Array([2])), 'uint32');
          pass.drawIndexed(1, 1, 0, 10, 7);
        },
        { target: t.texture({ format: 'rgba8uint', size: [1, 1] }) },
      ),
    );
  }),
  // At s of the way across, 1/w is 1 - 2s/3, and the value with perspective is (s/3) / (1/w).
  gives(
    'interpolates with perspective, linearly and flat',
    [0.1, 0.25, 5, 5 / 6, 0.5, 0.75, 5, 0.5],
    (t) => t.shade(SLANTED, [], { size: [2, 1] }),
    { tolerance: 1e-5 },
  ),
  gives(
    'gives pixel centres and depth as the position',
    [0.5, 0.5, 0.5, 1, 0.5, 1.5, 0.5, 1],
    (t) => t.shade(fragment('in.position'), [], { size: [1, 2] }),
  ),
  gives(
    'takes derivatives to the right and downwards',
    [0.5, 0, 0, 0.25],
    async (t) =>
      (await t.shade(fragment('vec4(dpdx(in.uv), dpdyFine(in.uv))'), [], { size: [2, 4] })).slice(
        0,
        4,
      ),
    { tolerance: 1e-6 },
  ),
  gives('tells the front from the back', [0, 1], (t) => {
    const code =
      '@fragment fn main(@builtin(front_facing) f: bool) -> @location(0) vec4f { return vec4f(f32(f)); }';
    return Promise.all(
      ['ccw', 'cw'].map(
        async (frontFace) => (await t.shade(code, [], { primitive: { frontFace } }))[0],
      ),
    );
  }),
  gives('discards', 'WW.. WW.. WW.. WW..', (t) => {
    const code =
      '@fragment fn main(in: Cover) -> @location(0) vec4f { if in.uv.x > 0.5 { discard; } return vec4f(1); }';
    return t.grid(t.pass((pass) => t.cover(pass, t.pipeline(code))));
  }),
  vertexFormat('uint8x2', new Uint8Array([1, 255]), 'u32', [1, 255, 0, 1]),
  vertexFormat('sint8x4', new Int8Array([1, -2, -128, 127]), 'i32', [1, -2, -128, 127]),
  vertexFormat('unorm8', new Uint8Array([51]), 'f32', [0.2, 0, 0, 1]),
  vertexFormat('snorm8x4', new Int8Array([127, -127, -128, 0]), 'f32', [1, -1, -1, 0]),
  vertexFormat('unorm8x4-bgra', new Uint8Array([51, 102, 255, 0]), 'f32', [1, 0.4, 0.2, 0]),
  vertexFormat('uint16x4', new Uint16Array([1, 2, 3, 65_535]), 'u32', [1, 2, 3, 65_535]),
  vertexFormat('snorm16x2', new Int16Array([32_767, -32_768]), 'f32', [1, -1, 0, 1]),
  vertexFormat('float16x2', new Uint16Array([0x3c00, 0xc100]), 'f32', [1, -2.5, 0, 1]),
  vertexFormat('sint32x3', new Int32Array([-7, 8, 9]), 'i32', [-7, 8, 9, 1]),
  vertexFormat('uint32', new Uint32Array([2 ** 31]), 'u32', [2 ** 31, 0, 0, 1]),
  vertexFormat('unorm10-10-10-2', new Uint32Array([1023 | (341 << 20) | (2 << 30)]), 'f32', [
    1,
    0,
    1 / 3,
    2 / 3,
  ]),
  gives('takes dynamic offsets in the order of their bindings', 'YB', (t) => {
    const data = new Float32Array(64 * 3);
    for (const [at, color] of [RED, [0, 1, 0, 0], [-1, 0, 1, 0]].entries())
      data.set(color, at * 64);
    const whole = { buffer: t.buffer('UNIFORM STORAGE', data), size: 16 };
    const layout = t.layout(
      { binding: 1, buffer: { type: 'read-only-storage', hasDynamicOffset: true } },
      { binding: 0, buffer: { hasDynamicOffset: true } },
    );
    const group = t.group(layout, whole, { ...whole, offset: 256 });
    const pipeline = t.pipeline(TWO_UNIFORMS, { layout: t.pipelineLayout(layout) });
    return t.grid(
      t.pass(
        (pass) => {
          pass.setBindGroup(0, group, [0, 0]);
          t.cover(pass, pipeline);
          pass.setScissorRect(1, 0, 1, 1);
          pass.setBindGroup(0, group, new Uint32Array([9, 0, 256]), 1, 2);
          pass.draw(3);
        },
        { target: t.texture({ size: [2, 1] }) },
      ),
    );
  }),
  gives('sees a buffer as it is at each submit', ['G', 'B'], (t) => {
    const color = t.buffer('UNIFORM COPY_DST', new Float32Array(RED));
    const pipeline = t.pipeline(
      `@group(0) @binding(0) var<uniform> color: vec4f; ${fragment('color')}`,
    );
    const targets = [GREEN, BLUE].map((value) =>
      t.pass(
        (pass) => {
          t.cover(pass, pipeline, color);
          t.device.queue.writeBuffer(color, 0, new Float32Array(value));
        },
        { target: t.texture({ size: [1, 1] }) },
      ),
    );
    color.destroy();
    return Promise.all(targets.map((target) => t.grid(target)));
  }),
  gives('replays a bundle with the state of each pass', ['R...', '..RR'], (t) => {
    const encoder = t.device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
    t.cover(encoder, t.solid(RED));
    const bundle = encoder.finish();
    return Promise.all(
      [
        [0, 1],
        [2, 2],
      ].map(([x, width]) =>
        t.grid(
          t.pass(
            (pass) => {
              pass.setViewport(x, 0, width, 1, 0, 1);
              pass.executeBundles([bundle]);
            },
            { target: t.texture({ size: [4, 1] }) },
          ),
        ),
      ),
    );
  }),
];
