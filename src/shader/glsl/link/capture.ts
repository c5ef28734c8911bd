/** Finds the vertex outputs that transform feedback records: OpenGL ES 3.0, section 2.12.8. */
import { arrayType, FLOAT, innermost, isNumeric, type Type, VEC4 } from '../data-types.ts';
import type { CheckedShader, Variable } from '../tree.ts';
import type { CapturedVarying, CaptureRequest } from '../types.ts';

export interface Capture extends CapturedVarying {
  /** Undefined for a built-in output that the shader never names, which is recorded as zero. */
  readonly source: Variable | undefined;
  /** The first scalar of the source that is recorded. */
  readonly offset: number;
}

const ALWAYS_THERE: ReadonlyMap<string, Type> = new Map([
  ['gl_Position', VEC4],
  ['gl_PointSize', FLOAT],
]);

function outputType(vertex: CheckedShader, name: string): Type | undefined {
  const distances = vertex.distances.get(name);
  if (distances) return arrayType(FLOAT, distances);
  const variable = vertex.globals.get(name);
  return variable?.qualifier === 'varying' ? variable.type : ALWAYS_THERE.get(name);
}

/** Gives the capture, or what is wrong with the name. `taken` holds the elements recorded so far. */
function find(
  vertex: CheckedShader,
  name: string,
  first: number,
  taken: Set<string>,
): Capture | string {
  const [, base = name, subscript] = /^(\w+)\[(0|[1-9]\d*)\]$/.exec(name) ?? [];
  const whole = outputType(vertex, base);
  if (!whole) return 'is not an output of the vertex shader';
  const element = innermost(whole);
  if (!isNumeric(element)) return 'is a struct, which cannot be recorded';
  const length = whole.kind === 'array' ? whole.length : 1;
  const [start, size] = subscript ? [Number(subscript), 1] : [0, length];
  if (subscript && (whole === element || start >= length)) return `is no element of ${whole.name}`;
  for (let at = start; at < start + size; at++) {
    if (taken.has(`${base} ${at}`)) return 'is named more than once';
    taken.add(`${base} ${at}`);
  }
  const [offset, words] = [start * element.size, size * element.size];
  return { name, type: element.name, size, first, words, source: vertex.globals.get(base), offset };
}

export function planCapture(
  vertex: CheckedShader,
  { names, separate }: CaptureRequest,
): { captures: Capture[]; problems: string[] } {
  const { maxSeparateCaptureWords, maxInterleavedCaptureWords } = vertex.limits;
  const limit = separate ? maxSeparateCaptureWords : maxInterleavedCaptureWords;
  const captures: Capture[] = [];
  const taken = new Set<string>();
  let words = 0;
  const refuse = (name: string, problem: string) => ({
    captures: [],
    problems: [`The transform feedback varying '${name}' ${problem}`],
  });
  for (const name of names) {
    const found = find(vertex, name, words, taken);
    if (typeof found === 'string') return refuse(name, found);
    captures.push(found);
    words += found.words;
    const inBuffer = separate ? found.words : words;
    if (inBuffer > limit)
      return refuse(
        name,
        `brings its buffer to ${inBuffer} components, past the limit of ${limit}`,
      );
  }
  return { captures, problems: [] };
}
