import { classOf } from '../../images/pixels.ts';
import { countOf, enumValue, tagged } from '../idl.ts';
import type { Page } from '../page.ts';

const wrongSize = (reason: string, name = 'IndexSizeError') =>
  new DOMException(`ImageData: ${reason}`, name);

class PageImageData {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
  readonly colorSpace: PredefinedColorSpace;

  /** Takes a width and a height, or bytes, a width and perhaps a height; and then settings. */
  constructor(...args: unknown[]) {
    if (args.length < 2) throw new TypeError('ImageData takes a size, or bytes and a width');
    const given = classOf(args[0]) === 'Uint8ClampedArray' ? args.shift() : undefined;
    const data = given as Uint8ClampedArray | undefined;
    const [width, height, settings] = args;
    this.width = countOf('The width of an ImageData', width);
    if (data && (data.length === 0 || data.length % 4 !== 0)) {
      throw wrongSize(`${data.length} bytes are no whole pixels`, 'InvalidStateError');
    }
    const rows = data ? data.length / 4 / this.width : undefined;
    this.height = countOf('The height of an ImageData', height ?? (this.width && rows));
    if (this.width === 0 || this.height === 0 || (data && rows !== this.height)) {
      const bytes = data ? ` for ${data.length} bytes` : '';
      throw wrongSize(`the size cannot be ${this.width}x${this.height}${bytes}`);
    }
    this.colorSpace = enumValue('colorSpace', Object(settings).colorSpace, ['srgb', 'display-p3']);
    this.data = data ?? new Uint8ClampedArray(this.width * this.height * 4);
    for (const name of Object.keys(this)) Object.defineProperty(this, name, { writable: false });
  }
}

function works(Own: typeof ImageData): boolean {
  try {
    const data = new Uint8ClampedArray(8);
    const image = new Own(data, 1);
    return image.data === data && image.height === 2;
  } catch {
    return false;
  }
}

export function installImageData(page: Page): void {
  if (!works(page.scope.ImageData)) page.define('ImageData', tagged('ImageData', PageImageData));
}
