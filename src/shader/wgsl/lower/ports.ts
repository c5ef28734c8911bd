/** The inputs and outputs of an entry point. */
import type { Builder } from '../../ir/builder.ts';
import type { OutputName, Value, Workgroup } from '../../ir/types.ts';
import type { Port, Values } from '../tree.ts';
import { concreteScalar } from '../types.ts';

type Size = Workgroup['size'];
type Reader = (builder: Builder, size: Size) => Values;

const AXES = [0, 1, 2, 3] as const;
const GRID_AXES = [0, 1, 2] as const;

const unsigned = (b: Builder, name: Parameters<Builder['system']>[0]) =>
  b.bitcast('u32', b.system(name));

const grid = (b: Builder, name: 'localId' | 'workgroupId' | 'workgroups') =>
  GRID_AXES.map((axis) => unsigned(b, `${name}.${axis}`));

const globalId: Reader = (b, size) => {
  const [group, local] = [grid(b, 'workgroupId'), grid(b, 'localId')];
  return size.map((length, axis) => b.op('add', b.op('mul', group[axis], length), local[axis]));
};

/** Numbers the cells of a grid, with x running fastest. */
function linearIndex(b: Builder, [x, y, z]: Values, [width, height]: Values): Value {
  return b.op('add', b.op('mul', b.op('add', b.op('mul', z, height), y), width), x);
}

const BUILTIN_INPUTS: Readonly<Record<string, Reader>> = {
  vertex_index: (b) => [unsigned(b, 'vertexIndex')],
  instance_index: (b) => [unsigned(b, 'instanceIndex')],
  position: (b) => AXES.map((axis) => b.system(`fragCoord.${axis}`)),
  front_facing: (b) => [b.system('frontFacing')],
  sample_index: (b) => [unsigned(b, 'sampleIndex')],
  sample_mask: (b) => [unsigned(b, 'coverage')],
  local_invocation_id: (b) => grid(b, 'localId'),
  local_invocation_index: (b) => [unsigned(b, 'localIndex')],
  global_invocation_id: globalId,
  global_invocation_index: (b, size) => {
    const lengths = grid(b, 'workgroups').map((count, axis) => b.op('mul', count, size[axis]));
    return [linearIndex(b, globalId(b, size), lengths)];
  },
  workgroup_id: (b) => grid(b, 'workgroupId'),
  workgroup_index: (b) => [linearIndex(b, grid(b, 'workgroupId'), grid(b, 'workgroups'))],
  num_workgroups: (b) => grid(b, 'workgroups'),
};

function slotOf({ location = 0 }: Port, component: number): number {
  return location * AXES.length + component;
}

/**
 * The renderer interpolates with perspective. A `linear` varying is multiplied by w on the way out
 * and by the interpolated 1/w on the way in, which cancels that exactly. Away from the pixel's
 * centre only the renderer knows 1/w, so there it does both.
 */
function cancelsPerspective({ interpolation, sampling }: Port): boolean {
  return interpolation === 'linear' && sampling === 'center';
}

export function readPort(builder: Builder, port: Port, size: Size): Values {
  if (port.builtin) return BUILTIN_INPUTS[port.builtin](builder, size);
  const { interpolation, sampling } = port;
  const type = concreteScalar(port.type.scalar);
  return AXES.slice(0, port.type.rows).map((component) => {
    const slot = slotOf(port, component);
    if (builder.stage === 'vertex' || interpolation === 'flat')
      return builder.input(type, slot, true);
    if (cancelsPerspective(port)) {
      return builder.op('mul', builder.input(type, slot), builder.system('fragCoord.3'));
    }
    return builder.input(type, slot, false, {
      linear: interpolation === 'linear',
      centroid: sampling === 'centroid',
      atSample: sampling === 'sample',
    });
  });
}

function outputName(builder: Builder, port: Port, component: number): OutputName {
  if (port.builtin === 'position') return `position.${component}`;
  if (port.builtin === 'clip_distances') return `clipDistance.${component}`;
  if (port.builtin) return port.builtin === 'frag_depth' ? 'depth' : 'sampleMask';
  if (builder.stage === 'vertex') return `varying.${slotOf(port, component)}`;
  return `color.${port.location ?? 0}.${component}`;
}

export function writePorts(builder: Builder, ports: readonly Port[], results: Values): void {
  const rest = [...results];
  const outputs = ports.map((port) => ({ port, values: rest.splice(0, port.type.rows) }));
  const w = outputs.find(({ port }) => port.builtin === 'position')?.values[3];
  for (const { port, values } of outputs) {
    for (const [component, value] of values.entries()) {
      const scaled = w && cancelsPerspective(port) ? builder.op('mul', value, w) : value;
      builder.output(outputName(builder, port, component), scaled);
    }
  }
}
