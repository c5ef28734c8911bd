/** Finds the vertex outputs that transform feedback records: OpenGL ES 3.0, section 2.12.8. */
import { arrayType, FLOAT, innermost, isNumeric, type Type } from '../data-types.ts';
import type { CheckedShader, Variable } from '../tree.ts';
import type { CapturedVarying, CaptureRequest } from '../types.ts';

export interface Capture extends CapturedVarying {
  readonly source: Variable;
  /** The first scalar of the source that is recorded. */
  readonly offset: number;
}

const NAME = /^(\w+)(?:\[(0|[1-9]\d*)\]|\.(\w+))?$/;

/** The whole of an output, an element or a field. Undefined if the type has no such part. */
function partOf(
  type: Type,
  index?: string,
  field?: string,
): { type: Type; offset: number } | undefined {
  if (field) return type.kind === 'struct' ? type.members.get(field) : undefined;
  if (!index) return { type, offset: 0 };
  if (type.kind !== 'array' || Number(index) >= type.length) return undefined;
  return { type: type.element, offset: Number(index) * type.element.size };
}

/** Gives the capture, or what is wrong with the name. */
function find(vertex: CheckedShader, name: string, first: number): Capture | string {
  const [, base = '', index, field] = NAME.exec(name) ?? [];
  const source = vertex.globals.get(base);
  if (source?.qualifier !== 'varying' && source?.qualifier !== 'built-in output')
    return 'is not an output of the vertex shader';
  const distances = vertex.distances.get(base);
  const part = partOf(distances ? arrayType(FLOAT, distances) : source.type, index, field);
  if (!part) return `is no part of a ${source.type.name}`;
  const { type, offset } = part;
  const element = innermost(type);
  if (!isNumeric(element)) return 'is a struct, whose fields must be named one by one';
  const words = type.size;
  return { name, type: element.name, size: words / element.size, first, words, source, offset };
}

function overlaps(one: Capture, other: Capture): boolean {
  const start = Math.max(one.offset, other.offset);
  const end = Math.min(one.offset + one.words, other.offset + other.words);
  return one.source === other.source && start < end;
}

export function planCapture(
  vertex: CheckedShader,
  { names, separate }: CaptureRequest,
): { captures: Capture[]; problems: string[] } {
  const { maxSeparateCaptureWords, maxInterleavedCaptureWords } = vertex.limits;
  const limit = separate ? maxSeparateCaptureWords : maxInterleavedCaptureWords;
  const captures: Capture[] = [];
  let words = 0;
  const refuse = (name: string, problem: string) => ({
    captures: [],
    problems: [`The transform feedback varying '${name}' ${problem}`],
  });
  for (const name of names) {
    const found = find(vertex, name, words);
    if (typeof found === 'string') return refuse(name, found);
    if (captures.some((earlier) => overlaps(earlier, found)))
      return refuse(name, 'is named more than once');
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
