/** What all GL objects share: an owner, a handle and deletion. */
import type { Gate } from '../gate.ts';
import { INTERNAL } from '../idl.ts';
import type { Version } from '../versions.ts';
import type { WebGLObject } from './handles.ts';

/** As much of a context's state as an object needs. */
export interface Owner {
  readonly version: Version;
  readonly lost: boolean;
  /** Counts the changes that may make a framebuffer complete or incomplete. */
  imageRevision: number;
  has(gate: Gate): boolean;
  /** What would open a closed gate, to end a message; empty if nothing would. */
  remedy(gate: Gate): string;
}

export abstract class GLObject {
  /** Null if it was made while the context was lost. A restored context is a new owner. */
  readonly owner: Owner | null;
  readonly handle: WebGLObject;
  label = '';
  deleted = false;
  /** An object that can be bound does not count as existing until it has been. */
  everBound = false;
  /** The containers that keep it alive past its deletion. */
  holders = 0;

  constructor(owner: Owner, Handle: typeof WebGLObject) {
    this.owner = owner.lost ? null : owner;
    this.handle = new Handle(INTERNAL, this);
  }

  /** Deleted, and let go by all that held it. */
  get gone(): boolean {
    return this.deleted && this.holders === 0;
  }

  hold(): void {
    this.holders++;
  }

  release(): void {
    this.holders--;
    if (this.gone) this.free();
  }

  /** Call it after the context's own bindings have let go. */
  delete(): void {
    this.deleted = true;
    if (this.gone) this.free();
  }

  /** Frees its storage, and releases what it holds. */
  protected free(): void {}

  /** For messages: `the WebGLTexture "shadow map"`. */
  toString(): string {
    const { name } = Object.getPrototypeOf(this.handle).constructor;
    return this.label ? `the ${name} "${this.label}"` : `the ${name}`;
  }
}

/** Moves a container's hold from one object to another, and gives the new one. */
export function swapHold<T extends GLObject | null>(old: GLObject | null, next: T): T {
  next?.hold();
  old?.release();
  return next;
}
