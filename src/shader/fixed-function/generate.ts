/** Follows a vertex and then a pixel through the fixed-function pipeline. */
import { add, componentwise, dot, saturate, type Vector } from '../ir/library.ts';
import type { Program, Value } from '../ir/types.ts';
import { fogged } from './fog.ts';
import { type Colors, vertexColors } from './lighting.ts';
import { cascade, texel } from './stages.ts';
import type { AlphaTest, Parameters, Pipeline } from './types.ts';
import { Vertex } from './vertex.ts';
import { UniformLayout, Varyings, Writer } from './writer.ts';

export interface FixedFunctionProgram {
  readonly code: Program;
  /** The draw's uniforms. They are good until the next call. */
  readonly uniforms: (parameters: Parameters) => Int32Array;
}

export function generate(pipeline: Pipeline): FixedFunctionProgram {
  const layout = new UniformLayout();
  const v = new Writer('vertex', layout);
  const f = new Writer('fragment', layout);
  const varyings = new Varyings(v, f);

  const vertex = new Vertex(v, pipeline);
  for (const [at, value] of vertex.clipPosition().entries()) v.output(`position.${at}`, value);
  if (pipeline.points === 'line-end') f.discard(outsideDiamond(f));
  else if (pipeline.points) v.output('pointSize', vertex.pointSize());
  for (let at = 0; at < pipeline.clipPlanes; at++) {
    const plane = v.vector(4, ({ clipPlanes }) => clipPlanes[at]);
    const [distance] = varyings.pass([dot(v, plane, vertex.eyePosition())]);
    f.discard(f.op('lt', distance, 0));
  }

  const sides = vertexColors(v, vertex, pipeline.lighting);
  const colors = visibleSide(f, varyings, sides, pipeline.flat);
  const texels = pipeline.stages.map(({ lookup }, stage) => {
    if (!lookup) return [];
    if (lookup.coordinates === 'sprite') return texel(f, stage, lookup, pointCoord(f));
    const [s, t, , q] = vertex.textureCoordinates(stage, lookup.coordinates);
    return texel(f, stage, lookup, varyings.pass(lookup.projective ? [s, t, q] : [s, t]));
  });

  let color = cascade(f, pipeline.stages, colors, texels);
  if (pipeline.addSpecular) {
    const sum = add(f, color.slice(0, 3), colors.specular.slice(0, 3));
    color = [...sum.map((channel) => saturate(f, channel)), color[3]];
  }
  if (pipeline.fog) {
    const sources = { vertexWriter: v, vertex, varyings, specular: sides[0].specular };
    color = fogged(f, pipeline.fog, sources, color);
  }
  if (pipeline.alphaTest !== 'always') f.discard(failsAlphaTest(f, pipeline.alphaTest, color[3]));
  for (const [at, channel] of color.entries()) f.output(`color.0.${at}`, channel);

  return { code: { vertex: v.finish(), fragment: f.finish() }, uniforms: layout.packer() };
}

function outsideDiamond(f: Writer): Value {
  const [x, y] = pointCoord(f).map((coordinate) => f.op('abs', f.op('sub', coordinate, 0.5)));
  return f.op('le', 0.5, f.op('add', x, y));
}

function pointCoord(f: Writer): Vector {
  return [f.system('pointCoord.0'), f.system('pointCoord.1')];
}

function visibleSide(f: Writer, varyings: Varyings, sides: Colors[], flat: boolean): Colors {
  const choose = (part: keyof Colors): Vector => {
    const [front, back] = sides.map((side) => varyings.pass(side[part], flat));
    if (!back) return front;
    const facing = f.system('frontFacing');
    return componentwise([front, back], (ifFront, ifBack) =>
      f.op('select', facing, ifFront, ifBack),
    );
  };
  return { diffuse: choose('diffuse'), specular: choose('specular') };
}

/** Both sides are compared as bytes, or interpolation would make `equal` a matter of luck. */
function failsAlphaTest(f: Writer, test: Exclude<AlphaTest, 'always'>, exactAlpha: Value): Value {
  const toByte = (value: Value) => f.op('round', f.op('mul', value, 255));
  const alpha = toByte(exactAlpha);
  const reference = toByte(f.scalar(({ alphaReference }) => alphaReference));
  return {
    never: () => f.constant('bool', true),
    less: () => f.op('le', reference, alpha),
    equal: () => f.op('ne', alpha, reference),
    'less-equal': () => f.op('lt', reference, alpha),
    greater: () => f.op('le', alpha, reference),
    'not-equal': () => f.op('eq', alpha, reference),
    'greater-equal': () => f.op('lt', alpha, reference),
  }[test]();
}
