/** The built-in variables and constants of each version, chapter 7, and of the extensions. */
import type { Stage } from '../../ir/types.ts';
import { arrayType, BOOL, FLOAT, INT, structType, type Type, VEC2, VEC4 } from '../data-types.ts';
import type { CompileOptions, GlslLimits } from '../types.ts';
import { type Availability, PLATFORMS } from '../versions.ts';

interface BuiltInVariable extends Availability {
  readonly type: Type;
  readonly qualifier: 'built-in input' | 'built-in output' | 'const';
  readonly value?: number;
}

/** The arrays whose length a shader chooses, and the outputs that they become. */
export const DISTANCES: ReadonlyMap<string, 'clipDistance' | 'cullDistance'> = new Map([
  ['gl_ClipDistance', 'clipDistance'],
  ['gl_CullDistance', 'cullDistance'],
]);

const CLIP_AND_CULL: Availability = { version: 300, extension: 'GL_ANGLE_clip_cull_distance' };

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
  ['gl_VertexID', { ...input('vertex', INT), version: 300 }],
  ['gl_InstanceID', { ...input('vertex', INT), version: 300 }],
  ['gl_FragColor', { ...output('fragment', VEC4), version: 100 }],
  ['gl_FragDepth', { ...output('fragment', FLOAT), version: 300 }],
  [
    'gl_FragDepthEXT',
    { ...output('fragment', FLOAT), version: 100, extension: 'GL_EXT_frag_depth' },
  ],
  ['gl_DepthRange', { type: DEPTH_RANGE, qualifier: 'built-in input' }],
]);

const CONSTANTS = new Map<string, Availability & { readonly limit: keyof GlslLimits }>([
  ['gl_MaxVertexAttribs', { limit: 'maxVertexAttribs' }],
  ['gl_MaxVertexUniformVectors', { limit: 'maxVertexUniformVectors' }],
  ['gl_MaxVertexTextureImageUnits', { limit: 'maxVertexTextureImageUnits' }],
  ['gl_MaxCombinedTextureImageUnits', { limit: 'maxCombinedTextureImageUnits' }],
  ['gl_MaxTextureImageUnits', { limit: 'maxTextureImageUnits' }],
  ['gl_MaxFragmentUniformVectors', { limit: 'maxFragmentUniformVectors' }],
  ['gl_MaxVaryingVectors', { limit: 'maxVaryingVectors', version: 100 }],
  ['gl_MaxVertexOutputVectors', { limit: 'maxInterfaceVectors', version: 300 }],
  ['gl_MaxFragmentInputVectors', { limit: 'maxInterfaceVectors', version: 300 }],
  ['gl_MinProgramTexelOffset', { limit: 'minProgramTexelOffset', version: 300 }],
  ['gl_MaxProgramTexelOffset', { limit: 'maxProgramTexelOffset', version: 300 }],
  ['gl_MaxClipDistances', { limit: 'maxClipDistances', ...CLIP_AND_CULL }],
  ['gl_MaxCullDistances', { limit: 'maxClipDistances', ...CLIP_AND_CULL }],
  ['gl_MaxCombinedClipAndCullDistances', { limit: 'maxClipDistances', ...CLIP_AND_CULL }],
]);

/** `drawBuffers` is how many colours the shader can write: its `#extension` lines decide that. */
export function builtInVariable(
  name: string,
  { stage, newestVersion, limits, extensions }: CompileOptions,
  drawBuffers: number,
): BuiltInVariable | undefined {
  if (name === 'gl_FragData')
    return { ...output('fragment', arrayType(VEC4, drawBuffers)), version: 100 };
  if (name === 'gl_MaxDrawBuffers') {
    const hasMany = PLATFORMS[newestVersion].drawBuffers || extensions.has('GL_EXT_draw_buffers');
    return { type: INT, qualifier: 'const', value: hasMany ? limits.maxDrawBuffers : 1 };
  }
  if (DISTANCES.has(name)) {
    const type = arrayType(FLOAT, limits.maxClipDistances);
    return { ...(stage === 'vertex' ? output : input)(stage, type), ...CLIP_AND_CULL };
  }
  const constant = CONSTANTS.get(name);
  if (!constant) return VARIABLES.get(name);
  return { ...constant, type: INT, qualifier: 'const', value: limits[constant.limit] };
}
