import * as GL from '../constants.ts';
import { WebGLRenderbuffer } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';
import type { Image } from '../textures/image.ts';

export class Renderbuffer extends GLObject {
  static readonly interfaceName = 'WebGLRenderbuffer';
  internalFormat: number = GL.RGBA4;
  storage: Image | undefined = undefined;

  constructor(owner: Owner) {
    super(owner, WebGLRenderbuffer);
  }

  image(): Image | undefined {
    return this.storage;
  }

  protected override free(): void {
    this.storage?.destroy();
    this.storage = undefined;
  }
}
