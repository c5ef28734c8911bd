/** What the two stages of a program must agree on. */
import type { Type } from '../data-types.ts';
import type { CheckedShader, Variable } from '../tree.ts';

/** Each built-in input can be invariant only if the output that it comes from is. */
const INVARIANT_SOURCES = [
  ['gl_FragCoord', 'gl_Position'],
  ['gl_PointCoord', 'gl_PointSize'],
];

/** Gives a message for each disagreement. */
export function mismatches(vertex: CheckedShader, fragment: CheckedShader): string[] {
  const messages: string[] = [];
  for (const [name, variable] of fragment.globals) {
    const problem = mismatch(vertex.globals.get(name), variable);
    if (problem) messages.push(`The ${variable.qualifier} '${name}' ${problem}`);
  }
  for (const [input, output] of INVARIANT_SOURCES) {
    if (fragment.globals.get(input)?.invariant && !vertex.globals.get(output)?.invariant) {
      messages.push(`${input} can be invariant only if ${output} is`);
    }
  }
  return messages;
}

function mismatch(ofVertex: Variable | undefined, ofFragment: Variable): string | null {
  const { qualifier } = ofFragment;
  if (qualifier !== 'uniform' && qualifier !== 'varying') return null;
  if (ofVertex?.qualifier !== qualifier) {
    if (qualifier === 'varying') {
      return ofFragment.used
        ? 'is read by the fragment shader, but the vertex shader does not declare it'
        : null;
    }
    return ofVertex?.qualifier === 'attribute' && ofVertex.used
      ? 'has the name of an attribute'
      : null;
  }
  const precisionCounts = qualifier === 'uniform' && ofVertex.used && ofFragment.used;
  const [first, second] = [ofVertex, ofFragment].map((variable) =>
    describe(variable, precisionCounts),
  );
  if (first !== second)
    return `is ${first} in the vertex shader, but ${second} in the fragment shader`;
  const invarianceDiffers = qualifier === 'varying' && ofVertex.invariant !== ofFragment.invariant;
  return invarianceDiffers ? 'is invariant in one shader, but not in the other' : null;
}

/** Structs of different shaders are the same if they are written the same. */
function describe(
  { type, precision }: { type: Type; precision: string | null },
  withPrecision: boolean,
): string {
  if (type.kind === 'array')
    return `${describe({ type: type.element, precision }, withPrecision)}[${type.length}]`;
  if (type.kind !== 'struct')
    return withPrecision && precision ? `${precision} ${type.name}` : type.name;
  const members = [...type.members.values()].map(
    (member) => `${describe(member, withPrecision)} ${member.name};`,
  );
  return `${type.name} { ${members.join(' ')} }`;
}
