/**
 * The fixed-function pipeline in terms that belong to no API. A `Pipeline` is the state that shapes
 * the code, and `Parameters` are the numbers that the code reads. Colours are RGBA from 0 to 1.
 */
import type { Matrix } from './matrix.ts';

export type Numbers = readonly number[];

/** Which of the draw's inputs holds each part of a material. */
export interface MaterialInputs {
  readonly diffuse: number;
  readonly specular: number;
  readonly ambient: number;
  readonly emission: number;
  readonly shininess: number;
}

/**
 * The draw's inputs. Materials are inputs too, so that the same code serves whether a colour comes
 * from the material or from each vertex. Unlit vertices keep their front diffuse and specular.
 */
export const INPUTS = {
  position: 0,
  normal: 1,
  pointSize: 2,
  front: { diffuse: 3, specular: 4, ambient: 5, emission: 6, shininess: 7 },
  /** The texture coordinates of stage 0. Those of the other stages follow. */
  coordinates: 8,
  /** These take the place of the coordinates of stages 3 to 7. */
  back: { diffuse: 11, specular: 12, ambient: 13, emission: 14, shininess: 15 },
} as const;

export interface LightKind {
  /** It has a position and fades with distance; otherwise it has only a direction. */
  readonly positional: boolean;
  /** A `cutoff` cone has a hard edge. A `penumbra` fades between its inner and outer angles. */
  readonly cone: 'cutoff' | 'penumbra' | null;
}

export interface Lighting {
  readonly lights: readonly LightKind[];
  /** Where highlights are seen from: the eye's own position, or infinitely far along z. */
  readonly viewer: 'local' | '+z' | '-z';
  /** Back faces are lit with the back material and the opposite normal. */
  readonly twoSided: boolean;
  /** Highlights go to the specular colour. Otherwise they are added to the diffuse one. */
  readonly separateSpecular: boolean;
}

/** Where one component of a texture coordinate comes from. */
export type CoordinateSource =
  | ('input' | 'object-plane' | 'eye-plane' | 'sphere-map')
  | ('eye-position' | 'eye-normal' | 'reflection');

export interface TextureLookup {
  /** The sources of s, t, r and q, which the stage's matrix then transforms; or a point sprite. */
  readonly coordinates: readonly CoordinateSource[] | 'sprite';
  /** Each pixel divides s and t by q. */
  readonly projective: boolean;
  /** Whether s and t are kept inside the texture before the sampler sees them. */
  readonly clamp: readonly [boolean, boolean];
  readonly biased: boolean;
}

export type ColorSource =
  ('diffuse' | 'specular' | 'texture') | ('current' | 'temporary' | 'factor' | 'constant');

export interface Argument {
  readonly source: ColorSource;
  /** Every channel reads the source's alpha. */
  readonly alpha?: boolean | undefined;
  /** One minus the value. */
  readonly complement?: boolean | undefined;
}

/** Of arguments (x, y, z), `multiply-add` is x + yz, and `mix` goes from x to y as z goes to 1. */
export type CombineOperation =
  | ('select' | 'modulate' | 'add' | 'add-signed' | 'add-smooth' | 'subtract')
  | ('multiply-add' | 'mix' | 'dot3');

export interface Combiner {
  readonly operation: CombineOperation;
  readonly arguments: readonly Argument[];
  readonly scale?: number | undefined;
}

/** Stage n reads the draw's texture binding n. `current` starts as the diffuse colour. */
export interface TextureStage {
  readonly lookup: TextureLookup | null;
  readonly color: Combiner;
  readonly alpha: Combiner;
  readonly result: 'current' | 'temporary';
}

export interface Fog {
  /** With `none`, the distance is already the share of the colour that the fog lets through. */
  readonly curve: 'none' | 'linear' | 'exp' | 'exp2';
  /** The last two are known only at pixels. */
  readonly distance: 'eye-depth' | 'eye-range' | 'specular-alpha' | 'window-depth' | 'clip-w';
  /** The curve is applied at the vertices, and its result is interpolated. */
  readonly perVertex: boolean;
}

export type AlphaTest =
  | ('never' | 'less' | 'equal' | 'less-equal')
  | ('greater' | 'not-equal' | 'greater-equal' | 'always');

/** Plain data: two pipelines with the same JSON share their code. */
export interface Pipeline {
  /** Positions are (x, y, z, 1/w), already divided by w. */
  readonly preTransformed: boolean;
  readonly normalize: boolean;
  readonly lighting: Lighting | null;
  /** A primitive takes the colours of its provoking vertex. */
  readonly flat: boolean;
  /** A `line-end` is the one pixel that a line leaves out because it ends inside its diamond. */
  readonly points: 'fixed-size' | 'attenuated' | 'line-end' | null;
  readonly clipPlanes: number;
  readonly stages: readonly TextureStage[];
  /** The specular colour is added after the last stage. */
  readonly addSpecular: boolean;
  readonly fog: Fog | null;
  readonly alphaTest: AlphaTest;
}

/** Positions and directions are in eye space. */
export interface LightParameters {
  readonly ambient: Numbers;
  readonly diffuse: Numbers;
  readonly specular: Numbers;
  /** For a light that is not positional, the direction towards it. */
  readonly position: Numbers;
  /** The constant, linear and quadratic terms. */
  readonly attenuation: Numbers;
  readonly range: number;
  readonly coneAxis: Numbers;
  /** The cosines of the angles from the axis, and the power to which the falloff is raised. */
  readonly cone: readonly [outer: number, inner: number, exponent: number];
}

export interface StageParameters {
  readonly matrix: Matrix;
  readonly constant: Numbers;
  /** For the components that a plane generates. */
  readonly planes: readonly Numbers[];
  readonly lodBias: number;
}

export interface Parameters {
  readonly modelView: Matrix;
  readonly projection: Matrix;
  readonly ambient: Numbers;
  readonly lights: readonly LightParameters[];
  /** In eye space. Whatever is on the negative side of a plane is cut away. */
  readonly clipPlanes: readonly Numbers[];
  readonly stages: readonly StageParameters[];
  readonly factor: Numbers;
  readonly fog: { color: Numbers; start: number; end: number; density: number };
  readonly alphaReference: number;
  /** An attenuated size is scale × size / √(a + b d + c d²), at a distance d from the eye. */
  readonly points: { min: number; max: number; scale: number; attenuation: Numbers };
}
