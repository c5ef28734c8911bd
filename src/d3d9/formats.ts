/** The formats of surfaces. Colours are stored as RGBA bytes, and converted when they are locked. */
import type { FormatName } from '../renderer/index.ts';
import * as D from './constants.ts';
import { Enumeration, invalidCall, nameOf } from './errors.ts';

type Field = readonly [shift: number, bits: number];

export interface ColorFormat {
  readonly kind: 'color';
  readonly storage: FormatName;
  readonly bytes: number;
  /** Red, green, blue and alpha. A missing colour reads as zero, and a missing alpha as one. */
  readonly fields: readonly (Field | null)[];
  /** Whether the renderer writes exactly the precision that the format has. */
  readonly renderable: boolean;
}

export interface DepthFormat {
  readonly kind: 'depth';
  readonly storage: FormatName;
  readonly bits: number;
  readonly stencil: boolean;
}

export type Format = ColorFormat | DepthFormat;

/** From a format's name, such as `X1R5G5B5`, which lists its fields from the highest bit down. */
function packed(name: string): ColorFormat {
  const fields = new Map<string, Field>();
  let shift = 0;
  for (let at = name.length - 2; at >= 0; at -= 2) {
    fields.set(name[at], [shift, Number(name[at + 1])]);
    shift += Number(name[at + 1]);
  }
  const color = (channel: string) => fields.get(channel) ?? fields.get('L') ?? null;
  return {
    kind: 'color',
    storage: fields.has('A') ? 'rgba8' : 'rgb8',
    bytes: shift / 8,
    fields: [color('R'), color('G'), color('B'), fields.get('A') ?? null],
    renderable: shift === 32,
  };
}

export const FORMATS = new Enumeration<Format>('D3DFMT_', [
  [D.D3DFMT_A8R8G8B8, packed('A8R8G8B8')],
  [D.D3DFMT_X8R8G8B8, packed('X8R8G8B8')],
  [D.D3DFMT_A8B8G8R8, packed('A8B8G8R8')],
  [D.D3DFMT_X8B8G8R8, packed('X8B8G8R8')],
  [D.D3DFMT_R8G8B8, packed('R8G8B8')],
  [D.D3DFMT_R5G6B5, packed('R5G6B5')],
  [D.D3DFMT_X1R5G5B5, packed('X1R5G5B5')],
  [D.D3DFMT_A1R5G5B5, packed('A1R5G5B5')],
  [D.D3DFMT_A4R4G4B4, packed('A4R4G4B4')],
  [D.D3DFMT_A8, packed('A8')],
  [D.D3DFMT_L8, packed('L8')],
  [D.D3DFMT_A8L8, packed('A8L8')],
  [D.D3DFMT_D16, { kind: 'depth', storage: 'depth16', bits: 16, stencil: false }],
  [D.D3DFMT_D24X8, { kind: 'depth', storage: 'depth24', bits: 24, stencil: false }],
  [D.D3DFMT_D24S8, { kind: 'depth', storage: 'depth24', bits: 24, stencil: true }],
]);

/** Refuses a format that cannot serve a usage. */
export function formatFor(value: number, usage: number): Format {
  const format = FORMATS.get(value);
  const wrong = (role: string) =>
    invalidCall(`${nameOf('D3DFMT_', value)} is not a format for ${role}`);
  if (usage & D.D3DUSAGE_DEPTHSTENCIL) {
    if (format.kind !== 'depth') throw wrong('depth');
  } else if (format.kind !== 'color') {
    throw wrong('colour');
  } else if (usage & D.D3DUSAGE_RENDERTARGET && !format.renderable) {
    throw wrong('render targets');
  }
  return format;
}

/** From RGBA bytes to the format's own. */
export function encodeRow({ bytes, fields }: ColorFormat, rgba: Uint8Array, row: Uint8Array): void {
  for (let x = 0; 4 * x < rgba.length; x++) {
    let word = 0;
    for (let channel = 0; channel < 4; channel++) {
      const field = fields[channel];
      if (field)
        word |= Math.round((rgba[4 * x + channel] * ((1 << field[1]) - 1)) / 255) << field[0];
    }
    for (let byte = 0; byte < bytes; byte++) row[x * bytes + byte] = word >>> (8 * byte);
  }
}

export function decodeRow({ bytes, fields }: ColorFormat, rgba: Uint8Array, row: Uint8Array): void {
  for (let x = 0; 4 * x < rgba.length; x++) {
    let word = 0;
    for (let byte = 0; byte < bytes; byte++) word |= row[x * bytes + byte] << (8 * byte);
    for (let channel = 0; channel < 4; channel++) {
      const field = fields[channel];
      const max = field ? (1 << field[1]) - 1 : 0;
      const missing = channel === 3 ? 255 : 0;
      rgba[4 * x + channel] = field
        ? Math.round((((word >>> field[0]) & max) * 255) / max)
        : missing;
    }
  }
}
