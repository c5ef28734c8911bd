/** `texImage…` and `texSubImage…`, in two dimensions and in three. */
import type { State } from '../state/state.ts';
import { checkBufferBinding } from './client-memory.ts';
import type { ImageFormat } from './format.ts';
import { formatName, TEXTURE_FORMATS, UNSIZED_FORMATS } from './formats.ts';
import { PIXEL_FORMATS, PIXEL_TYPES, pixelType } from './pixel-types.ts';
import {
  changeLevel,
  checkFormatFits,
  checkNewLevel,
  defineLevel,
  levelAround,
  slotOf,
} from './slots.ts';
import { fillFrom, type Upload } from './unpack.ts';

export function isInternalFormat(state: State, name: number): boolean {
  const known = TEXTURE_FORMATS.get(name);
  if (known) return state.has(known.needs);
  return UNSIZED_FORMATS.some(({ base, needs }) => base === name && state.has(needs));
}

/** What an internal format means when its pixels have this format and type, if they go together. */
export function findFormat(
  state: State,
  internal: number,
  format: number,
  type: number,
): ImageFormat | undefined {
  if (internal === format) {
    const matches = (row: (typeof UNSIZED_FORMATS)[number]) =>
      row.base === format && row.type === type;
    const row = UNSIZED_FORMATS.find(matches);
    return row && state.has(row.needs) ? row.format : undefined;
  }
  const row = TEXTURE_FORMATS.get(internal);
  const fits = row?.format.base === format && row.format.types.includes(type);
  return fits && state.has(row.needs) ? row.format : undefined;
}

function checkPixels(state: State, { format, type, source }: Upload): boolean {
  if (!state.lookUp(PIXEL_FORMATS, 'format', format)) return false;
  if (!state.lookUp(PIXEL_TYPES, 'type', type)) return false;
  return checkBufferBinding(state, 'unpack', source !== null && 'view' in source && !source.view);
}

const pairName = (state: State, { format, type }: Upload) =>
  `${state.nameOf(format)}/${state.nameOf(type)}`;

export function texImage(
  state: State,
  upload: Upload,
  internal: number,
  border: number,
): undefined {
  const { errors } = state;
  const { source } = upload;
  const slot = slotOf(state, upload);
  if (!slot) return;
  const format = findFormat(state, internal, upload.format, upload.type);
  // A name that is no format at all is reported as that, even where it is both.
  const isUnknown = !format && !isInternalFormat(state, internal);
  if (isUnknown && internal === upload.format && !checkPixels(state, upload)) return;
  if (isUnknown)
    return errors.invalidValue(`${state.nameOf(internal)} is not a valid internal format`);
  if (!checkPixels(state, upload) || !checkNewLevel(state, slot, upload, border)) return;
  if (!format) {
    return errors.invalidOperation(
      `the internal format ${state.nameOf(internal)} takes no pixels of ${pairName(state, upload)}`,
    );
  }
  if (!checkFormatFits(state, slot, format)) return;
  const fill = source ? fillFrom(state, upload, source, format) : undefined;
  if (fill || !source) defineLevel(state, slot, format, internal, upload, fill);
}

export function texSubImage(state: State, upload: Upload): undefined {
  const { errors, version } = state;
  const { source } = upload;
  const slot = slotOf(state, upload);
  if (!slot || !checkPixels(state, upload)) return;
  if (source === null) return errors.invalidValue('the pixels are null');
  if ('view' in source && source.view && pixelType(upload.type).arrays.length === 0) {
    return errors.invalidEnum('type for an array of pixels', upload.type);
  }
  const level = levelAround(state, slot, upload);
  if (!level) return;
  const given = findFormat(state, level.declared, upload.format, upload.type);
  if (!given || (given !== level.format && !version.hasSizedFormats)) {
    return errors.invalidOperation(
      `the pixels are ${pairName(state, upload)}, but the image is ${formatName(level.format, version)}`,
    );
  }
  const fill = fillFrom(state, upload, source, level.format);
  if (fill) changeLevel(state, level, upload, fill);
}
