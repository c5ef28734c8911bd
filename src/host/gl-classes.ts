/// <reference lib="dom" preserve="true" />
/** What the files under `gl/src/javascript` export, for packages that reach into them. */
import { WEBGL_CLASSES } from '../webgl/index.ts';

const classes = WEBGL_CLASSES as unknown as typeof globalThis;

export const WebGLActiveInfo: typeof globalThis.WebGLActiveInfo = classes.WebGLActiveInfo;
export const WebGLBuffer: typeof globalThis.WebGLBuffer = classes.WebGLBuffer;
export const WebGLFramebuffer: typeof globalThis.WebGLFramebuffer = classes.WebGLFramebuffer;
export const WebGLProgram: typeof globalThis.WebGLProgram = classes.WebGLProgram;
export const WebGLRenderbuffer: typeof globalThis.WebGLRenderbuffer = classes.WebGLRenderbuffer;
export const WebGLRenderingContext: typeof globalThis.WebGLRenderingContext =
  classes.WebGLRenderingContext;
export const WebGLShader: typeof globalThis.WebGLShader = classes.WebGLShader;
export const WebGLShaderPrecisionFormat: typeof globalThis.WebGLShaderPrecisionFormat =
  classes.WebGLShaderPrecisionFormat;
export const WebGLTexture: typeof globalThis.WebGLTexture = classes.WebGLTexture;
export const WebGLUniformLocation: typeof globalThis.WebGLUniformLocation =
  classes.WebGLUniformLocation;
export const WebGL2RenderingContext: typeof globalThis.WebGL2RenderingContext =
  classes.WebGL2RenderingContext;
export const WebGLQuery: typeof globalThis.WebGLQuery = classes.WebGLQuery;
export const WebGLSampler: typeof globalThis.WebGLSampler = classes.WebGLSampler;
export const WebGLSync: typeof globalThis.WebGLSync = classes.WebGLSync;
export const WebGLTransformFeedback: typeof globalThis.WebGLTransformFeedback =
  classes.WebGLTransformFeedback;
export const WebGLVertexArrayObject: typeof globalThis.WebGLVertexArrayObject =
  classes.WebGLVertexArrayObject;
