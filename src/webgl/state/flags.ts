/** The bits of `State.enabled`. */

/** One bit for each draw buffer, the first lowest. */
export const BLEND = 0xff;
export const DEPTH_TEST = 1 << 8;
export const ALPHA_TO_COVERAGE = 1 << 9;
export const STENCIL_TEST = 1 << 10;
export const CULL_FACE = 1 << 11;
export const DITHER = 1 << 12;
export const POLYGON_OFFSET_FILL = 1 << 13;
export const POLYGON_OFFSET_LINE = 1 << 14;
export const SAMPLE_COVERAGE = 1 << 15;
export const SCISSOR_TEST = 1 << 16;
export const DEPTH_CLAMP = 1 << 17;
export const RASTERIZER_DISCARD = 1 << 18;
/** The clip distances have the highest bits, from this one on. */
export const FIRST_CLIP_DISTANCE = 19;

/** The flags that `OutputState` describes. */
export const OUTPUT_FLAGS = BLEND | DEPTH_TEST | ALPHA_TO_COVERAGE | STENCIL_TEST;
