/** The state before rasterization, and the colouring of pixels, as a fixed-function pipeline. */
import { RENDERER_LIMITS } from '../../renderer/index.ts';
import {
  type Fog,
  IDENTITY,
  inverseTranspose,
  isAffine,
  type Lighting,
  type Matrix,
  multiply,
  type Parameters,
  type Pipeline,
  scaleAndMove,
  transform,
} from '../../shader/fixed-function/index.ts';
import * as D from '../constants.ts';
import { COMPARISONS, FOG_CURVES } from '../enumerations.ts';
import { invalidCall } from '../errors.ts';
import { LIGHT_KINDS, lightParameters } from '../lights.ts';
import type { DeviceState } from '../state.ts';
import { LIMITS } from '../state-tables.ts';
import { channelsOf, type D3DVIEWPORT9 } from '../structs.ts';
import type { ActiveStage } from './stages.ts';

/** Pre-transformed vertices skip the transforms, the lights and the clip planes. */
export function describePipeline(
  state: DeviceState,
  preTransformed: boolean,
  points: Pipeline['points'],
  stages: readonly ActiveStage[],
): [Pipeline, Parameters] {
  const { render } = state;
  const lit = !preTransformed && render.isOn(D.D3DRS_LIGHTING);
  const lights = lit ? state.enabledLights() : [];
  if (lights.length > LIMITS.activeLights) {
    throw invalidCall(
      `${lights.length} lights are enabled, but MaxActiveLights is ${LIMITS.activeLights}`,
    );
  }
  const lighting: Lighting = {
    lights: lights.map(({ Type }) => LIGHT_KINDS.get(Type)),
    viewer: render.isOn(D.D3DRS_LOCALVIEWER) ? 'local' : '-z',
    twoSided: false,
    separateSpecular: true,
  };
  const clips = !preTransformed && render.isOn(D.D3DRS_CLIPPING);
  const planes = state.clipPlanes.filter(
    (_, at) => clips && render.value(D.D3DRS_CLIPPLANEENABLE) & (1 << at),
  );
  const pipeline: Pipeline = {
    preTransformed,
    normalize: render.isOn(D.D3DRS_NORMALIZENORMALS),
    lighting: lit ? lighting : null,
    flat: render.value(D.D3DRS_SHADEMODE) === D.D3DSHADE_FLAT,
    points,
    clipPlanes: planes.length,
    stages: stages.map(({ stage }) => stage),
    addSpecular: render.isOn(D.D3DRS_SPECULARENABLE),
    fog: render.isOn(D.D3DRS_FOGENABLE) ? fogOf(state, preTransformed) : null,
    alphaTest: render.isOn(D.D3DRS_ALPHATESTENABLE)
      ? COMPARISONS.get(render.value(D.D3DRS_ALPHAFUNC))
      : 'always',
  };

  const view = state.transform(D.D3DTS_VIEW);
  const parameters: Parameters = {
    modelView: preTransformed ? IDENTITY : multiply(view, state.transform(D.D3DTS_WORLD)),
    projection: preTransformed
      ? undoViewport(state.viewport.value)
      : state.transform(D.D3DTS_PROJECTION),
    ambient: channelsOf(render.value(D.D3DRS_AMBIENT)),
    lights: lights.map((light) => lightParameters(light, view)),
    clipPlanes: planes.map((plane) => transform(inverseTranspose(view), plane.value)),
    stages: stages.map((stage) => stage.parameters),
    factor: channelsOf(render.value(D.D3DRS_TEXTUREFACTOR)),
    fog: {
      color: channelsOf(render.value(D.D3DRS_FOGCOLOR)),
      start: render.value(D.D3DRS_FOGSTART),
      end: render.value(D.D3DRS_FOGEND),
      density: render.value(D.D3DRS_FOGDENSITY),
    },
    alphaReference: (render.value(D.D3DRS_ALPHAREF) & 0xff) / 255,
    points: {
      min: render.value(D.D3DRS_POINTSIZE_MIN),
      max: Math.min(render.value(D.D3DRS_POINTSIZE_MAX), RENDERER_LIMITS.pointSize),
      scale: state.viewport.value.Height,
      attenuation: [0, 1, 2].map((term) => render.value(D.D3DRS_POINTSCALE_A + term)),
    },
  };
  return [pipeline, parameters];
}

/** From the pixels of the render target to normalised coordinates. */
function undoViewport({ X, Y, Width, Height }: D3DVIEWPORT9): Matrix {
  return scaleAndMove([2 / Width, -2 / Height, 1], [-1 - (2 * X) / Width, 1 + (2 * Y) / Height, 0]);
}

/** Table fog comes before vertex fog. With neither, each vertex brings its own fog factor. */
function fogOf(state: DeviceState, preTransformed: boolean): Fog {
  const { render } = state;
  const table = FOG_CURVES.get(render.value(D.D3DRS_FOGTABLEMODE));
  if (table !== 'none') {
    const affine = isAffine(state.transform(D.D3DTS_PROJECTION));
    return { curve: table, distance: affine ? 'window-depth' : 'clip-w', perVertex: false };
  }
  const curve = preTransformed ? 'none' : FOG_CURVES.get(render.value(D.D3DRS_FOGVERTEXMODE));
  const distance = render.isOn(D.D3DRS_RANGEFOGENABLE) ? 'eye-range' : 'eye-depth';
  return { curve, distance: curve === 'none' ? 'specular-alpha' : distance, perVertex: true };
}
