import { bytesPerPixel, FLOAT_ONE_BITS, FORMATS, type FormatName } from './formats.ts';
import type { Residency, Storage } from './memory/residency.ts';

/** What a resource needs of the renderer that made it. */
export interface Account {
  readonly residency: Residency;
  /** The bytes of its resources that have not been destroyed. */
  bytes: number;
}

/** The part of a storage that a resource has. */
interface Share {
  readonly offset: number;
  readonly byteLength: number;
  /** Another resource has these bytes, and counts them. */
  readonly isView?: boolean;
}

/**
 * `read()` and `modify()` give a view that is good until the next call on any renderer or resource.
 * To hold two views, use `Renderer.access`. Draws already recorded keep seeing the old contents.
 */
abstract class Resource {
  readonly offset: number;
  readonly byteLength: number;
  private counted: number;

  constructor(
    protected readonly account: Account,
    readonly storage: Storage,
    share: Share = { offset: 0, byteLength: storage.byteLength },
  ) {
    this.offset = share.offset;
    this.byteLength = share.byteLength;
    this.counted = share.isView ? 0 : share.byteLength;
    account.bytes += this.counted;
  }

  read(): Uint8Array {
    return this.within(this.account.residency.read(this.storage));
  }

  modify(): Uint8Array {
    return this.within(this.account.residency.modify(this.storage));
  }

  /** Its own bytes, from those of its storage. */
  within(bytes: Uint8Array): Uint8Array {
    const { offset, byteLength } = this;
    return bytes.length === byteLength ? bytes : bytes.subarray(offset, offset + byteLength);
  }

  destroy(): void {
    this.account.residency.release(this.storage);
    this.account.bytes -= this.counted;
    this.counted = 0;
  }
}

/** Bytes that draws read: vertices, indices or uniforms. New ones are zero. */
export class DataBuffer extends Resource {}

export interface SurfaceShape {
  readonly format: FormatName;
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
}

/**
 * One image: `height` rows of `width` pixels with no padding, in the layout of its format, and one
 * such plane after another for each sample. New pixels are zero, with alpha 1 if the format has no
 * alpha. Whoever modifies them keeps that alpha, and gives a half float's NaN no payload.
 */
export class Surface extends Resource implements SurfaceShape {
  readonly format: FormatName;
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;

  constructor(account: Account, storage: Storage, shape: SurfaceShape, share?: Share) {
    super(account, storage, share);
    this.format = shape.format;
    this.width = shape.width;
    this.height = shape.height;
    this.samples = shape.samples;
  }

  /** The bytes in a row. */
  get pitch(): number {
    return this.width * bytesPerPixel(FORMATS[this.format]);
  }

  /** The same bytes under another format of the same layout. */
  viewAs(format: FormatName): Surface {
    const [own, other] = [FORMATS[this.format], FORMATS[format]];
    if (other.layout !== own.layout || bytesPerPixel(other) !== bytesPerPixel(own)) {
      throw new TypeError(`a surface of ${this.format} cannot be viewed as ${format}`);
    }
    const { width, height, samples, offset, byteLength } = this;
    const share = { offset, byteLength, isView: true };
    return new Surface(this.account, this.storage, { format, width, height, samples }, share);
  }
}

/** Whether each layer follows the last in one storage, so that its address needs no table. */
export function isStack(layers: readonly Surface[]): boolean {
  const [{ storage, offset, byteLength }] = layers;
  return layers.every(
    (one, at) => one.storage === storage && one.offset === offset + at * byteLength,
  );
}

const HALF_ONE_BITS = 0x3c00;

/** The words of a new pixel, or null if they are all zero. */
export function blankPixel(name: FormatName): readonly number[] | null {
  const { layout, channels, half } = FORMATS[name];
  if (channels !== 3) return null;
  if (layout === 'bytes') return [0xff << 24];
  if (half) return [0, HALF_ONE_BITS << 16];
  return [0, 0, 0, layout === 'floats' ? FLOAT_ONE_BITS : 1];
}
