/** A texture object: its levels, and which of them form a chain of mipmaps. */
import type { Sampler, TextureBinding } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import type { Gate } from '../gate.ts';
import { WebGLTexture } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';
import { SamplerState } from '../samplers/sampler.ts';
import type { SamplerClass } from '../state/records.ts';
import type { Version } from '../versions.ts';
import { formatName } from './formats.ts';
import type { Image, Level } from './image.ts';
import { FLAT, levelCount, mipmapSize, sizeName, type TextureTarget } from './targets.ts';

/** The parameters that belong to a texture alone, and that no sampler object overrides. */
export const INITIAL_VIEW = {
  baseLevel: 0,
  maxLevel: 1000,
  depthStencilMode: GL.DEPTH_COMPONENT as number,
};

/** How one revision of a texture is read through one sampler. */
export interface Sampled {
  readonly revision: number;
  readonly sampler: Sampler;
  /** Null if it has no image to tell by. */
  readonly class: SamplerClass | null;
  /** The levels that its filters read. If it is null, `problem` says why. */
  readonly binding: TextureBinding | null;
  readonly problem: string;
  /** All its levels, where there are more: `texelFetch` and `textureSize` see those too. */
  readonly fetchable: TextureBinding | null;
  /** What its filters need. */
  readonly needs: Gate;
}

export class Texture extends GLObject {
  static readonly interfaceName = 'WebGLTexture';
  /** Fixed by the first binding. */
  target: TextureTarget = FLAT;
  readonly sampling = new SamplerState();
  readonly view = { ...INITIAL_VIEW };
  /** The levels that `texStorage…` gave it, which can no longer be replaced. */
  immutableLevels = 0;
  /** Counts the changes to its levels and its view. */
  revision = 0;
  /** What the rules of sampling last found for its own parameters. */
  sampled: Sampled | undefined = undefined;
  readonly version: Version;
  /** By level and then face, with gaps. */
  private levels: (Level | undefined)[][] = [];

  constructor(owner: Owner) {
    super(owner, WebGLTexture);
    this.version = owner.version;
  }

  level(level: number, face = 0): Level | undefined {
    return this.levels[level]?.[face];
  }

  /** The faces of a cube count as its layers. */
  image(level: number, layer: number): Image | undefined {
    const isCube = this.target.faces > 1;
    return this.level(level, isCube ? layer : 0)?.layers[isCube ? 0 : layer];
  }

  /** All the faces or layers of a level. */
  images(level: number): Image[] {
    return this.levels[level].flatMap((face) => face?.layers ?? []);
  }

  setLevel(index: number, face: number, level: Level): void {
    this.levels[index] ??= [];
    this.levels[index][face]?.destroy();
    this.levels[index][face] = level;
    this.changed();
  }

  setView(field: keyof Texture['view'], value: number): void {
    if (this.view[field] === value) return;
    this.view[field] = value;
    this.changed();
  }

  /** Drops every level, to make way for immutable ones. */
  clearLevels(): void {
    for (const level of this.levels.flat()) level?.destroy();
    this.levels = [];
    this.changed();
  }

  /** The first level that is sampled. */
  get base(): number {
    const { baseLevel } = this.view;
    return this.immutableLevels ? Math.min(baseLevel, this.immutableLevels - 1) : baseLevel;
  }

  /** The last level of a full chain. It is below `base` if `TEXTURE_MAX_LEVEL` is. */
  get last(): number {
    const { base, immutableLevels, view } = this;
    const first = this.level(base);
    const end = base + (first ? levelCount(this.target, first) : 1) - 1;
    if (!immutableLevels) return Math.min(end, view.maxLevel);
    return Math.min(end, Math.max(view.maxLevel, base), immutableLevels - 1);
  }

  /** Why the levels from the base to `last` are not a chain of one format that halves in size. */
  chainProblem(last: number): string | undefined {
    const { base, target } = this;
    const first = this.level(base);
    if (!first || first.empty) return `level ${base} has no image`;
    if (last < base) return `TEXTURE_MAX_LEVEL is below TEXTURE_BASE_LEVEL (${base})`;
    for (let level = base; level <= last; level++) {
      const size = mipmapSize(target, first, level - base);
      for (let face = 0; face < target.faces; face++) {
        if (this.level(level, face)?.is(first.format, size)) continue;
        const place = target.faces > 1 ? `level ${level} of face ${face}` : `level ${level}`;
        const format = formatName(first.format, this.version);
        return `${place} is not a ${sizeName(target, size)} image of ${format}`;
      }
    }
    return undefined;
  }

  private changed(): void {
    this.revision++;
    if (this.holders > 0 && this.owner) this.owner.imageRevision++;
  }

  protected override free(): void {
    this.clearLevels();
  }
}
