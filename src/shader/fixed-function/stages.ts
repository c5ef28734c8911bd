/** The cascade of texture stages, each of which combines a texel with the colour so far. */
import { clamp, componentwise, dot, mix, saturate, type Vector } from '../ir/library.ts';
import type { Value } from '../ir/types.ts';
import type { Colors } from './lighting.ts';
import type {
  Argument,
  ColorSource,
  CombineOperation,
  Combiner,
  TextureLookup,
  TextureStage,
} from './types.ts';
import type { Writer } from './writer.ts';

type Formula = (b: Writer, x: Value, y: Value, z: Value) => Value;

const FORMULAS: Record<Exclude<CombineOperation, 'dot3'>, Formula> = {
  select: (_, x) => x,
  modulate: (b, x, y) => b.op('mul', x, y),
  add: (b, x, y) => b.op('add', x, y),
  'add-signed': (b, x, y) => b.op('sub', b.op('add', x, y), 0.5),
  'add-smooth': (b, x, y) => b.op('sub', b.op('add', x, y), b.op('mul', x, y)),
  subtract: (b, x, y) => b.op('sub', x, y),
  'multiply-add': (b, x, y, z) => b.op('add', x, b.op('mul', y, z)),
  mix,
};

/** These cannot leave the range from 0 to 1. */
const BOUNDED: readonly CombineOperation[] = ['select', 'modulate', 'mix'];

/** Just short of 1, so that a nearest filter takes the last texel and not the border. */
const LAST_COORDINATE = 1 - 1 / 0x10_0000;

/** `coordinates` are (s, t), and then q if the lookup is projective. */
export function texel(
  b: Writer,
  stage: number,
  lookup: TextureLookup,
  coordinates: Vector,
): Vector {
  const [s, t, q] = coordinates;
  const free = lookup.projective ? [b.op('div', s, q), b.op('div', t, q)] : [s, t];
  const image = { binding: stage, dimension: '2d', type: 'f32' } as const;
  if (!lookup.clamp.includes(true)) {
    const detail = lookup.biased ? [b.scalar(({ stages }) => stages[stage].lodBias)] : [];
    return b.sample({ ...image, mode: 'implicit', coordinates: free, detail });
  }
  // The level of detail follows the coordinates as they were before the clamp.
  return b.sample({
    ...image,
    mode: 'gradient',
    coordinates: free.map((x, at) => (lookup.clamp[at] ? clamp(b, x, 0, LAST_COORDINATE) : x)),
    detail: [...free.map((x) => b.op('ddx', x)), ...free.map((x) => b.op('ddy', x))],
  });
}

export function cascade(
  b: Writer,
  stages: readonly TextureStage[],
  colors: Colors,
  texels: readonly Vector[],
): Vector {
  const registers: Record<ColorSource, Vector> = {
    ...colors,
    current: colors.diffuse,
    temporary: b.literal(0, 0, 0, 0),
    factor: b.vector(4, ({ factor }) => factor),
    texture: [],
    constant: [],
  };
  const read = ({ source, alpha, complement }: Argument): Vector => {
    const channels = registers[source].map((channel, _, all) => (alpha ? all[3] : channel));
    return complement ? channels.map((channel) => b.op('sub', 1, channel)) : channels;
  };
  const evaluate = (combiner: Combiner) => combine(b, combiner, combiner.arguments.map(read));
  stages.forEach(({ color, alpha, result }, at) => {
    registers.texture = texels[at];
    registers.constant = b.vector(4, (parameters) => parameters.stages[at].constant);
    registers[result] = [...evaluate(color).slice(0, 3), evaluate(alpha)[3]];
  });
  return registers.current;
}

function combine(b: Writer, { operation, scale }: Combiner, values: readonly Vector[]): Vector {
  if (operation === 'dot3') {
    const [x, y] = values.map((color) => color.slice(0, 3).map((one) => b.op('sub', one, 0.5)));
    const product = saturate(b, b.op('mul', dot(b, x, y), 4));
    return [product, product, product, product];
  }
  return componentwise(values, (x, y, z) => {
    const result = FORMULAS[operation](b, x, y, z);
    if (scale) return saturate(b, b.op('mul', result, scale));
    return BOUNDED.includes(operation) ? result : saturate(b, result);
  });
}
