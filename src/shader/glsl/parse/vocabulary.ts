/** The words and operators of each version: sections 3.7, 3.8 and 5.1 of the specifications. */

import type { GlslVersion } from '../types.ts';
import { type Availability, inVersion } from '../versions.ts';

type Kind =
  | ('types' | 'storage' | 'interpolation' | 'otherQualifiers' | 'otherKeywords' | 'reserved')
  | ('prefixOperators' | 'assignmentOperators' | 'reservedOperators');

export type Vocabulary = Readonly<
  Record<Exclude<Kind, `other${string}`> | 'qualifiers' | 'keywords', ReadonlySet<string>>
>;

const words = (list: string): ReadonlySet<string> => new Set(list.match(/\S+/g));

export const PRECISIONS = words('lowp mediump highp');
export const DIRECTIONS = words('in out inout');

const ROWS: readonly (Availability & Partial<Record<Kind, string>>)[] = [
  {
    types: `void float int bool vec2 vec3 vec4 ivec2 ivec3 ivec4 bvec2 bvec3 bvec4 mat2 mat3 mat4
      sampler2D samplerCube`,
    storage: 'const uniform',
    otherQualifiers: 'invariant',
    otherKeywords: 'break continue do for while if else true false precision discard return struct',
    reserved: `asm class union enum typedef template this goto inline noinline volatile public
      static extern external interface long short double half fixed unsigned superp input output
      hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler1DShadow sampler2DRect
      sampler3DRect sampler2DRectShadow sizeof cast namespace using`,
    prefixOperators: '+ - ! ++ --',
    assignmentOperators: '= += -= *= /=',
  },
  {
    version: 100,
    storage: 'attribute varying',
    reserved: 'packed switch default flat sampler3D sampler2DShadow',
    reservedOperators: '% ~ << >> & ^ | %= <<= >>= &= ^= |=',
  },
  {
    version: 300,
    types: `uint uvec2 uvec3 uvec4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4
      sampler3D sampler2DArray sampler2DShadow samplerCubeShadow sampler2DArrayShadow isampler2D
      isampler3D isamplerCube isampler2DArray usampler2D usampler3D usamplerCube usampler2DArray`,
    storage: 'in out',
    interpolation: 'smooth flat noperspective',
    otherQualifiers: 'layout centroid',
    otherKeywords: 'switch case default',
    reserved: `attribute varying coherent restrict readonly writeonly resource atomic_uint patch
      sample subroutine common partition active filter image1D image2D image3D imageCube iimage1D
      iimage2D iimage3D iimageCube uimage1D uimage2D uimage3D uimageCube image1DArray image2DArray
      iimage1DArray iimage2DArray uimage1DArray uimage2DArray image1DShadow image2DShadow
      image1DArrayShadow image2DArrayShadow imageBuffer iimageBuffer uimageBuffer sampler1DArray
      sampler1DArrayShadow isampler1D isampler1DArray usampler1D usampler1DArray isampler2DRect
      usampler2DRect samplerBuffer isamplerBuffer usamplerBuffer sampler2DMS isampler2DMS
      usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray samplerExternalOES`,
    prefixOperators: '~',
    assignmentOperators: '%= <<= >>= &= ^= |=',
  },
];

function collect(version: GlslVersion): Vocabulary {
  const rows = ROWS.filter((row) => inVersion(row, version));
  const of = (...kinds: Kind[]) =>
    words(rows.flatMap((row) => kinds.map((kind) => row[kind] ?? '')).join(' '));
  const qualifiers = of('storage', 'interpolation', 'otherQualifiers');
  const types = of('types');
  return {
    types,
    qualifiers,
    storage: of('storage'),
    interpolation: of('interpolation'),
    keywords: new Set([
      ...types,
      ...qualifiers,
      ...PRECISIONS,
      ...DIRECTIONS,
      ...of('otherKeywords'),
    ]),
    reserved: of('reserved'),
    prefixOperators: of('prefixOperators'),
    assignmentOperators: of('assignmentOperators'),
    reservedOperators: of('reservedOperators'),
  };
}

const vocabularies: Partial<Record<GlslVersion, Vocabulary>> = {};

export function vocabularyOf(version: GlslVersion): Vocabulary {
  vocabularies[version] ??= collect(version);
  return vocabularies[version];
}

/** Of the binary operators; a higher one binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap(
    (level, at) => level.split(' ').map((operator) => [operator, at + 1] as const),
  ),
);
