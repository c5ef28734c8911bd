import type { Renderer, Sampler, TextureBinding } from '../renderer/index.ts';
import { PICTURE, type Picture, type Pictured } from '../renderer/pixels/picture.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall } from './errors.ts';
import { checkUsage, Resource } from './resource.ts';
import type { D3DLOCKED_RECT, D3DSURFACE_DESC, RECT } from './structs.ts';
import { createSurfaces, type Surface, type SurfacePlan } from './surface.ts';
import { publish } from './unknown.ts';

/** `IDirect3DTexture9`. Its picture is that of level 0. */
export class Texture extends Resource implements Pictured {
  /** @internal */
  readonly levels: readonly Surface[];
  private bound: { first: number; binding: TextureBinding } | null = null;

  /** @internal */
  constructor(renderer: Renderer, levels: number, plan: Omit<SurfacePlan, 'lockable'>) {
    super(renderer, D.D3DRTYPE_TEXTURE);
    const { Width, Height, Usage, Pool } = plan;
    checkUsage(Usage, D.D3DUSAGE_RENDERTARGET | D.D3DUSAGE_DYNAMIC, Pool);
    const whole = 32 - Math.clz32(Width | Height | 1);
    const length = checkInteger('the number of levels', levels, 0, whole) || whole;
    const lockable = Pool !== D.D3DPOOL_DEFAULT || Usage === D.D3DUSAGE_DYNAMIC;
    const shrink = (side: number, level: number) => (level === 0 ? side : side >> level || 1);
    this.levels = createSurfaces(
      renderer,
      Array.from({ length }, (_, level) => ({
        ...plan,
        Width: shrink(Width, level),
        Height: shrink(Height, level),
        lockable,
      })),
    );
  }

  GetLevelCount(): number {
    return this.levels.length;
  }

  GetLevelDesc(Level: number): D3DSURFACE_DESC {
    return this.level(Level).GetDesc();
  }

  GetSurfaceLevel(Level: number): Surface {
    return this.level(Level).retained();
  }

  LockRect(Level: number, Rect: RECT | null = null, Flags = 0): D3DLOCKED_RECT {
    return this.level(Level).LockRect(Rect, Flags);
  }

  UnlockRect(Level: number): void {
    this.level(Level).UnlockRect();
  }

  [PICTURE](): Picture {
    return this.levels[0][PICTURE]();
  }

  /** The same object for as long as the arguments are the same. @internal */
  binding(sampler: Sampler, largestLevel: number): TextureBinding {
    const first = Math.min(largestLevel, this.levels.length - 1);
    if (this.bound?.first !== first || this.bound.binding.sampler !== sampler) {
      const used = this.levels.slice(first, sampler.mipFilter === 'none' ? first + 1 : undefined);
      this.bound = { first, binding: { sampler, levels: used.map(({ storage }) => [storage]) } };
    }
    return this.bound.binding;
  }

  /** The smallest levels of the two correspond, so the source may have larger ones. @internal */
  copyFrom(source: Texture): void {
    const skipped = source.levels.findIndex(({ plan }) => sameSize(plan, this.levels[0].plan));
    if (skipped < 0 || source.levels.length - skipped < this.levels.length) {
      throw invalidCall('the source lacks some level of the destination');
    }
    for (const level of [...source.levels, ...this.levels]) level.checkUnlocked();
    for (const [at, level] of this.levels.entries())
      level.copyFrom(source.levels[skipped + at], null, { x: 0, y: 0 });
  }

  private level(level: number): Surface {
    return this.levels[checkInteger('the level', level, 0, this.levels.length - 1)];
  }
}

publish(Texture.prototype, {
  'resource management': 'SetLOD GetLOD AddDirtyRect',
  'automatic mipmaps': 'SetAutoGenFilterType GetAutoGenFilterType GenerateMipSubLevels',
});

/** @internal */
export function sameSize(one: SurfacePlan, other: SurfacePlan): boolean {
  return one.Width === other.Width && one.Height === other.Height;
}
