/** The state holds plain objects and knows no rules. The rules import it, and never the reverse. */
import type { Clear, Draw, Rect, Renderer, RenderTarget } from '../../renderer/index.ts';
import type { Buffer, BufferRange } from '../buffers/buffer.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { Errors } from '../errors.ts';
import * as EXT from '../extensions/constants.ts';
import type { ExtensionName } from '../extensions/names.ts';
import type { DrawingBuffer } from '../framebuffers/drawing-buffer.ts';
import type { Framebuffer } from '../framebuffers/framebuffer.ts';
import type { Renderbuffer } from '../framebuffers/renderbuffer.ts';
import { type Feature, type Gate, type Gated, isOpen, keyTo } from '../gate.ts';
import type { ContextOptions } from '../host.ts';
import { MAX_ATTRIBUTES, MAX_TEXTURE_UNITS, MAX_UNIFORM_BUFFERS } from '../limits.ts';
import { listOf } from '../lists.ts';
import type { Owner } from '../objects/object.ts';
import type { Program } from '../programs/program.ts';
import type { LaterTask, Query } from '../queries/query.ts';
import type { Sampler } from '../samplers/sampler.ts';
import { TEXTURE_TARGETS } from '../textures/targets.ts';
import type { Texture } from '../textures/texture.ts';
import { TransformFeedback } from '../transform-feedback/feedback.ts';
import { VERSIONS, type Version } from '../versions.ts';
import { VertexArray } from '../vertices/vertex-array.ts';
import { Commands } from './commands.ts';
import { DITHER } from './flags.ts';
import { BlendState, ConstantAttribute, PixelStore, StencilFaceState } from './records.ts';

/**
 * Sees each valid clear and draw just before the renderer does, even one that can touch no pixel,
 * and each blit just after. The command is refilled by the next call, so it copies what it keeps.
 */
export interface CommandObserver {
  clear(clear: Clear, state: State): void;
  draw(draw: Draw, state: State): void;
  blit(target: RenderTarget, area: Rect, clip: Rect, state: State): void;
}

/** What the rules need of the part of a context that outlasts a loss. */
export interface Lasting {
  readonly options: ContextOptions;
  /** At the size that the host's canvas has by now. */
  readonly drawingBuffer: DrawingBuffer;
  readonly unpackColorSpace: PredefinedColorSpace;
  readonly observer: CommandObserver | null;
  /** To be called before the drawing buffer changes. */
  touchDrawingBuffer(): void;
  laterTask(): LaterTask;
  /** Runs a task from the event loop, under fake timers too. */
  soon(task: () => void): void;
}

const FLOAT_COLOR: Gate = ['webgl2', 'WEBGL_color_buffer_float', 'EXT_color_buffer_half_float'];

const unbound = <T>(count: number) => new Array<T | null>(count).fill(null);

/**
 * All that a context knows during one of its lives. Losing or restoring the context replaces it,
 * which resets every binding and turns every older object into a stranger.
 */
export class State implements Owner {
  readonly version: Version;
  readonly errors: Errors;
  lost = false;
  /** The object of each extension that has been enabled. */
  readonly extensions = new Map<ExtensionName, object>();
  private readonly features: Set<Feature>;
  readonly commands = new Commands();
  imageRevision = 0;

  /** The bits of `flags.ts`. */
  enabled = DITHER;
  /** Something that `OutputState` describes, other than a flag, has changed since the last draw. */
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
  polygonMode: number = EXT.FILL_WEBGL;
  provokingVertex: number = EXT.LAST_VERTEX_CONVENTION_WEBGL;
  readonly polygonOffset = { slope: 0, units: 0, clamp: 0 };
  sampleCoverage = 1;
  sampleCoverageInvert = false;

  /** One for all the draw buffers, until a call sets them apart. */
  readonly blends = [new BlendState()];
  readonly blendColor = [0, 0, 0, 0];
  readonly stencilFront = new StencilFaceState();
  readonly stencilBack = new StencilFaceState();
  depthFunc: number = GL.LESS;
  depthMask = true;
  /** Four bits for each draw buffer. The lowest is the first buffer's red. */
  colorMasks = -1;

  readonly clearColor = [0, 0, 0, 0];
  clearDepth = 1;
  clearStencil = 0;

  mipmapHint: number = GL.DONT_CARE;
  derivativeHint: number = GL.DONT_CARE;
  readonly pack = new PixelStore();
  readonly unpack = new PixelStore();
  unpackFlipY = false;
  unpackPremultiplyAlpha = false;
  unpackColorConversion: number = GL.BROWSER_DEFAULT_WEBGL;

  /** The vertex array has the one other target, for indices. */
  readonly buffers: Record<
    'array' | 'copyRead' | 'copyWrite' | 'pack' | 'unpack' | 'feedback' | 'uniform',
    Buffer | null
  > = {
    array: null,
    copyRead: null,
    copyWrite: null,
    pack: null,
    unpack: null,
    feedback: null,
    uniform: null,
  };
  readonly uniformRanges = unbound<BufferRange>(MAX_UNIFORM_BUFFERS);

  readonly defaultVertexArray: VertexArray;
  vertexArray: VertexArray;
  readonly constantAttributes = listOf(MAX_ATTRIBUTES, () => new ConstantAttribute());

  activeUnit = 0;
  /** By the target's index, and then by unit. */
  readonly textures = listOf(TEXTURE_TARGETS.size, () => unbound<Texture>(MAX_TEXTURE_UNITS));
  readonly samplers = unbound<Sampler>(MAX_TEXTURE_UNITS);
  drawFramebuffer: Framebuffer | null = null;
  readFramebuffer: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  program: Program | null = null;

  readonly defaultFeedback: TransformFeedback;
  feedback: TransformFeedback;
  /** The active query of each kind. */
  readonly queries: Record<'samples' | 'primitives', Query | null> = {
    samples: null,
    primitives: null,
  };

  constructor(
    readonly lifecycle: Lasting,
    readonly renderer: Renderer,
    public drawingBuffer: DrawingBuffer,
  ) {
    const { width, height } = drawingBuffer;
    const { version = 1, report } = lifecycle.options;
    this.version = VERSIONS[version];
    this.features = new Set(this.version.features);
    this.errors = new Errors(report, version);
    this.viewport = { x: 0, y: 0, width, height };
    this.scissorBox = { x: 0, y: 0, width, height };
    this.defaultVertexArray = new VertexArray(this);
    this.vertexArray = this.defaultVertexArray;
    this.defaultFeedback = new TransformFeedback(this);
    this.feedback = this.defaultFeedback;
  }

  has(gate: Gate): boolean {
    return gate === undefined || isOpen(gate, this.features);
  }

  remedy(gate: Gate): string {
    const key = keyTo(gate, this.features, [...this.version.extensions, 'webgl2']);
    if (key === 'webgl2') return ' before WebGL 2';
    return key ? ` until the extension ${key} is enabled` : '';
  }

  addExtension(name: ExtensionName, extension: object): void {
    this.extensions.set(name, extension);
    this.features.add(name);
    this.imageRevision++;
  }

  /** Whether colours may lie outside [0, 1]. */
  get hasFloatColor(): boolean {
    return this.has(FLOAT_COLOR);
  }

  blendOf(buffer: number): BlendState {
    return this.blends[this.blends.length > 1 ? buffer : 0];
  }

  colorMaskOf(buffer: number): number {
    return (this.colorMasks >> (4 * buffer)) & 0b1111;
  }

  /** The table's entry for an enum, or INVALID_ENUM if it has none whose gate is open. */
  lookUp<T extends Gated>(table: ReadonlyMap<number, T>, role: string, key: number): T | undefined {
    const entry = table.get(key);
    if (entry !== undefined && this.has(entry.needs)) return entry;
    return this.errors.invalidEnum(role, key, entry && this.remedy(entry.needs));
  }

  /** An enum's name in this version. */
  nameOf(value: number): string {
    return enumName(value, this.version.number);
  }

  markLost(): void {
    this.lost = true;
    this.errors.mute();
  }
}
