/** The state before rasterization, and the colouring of pixels, as a fixed-function pipeline. */
import { RENDERER_LIMITS, type Topology } from '../../renderer/index.ts';
import {
  type Fog,
  type Lighting,
  type LightParameters,
  type Parameters,
  type Pipeline,
  sineAndCosine,
} from '../../shader/fixed-function/index.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import type { Sampled } from '../texture.ts';
import { enumsFrom, keyOf, LIMITS, type Variables } from '../variables.ts';
import type { Batch } from './batch.ts';
import { COMPARISONS, meaning } from './output.ts';
import { textureStage } from './texturing.ts';

export const FOG_CURVES = new Map<number, Fog['curve']>([
  [C.GL_LINEAR, 'linear'],
  [C.GL_EXP, 'exp'],
  [C.GL_EXP2, 'exp2'],
]);

const LIGHTS = enumsFrom(C.GL_LIGHT0, LIMITS.lights);
const CLIP_PLANES = enumsFrom(C.GL_CLIP_PLANE0, LIMITS.clipPlanes);

/** The cut-off of a light that is not a spotlight. */
export const NO_CUTOFF = 180;

export function describePipeline(
  state: State,
  topology: Topology,
  texture: Sampled | null,
  batch: Batch,
): [Pipeline, Parameters] {
  const { variables } = state;
  const enabled = (capability: number) => variables.isOn(capability);
  const lights = enabled(C.GL_LIGHTING) ? LIGHTS.filter(enabled) : [];
  const planes = CLIP_PLANES.filter(enabled);
  const stages = texture ? [textureStage(state, texture, batch)] : [];
  const curve = meaning(FOG_CURVES, variables, C.GL_FOG_MODE);
  const pipeline: Pipeline = {
    preTransformed: false,
    normalize: enabled(C.GL_NORMALIZE),
    lighting: enabled(C.GL_LIGHTING) ? lighting(variables, lights, topology) : null,
    flat: variables.number(C.GL_SHADE_MODEL) === C.GL_FLAT,
    points: topology === 'points' ? 'fixed-size' : null,
    clipPlanes: planes.length,
    stages: stages.map(([stage]) => stage),
    addSpecular: false,
    fog: enabled(C.GL_FOG) ? { curve, distance: 'eye-depth', perVertex: false } : null,
    alphaTest: enabled(C.GL_ALPHA_TEST)
      ? meaning(COMPARISONS, variables, C.GL_ALPHA_TEST_FUNC)
      : 'always',
  };
  const parameters: Parameters = {
    modelView: state.matrix(C.GL_MODELVIEW),
    projection: state.matrix(C.GL_PROJECTION),
    ambient: variables.get(C.GL_LIGHT_MODEL_AMBIENT),
    lights: lights.map((light) => lightParameters(variables, light)),
    clipPlanes: planes.map((plane) => variables.get(keyOf(plane, C.GL_EYE_PLANE))),
    stages: stages.map(([, numbers]) => numbers),
    factor: [0, 0, 0, 0],
    fog: {
      color: variables.get(C.GL_FOG_COLOR),
      start: variables.number(C.GL_FOG_START),
      end: variables.number(C.GL_FOG_END),
      density: variables.number(C.GL_FOG_DENSITY),
    },
    alphaReference: variables.number(C.GL_ALPHA_TEST_REF),
    points: { min: 1, max: RENDERER_LIMITS.pointSize, scale: 1, attenuation: [1, 0, 0] },
  };
  return [pipeline, parameters];
}

function lighting(variables: Variables, lights: readonly number[], topology: Topology): Lighting {
  return {
    lights: lights.map((light) => ({
      positional: variables.get(keyOf(light, C.GL_POSITION))[3] !== 0,
      cone: variables.number(keyOf(light, C.GL_SPOT_CUTOFF)) === NO_CUTOFF ? null : 'cutoff',
    })),
    viewer: variables.isOn(C.GL_LIGHT_MODEL_LOCAL_VIEWER) ? 'local' : '+z',
    // Points and lines always take the front colour.
    twoSided: variables.isOn(C.GL_LIGHT_MODEL_TWO_SIDE) && topology.startsWith('triangle'),
    separateSpecular: false,
  };
}

function lightParameters(variables: Variables, light: number): LightParameters {
  const get = (name: number) => variables.get(keyOf(light, name));
  const [x, y, z, w] = get(C.GL_POSITION);
  const [, cutoff] = sineAndCosine(get(C.GL_SPOT_CUTOFF)[0]);
  return {
    ambient: get(C.GL_AMBIENT),
    diffuse: get(C.GL_DIFFUSE),
    specular: get(C.GL_SPECULAR),
    position: w === 0 ? [x, y, z] : [x / w, y / w, z / w],
    attenuation: enumsFrom(C.GL_CONSTANT_ATTENUATION, 3).map((term) => get(term)[0]),
    range: Infinity,
    coneAxis: get(C.GL_SPOT_DIRECTION),
    cone: [cutoff, cutoff, get(C.GL_SPOT_EXPONENT)[0]],
  };
}
