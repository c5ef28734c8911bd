/** The texture environment and coordinate generation, as one fixed-function stage. */
import {
  type Argument,
  type Combiner,
  type CoordinateSource,
  isAffine,
  type StageParameters,
  type TextureStage,
} from '../../shader/fixed-function/index.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import type { BaseFormat, Sampled } from '../texture.ts';
import { enumsFrom, keyOf } from '../variables.ts';
import type { Batch } from './batch.ts';
import { meaning } from './output.ts';

const FRAGMENT: Argument = { source: 'current' };
const TEXEL: Argument = { source: 'texture' };

const KEEP: Combiner = { operation: 'select', arguments: [FRAGMENT] };
const REPLACE: Combiner = { operation: 'select', arguments: [TEXEL] };
const MODULATE: Combiner = { operation: 'modulate', arguments: [FRAGMENT, TEXEL] };
const BLEND: Combiner = { operation: 'mix', arguments: [FRAGMENT, { source: 'constant' }, TEXEL] };
const DECAL: Combiner = {
  operation: 'mix',
  arguments: [FRAGMENT, TEXEL, { ...TEXEL, alpha: true }],
};

type Environment = (base: BaseFormat) => readonly [color: Combiner, alpha: Combiner];

/** Each applies only to the channels that the texture has. */
export const ENVIRONMENTS = new Map<number, Environment>([
  [C.GL_REPLACE, () => [REPLACE, REPLACE]],
  [C.GL_MODULATE, () => [MODULATE, MODULATE]],
  [C.GL_DECAL, ({ color }) => [color === 'rgb' ? DECAL : KEEP, KEEP]],
  [C.GL_BLEND, ({ alpha }) => [BLEND, alpha === 'intensity' ? BLEND : MODULATE]],
]);

export const GENERATORS = new Map<number, CoordinateSource>([
  [C.GL_OBJECT_LINEAR, 'object-plane'],
  [C.GL_EYE_LINEAR, 'eye-plane'],
  [C.GL_SPHERE_MAP, 'sphere-map'],
]);

const COORDINATES = enumsFrom(C.GL_S, 4);

export function textureStage(
  state: State,
  { base, clamp }: Sampled,
  batch: Batch,
): [TextureStage, StageParameters] {
  const { variables } = state;
  const environment = (name: number) => keyOf(C.GL_TEXTURE_ENV, name);
  const [color, alpha] = meaning(ENVIRONMENTS, variables, environment(C.GL_TEXTURE_ENV_MODE))(base);
  const coordinates = COORDINATES.map((coordinate, at) =>
    variables.isOn(C.GL_TEXTURE_GEN_S + at)
      ? meaning(GENERATORS, variables, keyOf(coordinate, C.GL_TEXTURE_GEN_MODE))
      : 'input',
  );
  const planes = COORDINATES.map((coordinate, at) =>
    variables.get(
      keyOf(coordinate, coordinates[at] === 'eye-plane' ? C.GL_EYE_PLANE : C.GL_OBJECT_PLANE),
    ),
  );
  const matrix = state.matrix(C.GL_TEXTURE);
  const projective = !isAffine(matrix) || coordinates[3] !== 'input' || batch.isProjective();
  return [
    {
      lookup: { coordinates, projective, clamp, biased: false },
      color: base.color === 'none' ? KEEP : color,
      alpha: base.alpha === 'none' ? KEEP : alpha,
      result: 'current',
    },
    { matrix, planes, constant: variables.get(environment(C.GL_TEXTURE_ENV_COLOR)), lodBias: 0 },
  ];
}
