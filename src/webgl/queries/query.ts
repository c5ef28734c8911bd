/** The objects whose results WebGL holds back until a later task. */
import type { DataBuffer } from '../../renderer/index.ts';
import { WebGLQuery, WebGLSync } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';

/** It has come once control has been back in the event loop. */
export interface LaterTask {
  readonly hasCome: boolean;
}

export class Query extends GLObject {
  static readonly interfaceName = 'WebGLQuery';
  /** What it last began as. */
  target = 0;
  /** Where the renderer counts samples, for an occlusion query. */
  samples: DataBuffer | null = null;
  primitives = 0;
  /** Null until it has ended. */
  ready: LaterTask | null = null;

  constructor(owner: Owner) {
    super(owner, WebGLQuery);
  }

  protected override free(): void {
    this.samples?.destroy();
    this.samples = null;
  }
}

export class Sync extends GLObject {
  static readonly interfaceName = 'WebGLSync';
  override everBound = true;

  constructor(
    owner: Owner,
    readonly ready: LaterTask,
  ) {
    super(owner, WebGLSync);
  }
}
