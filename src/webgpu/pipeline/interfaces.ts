/** What goes into the vertex stage, and from there to the fragment stage. */
import type { EntryPoint, Port } from '../../shader/wgsl/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import type { PipelineDescriptor } from './descriptor.ts';

const STRIDE_ALIGNMENT = 4;

export function located(ports: readonly Port[]): Map<number, Port> {
  return new Map(
    ports.flatMap((port) => (port.location === undefined ? [] : [[port.location, port]])),
  );
}

export function hasBuiltin(ports: readonly Port[] = [], builtin: string): boolean {
  return ports.some((port) => port.builtin === builtin);
}

export function checkVertexInputs(
  core: Core,
  { vertex: { buffers } }: PipelineDescriptor,
  shader: EntryPoint,
): void {
  core.requireWithin('maxVertexBuffers', 'the number of vertex buffers', buffers.length);
  const scalars = new Map<number, string>();
  for (const { arrayStride, attributes } of buffers.filter((layout) => layout !== null)) {
    core.requireWithin('maxVertexBufferArrayStride', 'arrayStride', arrayStride);
    requireMultiple('arrayStride', arrayStride, STRIDE_ALIGNMENT);
    const room = arrayStride || core.limits.maxVertexBufferArrayStride;
    for (const { format, offset, shaderLocation } of attributes) {
      const name = `the attribute at location ${shaderLocation}`;
      core.requireWithin('maxVertexAttributes', 'shaderLocation + 1', shaderLocation + 1);
      requireAtMost(`the end of ${name}`, offset + format.bytes, room);
      requireMultiple(`the offset of ${name}`, offset, Math.min(format.bytes, STRIDE_ALIGNMENT));
      if (scalars.has(shaderLocation)) invalid(`${name} is given twice`);
      scalars.set(shaderLocation, format.scalar);
    }
  }
  for (const [location, { type }] of located(shader.inputs)) {
    const given =
      scalars.get(location) ??
      invalid(`no attribute feeds the vertex input at location ${location}`);
    if (given !== type.scalar)
      invalid(
        `the attribute at location ${location} gives ${given}, but the shader reads ${type.name}`,
      );
  }
}

/** Built-in values take the place of some variables, and `reserved` of them the last locations. */
function checkCount(
  core: Core,
  varyings: ReadonlyMap<number, Port>,
  builtins: number,
  reserved = 0,
): void {
  const limit = 'maxInterStageShaderVariables';
  const count = varyings.size + builtins + reserved;
  core.requireWithin(limit, 'the number of values between the stages', count);
  const name = reserved ? '@location + 1, with the clip distances,' : '@location + 1';
  for (const location of varyings.keys()) core.requireWithin(limit, name, location + 1 + reserved);
}

export function checkVaryings(
  core: Core,
  { primitive }: PipelineDescriptor,
  vertex: EntryPoint,
  fragment: EntryPoint | undefined,
): void {
  const outputs = located(vertex.outputs);
  checkCount(
    core,
    outputs,
    Number(primitive.topology === 'point-list'),
    Math.ceil(vertex.clipDistances / 4),
  );
  if (!fragment) return;
  const inputs = located(fragment.inputs);
  const builtins = fragment.inputs.filter(({ builtin }) => builtin && builtin !== 'position');
  checkCount(core, inputs, builtins.length);
  for (const [location, input] of inputs) {
    const output =
      outputs.get(location) ?? invalid(`the vertex shader has no output at location ${location}`);
    const [written, read] = [output, input].map(
      ({ type, interpolation, sampling }) =>
        `@interpolate(${interpolation}, ${sampling}) ${type.name}`,
    );
    if (written !== read)
      invalid(`location ${location} is written as ${written}, but read as ${read}`);
  }
}
