/** Draws through the renderer's own face, with no API in between. */
import {
  bytesPerPixel,
  defaultRasterState,
  FORMATS,
  isColor,
  Renderer,
  storedChannels,
} from '../../src/renderer/index.ts';
import { toHalf } from '../../src/renderer/pixels/half.ts';
import { asElements, asFloats, asWords, channelsIn } from '../../src/renderer/pixels/views.ts';
import { Builder } from '../../src/shader/ir/builder.ts';

const FOUR = [0, 1, 2, 3];

/**
 * Input 0 is the position. `shade` turns input 1, interpolated, into the colour, and `more` makes
 * other vertex outputs of it.
 */
export function programOf(
  shade = (_, value) => value,
  { flat = false, pointSize = 1, type = 'f32', how = {}, more = (_builder, _value) => {} } = {},
) {
  const [v, f] = [new Builder('vertex'), new Builder('fragment')];
  const value = FOUR.map((at) => v.input(type, 4 + at));
  for (const at of FOUR) {
    v.output(`position.${at}`, v.input('f32', at));
    v.output(`varying.${at}`, value[at]);
  }
  more(v, value);
  v.output('pointSize', v.constant('f32', pointSize));
  const color = shade(
    f,
    FOUR.map((at) => f.input(type, at, flat, how)),
  );
  for (const at of FOUR) f.output(`color.0.${at}`, color[at]);
  return { vertex: v.finish(), fragment: f.finish() };
}

const PLAIN = programOf();
export const VEC4 = { type: 'f32', components: 4, normalized: false };

export function outputOf({ blend = null, writeMask = 15, depth = null, stencil = null } = {}) {
  return { colors: [{ blend, writeMask }], depth, stencil, alphaToCoverage: false };
}

const OVERWRITE = outputOf();
const SUM = { operation: 'add', source: 'one', destination: 'one' };
export const ADDING = outputOf({ blend: { color: SUM, alpha: SUM } });

/** The four channels of each pixel in the bytes of a surface. */
export function pixelsIn(bytes, name) {
  const read = channelsIn(bytes, FORMATS[name]);
  const length = bytes.length / bytesPerPixel(FORMATS[name]);
  return Array.from({ length }, (_, pixel) => FOUR.map((channel) => read(pixel, channel)));
}

export class Rig {
  constructor(width, height, format = 'rgba8', samples = 1, options = {}) {
    this.renderer = new Renderer({ threads: 1, ...options });
    const surface = (kind, count = samples) =>
      this.renderer.createSurface(kind, width, height, count);
    const resolves = samples > 1 ? [surface(format, 1)] : undefined;
    const [depth, stencil] = [surface('depth32f'), surface('stencil8')];
    this.target = { width, height, samples, colors: [surface(format)], resolves, depth, stencil };
    this.whole = { x: 0, y: 0, width, height };
  }

  buffer(array) {
    const buffer = this.renderer.createBuffer(array.byteLength);
    buffer.modify().set(new Uint8Array(array.buffer));
    return buffer;
  }

  /** `elements` is a typed array of all its pixels, sample after sample. A colour has four channels. */
  surface(name, width, height, elements, samples = 1) {
    return this.filled(this.renderer.createSurface(name, width, height, samples), elements);
  }

  filled(surface, elements) {
    const format = FORMATS[surface.format];
    const given = format.layout === 'bytes' ? new Uint8Array(elements.buffer) : elements;
    const [step, kept] = [isColor(format) ? 4 : 1, storedChannels(format)];
    const stored = asElements(surface.modify(), format);
    for (const [at, value] of given.filter((_, at) => at % step < kept).entries()) {
      stored[at] = format.half ? toHalf(value) : value;
    }
    return surface;
  }

  layers(name, width, height, layers) {
    const stack = this.renderer.createLayers(name, width, height, layers.length);
    return stack.map((surface, at) => this.filled(surface, layers[at]));
  }

  array(vectors) {
    const buffer = this.buffer(new Float32Array(vectors.flat()));
    return { buffer, format: VEC4, offset: 0, stride: 16, divisor: 0 };
  }

  /** The clip position that lands on a point measured in pixels. */
  at(x, y, z = 0, w = 1) {
    return [
      ((2 * x) / this.target.width - 1) * w,
      ((2 * y) / this.target.height - 1) * w,
      z * w,
      w,
    ];
  }

  clear({ color = null, depth = null, stencil = null }) {
    this.renderer.clear({
      target: this.target,
      clip: this.whole,
      colors: [color && { value: color, writeMask: 15 }],
      depth,
      stencil: stencil === null ? null : { value: stencil, writeMask: 0xff },
    });
  }

  /** `values` is a vector for each vertex, or one for all. */
  draw(topology, positions, values, { raster, ...more } = {}) {
    const second = Array.isArray(values[0]) ? this.array(values) : { buffer: null, value: values };
    this.renderer.draw({
      ...{ target: this.target, clip: this.whole, program: PLAIN, output: OVERWRITE },
      ...{ uniforms: new Int32Array(0), buffers: [], textures: [], indices: null },
      ...{ topology, count: positions.length, baseVertex: 0, instanceCount: 1, firstInstance: 0 },
      raster: { ...defaultRasterState(this.target.width, this.target.height), ...raster },
      inputs: [this.array(positions), second],
      ...more,
    });
  }

  /** One triangle over the whole target. */
  fill(value, more, z = 0) {
    const { width, height } = this.target;
    const corners = [this.at(0, 0, z), this.at(2 * width, 0, z), this.at(0, 2 * height, z)];
    this.draw('triangles', corners, value, more);
  }

  /** One point in each pixel of the first row, with a value of its own. */
  row(values, more) {
    this.draw(
      'points',
      values.map((_, x) => this.at(x + 0.5, 0.5)),
      values,
      more,
    );
  }

  pixels(surface = this.target.colors[0]) {
    return pixelsIn(surface.read(), surface.format);
  }

  reds(surface) {
    return this.pixels(surface).map(([red]) => red);
  }

  /** A line of text for each row, with a mark where there is red. */
  marks() {
    const marks = this.reds().map((red) => (red ? '#' : '.'));
    return marks.join('').match(new RegExp(`.{${this.target.width}}`, 'g'));
  }

  depths() {
    return [...asFloats(this.target.depth.read())];
  }

  stencils() {
    return [...asWords(this.target.stencil.read())];
  }
}

/** Numbers from 0 to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) / 0x100_0000;
  };
}

/** The worst difference between two lists of vectors. */
export function worstError(actual, expected) {
  const wanted = expected.flat();
  return Math.max(...actual.flat().map((value, at) => Math.abs(value - wanted[at])));
}
