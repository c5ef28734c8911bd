/** Hints and pixel storage modes. */
import * as GL from '../constants.ts';
import { FRAGMENT_SHADER_DERIVATIVE_HINT_OES } from '../extensions/constants.ts';
import { choices } from './fragment.ts';
import type { State } from './state.ts';

const HINTS = choices<'mipmapHint' | 'derivativeHint'>([
  [GL.GENERATE_MIPMAP_HINT, 'mipmapHint'],
  [FRAGMENT_SHADER_DERIVATIVE_HINT_OES, 'derivativeHint', 'OES_standard_derivatives'],
]);

export function hint(state: State, target: number, mode: number): undefined {
  const field = state.lookUp(HINTS, 'hint target', target);
  if (!field) return;
  if (mode !== GL.DONT_CARE && mode !== GL.FASTEST && mode !== GL.NICEST) {
    return state.errors.invalidEnum('hint', mode);
  }
  state[field.name] = mode;
}

export function pixelStore(state: State, name: number, value: number): undefined {
  if (name === GL.UNPACK_FLIP_Y_WEBGL) {
    state.unpackFlipY = value !== 0;
  } else if (name === GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL) {
    state.unpackPremultiplyAlpha = value !== 0;
  } else if (name === GL.UNPACK_COLORSPACE_CONVERSION_WEBGL) {
    if (value !== GL.NONE && value !== GL.BROWSER_DEFAULT_WEBGL) {
      return state.errors.invalidValue(`${value} is neither NONE nor BROWSER_DEFAULT_WEBGL`);
    }
    state.unpackColorConversion = value;
  } else if (name === GL.PACK_ALIGNMENT || name === GL.UNPACK_ALIGNMENT) {
    if (value !== 1 && value !== 2 && value !== 4 && value !== 8) {
      return state.errors.invalidValue(`the alignment ${value} is not 1, 2, 4 or 8`);
    }
    state[name === GL.PACK_ALIGNMENT ? 'packAlignment' : 'unpackAlignment'] = value;
  } else {
    state.errors.invalidEnum('pixel storage parameter', name);
  }
}
