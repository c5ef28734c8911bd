/** The built-in functions on textures. */
import type { Builder } from '../../ir/builder.ts';
import { clamp } from '../../ir/library.ts';
import type { Lookup, Size, Value } from '../../ir/types.ts';
import { numberOf } from '../constants.ts';
import type { Values } from '../tree.ts';
import { numeric, type TextureType, type Type, U32, VOID } from '../types.ts';

/** An `integer` is an i32 or a u32. An `offset` or a `channel` is a constant in its range. */
export interface Parameter {
  readonly scalar: 'f32' | 'i32' | 'u32' | 'integer' | 'offset' | 'channel';
  readonly size: number;
}

/** One texture function, as it applies to one type of texture. */
export interface TextureForm {
  readonly sampler: 'sampler' | 'sampler_comparison' | null;
  /** Those after the texture and the sampler; but a `channel`, the first here, precedes both. */
  readonly parameters: readonly Parameter[];
  /** Whether a call may leave the last parameter out. */
  readonly lastIsOptional: boolean;
  readonly result: Type;
  readonly takesDerivatives?: boolean;
  readonly compute: (builder: Builder, binding: number, operands: Values[]) => Values;
}

type Former = (texture: TextureType) => TextureForm | false;

const FLOAT: Parameter = { scalar: 'f32', size: 1 };
const INTEGER: Parameter = { scalar: 'integer', size: 1 };
const COORDINATES = { '1d': 1, '2d': 2, '2d-array': 2, '3d': 3, cube: 3, 'cube-array': 3 } as const;
const CUBE_FACES = 6;
const BIAS_RANGE = [-16, 15.99] as const;
const LARGEST_I32 = 0x7fff_ffff;
const MEASURES: readonly Size['of'][] = ['width', 'height', 'layers'];

const isDepth = (texture: TextureType) => texture.sampled === 'depth';
const isFloat = (texture: TextureType) => texture.sampled === 'f32';
const isCube = ({ dimension }: TextureType) => dimension.startsWith('cube');
const isArray = ({ dimension }: TextureType) => dimension.endsWith('array');
const hasLevels = (texture: TextureType) =>
  !texture.multisampled && !texture.storage && !texture.external;
const has2dFaces = ({ dimension }: TextureType) => dimension !== '1d' && dimension !== '3d';
const toI32 = (b: Builder, value: Value) => b.bitcast('i32', value);

function texelType({ sampled }: TextureType, channels: number): Type {
  return numeric(sampled === 'depth' ? 'f32' : sampled, channels);
}

function placeOf(texture: TextureType, scalar: Parameter['scalar']): Parameter[] {
  const coordinates = { scalar, size: COORDINATES[texture.dimension] };
  return isArray(texture) ? [coordinates, INTEGER] : [coordinates];
}

/** Takes the coordinates and the layer from `operands`. A 1D texture is a 2D one with one row. */
function takePlace(b: Builder, texture: TextureType, binding: number, operands: Values[]) {
  const { dimension, sampled } = texture;
  const given = operands.splice(0, isArray(texture) ? 2 : 1).flat();
  const coordinates = given.map((value) => (value.type === 'u32' ? toI32(b, value) : value));
  if (dimension === '1d') coordinates.push(b.constant(coordinates[0].type, 0));
  const type = sampled === 'depth' ? 'f32' : sampled;
  return { binding, dimension: dimension === '1d' ? '2d' : dimension, type, coordinates } as const;
}

interface Sampling {
  readonly mode: Lookup['mode'];
  /** The parameters that give the lookup's `detail`. */
  readonly detail?: readonly Parameter[];
  readonly compares?: boolean;
}

function sampling(
  texture: TextureType,
  { mode, detail = [], compares }: Sampling,
): TextureForm | false {
  if (!hasLevels(texture)) return false;
  const { dimension } = texture;
  const offset: Parameter = { scalar: 'offset', size: COORDINATES[dimension] };
  const hasOffset = dimension !== '1d' && !isCube(texture);
  const hasChannel = mode === 'gather' && !isDepth(texture);
  const channels = isDepth(texture) && mode !== 'gather' ? 1 : 4;
  return {
    sampler: compares ? 'sampler_comparison' : 'sampler',
    parameters: [
      ...(hasChannel ? [{ scalar: 'channel', size: 1 } as const] : []),
      ...placeOf(texture, 'f32'),
      ...(compares ? [FLOAT] : detail),
      ...(hasOffset ? [offset] : []),
    ],
    lastIsOptional: hasOffset,
    result: texelType(texture, channels),
    takesDerivatives: mode === 'implicit',
    compute(b, binding, operands) {
      const channel = hasChannel ? numberOf(operands.splice(0, 1)[0][0]) : 0;
      // A large unsigned layer is the last one, not a negative number.
      const layer = isArray(texture) && operands[1][0];
      if (layer && layer.type === 'u32') operands[1] = [b.op('min', layer, LARGEST_I32)];
      const place = takePlace(b, texture, binding, operands);
      const reference = compares ? operands.shift()?.[0] : undefined;
      const given = operands.splice(0, detail.length).flat();
      const details = given.map((value) => b.convert('f32', value));
      if (mode === 'implicit' && details[0]) details[0] = clamp(b, details[0], ...BIAS_RANGE);
      if (mode === 'gather') details.push(b.constant('i32', channel));
      if (mode === 'level' && compares) details.push(b.constant('f32', 0));
      const offset = operands.shift()?.map(numberOf);
      return b.sample({ ...place, mode, detail: details, reference, offset }).slice(0, channels);
    },
  };
}

const hasFloatLevels = (texture: TextureType) => isFloat(texture) && texture.dimension !== '1d';

/** The sampler multiplies by a reciprocal, where a storage texture's byte is divided exactly. */
function exactChannel(b: Builder, format: string, value: Value): Value {
  const unit = format.endsWith('8unorm') ? 255 : format.endsWith('8snorm') ? 127 : null;
  return unit ? b.op('div', b.op('round', b.op('mul', value, unit)), unit) : value;
}

const load: Former = (texture) => {
  const { storage, external } = texture;
  if (isCube(texture) || storage?.access === 'write') return false;
  const channels = isDepth(texture) ? 1 : 4;
  const changing = storage?.access === 'read_write';
  return {
    sampler: null,
    parameters: [...placeOf(texture, 'integer'), ...(storage || external ? [] : [INTEGER])],
    lastIsOptional: false,
    result: texelType(texture, channels),
    compute(b, binding, operands) {
      const place = takePlace(b, texture, binding, operands);
      const detail = [toI32(b, operands[0]?.[0] ?? b.constant('i32', 0))];
      const texel = b.sample({ ...place, mode: 'fetch', detail, clamps: true, changing });
      return storage
        ? texel.map((one) => exactChannel(b, storage.format, one))
        : texel.slice(0, channels);
    },
  };
};

const store: Former = (texture) => {
  const { storage, sampled } = texture;
  if (!storage || storage.access === 'read' || sampled === 'depth') return false;
  return {
    sampler: null,
    parameters: [...placeOf(texture, 'integer'), { scalar: sampled, size: 4 }],
    lastIsOptional: false,
    result: VOID,
    compute(b, binding, operands) {
      b.writeTexel(binding, takePlace(b, texture, binding, operands).coordinates, operands[0]);
      return [];
    },
  };
};

const sampleBaseClamped: Former = (texture) =>
  (texture.name === 'texture_2d<f32>' || !!texture.external) && {
    sampler: 'sampler',
    parameters: placeOf(texture, 'f32'),
    lastIsOptional: false,
    result: numeric('f32', 4),
    compute(b, binding, [given]) {
      const coordinates = given.map((value, axis) => {
        const halfTexel = b.op('div', 0.5, b.convert('f32', b.size(MEASURES[axis], binding)));
        return clamp(b, value, halfTexel, b.op('sub', 1, halfTexel));
      });
      const detail = [b.constant('f32', 0)];
      return b.sample({
        binding,
        dimension: '2d',
        type: 'f32',
        mode: 'level',
        coordinates,
        detail,
      });
    },
  };

const dimensions: Former = (texture) => {
  const measures = MEASURES.slice(0, isCube(texture) ? 2 : COORDINATES[texture.dimension]);
  return {
    sampler: null,
    parameters: hasLevels(texture) ? [INTEGER] : [],
    lastIsOptional: hasLevels(texture),
    result: numeric('u32', measures.length),
    compute(b, binding, [level]) {
      const at = level ? toI32(b, level[0]) : null;
      return measures.map((measure) => b.bitcast('u32', b.size(measure, binding, at)));
    },
  };
};

function count(measure: Size['of'], per = 1): TextureForm {
  const compute = (b: Builder, binding: number) => [
    b.op('div', b.bitcast('u32', b.size(measure, binding)), per),
  ];
  return { sampler: null, parameters: [], lastIsOptional: false, result: U32, compute };
}

const FORMERS: Readonly<Record<string, Former>> = {
  textureDimensions: dimensions,
  textureNumLayers: (texture) =>
    isArray(texture) && count('layers', isCube(texture) ? CUBE_FACES : 1),
  textureNumLevels: (texture) => hasLevels(texture) && count('levels'),
  textureNumSamples: (texture) => texture.multisampled && count('samples'),
  textureLoad: load,
  textureStore: store,
  textureGather: (texture) => has2dFaces(texture) && sampling(texture, { mode: 'gather' }),
  textureGatherCompare: (texture) =>
    isDepth(texture) && sampling(texture, { mode: 'gather', compares: true }),
  textureSample: (texture) =>
    (isFloat(texture) || isDepth(texture)) && sampling(texture, { mode: 'implicit' }),
  textureSampleBaseClampToEdge: sampleBaseClamped,
  textureSampleBias: (texture) =>
    hasFloatLevels(texture) && sampling(texture, { mode: 'implicit', detail: [FLOAT] }),
  textureSampleCompare: (texture) =>
    isDepth(texture) && sampling(texture, { mode: 'implicit', compares: true }),
  textureSampleCompareLevel: (texture) =>
    isDepth(texture) && sampling(texture, { mode: 'level', compares: true }),
  textureSampleGrad: (texture) => {
    const slope: Parameter = { scalar: 'f32', size: COORDINATES[texture.dimension] };
    return (
      hasFloatLevels(texture) && sampling(texture, { mode: 'gradient', detail: [slope, slope] })
    );
  },
  textureSampleLevel: (texture) =>
    (isFloat(texture) || isDepth(texture)) &&
    sampling(texture, { mode: 'level', detail: [isDepth(texture) ? INTEGER : FLOAT] }),
};

export const TEXTURE_FUNCTIONS: ReadonlyMap<string, Former> = new Map(Object.entries(FORMERS));
