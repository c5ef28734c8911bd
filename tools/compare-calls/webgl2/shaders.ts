/** The programs that a sequence picks three of. Each paints all pixels alike, or texel by texel. */

export interface Recipe {
  /** Declarations and statements for the vertex shader, beyond its position and `shade`. */
  readonly vertex?: readonly [string, string];
  readonly fragment: string;
  readonly extension?: string;
  /** What can be captured, beyond `gl_Position` and `shade`. */
  readonly varyings?: readonly string[];
}

/** In neither shader is an unused uniform or attribute, since those may or may not be active. */
export const UNIFORM_TYPES: Readonly<Record<string, string>> = {
  depth: '1f',
  tint: '4f',
  image: '1i',
  other: '1i',
  layer: '1f',
  u1: '1ui',
  u2: '2ui',
  u3: '3ui',
  u4: '4ui',
  flags: '2ui',
  m23: 'Matrix2x3f',
  m32: 'Matrix3x2f',
  m24: 'Matrix2x4f',
  m42: 'Matrix4x2f',
  m34: 'Matrix3x4f',
  m43: 'Matrix4x3f',
  m22: 'Matrix2f',
  'm22[1]': 'Matrix2f',
};

export const BLOCKS = ['First', 'Second[0]', 'Second[1]'];
export const BLOCK_MEMBERS = ['a', 'b', 'c[0]', 'Second.m'];

/** One lookup is clearly magnified, and one has a whole level: in between, the level is rounded. */
const sampling = (type: string, sampler: string, place: string): Recipe => ({
  fragment: `uniform highp ${sampler} image; uniform float layer; out ${type} result;
    void main() {
      vec2 p = gl_FragCoord.xy / 32.0 + layer + 0.013;
      result = gl_FragCoord.y < 5.0 ? texture(image, ${place}) : textureLod(image, ${place}, 1.0);
    }`,
});

const wholeNumbers = (type: string): Recipe => ({
  vertex: [`layout(location = 2) in ${type} whole; flat out ${type} kept;`, 'kept = whole;'],
  fragment: `flat in ${type} kept; out ${type} result; void main() { result = kept & 127${type[0] === 'u' ? 'u' : ''}; }`,
  varyings: ['kept'],
});

export const RECIPES: readonly Recipe[] = [
  { fragment: 'in vec4 shade; out vec4 result; void main() { result = shade; }' },
  {
    fragment: `uniform vec4 tint; layout(location = 0) out vec4 result[2]; layout(location = 2) out vec4 last;
      void main() { result[0] = tint; result[1] = 1.0 - tint; last = tint.wzyx; }`,
  },
  {
    vertex: [
      'flat out vec2 ids; out mat2 square;',
      'ids = vec2(gl_VertexID, gl_InstanceID); square = mat2(position, shade.xy);',
    ],
    fragment:
      'flat in vec2 ids; out vec4 result; void main() { result = vec4(0, ids.y / 4.0, 1, 1); }',
    varyings: ['ids', 'square'],
  },
  sampling('vec4', 'sampler2D', 'p'),
  sampling('vec4', 'sampler2D', 'p'),
  sampling('vec4', 'sampler3D', 'vec3(p, layer + 0.07)'),
  sampling('vec4', 'sampler2DArray', 'vec3(p, 3.0 * layer + 0.07)'),
  sampling('vec4', 'samplerCube', 'vec3(p - layer - 0.2, layer > 0.0 ? 1.0 : -1.0)'),
  {
    fragment: `uniform highp usampler2D image; out vec4 result;
      void main() { result = vec4(texture(image, gl_FragCoord.xy / 32.0 + 0.013) & 255u) / 255.0; }`,
  },
  {
    fragment: `uniform highp isampler2D image; out ivec4 result;
      void main() { result = texture(image, gl_FragCoord.xy / 32.0 + 0.013) & 127; }`,
  },
  {
    fragment: `uniform highp sampler2DShadow image; uniform highp sampler3D other; out vec4 result;
      void main() {
        vec3 p = vec3(gl_FragCoord.xy / 32.0 + 0.013, 0.45);
        result = vec4(texture(image, p), texture(other, p).xyz);
      }`,
  },
  {
    fragment: `uniform uint u1; uniform uvec2 u2; uniform uvec3 u3; uniform uvec4 u4; uniform bvec2 flags;
      out uvec4 result;
      void main() { result = (u4 + uvec4(u3, u1) + uvec4(u2, flags)) & 127u; }`,
  },
  {
    fragment: `uniform mat2x3 m23; uniform mat3x2 m32; uniform mat2x4 m24; uniform mat4x2 m42;
      uniform mat3x4 m34; uniform mat4x3 m43; uniform mat2 m22[2]; out vec4 result;
      void main() {
        result = (m24[1] + m34[2] + vec4(m23[1] + m43[3], m22[0][1].x) + vec4(m32[2] + m42[1], m22[1][0])) / 4.0;
      }`,
  },
  {
    fragment: `layout(std140) uniform First { float a; vec3 b; vec2 c[2]; };
      layout(std140, row_major) uniform Second { mat3x2 m; } second[2]; out vec4 result;
      void main() { result = clamp((vec4(b, a) + vec4(c[1], second[0].m[2] + second[1].m[1])) / 4.0, 0.0, 1.0); }`,
  },
  wholeNumbers('ivec4'),
  wholeNumbers('uvec4'),
  {
    extension: 'GL_EXT_conservative_depth',
    fragment: `layout(depth_any) out float gl_FragDepth; uniform vec4 tint; out vec4 result;
      void main() { result = tint; gl_FragDepth = 0.21; }`,
  },
  {
    extension: 'GL_NV_shader_noperspective_interpolation',
    vertex: ['noperspective out vec2 even;', 'even = position; gl_Position *= 2.0 + position.x;'],
    fragment:
      'noperspective in vec2 even; out vec4 result; void main() { result = vec4(even * 0.5 + 0.5, 0, 1); }',
  },
  {
    extension: 'GL_ANGLE_clip_cull_distance',
    vertex: [
      '',
      'gl_ClipDistance[0] = position.x; gl_ClipDistance[1] = -position.y; gl_CullDistance[0] = 0.5 - depth;',
    ],
    fragment: 'uniform vec4 tint; out vec4 result; void main() { result = tint; }',
  },
];

export function sourcesOf({ vertex = ['', ''], fragment, extension }: Recipe): [string, string] {
  const header = `#version 300 es
    ${extension ? `#extension ${extension} : require` : ''}
    precision highp float; precision highp int;`;
  // Where the fragment shader ignores `shade`, an implementation may drop the attribute behind it.
  const main = `in vec2 position; in vec4 color; uniform float depth; out vec4 shade; ${vertex[0]}
    void main() {
      shade = clamp(color, 0.0, 1.0);
      gl_Position = vec4(position, depth, 1) + vec4(max(shade.x - 2.0, 0.0));
      gl_PointSize = 2.0;
      ${vertex[1]}
    }`;
  return [`${header} ${main}`, `${header} ${fragment}`];
}
