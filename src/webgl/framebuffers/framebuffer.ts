/** A framebuffer object, and the rules that say whether it is complete. */
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import { WebGLFramebuffer } from '../objects/handles.ts';
import { GLObject, swapHold } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import { formatName } from '../textures/formats.ts';
import type { Image } from '../textures/image.ts';
import { levelCount, Texture } from '../textures/texture.ts';
import type { Destination } from './destination.ts';
import type { Renderbuffer } from './renderbuffers.ts';

export interface Attachment {
  readonly object: Texture | Renderbuffer;
  readonly level: number;
  readonly face: number;
}

interface Completeness {
  readonly status: number;
  readonly problem: string;
  readonly destination: Destination | null;
}

const STALE = -1;

export const isColorPoint = (point: number) =>
  point >= GL.COLOR_ATTACHMENT0 && point < GL.COLOR_ATTACHMENT0 + MAX_DRAW_BUFFERS;

export const pointName = (point: number) =>
  isColorPoint(point) ? `COLOR_ATTACHMENT${point - GL.COLOR_ATTACHMENT0}` : enumName(point);

const incomplete = (status: number, problem: string): Completeness => ({
  status,
  problem,
  destination: null,
});

export class Framebuffer extends GLObject {
  static readonly interfaceName = 'WebGLFramebuffer';
  /** By attachment point. In WebGL 1, `DEPTH_STENCIL_ATTACHMENT` is a point of its own. */
  readonly attachments = new Map<number, Attachment>();
  /** Bit n is set if draw buffer n is `COLOR_ATTACHMENTn`, not `NONE`. */
  drawBuffers = 1;
  private verdict: Completeness | null = null;
  private checkedAt = STALE;

  constructor(state: State) {
    super(state, WebGLFramebuffer);
  }

  attach(point: number, attachment: Attachment | null): void {
    const old = this.attachments.get(point);
    const samePlace = old?.level === attachment?.level && old?.face === attachment?.face;
    if (samePlace && old?.object === attachment?.object) return;
    swapHold(old?.object ?? null, attachment?.object ?? null);
    if (attachment) this.attachments.set(point, attachment);
    else this.attachments.delete(point);
    this.checkedAt = STALE;
  }

  detach(object: GLObject): void {
    for (const [point, attachment] of this.attachments) {
      if (attachment.object === object) this.attach(point, null);
    }
  }

  setDrawBuffers(mask: number): void {
    if (mask !== this.drawBuffers) this.checkedAt = STALE;
    this.drawBuffers = mask;
  }

  /** Whether one of the first `levels` levels of the texture is attached. */
  overlaps(texture: Texture, levels: number): boolean {
    for (const { object, level } of this.attachments.values()) {
      if (object === texture && level < levels) return true;
    }
    return false;
  }

  completeness(state: State): Completeness {
    if (this.verdict === null || this.checkedAt !== state.imageRevision) {
      this.verdict = this.check();
      this.checkedAt = state.imageRevision;
    }
    return this.verdict;
  }

  private check(): Completeness {
    const images = new Map<number, Image>();
    for (const [point, attachment] of this.attachments) {
      const image = attachment.object.image(attachment.level, attachment.face);
      const problem =
        image && !image.empty ? attachmentProblem(point, attachment, image) : 'no image';
      if (problem || !image) {
        return incomplete(
          GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
          `${pointName(point)} has ${problem}`,
        );
      }
      images.set(point, image);
    }
    const all = [...images.values()];
    if (all.length === 0) {
      return incomplete(GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, 'nothing is attached');
    }
    const others = [...images].filter(([point]) => !isColorPoint(point));
    if (others.length > 1) {
      const points = others.map(([point]) => pointName(point)).join(' and ');
      return incomplete(GL.FRAMEBUFFER_UNSUPPORTED, `${points} cannot be used together`);
    }
    if (all.some(({ width, height }) => width !== all[0].width || height !== all[0].height)) {
      const sizes = all.map(({ width, height }) => `${width}x${height}`).join(', ');
      return incomplete(
        GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
        `its images differ in size: ${sizes}`,
      );
    }
    if (new Set(all).size < all.length) {
      return incomplete(GL.FRAMEBUFFER_UNSUPPORTED, 'one image is attached at two points');
    }
    const destination = this.describe(images, all[0], others[0]?.[1]);
    return { status: GL.FRAMEBUFFER_COMPLETE, problem: '', destination };
  }

  private describe(
    images: ReadonlyMap<number, Image>,
    { width, height }: Image,
    depthStencil: Image | undefined,
  ): Destination {
    let drawn = 0;
    for (const point of images.keys()) {
      if (isColorPoint(point)) drawn |= (1 << (point - GL.COLOR_ATTACHMENT0)) & this.drawBuffers;
    }
    const colors = Array.from({ length: 32 - Math.clz32(drawn) }, (_, index) =>
      (drawn >> index) & 1 ? (images.get(GL.COLOR_ATTACHMENT0 + index)?.surface ?? null) : null,
    );
    const depth = depthStencil?.surface ?? null;
    const stencil = depthStencil?.stencil ?? null;
    // The renderer caches by a target's identity, so one that is still right is kept.
    const old = this.verdict?.destination;
    const unchanged =
      old?.drawn === drawn &&
      old.target.width === width &&
      old.target.height === height &&
      old.target.depth === depth &&
      old.target.stencil === stencil &&
      colors.every((surface, index) => surface === old.target.colors[index]);
    return {
      target: unchanged ? old.target : { width, height, samples: 1, colors, depth, stencil },
      color: images.get(GL.COLOR_ATTACHMENT0) ?? null,
      depthBits: depthStencil?.format.depthBits ?? 0,
      drawn,
    };
  }

  protected free(): void {
    for (const point of this.attachments.keys()) this.attach(point, null);
    this.verdict = null;
  }
}

function attachmentProblem(point: number, { object, level }: Attachment, image: Image) {
  if (image.format.attachment !== (isColorPoint(point) ? GL.COLOR_ATTACHMENT0 : point)) {
    return `an image of ${formatName(image.format)}, which cannot be drawn to there`;
  }
  if (!(object instanceof Texture)) return undefined;
  const levels = level === 0 ? 1 : levelCount(object.image(0, 0) ?? image);
  const problem = object.levelProblem(levels);
  if (problem) return `a texture whose ${problem}`;
  return level < levels ? undefined : `level ${level} of a texture with ${levels} levels`;
}
