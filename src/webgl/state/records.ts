/** The parts of the state that come in several copies. */
import * as GL from '../constants.ts';

export class BlendState {
  equationRgb: number = GL.FUNC_ADD;
  equationAlpha: number = GL.FUNC_ADD;
  sourceRgb: number = GL.ONE;
  sourceAlpha: number = GL.ONE;
  destinationRgb: number = GL.ZERO;
  destinationAlpha: number = GL.ZERO;
}

export class StencilFaceState {
  func: number = GL.ALWAYS;
  reference = 0;
  /** Both masks are kept as signed integers, which engines store without boxing. */
  valueMask = -1;
  writeMask = -1;
  fail: number = GL.KEEP;
  depthFail: number = GL.KEEP;
  pass: number = GL.KEEP;
}

/** How pixels lie in a user's memory, for uploads or for reads. Reads have no images to skip. */
export class PixelStore {
  alignment = 4;
  /** Zero means the width of the transfer; so does an `imageHeight` of zero its height. */
  rowLength = 0;
  imageHeight = 0;
  skipPixels = 0;
  skipRows = 0;
  skipImages = 0;
}

/** The class of numbers in an attribute, an output or a texture. Normalised integers are floats. */
export type NumberClass = 'float' | 'int' | 'uint';

/** The class of GLSL sampler that can read a texture. */
export type SamplerClass = NumberClass | 'shadow';

/** What an attribute is while its array is disabled. */
export class ConstantAttribute {
  readonly buffer = null;
  readonly value = [0, 0, 0, 1];
  numbers: NumberClass = 'float';
}
