/** What there is to know about the format of a texture's or a renderbuffer's image. */
import { FORMATS, type FormatName } from '../../renderer/index.ts';
import {
  channelsOfSurface,
  type Packing,
  packingOfSurface,
} from '../../renderer/pixels/packing.ts';
import type { Gate } from '../gate.ts';
import type { NumberClass } from '../state/records.ts';

export interface ImageFormat {
  /** Its sized or compressed enum. Luminance and alpha have none, and give `base`. */
  readonly name: number;
  /** The `format` of its uploads, and the types that they may have. The first is its own. */
  readonly base: number;
  readonly types: readonly number[];
  readonly kind: 'unorm' | 'snorm' | NumberClass;
  /** Of red, green, blue and alpha: as its name says, and as they are stored. */
  readonly bits: readonly number[];
  readonly storedBits: readonly number[];
  readonly depthBits: number;
  readonly stencil: boolean;
  /** The surface for its colour or depth. */
  readonly surface: FormatName | null;
  /** What it changes in the way that the surface is written: channels, or a coarser rounding. */
  readonly storage?: Partial<Packing>;
  readonly compressed?: true;
  /** When it can be filtered, be drawn to, and be the format of a renderbuffer. */
  readonly filters: Gate;
  readonly renders: Gate;
  readonly renderbuffer: Gate;
}

export const isColor = ({ depthBits, stencil }: ImageFormat) => depthBits === 0 && !stencil;
export const isSrgb = ({ surface }: ImageFormat) => surface !== null && 'srgb' in FORMATS[surface];

/** What a shader writes to it, and reads from it. */
export function numbersOf({ kind }: ImageFormat): NumberClass {
  return kind === 'int' || kind === 'uint' ? kind : 'float';
}

const packings = new Map<ImageFormat, Packing>();

/** How pixels are written to its surface. */
export function storedPacking(format: ImageFormat): Packing {
  let packing = packings.get(format);
  if (!packing) {
    packing = { ...packingOfSurface(format.surface as FormatName), ...format.storage };
    packings.set(format, packing);
  }
  return packing;
}

/** How its colours are read back. */
export function readPacking(format: ImageFormat): Packing {
  return channelsOfSurface(format.surface as FormatName);
}
