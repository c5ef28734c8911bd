/** Makes a whole fragment shader of one that has Shadertoy's `mainImage` in place of `main`. */
import type { GlslVersion } from '../../shader/glsl/index.ts';

const CHANNELS = [0, 1, 2, 3];

/** What Shadertoy declares, by name. */
const UNIFORMS = new Map([
  ...Object.entries({
    iResolution: 'vec3',
    iTime: 'float',
    iGlobalTime: 'float',
    iTimeDelta: 'float',
    iFrame: 'int',
    iFrameRate: 'float',
    iMouse: 'vec4',
    iDate: 'vec4',
    iSampleRate: 'float',
    ...Object.fromEntries(CHANNELS.map((channel) => [`iChannel${channel}`, 'sampler2D'])),
  }).map(([name, type]) => [name, `uniform ${type} ${name};`] as const),
  ['iChannelTime', `uniform float iChannelTime[${CHANNELS.length}];`],
  ['iChannelResolution', `uniform vec3 iChannelResolution[${CHANNELS.length}];`],
]);

/** The functions of GLSL ES 3.00 that a shader in 1.00 gets too. */
const LOOKUPS = new Map([
  [
    'texture',
    `vec4 texture(sampler2D s, vec2 at) { return texture2D(s, at); }
    vec4 texture(sampler2D s, vec2 at, float bias) { return texture2D(s, at, bias); }`,
  ],
  [
    'textureLod',
    'vec4 textureLod(sampler2D s, vec2 at, float lod) { return texture2DLodEXT(s, at, lod); }',
  ],
  [
    'textureGrad',
    `vec4 textureGrad(sampler2D s, vec2 at, vec2 dx, vec2 dy) {
      return texture2DGradEXT(s, at, dx, dy);
    }`,
  ],
]);

const FORMS = {
  100: {
    header: `#extension GL_OES_standard_derivatives : enable
#extension GL_EXT_shader_texture_lod : enable`,
    declarations: new Map([...UNIFORMS, ...LOOKUPS]),
    output: 'gl_FragColor',
  },
  300: {
    header: '#version 300 es',
    declarations: UNIFORMS,
    output: 'cpugl_color',
  },
};

export const SHADERTOY_NAMES: readonly string[] = [...FORMS[100].declarations.keys()];

/** Signs that a shader is meant for 1.00, or could draw something else in 3.00. */
const OLD_DIALECT =
  /#\s*version\s+100|\b(?:texture2D|textureCube|gl_FragColor|varying\b|__VERSION__|GL_(?:OES|EXT)_)/;

/** The versions to try for a shader without its comments, the likelier first. */
export function shadertoyVersions(code: string, preferOld: boolean): GlslVersion[] {
  return preferOld || OLD_DIALECT.test(code) ? [100, 300] : [300, 100];
}

/** The first frame at 60 a second. The other uniforms are zero there. */
export const SHADERTOY_VALUES = new Map([
  ['iTimeDelta', 1 / 60],
  ['iFrameRate', 60],
  ['iSampleRate', 44_100],
]);

/** The source keeps its line numbers. As on Shadertoy, the picture is opaque. */
export function wrapShadertoy(
  source: string,
  names: readonly string[],
  version: GlslVersion,
): string {
  const { header, declarations, output } = FORMS[version];
  return `${header}
precision highp float;
precision highp int;
${names.map((name) => declarations.get(name) ?? '').join('\n')}
#line 1
${source.replace(new RegExp(`^[ \\t]*#[ \\t]*version[ \\t]+${version}\\b([ \\t]+es\\b)?`, 'm'), '')}

${output.startsWith('gl_') ? '' : `out highp vec4 ${output};`}
void main() {
  mainImage(${output}, gl_FragCoord.xy);
  ${output}.a = 1.0;
}`;
}
