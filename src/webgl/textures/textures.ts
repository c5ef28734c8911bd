/** Binding textures, and their parameters. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { enumName } from '../enum-names.ts';
import { DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL } from '../extensions/constants.ts';
import { choices } from '../gate.ts';
import { MAX_TEXTURE_UNITS } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import { getSampling, setSampling } from '../samplers/samplers.ts';
import type { State } from '../state/state.ts';
import { TEXTURE_TARGETS, type TextureTarget } from './targets.ts';
import type { Texture } from './texture.ts';

export function textureAt(state: State, target: TextureTarget): Texture | undefined {
  return (
    state.textures[target.index][state.activeUnit] ??
    state.errors.invalidOperation(
      `no texture is bound to ${enumName(target.value)} of unit ${state.activeUnit}`,
    )
  );
}

export function boundTexture(state: State, name: number): Texture | undefined {
  const target = state.lookUp(TEXTURE_TARGETS, 'texture target', name);
  return target && textureAt(state, target);
}

export function activeTexture(state: State, unitName: number): undefined {
  const unit = unitName - GL.TEXTURE0;
  if (unit < 0 || unit >= MAX_TEXTURE_UNITS) {
    return state.errors.invalidEnum('texture unit', unitName);
  }
  state.activeUnit = unit;
}

export function bindTexture(state: State, name: number, texture: Texture | null): undefined {
  const target = mayBind(state, texture) && state.lookUp(TEXTURE_TARGETS, 'texture target', name);
  if (!target) return;
  if (texture) {
    if (texture.everBound && texture.target !== target) {
      return state.errors.invalidOperation(
        `${texture} is a ${enumName(texture.target.value)}, and cannot become a ${enumName(name)}`,
      );
    }
    texture.everBound = true;
    texture.target = target;
  }
  state.textures[target.index][state.activeUnit] = texture;
}

export function deleteTexture(state: State, texture: Texture | null): void {
  if (!mayDelete(state, texture)) return;
  const bindings = state.textures[texture.target.index];
  for (let unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
    if (bindings[unit] === texture) bindings[unit] = null;
  }
  state.drawFramebuffer?.detach(texture);
  state.readFramebuffer?.detach(texture);
  texture.delete();
}

export const VIEW_PARAMETERS = choices<keyof Texture['view']>([
  [GL2.TEXTURE_BASE_LEVEL, 'baseLevel', 'webgl2'],
  [GL2.TEXTURE_MAX_LEVEL, 'maxLevel', 'webgl2'],
  [DEPTH_STENCIL_TEXTURE_MODE_WEBGL, 'depthStencilMode', 'WEBGL_stencil_texturing'],
]);

const STORAGE_QUERIES = choices<(texture: Texture) => unknown>([
  [GL2.TEXTURE_IMMUTABLE_FORMAT, ({ immutableLevels }) => immutableLevels > 0, 'webgl2'],
  [GL2.TEXTURE_IMMUTABLE_LEVELS, ({ immutableLevels }) => immutableLevels, 'webgl2'],
]);

const ROLE = 'texture parameter';
const LARGEST_INT = 0x7fff_ffff;

export function texParameter(state: State, target: number, name: number, value: number): undefined {
  const texture = boundTexture(state, target);
  if (!texture) return;
  if (!VIEW_PARAMETERS.has(name)) return setSampling(state, texture.sampling, ROLE, name, value);
  const field = state.lookUp(VIEW_PARAMETERS, ROLE, name)?.name;
  if (!field) return;
  const whole = Math.min(Math.round(value) || 0, LARGEST_INT);
  if (field === 'depthStencilMode') {
    if (whole !== GL.DEPTH_COMPONENT && whole !== STENCIL_INDEX_WEBGL) {
      return state.errors.invalidEnum('value for this parameter', whole >>> 0);
    }
  } else if (whole < 0) {
    return state.errors.invalidValue(`the level ${whole} is negative`);
  }
  texture.setView(field, whole);
}

export function getTexParameter(state: State, target: number, name: number): unknown {
  const texture = boundTexture(state, target);
  if (!texture) return null;
  if (STORAGE_QUERIES.has(name)) return state.lookUp(STORAGE_QUERIES, ROLE, name)?.name(texture);
  if (!VIEW_PARAMETERS.has(name)) return getSampling(state, texture.sampling, ROLE, name);
  const field = state.lookUp(VIEW_PARAMETERS, ROLE, name)?.name;
  return field && texture.view[field];
}
