/** Finds the textures and vertex arrays that a draw reads, and checks that it may read them. */
import type { TextureBinding } from '../../renderer/index.ts';
import { checkSingleUse } from '../buffers/bindings.ts';
import type { Executable } from '../programs/executable.ts';
import type { SamplerState } from '../samplers/sampler.ts';
import type { State } from '../state/state.ts';
import { formatName } from '../textures/formats.ts';
import type { Level } from '../textures/image.ts';
import { isComplete, sampled } from '../textures/sampling.ts';
import type { Sampled, Texture } from '../textures/texture.ts';
import { CLASS_NAMES } from './outputs.ts';

export function sampledTexture(
  state: State,
  executable: Executable,
  binding: number,
): Texture | null {
  return state.textures[executable.samplers[binding].target.index][executable.units[binding]];
}

/** A sampler object on the unit overrides the texture's own parameters. */
export function samplingOn(state: State, unit: number, texture: Texture): SamplerState {
  return (state.samplers[unit] ?? texture).sampling;
}

function refuseClass(
  state: State,
  texture: Texture,
  found: Sampled,
  { type, name }: Executable['samplers'][number],
): false {
  const { format } = texture.level(texture.base) as Level;
  const compares = format.depthBits > 0 && found.class !== 'uint';
  const cause = compares
    ? `whose TEXTURE_COMPARE_MODE is ${found.class === 'shadow' ? 'COMPARE_REF_TO_TEXTURE' : 'NONE'}`
    : `whose format is ${formatName(format, state.version)}`;
  return state.errors.refuse(`the ${type} ${name} cannot read ${texture}, ${cause}`);
}

function isDrawnTo(
  { drawFramebuffer }: State,
  texture: Texture,
  binding: TextureBinding | null,
): boolean {
  if (texture.holders === 0 || !drawFramebuffer || !binding) return false;
  return drawFramebuffer.overlaps(texture, binding.levels.length);
}

export function fillTextures(state: State, executable: Executable): boolean {
  const { errors } = state;
  const { textures, samplers, units } = executable;
  const conflict = executable.samplerConflict();
  if (conflict) return errors.refuse(conflict);
  for (let index = 0; index < textures.length; index++) {
    const texture = sampledTexture(state, executable, index);
    textures[index] = null;
    if (!texture) continue;
    const found = sampled(texture, samplingOn(state, units[index], texture));
    if (found.class && found.class !== samplers[index].class) {
      return refuseClass(state, texture, found, samplers[index]);
    }
    if (!isComplete(state, found)) continue;
    const { binding, fetchable } = found;
    if (isDrawnTo(state, texture, binding)) {
      return errors.refuse(
        `the sampler ${samplers[index].name} reads ${texture}, which is being drawn to`,
      );
    }
    textures[index] = fetchable && !isDrawnTo(state, texture, fetchable) ? fetchable : binding;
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
    const constant = state.constantAttributes[feed.location];
    const source = (enabled >> feed.location) & 1 ? attribute.buffer : null;
    const { numbers } = source ? attribute : constant;
    if (numbers !== feed.numbers) {
      const given = `${source ? 'array' : 'constant value'} has ${CLASS_NAMES[numbers]}`;
      return state.errors.refuse(
        `the attribute ${feed.name} takes ${CLASS_NAMES[feed.numbers]}, but its ${given}`,
      );
    }
    if (source && state.feedback.hasBuffers && !checkSingleUse(state, source)) return false;
    const buffer = source?.data;
    if (!buffer) {
      inputs[feed.input] = constant;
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
