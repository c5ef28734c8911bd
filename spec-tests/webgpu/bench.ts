/**
 * What the WebGPU cases are written with. It uses the standard API alone, so that the same cases
 * run on cpugl under Vitest and on Chromium under `npm run compare:webgpu`.
 */

export interface Case {
  name: string;
  run: (t: Bench) => unknown;
  /** What `run` gives. A scene has none: its picture is compared with Chromium's. */
  expected?: unknown;
  /** How far a number may be from the expected one. */
  tolerance?: number;
  /** What cpugl's error message says. Each implementation words its own. */
  message?: RegExp;
  features?: GPUFeatureName[];
  /** Why Chromium gives something else, although the specification asks for `expected`. */
  chromiumFault?: string;
}

export interface Outcome {
  value: unknown;
  /** Validation errors that the case did not ask about. */
  stray: string | null;
  message: string;
}

export const RED = [1, 0, 0, 1];
export const GREEN = [0, 1, 0, 1];
export const BLUE = [0, 0, 1, 1];

const LETTERS = new Map([
  ['0,0,0,0', '.'],
  ['0,0,0,255', 'K'],
  ['255,0,0,255', 'R'],
  ['0,255,0,255', 'G'],
  ['0,0,255,255', 'B'],
  ['255,255,0,255', 'Y'],
  ['255,255,255,255', 'W'],
]);

/** A triangle over the whole viewport, at the depth `z`, with `uv` from (0, 0) at the top left. */
export const COVER = `
  override z = 0.5;
  struct Cover { @builtin(position) position: vec4f, @location(0) uv: vec2f }
  @vertex fn cover(@builtin(vertex_index) index: u32) -> Cover {
    let uv = vec2f(vec2(index & 1, index >> 1) * 2);
    return Cover(vec4(uv.x * 2 - 1, 1 - uv.y * 2, z, 1), uv);
  }`;

export const fragment = (expression, type = 'vec4f') =>
  `@fragment fn main(in: Cover) -> @location(0) ${type} { return ${expression}; }`;

export class Bench {
  message = '';

  constructor(
    readonly gpu: GPU,
    readonly device: GPUDevice,
  ) {}

  /** 'none', 'validation', or the name of what `work` throws or rejects with. */
  async errorOf(work) {
    this.device.pushErrorScope('validation');
    let thrown = null;
    try {
      await work();
    } catch (error) {
      thrown = error;
    }
    const error = await this.device.popErrorScope();
    this.message += thrown?.message ?? error?.message ?? '';
    return [thrown?.name, error && 'validation'].filter(Boolean).join(' and ') || 'none';
  }

  /** `usage` is such as 'VERTEX COPY_DST', and `contents` a size or a typed array. */
  buffer(usage, contents: number | ArrayBufferView = 256) {
    const flags = usage.split(' ').reduce((all, name) => all | GPUBufferUsage[name], 0);
    if (typeof contents === 'number')
      return this.device.createBuffer({ usage: flags, size: contents });
    const size = Math.ceil(contents.byteLength / 4) * 4;
    const buffer = this.device.createBuffer({ usage: flags, size, mappedAtCreation: true });
    new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(contents.buffer));
    buffer.unmap();
    return buffer;
  }

  /** By default it is 4x4, and good for everything. */
  texture({
    usage = 'RENDER_ATTACHMENT TEXTURE_BINDING COPY_SRC COPY_DST',
    ...more
  }: Record<string, unknown> = {}) {
    const flags = String(usage)
      .split(' ')
      .reduce((all, name) => all | GPUTextureUsage[name], 0);
    return this.device.createTexture({ size: [4, 4], format: 'rgba8unorm', ...more, usage: flags });
  }

  /** A texture whose first level holds `data`. */
  image(data, size, more = {}) {
    const texture = this.texture({ size, usage: 'TEXTURE_BINDING COPY_SRC COPY_DST', ...more });
    this.upload(texture, data, size);
    return texture;
  }

  upload(texture, data, [width, height = 1, depth = 1], mipLevel = 0) {
    const layout = { bytesPerRow: data.byteLength / height / depth, rowsPerImage: height };
    this.device.queue.writeTexture({ texture, mipLevel }, data, layout, [width, height, depth]);
  }

  /** `code` has `COVER` in front of it unless it has a vertex stage of its own. */
  descriptor(
    code = fragment('vec4f(1)'),
    { vertex = {}, constants, targets, target, ...more }: Record<string, object> = {},
  ) {
    const module = this.device.createShaderModule({
      code: code.includes('@vertex') ? code : COVER + code,
    });
    const stage = { module, constants, targets: targets ?? [{ format: 'rgba8unorm', ...target }] };
    const fragment = code.includes('@fragment') ? stage : undefined;
    return { layout: 'auto', vertex: { module, ...vertex }, fragment, ...more };
  }

  pipeline(code?, more?) {
    return this.device.createRenderPipeline(this.descriptor(code, more));
  }

  solid(color, more?) {
    return this.pipeline(fragment(`vec4f(${color})`), more);
  }

  /** The resources take the binding numbers 0, 1, 2… `layout` may be a pipeline. */
  group(layout, ...resources) {
    return this.device.createBindGroup({
      layout: layout.getBindGroupLayout?.(0) ?? layout,
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });
  }

  /** The entries take the binding numbers 0, 1, 2…, and are visible to fragment shaders. */
  layout(...entries) {
    const visibility = GPUShaderStage.FRAGMENT;
    return this.device.createBindGroupLayout({
      entries: entries.map((entry, binding) => ({ binding, visibility, ...entry })),
    });
  }

  pipelineLayout(...bindGroupLayouts) {
    return this.device.createPipelineLayout({ bindGroupLayouts });
  }

  encode(record) {
    const encoder = this.device.createCommandEncoder();
    record(encoder);
    return encoder.finish();
  }

  submit(record) {
    this.device.queue.submit([this.encode(record)]);
  }

  attachment(view, more = {}) {
    return { view, loadOp: 'clear', storeOp: 'store', ...more };
  }

  /** Runs one pass that first clears `target`, and gives the target. */
  pass(
    record,
    { target = this.texture(), color = {}, depth, ...more }: Record<string, object> = {},
  ) {
    this.submit((encoder) => {
      const colorAttachments = [this.attachment(target, color)];
      const pass = encoder.beginRenderPass({
        colorAttachments,
        depthStencilAttachment: depth,
        ...more,
      });
      record(pass);
      pass.end();
    });
    return target;
  }

  /** A depth-stencil attachment that clears whichever aspects the texture has. */
  depth(view, more = {}) {
    const depth = { depthLoadOp: 'clear', depthStoreOp: 'store', depthClearValue: 1 };
    const stencil = { stencilLoadOp: 'clear', stencilStoreOp: 'store' };
    const { format } = view;
    return {
      view,
      ...(format.includes('depth') && depth),
      ...(format.includes('stencil') && stencil),
      ...more,
    };
  }

  /** Draws the covering triangle. */
  cover(pass, pipeline, ...resources) {
    pass.setPipeline(pipeline);
    if (resources.length > 0) pass.setBindGroup(0, this.group(pipeline, ...resources));
    pass.draw(3);
  }

  async readBuffer(buffer, Type = Uint8Array) {
    const copy = this.buffer('MAP_READ COPY_DST', buffer.size);
    this.submit((encoder) => encoder.copyBufferToBuffer(buffer, copy));
    await copy.mapAsync(GPUMapMode.READ);
    return [...new Type(copy.getMappedRange())];
  }

  /** The numbers of one image, row after row. */
  async read(texture, Type = Uint8Array, channels = 4, { mipLevel = 0, ...more } = {}) {
    const [width, height] = [texture.width, texture.height].map((side) =>
      Math.max(1, side >> mipLevel),
    );
    const rowLength = width * channels;
    const bytesPerRow = Math.ceil((rowLength * Type.BYTES_PER_ELEMENT) / 256) * 256;
    const buffer = this.buffer('COPY_SRC COPY_DST', bytesPerRow * height);
    this.submit((encoder) =>
      encoder.copyTextureToBuffer({ texture, mipLevel, ...more }, { buffer, bytesPerRow }, [
        width,
        height,
      ]),
    );
    const all = await this.readBuffer(buffer, Type);
    return all.filter((_, at) => at % (bytesPerRow / Type.BYTES_PER_ELEMENT) < rowLength);
  }

  /** The picture as letters, top row first, with a space between rows. '.' is transparent. */
  async grid(texture, more = {}) {
    const bytes = await this.read(texture, Uint8Array, 4, more);
    const width = Math.max(1, texture.width >> (more.mipLevel ?? 0));
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      if (at > 0 && at % (width * 4) === 0) text += ' ';
      const pixel = bytes.slice(at, at + 4).join();
      text += LETTERS.get(pixel) ?? `(${pixel})`;
    }
    return text;
  }

  /** The four floats that a fragment shader gives for each pixel of a small target. */
  shade(code, resources = [], { size = [1, 1], ...more } = {}) {
    const format = 'rgba32float';
    const pipeline = this.pipeline(code, { target: { format }, ...more });
    const target = this.texture({ format, size });
    return this.read(
      this.pass((pass) => this.cover(pass, pipeline, ...resources), { target }),
      Float32Array,
    );
  }
}

export async function runCase(gpu: GPU, { run, features = [] }: Case): Promise<Outcome> {
  const adapter = await gpu.requestAdapter();
  const device = await adapter.requestDevice({ requiredFeatures: features });
  const bench = new Bench(gpu, device);
  device.pushErrorScope('validation');
  const value = await run(bench);
  const stray = (await device.popErrorScope())?.message ?? null;
  device.destroy();
  return { value, stray, message: bench.message };
}

/** Equal, but for numbers that are within `tolerance`. */
export function agree(a, b, tolerance = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number')
    return a === b || Math.abs(a - b) <= tolerance;
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, at) => agree(item, b[at], tolerance));
}

export function gives(
  name: string,
  expected: unknown,
  run: Case['run'],
  more: Partial<Case> = {},
): Case {
  return { name, expected, run, ...more };
}

/** A call that breaks one rule. */
export function refuses(
  name: string,
  message: RegExp,
  work: Case['run'],
  expected = 'validation',
): Case {
  return { name: `refuses ${name}`, expected, message, run: (t) => t.errorOf(() => work(t)) };
}

export function allows(name: string, work: Case['run']): Case {
  return { name: `allows ${name}`, expected: 'none', run: (t) => t.errorOf(() => work(t)) };
}
