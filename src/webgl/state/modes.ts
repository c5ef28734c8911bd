/** Hints and pixel storage modes. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { FRAGMENT_SHADER_DERIVATIVE_HINT_OES } from '../extensions/constants.ts';
import { choices } from '../gate.ts';
import type { PixelStore } from './records.ts';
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

export const STORAGE_MODES = choices<readonly ['pack' | 'unpack', keyof PixelStore]>([
  [GL.PACK_ALIGNMENT, ['pack', 'alignment']],
  [GL2.PACK_ROW_LENGTH, ['pack', 'rowLength'], 'webgl2'],
  [GL2.PACK_SKIP_PIXELS, ['pack', 'skipPixels'], 'webgl2'],
  [GL2.PACK_SKIP_ROWS, ['pack', 'skipRows'], 'webgl2'],
  [GL.UNPACK_ALIGNMENT, ['unpack', 'alignment']],
  [GL2.UNPACK_ROW_LENGTH, ['unpack', 'rowLength'], 'webgl2'],
  [GL2.UNPACK_IMAGE_HEIGHT, ['unpack', 'imageHeight'], 'webgl2'],
  [GL2.UNPACK_SKIP_PIXELS, ['unpack', 'skipPixels'], 'webgl2'],
  [GL2.UNPACK_SKIP_ROWS, ['unpack', 'skipRows'], 'webgl2'],
  [GL2.UNPACK_SKIP_IMAGES, ['unpack', 'skipImages'], 'webgl2'],
]);

function setStorageMode(state: State, name: number, value: number): undefined {
  const mode = state.lookUp(STORAGE_MODES, 'pixel storage parameter', name);
  if (!mode) return;
  const [store, field] = mode.name;
  if (field === 'alignment' && value !== 1 && value !== 2 && value !== 4 && value !== 8) {
    return state.errors.invalidValue(`the alignment ${value} is not 1, 2, 4 or 8`);
  }
  if (value < 0) return state.errors.invalidValue(`${state.nameOf(name)} cannot be ${value}`);
  state[store][field] = value;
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
  } else {
    setStorageMode(state, name, value);
  }
}
