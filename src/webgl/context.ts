// biome-ignore-all lint/suspicious/noUnsafeDeclarationMerging: `assemble` defines those members
/**
 * The two classes of context, each put together from the faces of the subjects. As in browsers,
 * neither extends the other.
 */
import { BufferFace, BufferFace2 } from './buffers/face.ts';
import { CONSTANTS, CONSTANTS_2 } from './constant-tables.ts';
import { ContextFace, lifecycleOf } from './context-face.ts';
import { DrawFace, DrawFace2 } from './draws/face.ts';
import { LIFECYCLE } from './face.ts';
import { FramebufferFace, FramebufferFace2 } from './framebuffers/face.ts';
import { asConstants, checkInternal, exposeInterface } from './idl.ts';
import type { Lifecycle } from './lifecycle.ts';
import { defineIdentity } from './objects/identity.ts';
import { ParameterFace, ParameterFace2 } from './parameters/face.ts';
import { ProgramFace, ProgramFace2 } from './programs/face.ts';
import { UniformFace, UniformFace2 } from './programs/uniform-face.ts';
import { QueryFace } from './queries/face.ts';
import { SamplerFace } from './samplers/face.ts';
import { StateFace } from './state/face.ts';
import { TextureFace, TextureFace2 } from './textures/face.ts';
import { UploadFace, UploadFace2 } from './textures/upload-face.ts';
import { FeedbackFace } from './transform-feedback/face.ts';
import { UniformBlockFace } from './uniform-blocks/face.ts';
import { VertexFace, VertexFace2 } from './vertices/face.ts';

const SHARED = [
  ...[ContextFace, ParameterFace, StateFace, DrawFace, BufferFace, VertexFace],
  ...[TextureFace, UploadFace, FramebufferFace, ProgramFace, UniformFace],
] as const;

const ADDED = [
  ...[ParameterFace2, DrawFace2, BufferFace2, VertexFace2, TextureFace2, UploadFace2],
  ...[FramebufferFace2, ProgramFace2, UniformFace2],
  ...[SamplerFace, QueryFace, FeedbackFace, UniformBlockFace],
] as const;

/** All the members of a list of faces. */
type Members<Faces extends readonly { prototype: object }[]> = (
  Faces[number] extends infer Each
    ? Each extends { prototype: infer Part }
      ? (part: Part) => void
      : never
    : never
) extends (all: infer All) => void
  ? All
  : never;

function attach(gl: object, key: symbol, lifecycle: Lifecycle): void {
  checkInternal(key);
  // A `Proxy` may replace what it passes on only if that is configurable.
  Object.defineProperty(gl, LIFECYCLE, { value: lifecycle, configurable: true });
}

type Dom1 = globalThis.WebGLRenderingContext;
type Dom2 = globalThis.WebGL2RenderingContext;

export interface WebGLRenderingContext extends Members<typeof SHARED>, Readonly<typeof CONSTANTS> {}

export class WebGLRenderingContext implements Dom1 {
  constructor(key: symbol, lifecycle: Lifecycle) {
    attach(this, key, lifecycle);
  }
}

export interface WebGL2RenderingContext
  extends Members<typeof SHARED>,
    Members<typeof ADDED>,
    Readonly<typeof CONSTANTS & typeof CONSTANTS_2> {}

export class WebGL2RenderingContext implements Dom2 {
  constructor(key: symbol, lifecycle: Lifecycle) {
    attach(this, key, lifecycle);
  }
}

/**
 * V8 copies an object's whole description for each property that is defined on it. Deleting one that
 * is not the last makes it a hash table instead, until it is first used.
 */
function expectManyProperties(object: object): void {
  Object.assign(object, { first: null, last: null });
  Reflect.deleteProperty(object, 'first');
  Reflect.deleteProperty(object, 'last');
}

function assemble(
  type: { prototype: object },
  name: string,
  faces: readonly { prototype: object }[],
  constants: readonly PropertyDescriptorMap[],
): void {
  expectManyProperties(type);
  expectManyProperties(type.prototype);
  for (const { prototype } of faces) {
    for (const key of Reflect.ownKeys(prototype)) {
      const member = Object.getOwnPropertyDescriptor(prototype, key);
      if (member && key !== 'constructor') Object.defineProperty(type.prototype, key, member);
    }
  }
  exposeInterface(type, name);
  defineIdentity(type, (gl) => [lifecycleOf(gl) ?? gl]);
  for (const set of constants) {
    Object.defineProperties(type, set);
    Object.defineProperties(type.prototype, set);
  }
}

const [FIRST, SECOND] = [CONSTANTS, CONSTANTS_2].map(asConstants);
assemble(WebGLRenderingContext, 'WebGLRenderingContext', SHARED, [FIRST]);
assemble(WebGL2RenderingContext, 'WebGL2RenderingContext', [...SHARED, ...ADDED], [FIRST, SECOND]);
