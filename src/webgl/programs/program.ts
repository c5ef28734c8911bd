/** Shader and program objects. */
import type { Unit } from '../../shader/glsl/index.ts';
import type { CaptureRequest, Compilation } from '../../shader/glsl/types.ts';
import { WebGLProgram, WebGLShader } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';
import type { Executable } from './executable.ts';
import type { Job } from './job.ts';

export class Shader extends GLObject {
  static readonly interfaceName = 'WebGLShader';
  source = '';
  /** The last one. */
  compilation: Job<Compilation<Unit>> | null = null;

  constructor(
    owner: Owner,
    readonly type: number,
  ) {
    super(owner, WebGLShader);
  }

  get log(): string {
    return this.compilation?.result.log ?? '';
  }

  protected override free(): void {
    this.source = '';
    this.compilation = null;
  }
}

export interface Link {
  readonly executable: Executable | null;
  /** `validateProgram` writes here too. */
  log: string;
}

export class Program extends GLObject {
  static readonly interfaceName = 'WebGLProgram';
  /** By type. */
  readonly shaders = new Map<number, Shader>();
  /** What `bindAttribLocation` and `transformFeedbackVaryings` asked for, for the next link. */
  readonly requestedLocations = new Map<string, number>();
  requestedCapture: CaptureRequest | undefined = undefined;
  /** The last one. */
  link: Job<Link> | null = null;
  /** The active transform feedback objects that began with it. */
  feedbacks = 0;
  validated = false;

  constructor(owner: Owner) {
    super(owner, WebGLProgram);
  }

  /** Null unless the last link succeeded. */
  get executable(): Executable | null {
    return this.link ? this.link.result.executable : null;
  }

  get log(): string {
    return this.link?.result.log ?? '';
  }

  protected override free(): void {
    for (const shader of this.shaders.values()) shader.release();
    this.shaders.clear();
    this.link = null;
  }
}
