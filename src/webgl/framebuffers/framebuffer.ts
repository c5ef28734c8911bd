/** A framebuffer object: what is attached where, and which attachments are drawn to and read. */
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import { WebGLFramebuffer } from '../objects/handles.ts';
import { GLObject, type Owner, swapHold } from '../objects/object.ts';
import type { Image } from '../textures/image.ts';
import type { Texture } from '../textures/texture.ts';
import type { Destination } from './destination.ts';
import type { Renderbuffer } from './renderbuffer.ts';

export interface Attachment {
  readonly object: Texture | Renderbuffer;
  readonly level: number;
  /** Or the face, of a cube. */
  readonly layer: number;
}

export interface Completeness {
  readonly status: number;
  readonly problem: string;
  readonly destination: Destination | null;
}

const STALE = -1;

export const isColorPoint = (point: number) =>
  point >= GL.COLOR_ATTACHMENT0 && point < GL.COLOR_ATTACHMENT0 + MAX_DRAW_BUFFERS;

export const pointName = (point: number) =>
  isColorPoint(point) ? `COLOR_ATTACHMENT${point - GL.COLOR_ATTACHMENT0}` : enumName(point);

export const imageOf = ({ object, level, layer }: Attachment): Image | undefined =>
  object.image(level, layer);

function isSameAttachment(one?: Attachment | null, other?: Attachment | null): boolean {
  return (
    one?.object === other?.object && one?.level === other?.level && one?.layer === other?.layer
  );
}

export class Framebuffer extends GLObject {
  static readonly interfaceName = 'WebGLFramebuffer';
  /** By attachment point. In WebGL 1, `DEPTH_STENCIL_ATTACHMENT` is a point of its own. */
  readonly attachments = new Map<number, Attachment>();
  /** Bit n is set if draw buffer n is `COLOR_ATTACHMENTn`, not `NONE`. */
  drawBuffers = 1;
  /** A colour attachment point, or `NONE`. */
  readBuffer: number = GL.COLOR_ATTACHMENT0;
  /** What the rules of completeness last found, and the owner's `imageRevision` at that time. */
  verdict: Completeness | null = null;
  checkedAt = STALE;

  constructor(owner: Owner) {
    super(owner, WebGLFramebuffer);
  }

  attach(point: number, attachment: Attachment | null): void {
    const old = this.attachments.get(point);
    if (isSameAttachment(old, attachment)) return;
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

  /** Whether one of `count` levels of the texture, from its base on, is attached. */
  overlaps(texture: Texture, count: number): boolean {
    const { base } = texture;
    for (const { object, level } of this.attachments.values()) {
      if (object === texture && level >= base && level < base + count) return true;
    }
    return false;
  }

  protected override free(): void {
    for (const point of this.attachments.keys()) this.attach(point, null);
    this.verdict = null;
  }
}
