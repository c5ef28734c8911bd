/** What never varies. The build works it out, so that a process does not have to. */
import { srgbDecodeTable } from './pixels/srgb.ts';

export const SRGB_TO_LINEAR: readonly number[] = Array.from(srgbDecodeTable());
