/** What the two stages of a program must agree on. */
import type { Field, StructType } from '../data-types.ts';
import type { CheckedShader, Variable } from '../tree.ts';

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
  const messages: string[] = [];
  const compared: Comparisons = new Map();
  for (const [name, variable] of fragment.globals) {
    const problem = mismatch(vertex.globals.get(name), variable, compared);
    if (problem) messages.push(`The ${variable.qualifier} '${name}' ${problem}`);
  }
  for (const [input, output] of INVARIANT_SOURCES) {
    if (fragment.globals.get(input)?.invariant && !vertex.globals.get(output)?.invariant) {
      messages.push(`${input} can be invariant only if ${output} is`);
    }
  }
  return messages;
}

function mismatch(
  ofVertex: Variable | undefined,
  ofFragment: Variable,
  compared: Comparisons,
): string | null {
  const { qualifier, used } = ofFragment;
  if (qualifier !== 'uniform' && qualifier !== 'varying') return null;
  if (ofVertex?.qualifier !== qualifier) {
    const missing = qualifier === 'varying' && used;
    return missing
      ? 'is read by the fragment shader, but the vertex shader does not declare it'
      : null;
  }
  if (qualifier === 'varying' && ofVertex.invariant !== ofFragment.invariant) {
    return 'is invariant in one shader, but not in the other';
  }
  const withPrecision = qualifier === 'uniform' && ofVertex.used && used;
  return difference(ofVertex, ofFragment, withPrecision, compared);
}

function structIn({ type }: Declared): StructType | null {
  const element = type.kind === 'array' ? type.element : type;
  return element.kind === 'struct' ? element : null;
}

/** Structs of different shaders are the same if they are written the same. */
function difference(
  first: Declared,
  second: Declared,
  withPrecision: boolean,
  compared: Comparisons,
): string | null {
  const [ofVertex, ofFragment] = [first, second].map(({ type, precision }) =>
    withPrecision && precision ? `${precision} ${type.name}` : type.name,
  );
  if (ofVertex !== ofFragment)
    return `is ${ofVertex} in the vertex shader, but ${ofFragment} in the fragment shader`;
  const [one, other] = [structIn(first), structIn(second)];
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
