import type { Rect, Renderer } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { Commands } from '../draws/commands.ts';
import { Errors } from '../errors.ts';
import * as EXT from '../extensions/constants.ts';
import type { ExtensionName, Gated } from '../extensions/names.ts';
import type { DrawingBuffer } from '../framebuffers/drawing-buffer.ts';
import type { Framebuffer } from '../framebuffers/framebuffer.ts';
import type { Renderbuffer } from '../framebuffers/renderbuffers.ts';
import type { Lifecycle } from '../lifecycle.ts';
import { MAX_ATTRIBUTES, MAX_TEXTURE_UNITS } from '../limits.ts';
import type { Program } from '../programs/programs.ts';
import type { Texture } from '../textures/texture.ts';
import type { Buffer } from '../vertices/buffers.ts';
import { VertexArray } from '../vertices/vertex-arrays.ts';
import { DITHER } from './capabilities.ts';
import { BlendState, StencilFaceState } from './fragment.ts';

/**
 * All that a context knows during one of its lives. Losing or restoring the context replaces it,
 * which resets every binding and turns every older object into a stranger.
 */
export class State {
  readonly errors: Errors;
  lost = false;
  readonly extensions = new Map<ExtensionName, object>();
  readonly commands = new Commands();
  /** Counts changes to the images of textures and renderbuffers, for framebuffers to notice. */
  imageRevision = 0;

  /** The bits of `capabilities.ts`. */
  enabled = DITHER;
  /** Something that `OutputState` describes has changed since the last draw. */
  outputChanged = true;

  readonly viewport: Rect;
  readonly scissorBox: Rect;
  depthNear = 0;
  depthFar = 1;
  clipOrigin: number = EXT.LOWER_LEFT_EXT;
  clipDepthMode: number = EXT.NEGATIVE_ONE_TO_ONE_EXT;
  cullFace: number = GL.BACK;
  frontFace: number = GL.CCW;
  lineWidth = 1;
  readonly polygonOffset = { slope: 0, units: 0, clamp: 0 };
  sampleCoverage = 1;
  sampleCoverageInvert = false;

  readonly blend = new BlendState();
  readonly stencilFront = new StencilFaceState();
  readonly stencilBack = new StencilFaceState();
  depthFunc: number = GL.LESS;
  depthMask = true;
  /** Red is the lowest bit. */
  colorMask = 0b1111;

  readonly clearColor = [0, 0, 0, 0];
  clearDepth = 1;
  clearStencil = 0;

  mipmapHint: number = GL.DONT_CARE;
  derivativeHint: number = GL.DONT_CARE;
  packAlignment = 4;
  unpackAlignment = 4;
  unpackFlipY = false;
  unpackPremultiplyAlpha = false;
  unpackColorConversion: number = GL.BROWSER_DEFAULT_WEBGL;

  arrayBuffer: Buffer | null = null;
  readonly defaultVertexArray: VertexArray = new VertexArray(this);
  vertexArray = this.defaultVertexArray;
  /** What each attribute is while its array is disabled. */
  readonly constantAttributes = Array.from({ length: MAX_ATTRIBUTES }, () => ({
    buffer: null,
    value: [0, 0, 0, 1],
  }));

  activeUnit = 0;
  readonly textures2D = new Array<Texture | null>(MAX_TEXTURE_UNITS).fill(null);
  readonly texturesCube = new Array<Texture | null>(MAX_TEXTURE_UNITS).fill(null);
  framebuffer: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  program: Program | null = null;

  constructor(
    readonly lifecycle: Lifecycle,
    readonly renderer: Renderer,
    public drawingBuffer: DrawingBuffer,
  ) {
    const { width, height } = drawingBuffer;
    this.errors = new Errors(lifecycle.options.report);
    this.viewport = { x: 0, y: 0, width, height };
    this.scissorBox = { x: 0, y: 0, width, height };
  }

  has(extension: ExtensionName | undefined): boolean {
    return extension === undefined || this.extensions.has(extension);
  }

  /** Whether colours may lie outside [0, 1]. */
  get hasFloatColor(): boolean {
    return this.has('WEBGL_color_buffer_float') || this.has('EXT_color_buffer_half_float');
  }

  /** The table's entry for an enum, or INVALID_ENUM if it has none that is enabled. */
  lookUp<T extends Gated>(table: ReadonlyMap<number, T>, role: string, key: number): T | undefined {
    const entry = table.get(key);
    if (entry !== undefined && this.has(entry.extension)) return entry;
    return this.errors.invalidEnum(role, key, entry?.extension);
  }

  markLost(): void {
    this.lost = true;
    this.errors.mute();
  }
}
