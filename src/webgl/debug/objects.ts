/** GL objects as plain data. */
import { enumName } from '../enum-names.ts';
import { Framebuffer, pointName } from '../framebuffers/framebuffer.ts';
import { Renderbuffer } from '../framebuffers/renderbuffers.ts';
import type { GLObject } from '../objects/object.ts';
import type { Executable } from '../programs/executable.ts';
import { Program } from '../programs/programs.ts';
import type { State } from '../state/state.ts';
import { formatName } from '../textures/formats.ts';
import type { Image } from '../textures/image.ts';
import { Texture } from '../textures/texture.ts';
import { Buffer } from '../vertices/buffers.ts';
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
    return { ...describeImage(object.storage), format: enumName(object.internalFormat) };
  }
  if (object instanceof Texture) return describeTexture(state, object);
  if (object instanceof Framebuffer) return describeFramebuffer(state, object);
  if (object instanceof Program && object.executable) return describeProgram(object.executable);
  return {};
}

function describeImage(image: Image | undefined): StateRecord {
  const format = image ? formatName(image.format) : null;
  return { width: image?.width ?? 0, height: image?.height ?? 0, format };
}

function describeTexture(state: State, texture: Texture): StateRecord {
  const { minFilter, magFilter, wrapS, wrapT, anisotropy } = texture.parameters;
  return {
    ...describeImage(texture.image(0, 0)),
    TEXTURE_MIN_FILTER: enumName(minFilter),
    TEXTURE_MAG_FILTER: enumName(magFilter),
    TEXTURE_WRAP_S: enumName(wrapS),
    TEXTURE_WRAP_T: enumName(wrapT),
    ...(anisotropy > 1 ? { TEXTURE_MAX_ANISOTROPY_EXT: anisotropy } : {}),
    complete: texture.binding(state) !== null,
  };
}

function describeFramebuffer(state: State, framebuffer: Framebuffer): StateRecord {
  const attachments = [...framebuffer.attachments]
    .sort(([a], [b]) => a - b)
    .map(([point, { object, level, face }]) => {
      const place = object instanceof Texture ? { level, face } : {};
      return [pointName(point), { ...describeObject(state, object), ...place }];
    });
  return {
    status: enumName(framebuffer.completeness(state).status),
    ...Object.fromEntries(attachments),
  };
}

function describeProgram(executable: Executable): StateRecord {
  const uniforms = executable.linked.uniforms.map(({ name }) => [
    name,
    uniformValue(executable, name),
  ]);
  return {
    attributes: Object.fromEntries(executable.locations),
    uniforms: Object.fromEntries(uniforms),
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
