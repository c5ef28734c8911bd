import { toHaveNoGLError } from './gl-error.ts';
import { toHavePixel } from './pixel.ts';
import { toMatchPicture } from './snapshot.ts';

export const MATCHERS = { toHaveNoGLError, toHavePixel, toMatchPicture };
