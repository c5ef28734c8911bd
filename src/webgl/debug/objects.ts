/** GL objects as plain data. */
import { Buffer, type BufferRange } from '../buffers/buffer.ts';
import { NONE } from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { completeness } from '../framebuffers/completeness.ts';
import { Framebuffer, pointName } from '../framebuffers/framebuffer.ts';
import { Renderbuffer } from '../framebuffers/renderbuffer.ts';
import type { GLObject } from '../objects/object.ts';
import type { Executable } from '../programs/executable.ts';
import { Program } from '../programs/program.ts';
import { INITIAL_SAMPLING, Sampler, type SamplerState } from '../samplers/sampler.ts';
import { SAMPLING_PARAMETERS } from '../samplers/samplers.ts';
import type { State } from '../state/state.ts';
import { formatName } from '../textures/formats.ts';
import type { Image, Level } from '../textures/image.ts';
import { isComplete, sampled } from '../textures/sampling.ts';
import { INITIAL_VIEW, Texture } from '../textures/texture.ts';
import { VIEW_PARAMETERS } from '../textures/textures.ts';
import type { StateRecord, StateValue } from './types.ts';

/** Objects are numbered here, as they are met, so that making one costs nothing. */
const numberings = new WeakMap<State, { count: number; ids: WeakMap<GLObject, string> }>();

export function idOf(state: State, object: GLObject): string {
  const numbering = numberings.get(state) ?? { count: 0, ids: new WeakMap() };
  numberings.set(state, numbering);
  const id = numbering.ids.get(object) ?? `${object.handle.constructor.name} ${++numbering.count}`;
  numbering.ids.set(object, id);
  return id;
}

export function describeObject(state: State, object: GLObject | null): StateRecord | null {
  if (!object) return null;
  const { label } = object;
  return { id: idOf(state, object), ...(label ? { label } : {}), ...detailsOf(state, object) };
}

function detailsOf(state: State, object: GLObject): StateRecord {
  if (object instanceof Buffer) return { size: object.byteLength, usage: enumName(object.usage) };
  if (object instanceof Renderbuffer) {
    const { storage, internalFormat } = object;
    const samples = storage && storage.samples > 1 && { samples: storage.samples };
    return { ...describeImage(state, storage), format: state.nameOf(internalFormat), ...samples };
  }
  if (object instanceof Texture) return describeTexture(state, object);
  if (object instanceof Sampler) return describeSampling(state, object.sampling);
  if (object instanceof Framebuffer) return describeFramebuffer(state, object);
  if (object instanceof Program && object.executable) return describeProgram(object.executable);
  return {};
}

export function describeRanges(state: State, ranges: readonly (BufferRange | null)[]): StateRecord {
  const bound = ranges.flatMap((range, index) => {
    if (!range) return [];
    const { buffer, offset, size } = range;
    return [[index, { buffer: describeObject(state, buffer), offset, size: size || null }]];
  });
  return Object.fromEntries(bound);
}

function describeImage(state: State, image: Image | Level | undefined): StateRecord {
  const format = image ? formatName(image.format, state.version) : null;
  return { width: image?.width ?? 0, height: image?.height ?? 0, format };
}

/** The filters and the first two wraps, and whatever else is not as it began. */
function describeSampling(state: State, { values }: SamplerState): StateRecord {
  const record: StateRecord = {};
  for (const [name, { field, values: choices, needs }] of SAMPLING_PARAMETERS) {
    const value = values[field];
    if (needs && value === INITIAL_SAMPLING[field]) continue;
    record[state.nameOf(name)] = !choices ? value : value === NONE ? 'NONE' : state.nameOf(value);
  }
  return record;
}

function describeTexture(state: State, texture: Texture): StateRecord {
  const { view, target, immutableLevels, sampling } = texture;
  const first = texture.level(texture.base);
  const changed = [...VIEW_PARAMETERS.values()].filter(
    ({ name }) => view[name] !== INITIAL_VIEW[name],
  );
  return {
    ...describeImage(state, first),
    ...(target.dimensions === 3 && { depth: first?.depth ?? 0 }),
    ...(immutableLevels > 0 && { TEXTURE_IMMUTABLE_LEVELS: immutableLevels }),
    ...describeSampling(state, sampling),
    ...Object.fromEntries(changed.map(({ value, name }) => [state.nameOf(value), view[name]])),
    complete: isComplete(state, sampled(texture, sampling)),
  };
}

function describeFramebuffer(state: State, framebuffer: Framebuffer): StateRecord {
  const attachments = [...framebuffer.attachments]
    .sort(([a], [b]) => a - b)
    .map(([point, { object, level, layer }]) => {
      const place = object instanceof Texture && {
        level,
        [object.target.dimensions === 3 ? 'layer' : 'face']: layer,
      };
      return [pointName(point), { ...describeObject(state, object), ...place }];
    });
  return {
    status: enumName(completeness(state, framebuffer).status),
    ...Object.fromEntries(attachments),
  };
}

function describeProgram(executable: Executable): StateRecord {
  const uniforms = executable.linked.uniforms.map(({ name }) => [
    name,
    uniformValue(executable, name),
  ]);
  const { blocks, captured } = executable.linked;
  const bindings = blocks.map(({ name }, index) => [name, executable.blockBindings[index]]);
  return {
    attributes: Object.fromEntries(executable.locations),
    uniforms: Object.fromEntries(uniforms),
    ...(blocks.length > 0 && { uniformBlocks: Object.fromEntries(bindings) }),
    ...(captured.length > 0 && { feedbackVaryings: captured.map(({ name }) => name) }),
  };
}

/** An array's elements follow each other in one flat list. */
function uniformValue(executable: Executable, name: string): StateValue {
  const location = executable.locate(name);
  if (!location) return null;
  const { values, offset, elements, type, uniform } = location;
  const stored = values.subarray(offset, offset + elements * type.components);
  const list = Array.from(stored, (value) => (type.kind === 'bool' ? value !== 0 : value));
  return list.length === 1 && uniform.length === null ? list[0] : list;
}
