import { allows, gives, RED, refuses } from '../bench.ts';

const counting = (length) => Uint8Array.from({ length }, (_, at) => at + 1);
const bytes = (t, more = {}) => t.texture({ format: 'r8unorm', size: [3, 2], ...more });
const BOTH_WAYS = 'COPY_SRC COPY_DST';
const toBuffer = (t, source, layout, size) =>
  t.encode((encoder) =>
    encoder.copyTextureToBuffer(
      { texture: t.texture(), ...source },
      { buffer: t.buffer(BOTH_WAYS, 1024), ...layout },
      size,
    ),
  );
const between = (t, source, destination, size = [4, 4]) =>
  t.encode((encoder) => encoder.copyTextureToTexture(source, destination, size));
const readable = (t) => t.buffer('MAP_READ COPY_DST', 16);
const mapped = (t) =>
  t.device.createBuffer({ size: 16, usage: GPUBufferUsage.COPY_SRC, mappedAtCreation: true });

export const copies = [
  gives('copies and clears ranges of buffers', [0, 0, 0, 0, 5, 6, 7, 8, 0, 0, 0, 0], (t) => {
    const target = t.buffer(BOTH_WAYS, 12);
    t.submit((encoder) => {
      encoder.copyBufferToBuffer(t.buffer('COPY_SRC', counting(12)), 4, target, 4, 8);
      encoder.clearBuffer(target, 8);
    });
    return t.readBuffer(target);
  }),
  gives("counts writeBuffer's range in elements", [0, 2, 3], (t) => {
    const buffer = t.buffer(BOTH_WAYS, 12);
    t.device.queue.writeBuffer(buffer, 4, new Uint32Array([0, 1, 2, 3, 4]).subarray(1), 1, 2);
    return t.readBuffer(buffer, Uint32Array);
  }),
  gives('writes a box of a texture from padded rows', [0, 2, 3, 0, 7, 8], (t) => {
    const texture = bytes(t);
    t.device.queue.writeTexture(
      { texture, origin: [1, 0] },
      counting(8).buffer,
      { offset: 1, bytesPerRow: 5 },
      [2, 2],
    );
    return t.read(texture, Uint8Array, 1);
  }),
  gives('copies layers from a buffer by rowsPerImage', [3, 4, 5, 0, 0, 0], (t) => {
    const data = new Uint8Array(1024);
    data.set([3, 4, 5], 768);
    const texture = bytes(t, { size: [3, 2, 2] });
    const source = { buffer: t.buffer('COPY_SRC', data), bytesPerRow: 256, rowsPerImage: 3 };
    t.submit((encoder) => encoder.copyBufferToTexture(source, { texture }, [3, 1, 2]));
    return t.read(texture, Uint8Array, 1, { origin: { z: 1 } });
  }),
  gives('copies a box between textures', [5, 6, 0, 0, 0, 0], (t) => {
    const [source, texture] = [t.image(counting(6), [3, 2], { format: 'r8unorm' }), bytes(t)];
    t.device.queue.submit([between(t, { texture: source, origin: [1, 1] }, { texture }, [2, 1])]);
    return t.read(texture, Uint8Array, 1);
  }),
  gives('copies what the same command buffer has just drawn', 'RR RR', (t) => {
    const [drawn, copy] = [
      t.texture({ size: [2, 2] }),
      t.texture({ size: [2, 2], format: 'rgba8unorm-srgb' }),
    ];
    t.submit((encoder) => {
      encoder
        .beginRenderPass({ colorAttachments: [t.attachment(drawn, { clearValue: RED })] })
        .end();
      encoder.copyTextureToTexture({ texture: drawn }, { texture: copy }, drawn);
      encoder.beginRenderPass({ colorAttachments: [t.attachment(drawn)] }).end();
    });
    return t.grid(copy);
  }),
  gives('copies an image flipped and premultiplied', [0, 51, 0, 51, 255, 0, 0, 255], (t) => {
    const data = new Uint8ClampedArray([255, 0, 0, 255, 0, 255, 0, 51]);
    const source = globalThis.ImageData ? new ImageData(data, 1, 2) : { width: 1, height: 2, data };
    const texture = t.texture({ size: [1, 2] });
    t.device.queue.copyExternalImageToTexture(
      { source, flipY: true },
      { texture, premultipliedAlpha: true },
      [1, 2],
    );
    return t.read(texture);
  }),
  gives(
    'goes through the states of a mapping, and detaches its ranges',
    ['unmapped', 'pending', 'mapped', 8, 'unmapped', 0],
    async (t) => {
      const buffer = readable(t);
      const seen = [buffer.mapState];
      const mapping = buffer.mapAsync(GPUMapMode.READ, 8);
      seen.push(buffer.mapState);
      await mapping;
      const range = buffer.getMappedRange(8);
      seen.push(buffer.mapState, range.byteLength);
      buffer.unmap();
      return [...seen, buffer.mapState, range.byteLength];
    },
  ),
  gives('keeps what a write mapping leaves alone', [1, 2, 9, 4], async (t) => {
    const buffer = t.buffer('MAP_WRITE COPY_SRC', new Uint32Array([1, 2, 3, 4]));
    await buffer.mapAsync(GPUMapMode.WRITE);
    new Uint32Array(buffer.getMappedRange(8, 8))[0] = 9;
    buffer.unmap();
    return t.readBuffer(buffer, Uint32Array);
  }),
  gives('drops what is written to a read mapping', 0, async (t) => {
    const buffer = readable(t);
    await buffer.mapAsync(GPUMapMode.READ);
    new Uint8Array(buffer.getMappedRange())[0] = 9;
    buffer.unmap();
    await buffer.mapAsync(GPUMapMode.READ);
    return new Uint8Array(buffer.getMappedRange())[0];
  }),
  refuses(
    'a mapping that is unmapped while pending',
    /unmapped/,
    (t) => {
      const buffer = readable(t);
      const mapping = buffer.mapAsync(GPUMapMode.READ);
      buffer.unmap();
      return mapping;
    },
    'AbortError',
  ),
  refuses(
    'a mapping in the wrong mode',
    /lacks MAP_WRITE/,
    (t) => readable(t).mapAsync(GPUMapMode.WRITE),
    'OperationError and validation',
  ),
  refuses(
    'a mapping past the end',
    /more than 16/,
    (t) => readable(t).mapAsync(GPUMapMode.READ, 8, 12),
    'OperationError and validation',
  ),
  refuses(
    'a range of a buffer that is not mapped',
    /not mapped/,
    (t) => readable(t).getMappedRange(),
    'OperationError',
  ),
  refuses(
    'overlapping ranges',
    /overlaps/,
    (t) => {
      const buffer = mapped(t);
      buffer.getMappedRange(0, 12);
      buffer.getMappedRange(8, 4);
    },
    'OperationError',
  ),
  refuses(
    'an odd size when mapped at creation',
    /multiple of 4/,
    (t) => t.device.createBuffer({ size: 6, usage: 8, mappedAtCreation: true }),
    'RangeError',
  ),
  refuses('to submit with a mapped buffer', /is mapped/, (t) =>
    t.submit((encoder) => encoder.copyBufferToBuffer(mapped(t), readable(t))),
  ),
  refuses(
    'an odd number of bytes for writeBuffer',
    /multiple of 4/,
    (t) => t.device.queue.writeBuffer(readable(t), 0, counting(6)),
    'OperationError',
  ),
  refuses(
    'writeBuffer past the data',
    /end of the data/,
    (t) => t.device.queue.writeBuffer(readable(t), 0, counting(8), 8, 4),
    'OperationError',
  ),
  refuses('writeBuffer past the buffer', /more than 16/, (t) =>
    t.device.queue.writeBuffer(readable(t), 12, counting(8)),
  ),
  refuses(
    'writeBuffer from a plain array',
    /ArrayBuffer/,
    (t) => t.device.queue.writeBuffer(readable(t), 0, [1, 2, 3, 4]),
    'TypeError',
  ),
  refuses('a copy within one buffer', /same buffer/, (t) => {
    const buffer = t.buffer(BOTH_WAYS);
    t.encode((encoder) => encoder.copyBufferToBuffer(buffer, 0, buffer, 8, 4));
  }),
  refuses('an unaligned clear', /multiple of 4/, (t) =>
    t.encode((encoder) => encoder.clearBuffer(readable(t), 2, 4)),
  ),
  allows('one row without bytesPerRow', (t) => toBuffer(t, {}, {}, [4, 1])),
  allows('an empty copy', (t) =>
    t.device.queue.submit([toBuffer(t, { origin: [4, 4, 1] }, { bytesPerRow: 0 }, [0, 0, 0])]),
  ),
  allows('a last row without padding', (t) =>
    toBuffer(t, {}, { bytesPerRow: 256, offset: 240 }, [4, 4]),
  ),
  refuses('rows past the buffer', /more than 1024/, (t) =>
    toBuffer(t, {}, { bytesPerRow: 256, offset: 244 }, [4, 4]),
  ),
  refuses('two rows without bytesPerRow', /bytesPerRow must be given/, (t) =>
    toBuffer(t, {}, {}, [4, 2]),
  ),
  refuses('an unaligned bytesPerRow', /multiple of 256/, (t) =>
    toBuffer(t, {}, { bytesPerRow: 16 }, [4, 2]),
  ),
  refuses('an offset within a texel', /multiple of 4/, (t) =>
    toBuffer(t, {}, { offset: 2 }, [4, 1]),
  ),
  refuses('a box past the texture', /x \+ width/, (t) =>
    toBuffer(t, { origin: [1, 0] }, {}, [4, 1]),
  ),
  refuses('a level that is not there', /mipLevel/, (t) => toBuffer(t, { mipLevel: 1 }, {}, [1, 1])),
  refuses('to read depth24plus', /cannot be read/, (t) =>
    toBuffer(t, { texture: t.texture({ format: 'depth24plus' }) }, { bytesPerRow: 256 }, [4, 4]),
  ),
  refuses('part of a depth image', /whole/, (t) =>
    toBuffer(t, { texture: t.texture({ format: 'depth16unorm' }) }, {}, [4, 1]),
  ),
  refuses('to write depth32float', /cannot be written/, (t) =>
    t.image(new Float32Array(1), [1, 1], { format: 'depth32float' }),
  ),
  refuses('to read samples', /multisampled/, (t) =>
    toBuffer(t, { texture: t.texture({ sampleCount: 4 }) }, { bytesPerRow: 256 }, [4, 4]),
  ),
  refuses('a copy to another format', /cannot be copied/, (t) =>
    between(t, { texture: t.texture() }, { texture: t.texture({ format: 'bgra8unorm' }) }),
  ),
  refuses('a copy within one image', /same subresource/, (t) => {
    const texture = t.texture();
    between(t, { texture }, { texture, origin: [2, 2] }, [1, 1]);
  }),
];
