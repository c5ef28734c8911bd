/** Finds the textures and vertex arrays that a draw reads, and checks that it may read them. */
import type { Executable } from '../programs/executable.ts';
import type { State } from '../state/state.ts';
import type { Texture } from '../textures/texture.ts';

export function sampledTexture(
  state: State,
  executable: Executable,
  binding: number,
): Texture | null {
  const cube = executable.samplers[binding].type === 'samplerCube';
  return (cube ? state.texturesCube : state.textures2D)[executable.units[binding]];
}

export function fillTextures(state: State, executable: Executable): boolean {
  const { errors, framebuffer } = state;
  const { textures } = executable;
  const conflict = executable.samplerConflict();
  if (conflict) {
    errors.invalidOperation(conflict);
    return false;
  }
  for (let index = 0; index < textures.length; index++) {
    const texture = sampledTexture(state, executable, index);
    const binding = texture ? texture.binding(state) : null;
    textures[index] = binding;
    if (binding && texture?.holders && framebuffer?.overlaps(texture, binding.levels.length)) {
      const { name } = executable.samplers[index];
      errors.invalidOperation(`the sampler ${name} reads ${texture}, which is being drawn to`);
      return false;
    }
  }
  return true;
}

export function fillInputs(state: State, { feeds, inputs }: Executable): boolean {
  const { attributes, enabled, buffered } = state.vertexArray;
  if (enabled & ~buffered) {
    const index = 31 - Math.clz32(enabled & ~buffered);
    state.errors.invalidOperation(`attribute ${index} is enabled as an array, but has no buffer`);
    return false;
  }
  for (const feed of feeds) {
    const attribute = attributes[feed.location];
    const buffer = (enabled >> feed.location) & 1 ? attribute.buffer?.data : null;
    if (!buffer) {
      inputs[feed.input] = state.constantAttributes[feed.location];
      continue;
    }
    const { format, offset, byteStride: stride, divisor } = attribute;
    feed.array ??= { buffer, format, offset, stride, divisor };
    const { array } = feed;
    array.buffer = buffer;
    array.format = format;
    array.offset = offset;
    array.stride = stride;
    array.divisor = divisor;
    inputs[feed.input] = array;
  }
  return true;
}

/** Whether every array that the program reads has that many vertices or instances. */
export function checkRanges(
  state: State,
  { feeds }: Executable,
  vertices: number,
  instances: number,
): boolean {
  const { attributes, enabled } = state.vertexArray;
  for (const { name, location } of feeds) {
    if (!((enabled >> location) & 1)) continue;
    const { divisor, capacity } = attributes[location];
    const needed = divisor === 0 ? vertices : Math.ceil(instances / divisor);
    if (needed > capacity) {
      state.errors.invalidOperation(
        `the draw needs ${needed} elements of the attribute ${name}, but its buffer holds ${capacity}`,
      );
      return false;
    }
  }
  return true;
}

export function checkInstancing(state: State, { feeds }: Executable): boolean {
  for (const { location } of feeds) {
    if (state.vertexArray.attributes[location].divisor === 0) return true;
  }
  state.errors.invalidOperation('an instanced draw needs an attribute whose divisor is 0');
  return false;
}
