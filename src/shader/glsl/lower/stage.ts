/** Turns a whole stage into IR: its inputs, the globals' initializers, `main` and its outputs. */
import type { Builder } from '../../ir/builder.ts';
import type { Interpolation, OutputName, Shader, SystemInput, Value } from '../../ir/types.ts';
import { DISTANCES } from '../built-ins/variables.ts';
import { isNumeric, scalarsOf } from '../data-types.ts';
import type { Layout } from '../link/layout.ts';
import type { CheckedShader, Variable } from '../tree.ts';
import { inlineCall } from './calls.ts';
import { Lowering } from './lowering.ts';
import { load, type Place, placeIn, variablePlace } from './places.ts';
import { lowerStatements } from './statements.ts';

const SYSTEM_INPUTS = new Map<string, readonly SystemInput[]>([
  ['gl_FragCoord', ['fragCoord.0', 'fragCoord.1', 'fragCoord.2', 'fragCoord.3']],
  ['gl_PointCoord', ['pointCoord.0', 'pointCoord.1']],
  ['gl_FrontFacing', ['frontFacing']],
  ['gl_VertexID', ['vertexIndex']],
  ['gl_InstanceID', ['instanceIndex']],
]);

export function lower(unit: CheckedShader, layout: Layout): { shader: Shader; work: number } {
  const lowering = new Lowering(unit.stage, unit.active);
  const { b } = lowering;
  const shared = [...unit.globals.values()].filter(
    (one) => one.qualifier !== 'global' && unit.active.has(one),
  );
  for (const variable of shared) lowering.bind(variable, interfacePlace(b, variable, layout));
  lowerStatements(lowering, unit.prologue, {});
  inlineCall(lowering, unit.main, []);
  for (const variable of shared) {
    if (!variable.written) continue;
    const namesOf = outputNames(unit, variable, layout);
    const values = load(b, lowering.placeOf(variable));
    values.forEach((value, at) => {
      for (const name of namesOf(at)) b.output(name, value);
    });
    for (const { source, offset, first, words } of layout.captures) {
      if (source !== variable) continue;
      for (let at = 0; at < words; at++) b.output(`capture.${first + at}`, values[offset + at]);
    }
  }
  return { shader: b.finish(), work: lowering.work };
}

/** The place of a variable that the pipeline provides or takes. */
function interfacePlace(
  b: Builder,
  { name, type, qualifier, port }: Variable,
  layout: Layout,
): Place {
  const input = (scalar: (offset: number) => Value) => placeIn(type, { kind: 'fixed', scalar });
  const system = SYSTEM_INPUTS.get(name.text);
  if (system) return input((offset) => b.system(system[offset]));

  const uniform =
    (qualifier === 'uniform' || qualifier === 'built-in input') && layout.uniforms.get(name.text);
  if (uniform)
    return placeIn(type, { kind: 'uniforms' }, uniform.word, {
      choices: [uniform.binding],
      chosen: null,
    });

  const blocks = qualifier === 'uniform block' && layout.blocks.get(name.text);
  if (blocks) return placeIn(type, { kind: 'blocks', ...blocks });

  if (qualifier === 'attribute' && isNumeric(type)) {
    const first = layout.attributes.get(name.text) ?? 0;
    const { rows, scalar } = type;
    return input((offset) =>
      b.input(scalar, 4 * (first + Math.floor(offset / rows)) + (offset % rows), false),
    );
  }
  if ((qualifier === 'varying' || DISTANCES.has(name.text)) && b.stage === 'fragment') {
    const first = layout.varyings.get(name.text) ?? 0;
    const scalars = scalarsOf(type);
    const flat = port.interpolation === 'flat';
    const how: Interpolation = {
      ...(port.interpolation === 'noperspective' && { linear: true }),
      ...(port.centroid && !flat && { centroid: true }),
    };
    return input((offset) => b.input(scalars[offset], first + offset, flat, how));
  }
  // A path that leaves the extension's depth unwritten keeps the fragment's own.
  return variablePlace(b, type, name.text === 'gl_FragDepthEXT' ? [b.system('fragCoord.2')] : null);
}

/** Where each scalar of a written variable goes. */
function outputNames(
  unit: CheckedShader,
  { name, type, qualifier, port }: Variable,
  layout: Layout,
): (at: number) => OutputName[] {
  if (qualifier === 'fragment output') {
    const width = type.kind === 'array' ? type.element.size : type.size;
    return (at) => [`color.${(port.location ?? 0) + Math.floor(at / width)}.${at % width}`];
  }
  const attachments: number[] = [];
  for (let n = 0; unit.colorOutputs >> n; n++)
    if ((unit.colorOutputs >> n) & 1) attachments.push(n);
  switch (name.text) {
    case 'gl_Position':
      return (at) => [`position.${at}`];
    case 'gl_PointSize':
      return () => ['pointSize'];
    case 'gl_FragDepth':
    case 'gl_FragDepthEXT':
      return () => ['depth'];
    case 'gl_FragColor':
      return (at) => attachments.map((n): OutputName => `color.${n}.${at}`);
    case 'gl_FragData':
      return (at) => (attachments.includes(at >> 2) ? [`color.${at >> 2}.${at & 3}`] : []);
    default: {
      const first = layout.varyings.get(name.text);
      const distance = DISTANCES.get(name.text);
      const length = unit.distances.get(name.text) ?? type.size;
      return (at) => {
        const names: OutputName[] = first === undefined ? [] : [`varying.${first + at}`];
        if (distance) names.push(`${distance}.${at}`);
        return at < length ? names : [];
      };
    }
  }
}
