/** The variables and constants of GLSL ES 1.00, chapter 7, and of its extensions. */
import type { Stage } from '../../ir/types.ts';
import { arrayType, BOOL, FLOAT, INT, structType, type Type, VEC2, VEC4 } from '../data-types.ts';
import type { CompileOptions, GlslExtension, GlslLimits } from '../types.ts';

interface BuiltInVariable {
  readonly type: Type;
  readonly qualifier: 'built-in input' | 'built-in output' | 'const';
  /** Absent if both stages have it. */
  readonly stage?: Stage;
  readonly extension?: GlslExtension;
  readonly value?: number;
}

const DEPTH_RANGE = structType(
  'gl_DepthRangeParameters',
  0,
  ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT, precision: 'highp' })),
);

const input = (stage: Stage, type: Type) => ({ stage, type, qualifier: 'built-in input' }) as const;
const output = (stage: Stage, type: Type) =>
  ({ stage, type, qualifier: 'built-in output' }) as const;

const VARIABLES = new Map<string, BuiltInVariable>([
  ['gl_Position', output('vertex', VEC4)],
  ['gl_PointSize', output('vertex', FLOAT)],
  ['gl_DrawID', { ...input('vertex', INT), extension: 'GL_ANGLE_multi_draw' }],
  ['gl_FragCoord', input('fragment', VEC4)],
  ['gl_FrontFacing', input('fragment', BOOL)],
  ['gl_PointCoord', input('fragment', VEC2)],
  ['gl_FragColor', output('fragment', VEC4)],
  ['gl_FragDepthEXT', { ...output('fragment', FLOAT), extension: 'GL_EXT_frag_depth' }],
  ['gl_DepthRange', { type: DEPTH_RANGE, qualifier: 'built-in input' }],
]);

const CONSTANTS = new Map<string, keyof GlslLimits>([
  ['gl_MaxVertexAttribs', 'maxVertexAttribs'],
  ['gl_MaxVertexUniformVectors', 'maxVertexUniformVectors'],
  ['gl_MaxVaryingVectors', 'maxVaryingVectors'],
  ['gl_MaxVertexTextureImageUnits', 'maxVertexTextureImageUnits'],
  ['gl_MaxCombinedTextureImageUnits', 'maxCombinedTextureImageUnits'],
  ['gl_MaxTextureImageUnits', 'maxTextureImageUnits'],
  ['gl_MaxFragmentUniformVectors', 'maxFragmentUniformVectors'],
]);

/** `drawBuffers` is how many colours the shader can write: its `#extension` lines decide that. */
export function builtInVariable(
  name: string,
  { limits, extensions }: CompileOptions,
  drawBuffers: number,
): BuiltInVariable | undefined {
  if (name === 'gl_FragData') return output('fragment', arrayType(VEC4, drawBuffers));
  if (name === 'gl_MaxDrawBuffers') {
    const value = extensions.has('GL_EXT_draw_buffers') ? limits.maxDrawBuffers : 1;
    return { type: INT, qualifier: 'const', value };
  }
  const limit = CONSTANTS.get(name);
  return limit ? { type: INT, qualifier: 'const', value: limits[limit] } : VARIABLES.get(name);
}
