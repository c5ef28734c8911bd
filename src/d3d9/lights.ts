import {
  type LightKind,
  type LightParameters,
  type Matrix,
  sineAndCosine,
  transform,
} from '../shader/fixed-function/index.ts';
import * as D from './constants.ts';
import { Enumeration, invalidCall } from './errors.ts';
import { copyStruct, type D3DCOLORVALUE, type D3DLIGHT9, type Sparse, ZERO } from './structs.ts';

export const LIGHT_KINDS = new Enumeration<LightKind>('D3DLIGHT_', [
  [D.D3DLIGHT_POINT, { positional: true, cone: null }],
  [D.D3DLIGHT_SPOT, { positional: true, cone: 'penumbra' }],
  [D.D3DLIGHT_DIRECTIONAL, { positional: false, cone: null }],
]);

/** What `LightEnable` makes of a light that was never set. */
export const DEFAULT_LIGHT: D3DLIGHT9 = {
  ...ZERO.light,
  Type: D.D3DLIGHT_DIRECTIONAL,
  Diffuse: { r: 1, g: 1, b: 1, a: 0 },
  Direction: { x: 0, y: 0, z: 1 },
};

export function checkedLight(given: Sparse<D3DLIGHT9>): D3DLIGHT9 {
  const light = copyStruct(ZERO.light, given, Math.fround);
  const { positional, cone } = LIGHT_KINDS.get(light.Type);
  const { Range, Attenuation0, Attenuation1, Attenuation2, Theta, Phi } = light;
  if (
    positional &&
    ![Range, Attenuation0, Attenuation1, Attenuation2].every((value) => value >= 0)
  ) {
    throw invalidCall("a light's range and attenuation cannot be negative");
  }
  if (cone && !(Theta >= 0 && Theta <= Phi && Phi <= Math.fround(Math.PI))) {
    throw invalidCall(
      `Theta and Phi are ${Theta} and ${Phi}, but must keep 0 <= Theta <= Phi <= pi`,
    );
  }
  return light;
}

export const rgba = ({ r, g, b, a }: D3DCOLORVALUE) => [r, g, b, a];

/** Lights are set in world space, and so follow the view transform of each draw. */
export function lightParameters(light: D3DLIGHT9, view: Matrix): LightParameters {
  const { Position: at, Direction: along } = light;
  const axis = transform(view, [along.x, along.y, along.z]);
  // Theta and Phi span the whole cone.
  const cosine = (radians: number) => sineAndCosine((radians / 2) * (180 / Math.PI))[1];
  return {
    ambient: rgba(light.Ambient),
    diffuse: rgba(light.Diffuse),
    specular: rgba(light.Specular),
    position:
      light.Type === D.D3DLIGHT_DIRECTIONAL
        ? axis.map((x) => -x)
        : transform(view, [at.x, at.y, at.z, 1]),
    attenuation: [light.Attenuation0, light.Attenuation1, light.Attenuation2],
    range: light.Range,
    coneAxis: axis,
    cone: [cosine(light.Phi), cosine(light.Theta), light.Falloff],
  };
}
