/** The built-in functions that read textures. */
import type { Builder } from '../../ir/builder.ts';
import { add, type Vector } from '../../ir/library.ts';
import type { Lookup, Size } from '../../ir/types.ts';
import { SAMPLERS, type SamplerType, vectorType } from '../data-types.ts';
import type { LookupFormula } from '../tree.ts';
import type { GlslVersion } from '../types.ts';
import type { Availability } from '../versions.ts';
import type { Overloads, Table } from './overloads.ts';

/** One way to sample, which a function's name and arguments choose. */
interface Form extends Availability {
  readonly mode: Lookup['mode'];
  readonly projective?: boolean;
  readonly offset?: boolean;
  readonly bias?: boolean;
}

/** The axes that are filtered: all but an array's layers. */
const axesOf = ({ dimension }: SamplerType) => (dimension === '3d' || dimension === 'cube' ? 3 : 2);
const coordinatesOf = ({ dimension }: SamplerType) => (dimension === '2d' ? 2 : 3);

/** The combinations that GLSL ES 3.00, section 8.8 leaves out. */
function lacks({ dimension, shadow }: SamplerType, { mode, projective, offset, bias }: Form) {
  const layered = dimension === '2d-array';
  if (dimension === 'cube' && (offset || mode === 'fetch')) return true;
  if (projective && (layered || dimension === 'cube')) return true;
  if (!shadow || mode === 'gradient') return false;
  if (mode === 'implicit') return layered && (offset || bias);
  return mode === 'fetch' || dimension !== '2d';
}

function signaturesOf(sampler: SamplerType, { mode, projective, offset, bias }: Form): string[] {
  const slope = vectorType('f32', axesOf(sampler)).name;
  const detail = { implicit: [], level: ['float'], gradient: [slope, slope], fetch: ['int'] };
  const rest = [
    ...(mode === 'gather' ? [] : detail[mode]),
    ...(offset ? [vectorType('i32', axesOf(sampler)).name] : []),
    ...(bias ? ['float'] : []),
  ];
  const needed = coordinatesOf(sampler) + Number(sampler.shadow);
  const result = vectorType(sampler.scalar, sampler.shadow ? 1 : 4).name;
  return (projective ? [needed + 1, 4] : [needed]).map((size) => {
    const coordinates = vectorType(mode === 'fetch' ? 'i32' : 'f32', size).name;
    return [result, sampler.name, coordinates, ...rest].join(' ');
  });
}

function describeLookup(
  b: Builder,
  sampler: SamplerType,
  { mode, projective, offset: hasOffset, bias }: Form,
  [given, ...rest]: readonly Vector[],
): Omit<Lookup, 'binding'> {
  const { dimension, scalar: type, shadow } = sampler;
  const count = coordinatesOf(sampler);
  const place = given
    .slice(0, count + Number(shadow))
    .map((value) => (projective ? b.op('div', value, given[given.length - 1]) : value));
  const [offset] = hasOffset ? rest.splice(bias ? -2 : -1, 1) : [];
  const coordinates = place.slice(0, count);
  const lookup = { dimension, type, coordinates, mode, detail: rest.flat() };
  if (mode === 'fetch') {
    if (offset)
      coordinates.splice(0, offset.length, ...add(b, place.slice(0, offset.length), offset));
    return lookup;
  }
  if (dimension === '2d-array')
    coordinates[2] = b.convert('i32', b.op('floor', b.op('add', place[2], 0.5)));
  // A vertex has no neighbours to take derivatives from, so it reads the base level.
  const atBase = mode === 'implicit' && b.stage === 'vertex';
  return {
    ...lookup,
    ...(atBase && { mode: 'level', detail: [b.constant('f32', 0)] }),
    ...(shadow && { reference: place[count] }),
    ...(offset && { offset: offset.map((one) => (one.kind === 'constant' ? one.value : 0)) }),
  };
}

function sampling(samplers: readonly SamplerType[], form: Form): Overloads[] {
  return samplers
    .filter((sampler) => !lacks(sampler, form))
    .map((sampler) => {
      const formula: LookupFormula = (b, operands) => {
        const lookup = describeLookup(b, sampler, form, operands);
        return (binding) => b.sample({ ...lookup, binding }).slice(0, sampler.shadow ? 1 : 4);
      };
      const signatures = signaturesOf(sampler, form);
      const offsetAt = signatures[0].split(' ').length - (form.bias ? 3 : 2);
      return { ...form, kind: 'texture', formula, signatures, ...(form.offset && { offsetAt }) };
    });
}

const PLAIN: readonly Form[] = [
  { mode: 'implicit' },
  { mode: 'implicit', bias: true, stage: 'fragment' },
];

const TEXTURE_LOD = 'GL_EXT_shader_texture_lod';

const ENDINGS: Readonly<Record<GlslVersion, Readonly<Record<string, readonly Form[]>>>> = {
  100: {
    '': PLAIN,
    Lod: [{ mode: 'level', stage: 'vertex' }],
    LodEXT: [{ mode: 'level', stage: 'fragment', extension: TEXTURE_LOD }],
    GradEXT: [{ mode: 'gradient', extension: TEXTURE_LOD }],
  },
  300: { '': PLAIN, Lod: [{ mode: 'level' }], Grad: [{ mode: 'gradient' }] },
};

/** Without a sampler's name, a stem takes them all, and has forms with `Offset` too. */
const STEMS: Readonly<Record<GlslVersion, Readonly<Record<string, string | null>>>> = {
  100: { texture2D: 'sampler2D', texture2DProj: 'sampler2D', textureCube: 'samplerCube' },
  300: { texture: null, textureProj: null },
};

const MEASURES: readonly Size['of'][] = ['width', 'height', 'layers'];

function sizeOf(sampler: SamplerType): Overloads {
  const measures = MEASURES.slice(0, sampler.dimension === 'cube' ? 2 : coordinatesOf(sampler));
  return {
    kind: 'texture',
    formula:
      (b, [[level]]) =>
      (binding) =>
        measures.map((of) => b.size(of, binding, level)),
    signatures: [`ivec${measures.length} ${sampler.name} int`],
  };
}

const SAMPLING_NAME = /^(texture(?:2D|Cube)?(?:Proj)?)((?:Lod|Grad)(?:EXT)?|)(Offset)?$/;

/** The forms that a name stands for, which are too many to list before one is called. */
export function samplingFunction(name: string, version: GlslVersion): Overloads[] {
  const [, stem = '', ending = '', suffix] = SAMPLING_NAME.exec(name) ?? [];
  const [only, forms] = [STEMS[version][stem], ENDINGS[version][ending]];
  if (only === undefined || !forms || (only && suffix)) return [];
  const samplers = SAMPLERS.filter((sampler) => !only || sampler.name === only);
  const variant = { projective: stem.endsWith('Proj'), offset: suffix !== undefined };
  return forms.flatMap((form) => sampling(samplers, { ...form, ...variant }));
}

/** Those that count in texels. */
export function texelFunctions(): Table {
  return {
    texelFetch: sampling(SAMPLERS, { mode: 'fetch' }),
    texelFetchOffset: sampling(SAMPLERS, { mode: 'fetch', offset: true }),
    textureSize: SAMPLERS.map(sizeOf),
  };
}
