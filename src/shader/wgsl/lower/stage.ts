/** One entry point as a shader: its overrides, private variables, inputs and outputs. */
import { Builder, ShaderLimitError } from '../../ir/builder.ts';
import type { OutputName, Shader, Value } from '../../ir/types.ts';
import { fail } from '../diagnostics.ts';
import type { EntryPoint, Module, Override, Port, Values } from '../tree.ts';
import { concreteScalar, scalarOf } from '../types.ts';
import { type Binder, Inliner } from './inliner.ts';
import { newPlace } from './places.ts';

const AXES = [0, 1, 2, 3] as const;

/** The last two hold for targets with one sample, the only ones on which a pipeline allows them. */
const BUILTIN_INPUTS: Readonly<Record<string, (builder: Builder) => Values>> = {
  vertex_index: (b) => [b.bitcast('u32', b.system('vertexIndex'))],
  instance_index: (b) => [b.bitcast('u32', b.system('instanceIndex'))],
  position: (b) => AXES.map((axis) => b.system(`fragCoord.${axis}`)),
  front_facing: (b) => [b.system('frontFacing')],
  sample_index: (b) => [b.constant('u32', 0)],
  sample_mask: (b) => [b.constant('u32', 1)],
};

function slotOf({ location = 0 }: Port, component: number): number {
  return location * AXES.length + component;
}

/**
 * The renderer interpolates with perspective. A `linear` varying is multiplied by w on the way out
 * and by the interpolated 1/w on the way in, which cancels that exactly.
 */
function readPort(builder: Builder, port: Port): Values {
  if (port.builtin) return BUILTIN_INPUTS[port.builtin](builder);
  const interpolation = builder.stage === 'fragment' ? port.interpolation : 'flat';
  const type = concreteScalar(port.type.scalar);
  return AXES.slice(0, port.type.rows).map((component) => {
    const value = builder.input(type, slotOf(port, component), interpolation === 'flat');
    return interpolation === 'linear'
      ? builder.op('mul', value, builder.system('fragCoord.3'))
      : value;
  });
}

function outputName(builder: Builder, port: Port, component: number): OutputName {
  if (port.builtin === 'position') return `position.${component}`;
  if (port.builtin) return port.builtin === 'frag_depth' ? 'depth' : 'sampleMask';
  if (builder.stage === 'vertex') return `varying.${slotOf(port, component)}`;
  return `color.${port.location ?? 0}.${component}`;
}

function writePorts(builder: Builder, ports: readonly Port[], results: Values): void {
  const rest = [...results];
  const outputs = ports.map((port) => ({ port, values: rest.splice(0, port.type.rows) }));
  const w = outputs.find(({ port }) => port.builtin === 'position')?.values[3];
  for (const { port, values } of outputs) {
    for (const [component, value] of values.entries()) {
      const scaled = w && port.interpolation === 'linear' ? builder.op('mul', value, w) : value;
      builder.output(outputName(builder, port, component), scaled);
    }
  }
}

function overrideValue(builder: Builder, override: Override, given: number): Value {
  const type = concreteScalar(scalarOf(override.type) ?? 'f32');
  const value = builder.constant(type, type === 'bool' ? given !== 0 : given);
  const fits = type === 'f32' ? Number.isFinite(value.value) : value.value === Math.trunc(given);
  if (!fits && type !== 'bool') {
    fail(
      override.span,
      `the constant ${given} does not fit in '${override.name}', which is ${type}`,
    );
  }
  return value;
}

function bindGlobals(
  builder: Builder,
  inliner: Inliner,
  { globals }: Module,
  { uses }: EntryPoint,
  constants: ReadonlyMap<string, number>,
): void {
  for (const table of uses.tables)
    inliner.tables.set(table, newPlace(builder, table.length, table));
  for (const global of globals) {
    if (global.kind === 'private' && uses.globals.has(global))
      inliner.declare(global, global.initial);
    if (global.kind !== 'override') continue;
    const given = constants.get(global.key);
    if (given !== undefined) {
      inliner.values.set(global, [overrideValue(builder, global, given)]);
    } else if (uses.globals.has(global)) {
      const initial =
        global.initial ??
        fail(global.span, `the override '${global.name}' needs a value in 'constants'`);
      inliner.values.set(global, inliner.value(initial));
    }
  }
}

/** `constants` are keyed as `Override.key`. Throws a `WgslError` for a bad override or a limit. */
export function lowerStage(
  module: Module,
  entryPoint: EntryPoint,
  constants: ReadonlyMap<string, number>,
  binder: Binder,
): Shader {
  const { stage, fn, inputs, outputs } = entryPoint;
  const builder = new Builder(stage);
  const inliner = new Inliner(builder, binder);
  try {
    bindGlobals(builder, inliner, module, entryPoint, constants);
    const scalars = inputs.flatMap((port) => readPort(builder, port));
    for (const parameter of fn.parameters) {
      inliner.values.set(parameter, scalars.splice(0, parameter.type.components));
    }
    writePorts(builder, outputs, inliner.inline(fn));
  } catch (error) {
    if (error instanceof ShaderLimitError) fail(fn.span, error.message);
    throw error;
  }
  return builder.finish();
}
