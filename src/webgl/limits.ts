import { RENDERER_LIMITS } from '../renderer/index.ts';
import type { GlslLimits } from '../shader/glsl/types.ts';

export const MAX_SIZE = RENDERER_LIMITS.surfaceSize;
export const MAX_LEVEL = 31 - Math.clz32(MAX_SIZE);
/** Of each side of a 3D texture, and of the layers of an array. */
export const MAX_DEPTH = 2048;
export const MAX_ATTRIBUTES = RENDERER_LIMITS.vertexInputs;
export const MAX_DRAW_BUFFERS = RENDERER_LIMITS.colorAttachments;
export const MAX_TEXTURE_UNITS = 64;
export const MAX_STRIDE = 255;
export const MAX_STENCIL = 0xff;
/** Of the drawing buffer, and of every multisampled renderbuffer. */
export const ANTIALIAS_SAMPLES = 4;
export const MAX_UNIFORM_BUFFERS = 72;
/** Most GPUs ask for this much, so code that works here works there. */
export const UNIFORM_BUFFER_ALIGNMENT = 256;
export const MAX_FEEDBACK_BUFFERS = 4;

export const GLSL_LIMITS: GlslLimits = {
  maxVertexAttribs: MAX_ATTRIBUTES,
  maxVertexUniformVectors: 1024,
  maxFragmentUniformVectors: 1024,
  maxVaryingVectors: 31,
  maxInterfaceVectors: 32,
  maxVertexTextureImageUnits: MAX_TEXTURE_UNITS / 2,
  maxTextureImageUnits: MAX_TEXTURE_UNITS / 2,
  maxCombinedTextureImageUnits: MAX_TEXTURE_UNITS,
  maxDrawBuffers: MAX_DRAW_BUFFERS,
  minProgramTexelOffset: -8,
  maxProgramTexelOffset: 7,
  maxUniformBlocks: 16,
  maxUniformBlockBytes: 65_536,
  maxClipDistances: 8,
  maxInterleavedCaptureWords: 128,
  maxSeparateCaptureWords: 4,
};

/** WebGL 1 keeps its smaller limits, since libraries choose how to draw by them. */
export const GLSL_LIMITS_2: GlslLimits = {
  ...GLSL_LIMITS,
  maxVertexUniformVectors: 4096,
  maxFragmentUniformVectors: 4096,
};
