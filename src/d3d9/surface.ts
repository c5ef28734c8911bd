import { RENDERER_LIMITS, type Renderer, type Surface as Storage } from '../renderer/index.ts';
import { PICTURE, type Picture, type Pictured, pictureOf } from '../renderer/pixels/picture.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall } from './errors.ts';
import { type ColorFormat, decodeRow, encodeRow, type Format, formatFor } from './formats.ts';
import { Resource } from './resource.ts';
import {
  channelsOf,
  type D3DLOCKED_RECT,
  type D3DSURFACE_DESC,
  type POINT,
  type RECT,
  rectWithin,
} from './structs.ts';
import { publish } from './unknown.ts';

/** @internal */
export interface SurfacePlan
  extends Pick<D3DSURFACE_DESC, 'Width' | 'Height' | 'Format' | 'Usage' | 'Pool'> {
  readonly lockable: boolean;
}

/** `IDirect3DSurface9`. Row 0 is the top. */
export class Surface extends Resource implements Pictured {
  /** @internal */
  readonly plan: SurfacePlan;
  /** @internal */
  readonly format: Format;
  /** The colours, or the depths. @internal */
  readonly storage: Storage;
  /** @internal */
  readonly stencil: Storage | null = null;
  private lock: (D3DLOCKED_RECT & { rect: RECT; readOnly: boolean }) | null = null;

  /** @internal */
  constructor(renderer: Renderer, plan: SurfacePlan) {
    super(renderer, D.D3DRTYPE_SURFACE);
    const width = checkInteger('the width', plan.Width, 1, RENDERER_LIMITS.surfaceSize);
    const height = checkInteger('the height', plan.Height, 1, RENDERER_LIMITS.surfaceSize);
    this.plan = plan;
    this.format = formatFor(plan.Format, plan.Usage);
    this.storage = renderer.createSurface(this.format.storage, width, height);
    if (this.format.kind === 'color' || !this.format.stencil) return;
    try {
      this.stencil = renderer.createSurface('stencil8', width, height);
    } catch (error) {
      this.storage.destroy();
      throw error;
    }
  }

  GetDesc(): D3DSURFACE_DESC {
    const { lockable: _, ...plan } = this.plan;
    return {
      ...plan,
      Type: this.GetType(),
      MultiSampleType: D.D3DMULTISAMPLE_NONE,
      MultiSampleQuality: 0,
    };
  }

  /** What is written to `pBits` takes effect at `UnlockRect`. */
  LockRect(Rect: RECT | null = null, Flags = 0): D3DLOCKED_RECT {
    if (!this.plan.lockable) throw invalidCall('the surface was not created lockable');
    this.checkUnlocked();
    const rect = this.area(Rect);
    const Pitch = Math.ceil(((rect.right - rect.left) * this.colorFormat().bytes) / 4) * 4;
    const pBits = new Uint8Array(Pitch * (rect.bottom - rect.top));
    this.eachRow(this.storage.read(), rect, (rgba, y) =>
      encodeRow(this.colorFormat(), rgba, pBits.subarray(y * Pitch)),
    );
    this.lock = { Pitch, pBits, rect, readOnly: (Flags & D.D3DLOCK_READONLY) !== 0 };
    return { Pitch, pBits };
  }

  UnlockRect(): void {
    if (!this.lock) throw invalidCall('the surface is not locked');
    const { Pitch, pBits, rect, readOnly } = this.lock;
    if (!readOnly) {
      this.eachRow(this.storage.modify(), rect, (rgba, y) =>
        decodeRow(this.colorFormat(), rgba, pBits.subarray(y * Pitch)),
      );
    }
    this.lock = null;
  }

  [PICTURE](): Picture {
    return pictureOf(this.storage, 'top');
  }

  /** @internal */
  checkUnlocked(): void {
    if (this.lock) throw invalidCall('a surface is still locked');
  }

  /** @internal */
  destroy(): void {
    this.storage.destroy();
    this.stencil?.destroy();
  }

  /** @internal */
  fill(area: RECT | null, color: number): void {
    this.checkUnlocked();
    const rect = this.area(area);
    // A round trip through the format drops the bits that it lacks.
    const pixel = Uint8Array.from(channelsOf(color), (channel) => Math.round(255 * channel));
    const packed = new Uint8Array(4);
    encodeRow(this.colorFormat(), pixel, packed);
    decodeRow(this.colorFormat(), pixel, packed);
    const row = new Uint8Array(4 * (rect.right - rect.left)).map((_, at) => pixel[at & 3]);
    this.eachRow(this.storage.modify(), rect, (rgba) => rgba.set(row));
  }

  /** @internal */
  copyFrom(source: Surface, area: RECT | null, { x, y }: POINT): void {
    if (source.plan.Format !== this.plan.Format)
      throw invalidCall('the surfaces have different formats');
    source.checkUnlocked();
    this.checkUnlocked();
    const from = source.area(area);
    const to = this.area({
      left: x,
      top: y,
      right: x + from.right - from.left,
      bottom: y + from.bottom - from.top,
    });
    const [read, written] = this.renderer.access(source.storage, this.storage);
    source.eachRow(read, from, (rgba, row) =>
      written.set(rgba, 4 * ((to.top + row) * this.plan.Width + to.left)),
    );
  }

  private colorFormat(): ColorFormat {
    if (this.format.kind !== 'color') throw invalidCall('the surface holds depths, not colours');
    return this.format;
  }

  private area(given: RECT | null): RECT {
    if (!given) return { left: 0, top: 0, right: this.plan.Width, bottom: this.plan.Height };
    const rect = rectWithin(given, this.plan);
    if (rect.left >= rect.right || rect.top >= rect.bottom)
      throw invalidCall('the rectangle is empty');
    return rect;
  }

  private eachRow(
    pixels: Uint8Array,
    rect: RECT,
    visit: (rgba: Uint8Array, row: number) => void,
  ): void {
    for (let y = rect.top; y < rect.bottom; y++) {
      const start = y * this.plan.Width;
      visit(pixels.subarray(4 * (start + rect.left), 4 * (start + rect.right)), y - rect.top);
    }
  }
}

publish(Surface.prototype, { 'GDI device contexts': 'GetDC ReleaseDC' });

/** Makes all the surfaces, or none. @internal */
export function createSurfaces(renderer: Renderer, plans: readonly SurfacePlan[]): Surface[] {
  const surfaces: Surface[] = [];
  try {
    for (const plan of plans) surfaces.push(new Surface(renderer, plan));
    return surfaces;
  } catch (error) {
    for (const surface of surfaces) surface.destroy();
    throw error;
  }
}
