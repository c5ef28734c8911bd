/** What the two stages of a program must agree on. */
import { type Field, innermost, type StructType, structIn, type Type } from '../data-types.ts';
import { type CheckedShader, declaredGlobals, type Variable } from '../tree.ts';

/** Each built-in input can be invariant only if the output that it comes from is. */
const INVARIANT_SOURCES = [
  ['gl_FragCoord', 'gl_Position'],
  ['gl_PointCoord', 'gl_PointSize'],
];

type Declared = Omit<Field, 'name'>;

/** What each pair of structs differs in, so that a pair is compared once however often it is used. */
type Comparisons = Map<string, string | null>;

/** Gives a message for each disagreement. */
export function mismatches(vertex: CheckedShader, fragment: CheckedShader): string[] {
  const { language } = vertex;
  if (language !== fragment.language) {
    return [
      `The vertex shader is in ${language.name}, but the fragment shader in ${fragment.language.name}`,
    ];
  }
  const messages = sharedNames(vertex, fragment);
  const compared: Comparisons = new Map();
  for (const [name, variable] of fragment.globals) {
    const problem = mismatch(vertex, variable, compared);
    if (problem) messages.push(`The ${variable.qualifier} '${name}' ${problem}`);
  }
  for (const [input, output] of INVARIANT_SOURCES) {
    if (fragment.globals.get(input)?.invariant && !vertex.globals.get(output)?.invariant) {
      messages.push(`${input} can be invariant only if ${output} is`);
    }
  }
  for (const [name, length] of fragment.distances) {
    const given = vertex.distances.get(name) ?? 0;
    if (fragment.globals.get(name)?.used && given !== length)
      messages.push(
        `${name} has ${given} elements in the vertex shader, but ${length} in the fragment shader`,
      );
  }
  return messages;
}

/** Says what holds each name that the API would list as a uniform with no block's name before it. */
function uniformOwners(unit: CheckedShader): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { name } of declaredGlobals(unit, 'uniform'))
    owners.set(name.text, 'outside any block');
  for (const { name, type } of declaredGlobals(unit, 'uniform block')) {
    if (type.kind !== 'struct' || type.block?.hasInstance) continue;
    for (const member of type.members.keys()) owners.set(member, `in the block '${name.text}'`);
  }
  return owners;
}

function sharedNames(vertex: CheckedShader, fragment: CheckedShader): string[] {
  const ofVertex = uniformOwners(vertex);
  return [...uniformOwners(fragment)]
    .filter(([name, owner]) => (ofVertex.get(name) ?? owner) !== owner)
    .map(
      ([name, owner]) =>
        `The uniform '${name}' is ${ofVertex.get(name)} in the vertex shader, but ${owner} in the fragment shader`,
    );
}

function mismatch(
  vertex: CheckedShader,
  ofFragment: Variable,
  compared: Comparisons,
): string | null {
  const { qualifier, used } = ofFragment;
  const isBlock = qualifier === 'uniform block';
  if (qualifier !== 'uniform' && qualifier !== 'varying' && !isBlock) return null;
  const ofVertex = vertex.globals.get(ofFragment.name.text);
  if (ofVertex?.qualifier !== qualifier) {
    const missing = qualifier === 'varying' && used;
    return missing
      ? 'is read by the fragment shader, but the vertex shader does not declare it'
      : null;
  }
  const [given, wanted] = [ofVertex.port.interpolation, ofFragment.port.interpolation];
  if (given !== wanted) return differs(given, wanted);
  const [one, other] = [ofVertex, ofFragment].map(({ type }) => structIn(type)?.block);
  if (one?.hasInstance !== other?.hasInstance)
    return 'has an instance name in one shader, but not in the other';
  if (one?.rowMajor !== other?.rowMajor) return 'is row_major in one shader, but not in the other';
  const sharesInvariance = qualifier === 'varying' && vertex.language.invariantInputs;
  if (sharesInvariance && ofVertex.invariant !== ofFragment.invariant) {
    return 'is invariant in one shader, but not in the other';
  }
  const withPrecision = isBlock || (qualifier === 'uniform' && ofVertex.used && used);
  return difference(ofVertex, ofFragment, withPrecision, compared);
}

function mayHoldMatrix(type: Type): boolean {
  const { kind } = innermost(type);
  return kind === 'matrix' || kind === 'struct';
}

function differs(ofVertex: string, ofFragment: string): string {
  return `is ${ofVertex} in the vertex shader, but ${ofFragment} in the fragment shader`;
}

/** Structs of different shaders are the same if they are written the same. */
function difference(
  first: Declared,
  second: Declared,
  withPrecision: boolean,
  compared: Comparisons,
): string | null {
  const [ofVertex, ofFragment] = [first, second].map(({ type, precision, rowMajor }) =>
    [rowMajor && mayHoldMatrix(type) && 'row_major', withPrecision && precision, type.name]
      .filter(Boolean)
      .join(' '),
  );
  if (ofVertex !== ofFragment) return differs(ofVertex, ofFragment);
  const [one, other] = [structIn(first.type), structIn(second.type)];
  if (!one || !other) return null;
  const key = `${one.key} ${other.key} ${withPrecision}`;
  if (!compared.has(key)) compared.set(key, fieldDifference(one, other, withPrecision, compared));
  return compared.get(key) ?? null;
}

function fieldDifference(
  one: StructType,
  other: StructType,
  withPrecision: boolean,
  compared: Comparisons,
): string | null {
  if (one.members.size !== other.members.size)
    return 'has a different number of fields in each shader';
  for (const [name, field] of one.members) {
    const counterpart = other.members.get(name);
    const inPlace =
      counterpart?.offset === field.offset && counterpart.samplerOffset === field.samplerOffset;
    const problem = inPlace
      ? difference(field, counterpart, withPrecision, compared)
      : 'is not at the same place in the fragment shader';
    if (problem) return `has a field '${name}' that ${problem}`;
  }
  return null;
}
