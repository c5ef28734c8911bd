/** Shader and program objects. */
import type { Unit } from '../../shader/glsl/index.ts';
import type { CaptureRequest } from '../../shader/glsl/types.ts';
import { WebGLProgram, WebGLShader } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';
import type { Executable } from './executable.ts';

export class Shader extends GLObject {
  static readonly interfaceName = 'WebGLShader';
  source = '';
  log = '';
  /** Null unless the last compilation succeeded. */
  unit: Unit | null = null;

  constructor(
    owner: Owner,
    readonly type: number,
  ) {
    super(owner, WebGLShader);
  }

  protected override free(): void {
    this.source = '';
    this.unit = null;
  }
}

export class Program extends GLObject {
  static readonly interfaceName = 'WebGLProgram';
  /** By type. */
  readonly shaders = new Map<number, Shader>();
  /** What `bindAttribLocation` and `transformFeedbackVaryings` asked for, for the next link. */
  readonly requestedLocations = new Map<string, number>();
  requestedCapture: CaptureRequest | undefined = undefined;
  /** Null unless the last link succeeded. */
  executable: Executable | null = null;
  /** The active transform feedback objects that began with it. */
  feedbacks = 0;
  log = '';
  validated = false;

  constructor(owner: Owner) {
    super(owner, WebGLProgram);
  }

  protected override free(): void {
    for (const shader of this.shaders.values()) shader.release();
    this.shaders.clear();
    this.executable = null;
  }
}
