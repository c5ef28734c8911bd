/** The words and operators of GLSL ES 1.00, section 3.7 and section 5.1. */

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const TYPE_WORDS = words(`void float int bool vec2 vec3 vec4 ivec2 ivec3 ivec4
  bvec2 bvec3 bvec4 mat2 mat3 mat4 sampler2D samplerCube`);

export const PRECISIONS = words('lowp mediump highp');
export const STORAGE_QUALIFIERS = words('const attribute uniform varying');
export const DIRECTIONS = words('in out inout');

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...TYPE_WORDS,
  ...PRECISIONS,
  ...STORAGE_QUALIFIERS,
  ...DIRECTIONS,
  ...words(
    'break continue do for while if else true false precision invariant discard return struct',
  ),
]);

export const RESERVED_WORDS = words(`asm class union enum typedef template this packed goto switch
  default inline noinline volatile public static extern external interface flat long short double
  half fixed unsigned superp input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4
  sampler1D sampler3D sampler1DShadow sampler2DShadow sampler2DRect sampler3DRect
  sampler2DRectShadow sizeof cast namespace using`);

export const PREFIX_OPERATORS = words('+ - ! ++ --');
export const ASSIGNMENT_OPERATORS = words('= += -= *= /=');
export const RESERVED_OPERATORS = words('% ~ << >> & ^ | %= <<= >>= &= ^= |=');

/** Of the binary operators; a higher one binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap(
    (level, at) => level.split(' ').map((operator) => [operator, at + 1] as const),
  ),
);
