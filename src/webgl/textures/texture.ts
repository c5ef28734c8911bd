/** A texture object, and the rules that say whether it can be sampled. */
import type { Filter, Sampler, Surface, TextureBinding, Wrap } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { MIRROR_CLAMP_TO_EDGE_EXT } from '../extensions/constants.ts';
import type { ExtensionName } from '../extensions/names.ts';
import { WebGLTexture } from '../objects/handles.ts';
import { GLObject } from '../objects/object.ts';
import { choices, nameIn } from '../state/fragment.ts';
import type { State } from '../state/state.ts';
import { formatName, PIXEL_TYPES } from './formats.ts';
import type { Image } from './image.ts';

export const MAG_FILTERS = choices<Filter>([
  [GL.NEAREST, 'nearest'],
  [GL.LINEAR, 'linear'],
]);

export const MIN_FILTERS = choices<readonly [within: Filter, between: Filter | 'none']>([
  [GL.NEAREST, ['nearest', 'none']],
  [GL.LINEAR, ['linear', 'none']],
  [GL.NEAREST_MIPMAP_NEAREST, ['nearest', 'nearest']],
  [GL.LINEAR_MIPMAP_NEAREST, ['linear', 'nearest']],
  [GL.NEAREST_MIPMAP_LINEAR, ['nearest', 'linear']],
  [GL.LINEAR_MIPMAP_LINEAR, ['linear', 'linear']],
]);

export const WRAPS = choices<Wrap>([
  [GL.REPEAT, 'repeat'],
  [GL.MIRRORED_REPEAT, 'mirror'],
  [GL.CLAMP_TO_EDGE, 'clamp'],
  [MIRROR_CLAMP_TO_EDGE_EXT, 'mirror-once', 'EXT_texture_mirror_clamp_to_edge'],
]);

export const CUBE_FACES = 6;

export const isPowerOfTwo = (size: number) => size > 0 && (size & (size - 1)) === 0;

export function levelCount({ width, height }: Image): number {
  return 32 - Math.clz32(Math.max(width, height));
}

/** How a texture is sampled, or why it cannot be. */
interface Sampling {
  readonly binding: TextureBinding | null;
  readonly problem: string;
  /** An extension without which the binding is not valid. */
  readonly needs: ExtensionName | undefined;
}

export class Texture extends GLObject {
  static readonly interfaceName = 'WebGLTexture';
  /** Fixed by the first binding. */
  target = 0;
  readonly parameters = {
    minFilter: GL.NEAREST_MIPMAP_LINEAR as number,
    magFilter: GL.LINEAR as number,
    wrapS: GL.REPEAT as number,
    wrapT: GL.REPEAT as number,
    anisotropy: 1,
  };
  /** By level and then face, with gaps. */
  private levels: (Image | undefined)[][] = [];
  private sampler: Sampler | null = null;
  private sampling: Sampling | null = null;

  constructor(state: State) {
    super(state, WebGLTexture);
  }

  get faces(): number {
    return this.target === GL.TEXTURE_CUBE_MAP ? CUBE_FACES : 1;
  }

  image(level: number, face: number): Image | undefined {
    return this.levels[level]?.[face];
  }

  setImage(state: State, level: number, face: number, image: Image): void {
    this.levels[level] ??= [];
    this.levels[level][face]?.destroy();
    this.levels[level][face] = image;
    this.sampling = null;
    if (this.holders > 0) state.imageRevision++;
  }

  setParameter(name: keyof Texture['parameters'], value: number): void {
    if (this.parameters[name] === value) return;
    this.parameters[name] = value;
    this.sampler = null;
    this.sampling = null;
  }

  /** Null if the texture is incomplete. */
  binding(state: State): TextureBinding | null {
    this.sampling ??= this.resolve();
    return state.has(this.sampling.needs) ? this.sampling.binding : null;
  }

  /** Why `binding` gave null. */
  get problem(): string {
    return this.sampling?.problem ?? '';
  }

  /** Why the first `count` levels are not a chain that halves from a level 0 of one format. */
  levelProblem(count: number): string | undefined {
    const base = this.image(0, 0);
    if (!base || base.empty) return 'level 0 has no image';
    for (let level = 0; level < count; level++) {
      const width = Math.max(base.width >> level, 1);
      const height = Math.max(base.height >> level, 1);
      for (let face = 0; face < this.faces; face++) {
        const image = this.image(level, face);
        if (image?.format === base.format && image.width === width && image.height === height) {
          continue;
        }
        const place = this.faces > 1 ? `level ${level} of face ${face}` : `level ${level}`;
        return `${place} is not a ${width}x${height} image of ${formatName(base.format)}`;
      }
    }
    return undefined;
  }

  private resolve(): Sampling {
    const incomplete = (problem: string) => ({ binding: null, problem, needs: undefined });
    const base = this.image(0, 0);
    if (!base || base.empty) return incomplete('level 0 has no image');
    this.sampler ??= this.describeSampler();
    const { sampler } = this;
    const mipmapped = sampler.mipFilter !== 'none';
    const clamped = sampler.wrapU === 'clamp' && sampler.wrapV === 'clamp';
    if ((mipmapped || !clamped) && !(isPowerOfTwo(base.width) && isPowerOfTwo(base.height))) {
      return incomplete(
        `${base.width}x${base.height} is not a power of two in size, so it needs CLAMP_TO_EDGE ` +
          'and a TEXTURE_MIN_FILTER of NEAREST or LINEAR',
      );
    }
    const count = mipmapped ? levelCount(base) : 1;
    const problem = this.levelProblem(count);
    if (problem) {
      return incomplete(
        mipmapped ? `TEXTURE_MIN_FILTER asks for mipmaps, and ${problem}` : problem,
      );
    }
    const levels = this.levels
      .slice(0, count)
      .map((faces) => faces.map((image) => image?.surface as Surface));
    const filters = [sampler.magFilter, sampler.minFilter, sampler.mipFilter];
    const { linearExtension } = PIXEL_TYPES.get(base.format.type) ?? {};
    const needs = filters.includes('linear') ? linearExtension : undefined;
    return {
      binding: { levels, sampler, luminance: base.format.depthBits > 0 },
      problem: needs ? `a linear filter on it needs the extension ${needs}` : '',
      needs,
    };
  }

  private describeSampler(): Sampler {
    const { parameters } = this;
    const [minFilter, mipFilter] = nameIn(MIN_FILTERS, parameters.minFilter);
    return {
      magFilter: nameIn(MAG_FILTERS, parameters.magFilter),
      minFilter,
      mipFilter,
      wrapU: nameIn(WRAPS, parameters.wrapS),
      wrapV: nameIn(WRAPS, parameters.wrapT),
      maxAnisotropy: parameters.anisotropy,
      // OpenGL ES 2.0 filters each face alone, but the drivers under browsers filter across edges.
      seamless: this.faces > 1,
    };
  }

  protected free(): void {
    for (const image of this.levels.flat()) image?.destroy();
    this.levels = [];
    this.sampling = null;
  }
}
