import { exp, length, mix, saturate, type Vector } from '../ir/library.ts';
import type { Value } from '../ir/types.ts';
import type { Fog } from './types.ts';
import type { Vertex } from './vertex.ts';
import type { Varyings, Writer } from './writer.ts';

/** What a pixel's fog may depend on. `specular` is the vertex stage's. */
export interface FogSources {
  readonly vertexWriter: Writer;
  readonly vertex: Vertex;
  readonly specular: Vector;
  readonly varyings: Varyings;
}

export function fogged(b: Writer, fog: Fog, sources: FogSources, color: Vector): Vector {
  const clearness = saturate(b, pixelClearness(b, fog, sources));
  const fogColor = b.vector(3, (parameters) => parameters.fog.color);
  return [...fogColor.map((channel, at) => mix(b, channel, color[at], clearness)), color[3]];
}

function pixelClearness(b: Writer, fog: Fog, sources: FogSources): Value {
  if (fog.distance === 'window-depth') return curve(b, fog, b.system('fragCoord.2'));
  if (fog.distance === 'clip-w') return curve(b, fog, b.op('div', 1, b.system('fragCoord.3')));
  const { vertexWriter, vertex, specular, varyings } = sources;
  const distance = {
    'eye-depth': () => vertex.eyePosition()[2],
    'eye-range': () => length(vertexWriter, vertex.eyePoint()),
    'specular-alpha': () => specular[3],
  }[fog.distance]();
  if (!fog.perVertex) return curve(b, fog, varyings.pass([distance])[0]);
  return varyings.pass([saturate(vertexWriter, curve(vertexWriter, fog, distance))])[0];
}

/** The share of a colour that is left at a distance. */
function curve(b: Writer, fog: Fog, signedDistance: Value): Value {
  if (fog.curve === 'none') return signedDistance;
  const distance = b.op('abs', signedDistance);
  if (fog.curve === 'linear') {
    const [end, slope] = b.vector(2, ({ fog: { start, end } }) => [end, 1 / (end - start || 1)]);
    return b.op('mul', b.op('sub', end, distance), slope);
  }
  const density = b.scalar((parameters) => parameters.fog.density);
  const depth = b.op('mul', distance, density);
  return exp(b, b.op('neg', fog.curve === 'exp' ? depth : b.op('mul', depth, depth)));
}
