/** Gives each active attribute, uniform and varying its place, and lists them for the API. */
import { DISTANCES } from '../built-ins/variables.ts';
import { arrayType, FLOAT, isNumeric, leavesOf } from '../data-types.ts';
import { type CheckedShader, declaredGlobals, type Qualifier, type Variable } from '../tree.ts';
import type { ActiveAttribute, ActiveUniform, LinkedProgram } from '../types.ts';
import { type BlockPlace, layOutBlocks } from './blocks.ts';
import type { Capture } from './capture.ts';

/** All by the name of the variable. */
export interface Layout {
  /** The first draw input. */
  readonly attributes: ReadonlyMap<string, number>;
  /** The first word and texture binding. `gl_DepthRange` and `gl_DrawID` are among them. */
  readonly uniforms: ReadonlyMap<string, { readonly word: number; readonly binding: number }>;
  /** The first slot, of those varyings that the fragment shader reads. */
  readonly varyings: ReadonlyMap<string, number>;
  readonly blocks: ReadonlyMap<string, BlockPlace>;
  readonly captures: readonly Capture[];
}

export type Reflection = Omit<LinkedProgram, 'code'>;

const BUILT_IN_UNIFORMS = ['gl_DepthRange', 'gl_DrawID'];
const BUILT_IN_ATTRIBUTES = ['gl_VertexID', 'gl_InstanceID'];

export function activeGlobals(unit: CheckedShader, qualifier: Qualifier): Variable[] {
  return declaredGlobals(unit, qualifier).filter((one) => unit.active.has(one));
}

/** The distances that a fragment shader reads reach it as varyings too. */
export function activeVaryings(fragment: CheckedShader): Variable[] {
  const distances = activeGlobals(fragment, 'built-in input')
    .filter(({ name }) => DISTANCES.has(name.text))
    .map((one) => ({ ...one, type: arrayType(FLOAT, fragment.distances.get(one.name.text) ?? 0) }));
  return [...activeGlobals(fragment, 'varying'), ...distances];
}

/** How many draw inputs an attribute takes. */
export function inputsOf({ type }: Variable): number {
  return isNumeric(type) ? type.columns : 0;
}

function describeAttribute({ name, type, port }: Variable): Omit<ActiveAttribute, 'input'> {
  const [leaf] = leavesOf(name.text, type);
  return { name: leaf.name, type: leaf.type.name, location: port.location };
}

/** Lays variables end to end. */
function starts(
  variables: readonly Variable[],
  sizeOf: (variable: Variable) => number,
): Map<string, number> {
  const byName = new Map<string, number>();
  let next = 0;
  for (const variable of variables) {
    byName.set(variable.name.text, next);
    next += sizeOf(variable);
  }
  return byName;
}

export function layOut(
  vertex: CheckedShader,
  fragment: CheckedShader,
  captures: readonly Capture[],
): { layout: Layout; reflection: Reflection } {
  const places = new Map<string, { word: number; binding: number }>();
  const uniforms: ActiveUniform[] = [];
  let word = 0;
  let binding = 0;
  const both = (qualifier: Qualifier) => [
    ...activeGlobals(vertex, qualifier),
    ...activeGlobals(fragment, qualifier),
  ];
  const builtIn = both('built-in input').filter(({ name }) =>
    BUILT_IN_UNIFORMS.includes(name.text),
  );
  for (const variable of [...both('uniform'), ...builtIn]) {
    if (places.has(variable.name.text)) continue;
    places.set(variable.name.text, { word, binding });
    for (const { name, type, length } of leavesOf(variable.name.text, variable.type)) {
      const offset = type.kind === 'sampler' ? binding : word;
      if (variable.qualifier === 'uniform')
        uniforms.push({ name, type: type.name, length, offset });
      word += type.size * (length ?? 1);
      binding += type.samplers * (length ?? 1);
    }
  }

  const attributes = activeGlobals(vertex, 'attribute');
  const inputs = starts(attributes, inputsOf);
  const firstInputs = [...inputs.values()];
  const varyings = starts(activeVaryings(fragment), ({ type }) => type.size);
  const blocks = layOutBlocks(vertex, fragment);
  return {
    layout: { attributes: inputs, uniforms: places, varyings, blocks: blocks.places, captures },
    reflection: {
      version: vertex.language.version,
      attributes: attributes.map((one, at) => ({
        ...describeAttribute(one),
        input: firstInputs[at],
      })),
      referencedAttributes: declaredGlobals(vertex, 'attribute')
        .filter(({ used }) => used || vertex.language.unusedAttributesCount)
        .map(describeAttribute),
      uniforms,
      uniformWords: word,
      textureBindings: binding,
      depthRangeOffset: places.get('gl_DepthRange')?.word ?? null,
      drawIdOffset: places.get('gl_DrawID')?.word ?? null,
      colorOutputs: fragment.colorOutputs,
      outputs: declaredGlobals(fragment, 'fragment output').map(({ name, type, port }) => {
        const [leaf] = leavesOf(name.text, type);
        return { ...leaf, type: leaf.type.name, location: port.location ?? 0 };
      }),
      blocks: blocks.list,
      captured: captures.map(({ name, type, size, first, words }) => ({
        name,
        type,
        size,
        first,
        words,
      })),
      builtInAttributes: activeGlobals(vertex, 'built-in input')
        .map(({ name }) => name.text)
        .filter((name) => BUILT_IN_ATTRIBUTES.includes(name)),
    },
  };
}
