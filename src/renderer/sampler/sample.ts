/** A whole texture lookup: the level of detail, then the levels and probes that it calls for. */
import type { Lookup, Value } from '../../shader/ir/types.ts';
import {
  assign,
  type Float,
  fixed,
  float,
  type Int,
  int,
  jump,
  load,
  loop,
  type Mask,
  maths,
  Variable,
  valuesOf,
} from '../../wasm/index.ts';
import { ALPHA, absentChannel, CHANNELS, type Color } from '../fragment/color.ts';
import { LEVEL, TEXEL_SHIFT, TEXEL_STEPS, TEXTURE } from '../layouts.ts';
import { CubeFace, firstFaceOf } from './cube.ts';
import {
  type Detail,
  type Gradients,
  lodOf,
  packedGradients,
  quadGradients,
  squaredSpans,
  unpack,
} from './detail.ts';
import { filterLevel, gatherLevel, type Site } from './filter.ts';
import type { Level, Texture } from './texture.ts';
import { weightOf } from './wrap.ts';

export interface Operands {
  value(value: Value): Int;
  /** Whether all lanes have the same value. */
  isShared(value: Value): boolean;
  readonly isFragment: boolean;
}

/** Gives the bits of the four channels. A null texture is opaque black. */
export function sample(texture: Texture | null, lookup: Lookup, operands: Operands): Int[] {
  if (!texture) {
    const one = lookup.type === 'f32' ? float(1).bits() : int(1);
    return CHANNELS.map((channel) => (channel === ALPHA ? one : int(0)));
  }
  const color =
    lookup.mode === 'fetch' ? fetch(texture, lookup, operands) : filter(texture, lookup, operands);
  const spread = texture.kind.luminance && lookup.mode !== 'gather';
  return CHANNELS.map((channel) => color[spread && channel !== ALPHA ? 0 : channel].bits());
}

function fetch(texture: Texture, lookup: Lookup, operands: Operands): Color {
  const { coordinates, detail, offset } = lookup;
  const place = coordinates.map((value, at) => operands.value(value).add(offset?.[at] ?? 0));
  const [x, y, layer = null] = place;
  const index = detail.length > 0 ? operands.value(detail[0]) : int(0);
  // A texture has several levels or several samples, never both, so the index can serve as each.
  const level = texture.level(index, detail.every(operands.isShared));
  const sizes = [LEVEL.width, LEVEL.height, LEVEL.layers].map(level.int);
  const [width, height] = sizes;
  const samples = texture.int(TEXTURE.samples);
  const sampleRows =
    index.constantBits === 0 ? index : index.minUnsigned(samples.sub(1)).mul(height);
  const read = (column: Int, row: Int): Color =>
    level.texel(level.image(layer), column, row.add(sampleRows), lookup.changing ? load : fixed);
  if (lookup.clamps) return read(x.clamp(0, width.sub(1)), y.clamp(0, height.sub(1)));

  const exists =
    index.constantBits === 0 ? int(-1) : index.below(samples.max(texture.int(TEXTURE.levels)));
  const inside = place.reduce((all, value, at) => all.and(value.below(sizes[at])), exists);
  return read(x.and(inside), y.and(inside)).map((channel) => channel.where(inside, 0));
}

function filter(texture: Texture, lookup: Lookup, operands: Operands): Color {
  const { dimension, mode, detail } = lookup;
  const asFloat = (value: Value): Float => operands.value(value).asFloat();
  const given = lookup.coordinates.slice(0, dimension.startsWith('2d') ? 2 : 3).map(asFloat);
  const face = dimension.startsWith('cube') ? new CubeFace(given) : null;
  const layer = dimension.endsWith('array')
    ? operands.value(lookup.coordinates[given.length])
    : null;
  const site: Site = {
    dimension,
    coordinates: face?.coordinates ?? given,
    layer: face ? face.index.add(layer ? firstFaceOf(texture.baseLevel, layer) : 0) : layer,
    reference: lookup.reference ? asFloat(lookup.reference) : null,
    offset: lookup.offset ?? [],
  };
  if (mode === 'gather') {
    return gatherLevel(
      texture.baseLevel,
      site,
      detail[0]?.kind === 'constant' ? detail[0].value : 0,
    );
  }
  const shared = detail.every(operands.isShared);
  const explicit = detail.map(asFloat);
  const bias = mode === 'gradient' ? float(0) : (explicit[0] ?? float(0));
  const biasOnly = { lod: bias, perQuad: shared && !(mode === 'gradient' && face), packedQuads: 0 };
  if (mode === 'level' || (mode === 'implicit' && !operands.isFragment)) {
    return filterLevels(texture, site, biasOnly);
  }

  const anisotropic = texture.kind.anisotropic && !face;
  const parts = Math.max(...given.map((value) => value.parts.length));
  const packs = mode === 'implicit' && shared && !anisotropic && parts > 1;
  const gradients =
    mode === 'gradient'
      ? [explicit.slice(0, given.length), explicit.slice(given.length)].map(
          (change) => face?.derivative(change) ?? change,
        )
      : packs
        ? packedGradients(given, face !== null)
        : quadGradients(given, face);
  if (anisotropic) return filterAnisotropic(texture, site, gradients, biasOnly);
  const [acrossX, acrossY] = squaredSpans(texture, gradients);
  const lod = lodOf(acrossX.max(acrossY)).add(bias);
  return filterLevels(texture, site, { ...biasOnly, lod, packedQuads: packs ? parts : 0 });
}

/** A sum of weighted colours, made in a loop so that the filter's code is there only once. */
class Accumulator {
  private readonly sums: Variable<Float>[];

  constructor(
    private readonly texture: Texture,
    widths: readonly (Float | Int | null)[],
  ) {
    const parts = Math.max(...widths.map((value) => value?.parts.length ?? 1));
    this.sums = CHANNELS.map(() => new Variable(float(0).widen(parts)));
  }

  add(color: Color, weight: Float): void {
    const { layout } = this.texture.kind.format;
    // An infinite texel must not spoil a lane that gives it no weight.
    const weigh = (value: Float): Float =>
      layout === 'floats' ? value.mul(weight).where(weight.gt(0), 0) : value.mul(weight);
    assign(
      this.sums,
      valuesOf(this.sums).map((sum, at) => sum.add(weigh(color[at]))),
    );
  }

  get total(): Color {
    const { format, hasBorder } = this.texture.kind;
    return valuesOf(this.sums).map((sum, at) =>
      at < format.channels || hasBorder ? sum : absentChannel(format, at),
    );
  }
}

function operandsOf({ coordinates, layer, reference }: Site): (Float | Int | null)[] {
  return [...coordinates, layer, reference];
}

function filterLevels(texture: Texture, site: Site, detail: Detail): Color {
  const { magFilter, minFilter, mipFilter } = texture.kind;
  const { perQuad } = detail;
  const lod = detail.lod.clamp(texture.float(TEXTURE.minLod), texture.float(TEXTURE.maxLod));
  const snaps = (name: string): Mask => int(name === 'nearest' ? -1 : 0);
  const minified = unpack(detail, lod.gt(0));
  const snapped =
    magFilter === minFilter ? snaps(minFilter) : snaps(minFilter).where(minified, snaps(magFilter));
  if (mipFilter === 'none') return filterLevel(texture.baseLevel, site, snapped);

  const onLevels = lod.clamp(0, texture.int(TEXTURE.levels).sub(1).toFloat());
  const levelAt = (index: Int): Level => texture.level(index, perQuad, detail.packedQuads);
  if (mipFilter === 'nearest') {
    return filterLevel(levelAt(maths.nearestInt(onLevels.sub(0.5).ceil())), site, snapped);
  }
  const steps = maths.nearestInt(onLevels.mul(TEXEL_STEPS));
  const fraction = weightOf(steps);
  const sum = new Accumulator(texture, [...operandsOf(site), lod]);
  const index = new Variable(steps.shr(TEXEL_SHIFT));
  const weight = new Variable(float(1).sub(fraction));
  const remaining = new Variable(fraction);
  loop((again) => {
    sum.add(filterLevel(levelAt(index.value), site, snapped), unpack(detail, weight.value));
    const next = remaining.value;
    index.value = index.value.add(1);
    weight.value = next;
    remaining.value = float(0);
    jump(again, next.gt(0).any());
  });
  return sum.total;
}

/** Averages probes along the pixel's longer axis, from a level that suits its shorter one. */
function filterAnisotropic(
  texture: Texture,
  site: Site,
  gradients: Gradients,
  bias: Detail,
): Color {
  const [alongX, alongY] = gradients;
  const [acrossX, acrossY] = squaredSpans(texture, gradients);
  const [longer, shorter] = [acrossX.max(acrossY), acrossX.min(acrossY)];
  const ratio = longer.div(shorter.max(1)).sqrt().clamp(1, texture.float(TEXTURE.anisotropy));
  const probes = ratio.ceil();
  const share = float(1).div(probes);
  const lod = lodOf(longer.div(ratio.mul(ratio))).add(bias.lod);
  const axis = alongX.map((change, at) => change.where(acrossX.gt(acrossY), alongY[at]));

  const sum = new Accumulator(texture, [...operandsOf(site), lod]);
  const probe = new Variable(float(0));
  loop((again) => {
    const current = probe.value;
    const along = current.add(0.5).mul(share).sub(0.5);
    const coordinates = site.coordinates.map((value, at) => value.add(axis[at].mul(along)));
    sum.add(
      filterLevels(texture, { ...site, coordinates }, { ...bias, lod }),
      share.where(current.lt(probes), 0),
    );
    probe.value = current.add(1);
    jump(again, probe.value.lt(probes).any());
  });
  return sum.total;
}
