/** One entry point as a shader: its overrides, variables, inputs and outputs. */
import { Builder, ShaderLimitError } from '../../ir/builder.ts';
import type { Shader, Value, Workgroup } from '../../ir/types.ts';
import { fail } from '../diagnostics.ts';
import type { EntryPoint, Module, Override, Port } from '../tree.ts';
import { concreteScalar, roundUp, scalarOf, WORD } from '../types.ts';
import type { Binder } from './expressions.ts';
import { Inliner } from './inliner.ts';
import { newPlace } from './places.ts';
import { readPort, writePorts } from './ports.ts';

/** WebGPU counts each workgroup variable in multiples of this many bytes. */
const WORKGROUP_GRANULE = 16;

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

/** Gives each workgroup variable its place. */
function layOutWorkgroup(inliner: Inliner, { uses, workgroupSize }: EntryPoint): Workgroup {
  const [x = 1, y = 1, z = 1] = workgroupSize.map((one) =>
    inliner.count(one, "a workgroup's size"),
  );
  const home = { memory: 'workgroup', writable: true } as const;
  let words = 0;
  for (const global of uses.globals) {
    if (global.kind !== 'workgroup') continue;
    const { type } = global;
    inliner.places.set(global, inliner.bounded({ home, offset: words, index: null }, type));
    words += roundUp(WORKGROUP_GRANULE, inliner.sizeOf(type)) / WORD;
  }
  return { size: [x, y, z], words };
}

function needsEachSample({ builtin, sampling }: Port): boolean {
  return builtin === 'sample_index' || sampling === 'sample';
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
    const workgroup = layOutWorkgroup(inliner, entryPoint);
    const scalars = inputs.flatMap((port) => readPort(builder, port, workgroup.size));
    for (const parameter of fn.parameters) {
      inliner.values.set(parameter, scalars.splice(0, parameter.type.components));
    }
    writePorts(builder, outputs, inliner.inline(fn));
    if (stage === 'compute') return builder.finish({ workgroup });
    return builder.finish({ perSample: stage === 'fragment' && inputs.some(needsEachSample) });
  } catch (error) {
    if (error instanceof ShaderLimitError) fail(fn.span, error.message);
    throw error;
  }
}
