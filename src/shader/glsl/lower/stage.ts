/** Turns a whole stage into IR: its inputs, the globals' initializers, `main` and its outputs. */
import type { Builder } from '../../ir/builder.ts';
import type { OutputName, Shader, SystemInput, Value } from '../../ir/types.ts';
import { isNumeric } from '../data-types.ts';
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
    load(b, lowering.placeOf(variable)).forEach((value, at) => {
      for (const name of namesOf(at)) b.output(name, value);
    });
  }
  return { shader: b.finish(), work: lowering.work };
}

/** The place of a variable that the pipeline provides or takes. */
function interfacePlace(b: Builder, { name, type, qualifier }: Variable, layout: Layout): Place {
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

  if (qualifier === 'attribute' && isNumeric(type)) {
    const first = layout.attributes.get(name.text) ?? 0;
    const { rows } = type;
    return input((offset) =>
      b.input('f32', 4 * (first + Math.floor(offset / rows)) + (offset % rows)),
    );
  }
  if (qualifier === 'varying' && b.stage === 'fragment') {
    const first = layout.varyings.get(name.text) ?? 0;
    return input((offset) => b.input('f32', first + offset));
  }
  // A path that leaves the depth unwritten keeps the fragment's own.
  return variablePlace(b, type, name.text === 'gl_FragDepthEXT' ? [b.system('fragCoord.2')] : null);
}

/** Where each scalar of a written variable goes. */
function outputNames(
  unit: CheckedShader,
  { name }: Variable,
  layout: Layout,
): (at: number) => OutputName[] {
  const attachments: number[] = [];
  for (let n = 0; unit.colorOutputs >> n; n++)
    if ((unit.colorOutputs >> n) & 1) attachments.push(n);
  switch (name.text) {
    case 'gl_Position':
      return (at) => [`position.${at}`];
    case 'gl_PointSize':
      return () => ['pointSize'];
    case 'gl_FragDepthEXT':
      return () => ['depth'];
    case 'gl_FragColor':
      return (at) => attachments.map((n): OutputName => `color.${n}.${at}`);
    case 'gl_FragData':
      return (at) => (attachments.includes(at >> 2) ? [`color.${at >> 2}.${at & 3}`] : []);
    default: {
      const first = layout.varyings.get(name.text);
      return (at) => (first === undefined ? [] : [`varying.${first + at}`]);
    }
  }
}
