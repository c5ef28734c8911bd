/** The colours of a vertex: Blinn-Phong lighting, which OpenGL and Direct3D define alike. */
import {
  add,
  dot,
  length,
  multiply,
  saturate,
  scale,
  subtract,
  type Vector,
} from '../ir/library.ts';
import type { Value } from '../ir/types.ts';
import { unit } from './matrix.ts';
import { INPUTS, type Lighting, type LightKind, type MaterialInputs } from './types.ts';
import { attenuation, direction, type Vertex } from './vertex.ts';
import type { Writer } from './writer.ts';

export interface Colors {
  readonly diffuse: Vector;
  readonly specular: Vector;
}

/** One light as it reaches a vertex, after distance and cone have weakened its colours. */
interface Incident {
  readonly towardsLight: Vector;
  readonly halfway: Vector;
  readonly ambient: Vector;
  readonly diffuse: Vector;
  readonly specular: Vector;
}

/** The colours of the front face, then those of the back face if they can differ. */
export function vertexColors(b: Writer, vertex: Vertex, lighting: Lighting | null): Colors[] {
  const clamped = ({ diffuse, specular }: Colors): Colors => ({
    diffuse: diffuse.map((channel) => saturate(b, channel)),
    specular: specular.map((channel) => saturate(b, channel)),
  });
  if (!lighting) {
    const { diffuse, specular } = INPUTS.front;
    return [clamped({ diffuse: b.attribute(diffuse), specular: b.attribute(specular) })];
  }
  const towardsEye =
    lighting.viewer === 'local'
      ? scale(b, direction(b, vertex.eyePoint()), -1)
      : b.literal(0, 0, lighting.viewer === '+z' ? 1 : -1);
  const lights = lighting.lights.map((kind, at) => incident(b, vertex, towardsEye, kind, at));
  const side = (material: MaterialInputs, normal: Vector) =>
    clamped(reflected(b, lights, material, normal, lighting.separateSpecular));
  const front = side(INPUTS.front, vertex.eyeNormal());
  return lighting.twoSided ? [front, side(INPUTS.back, scale(b, vertex.eyeNormal(), -1))] : [front];
}

function incident(
  b: Writer,
  vertex: Vertex,
  towardsEye: Vector,
  { positional, cone }: LightKind,
  index: number,
): Incident {
  let [strength] = b.literal(1);
  let towardsLight = b.vector(3, ({ lights }) => {
    const { position } = lights[index];
    return positional ? position : unit(position);
  });
  if (positional) {
    const offset = subtract(b, towardsLight, vertex.eyePoint());
    const distance = length(b, offset);
    const terms = b.vector(3, ({ lights }) => lights[index].attenuation);
    const range = b.scalar(({ lights }) => lights[index].range);
    // The floor keeps the strength finite, so that a black channel stays black.
    const fade = b.op('div', 1, b.op('max', attenuation(b, terms, distance), 1e-20));
    strength = b.op('select', b.op('le', distance, range), fade, 0);
    towardsLight = direction(b, offset);
  }
  if (cone) strength = b.op('mul', strength, coneStrength(b, towardsLight, cone, index));
  const color = (part: 'ambient' | 'diffuse' | 'specular') => {
    const full = b.vector(3, ({ lights }) => lights[index][part]);
    return scale(b, full, strength);
  };
  return {
    towardsLight,
    halfway: direction(b, add(b, towardsLight, towardsEye)),
    ambient: color('ambient'),
    diffuse: color('diffuse'),
    specular: color('specular'),
  };
}

function coneStrength(b: Writer, towardsLight: Vector, cone: LightKind['cone'], index: number) {
  const axis = b.vector(3, ({ lights }) => unit(lights[index].coneAxis));
  const [outer, inner, exponent] = b.vector(3, ({ lights }) => lights[index].cone);
  const cosine = b.op('neg', dot(b, towardsLight, axis));
  if (cone === 'cutoff') {
    return b.op('select', b.op('le', outer, cosine), power(b, cosine, exponent), 0);
  }
  const ramp = b.op('div', b.op('sub', cosine, outer), b.op('sub', inner, outer));
  const inside = b.op('select', b.op('lt', inner, cosine), 1, power(b, ramp, exponent));
  return b.op('select', b.op('lt', outer, cosine), inside, 0);
}

function reflected(
  b: Writer,
  lights: readonly Incident[],
  material: MaterialInputs,
  normal: Vector,
  separateSpecular: boolean,
): Colors {
  const black = b.literal(0, 0, 0);
  const [shininess] = b.attribute(material.shininess, 1);
  const sums = { ambient: b.vector(3, ({ ambient }) => ambient), diffuse: black, specular: black };
  for (const light of lights) {
    const facing = b.op('max', dot(b, normal, light.towardsLight), 0);
    const gloss = power(b, dot(b, normal, light.halfway), shininess);
    const highlight = b.op('select', b.op('lt', 0, facing), gloss, 0);
    sums.ambient = add(b, sums.ambient, light.ambient);
    sums.diffuse = add(b, sums.diffuse, scale(b, light.diffuse, facing));
    sums.specular = add(b, sums.specular, scale(b, light.specular, highlight));
  }
  const term = (part: keyof typeof sums) => multiply(b, sums[part], b.attribute(material[part], 3));
  const matte = add(b, b.attribute(material.emission, 3), add(b, term('ambient'), term('diffuse')));
  const alpha = (input: number) => b.attribute(input)[3];
  return {
    diffuse: [
      ...(separateSpecular ? matte : add(b, matte, term('specular'))),
      alpha(material.diffuse),
    ],
    specular: [...(separateSpecular ? term('specular') : black), alpha(material.specular)],
  };
}

/** A negative base counts as zero, and zero to the power of zero is one. */
function power(b: Writer, base: Value, exponent: Value): Value {
  const positive = b.op('select', b.op('lt', 0, base), b.op('pow', base, exponent), 0);
  return b.op('select', b.op('eq', exponent, 0), 1, positive);
}
