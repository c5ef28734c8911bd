/** Makes a whole fragment shader of one that has Shadertoy's `mainImage` in place of `main`. */

const CHANNELS = [0, 1, 2, 3];

/** What Shadertoy declares, by name. */
const DECLARATIONS = new Map([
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

export const SHADERTOY_NAMES: readonly string[] = [...DECLARATIONS.keys()];

/** The first frame at 60 a second. The other uniforms are zero there. */
export const SHADERTOY_VALUES = new Map([
  ['iTimeDelta', 1 / 60],
  ['iFrameRate', 60],
  ['iSampleRate', 44_100],
]);

/** The source keeps its line numbers. As on Shadertoy, the picture is opaque. */
export function wrapShadertoy(source: string, names: readonly string[]): string {
  return `#extension GL_OES_standard_derivatives : enable
#extension GL_EXT_shader_texture_lod : enable
precision highp float;
precision highp int;
${names.map((name) => DECLARATIONS.get(name)).join('\n')}
#line 1
${source.replace(/^[ \t]*#[ \t]*version[ \t]+100\b/m, '')}

void main() {
  mainImage(gl_FragColor, gl_FragCoord.xy);
  gl_FragColor.a = 1.0;
}`;
}
