/** A program made ready for code generation: both stages optimised, and their data laid out. */
import { optimize } from '../../shader/ir/optimize.ts';
import type { Input, OutputName, Program, Shader } from '../../shader/ir/types.ts';
import { alignToVector, LANES, WORD_BYTES } from '../../wasm/index.ts';
import { RENDERER_LIMITS } from '../commands.ts';
import { BUFFER, DRAW, VERTEX, VERTEX_INPUT } from '../layouts.ts';
import { Stage } from '../shading/stage.ts';

/** Where the tables that follow a `DRAW` or a `DISPATCH` start. Each is indexed by binding number. */
export interface Bindings {
  readonly inputs: number;
  readonly textures: number;
  readonly buffers: number;
  readonly uniforms: number;
  /** There are always this many uniform words, so that reading them needs no check. */
  readonly uniformWords: number;
}

export interface VaryingLayout {
  /** The output in each word of a shaded vertex; null for padding. */
  readonly words: readonly (OutputName | null)[];
  /** The smooth varyings that are linear on the screen. A vertex holds them times its w. */
  readonly linear: readonly OutputName[];
  readonly smoothBytes: number;
  /** The offset of the clip distances, which cull distances follow, and the size of them all. */
  readonly distances: number;
  readonly distanceBytes: number;
  /** The offset of `capture.0`. */
  readonly captured: number;
  readonly vertexBytes: number;
}

const POSITION: OutputName[] = ['position.0', 'position.1', 'position.2', 'position.3'];
const DISTANCES = (['clipDistance', 'cullDistance'] as const).flatMap((name) =>
  numbered(name, RENDERER_LIMITS.clipDistances),
);
const MOST_UNCHECKED_UNIFORMS = 1 << 14;

export class PreparedProgram {
  readonly vertex: Stage;
  readonly fragment: Stage;
  /** False if w is a constant, so that varyings need no correction. */
  readonly perspective: boolean;
  /** Whether the fragment shader needs to know which samples are in the primitive. */
  readonly centroids: boolean;
  readonly inputs: number[];
  /** For each input, a bit for each component that is read as an integer. */
  readonly integerComponents: number[] = [];
  readonly textures: number[];
  readonly buffers: number[];
  readonly bindings: Bindings;
  private readonly layouts: VaryingLayout[];

  constructor(program: Program, capturedWords: number) {
    const fragment = new Stage(optimize(program.fragment));
    const read = (test: (input: Input) => unknown): OutputName[] =>
      distinct(fragment.inputs.filter(test).map(({ slot }) => slot)).map(
        (slot) => `varying.${slot}` as const,
      );
    const [smooth, flat] = [read((input) => !input.flat), read((input) => input.flat)];
    if (smooth.length + flat.length > RENDERER_LIMITS.varyingSlots) {
      throw new RangeError(`it has more than ${RENDERER_LIMITS.varyingSlots} varying components`);
    }
    const rest = {
      distances: distancesOf(program.vertex),
      captured: numbered('capture', capturedWords),
    };
    const wanted = new Set(
      POSITION.concat(['pointSize'], smooth, flat, rest.distances, rest.captured),
    );
    const vertex = new Stage(optimize(program.vertex, (name) => wanted.has(name)));

    this.vertex = vertex;
    this.fragment = fragment;
    this.perspective = vertex.shader.outputs.get('position.3')?.kind !== 'constant';
    this.centroids =
      fragment.inputs.some((input) => input.centroid && !input.flat) ||
      fragment.systemInputs.some(({ name }) => name === 'coverage');
    const linear = this.perspective ? read((input) => input.linear && !input.flat) : [];
    this.layouts = [
      layOut({ smooth, linear, flat, ...rest }),
      layOut({ smooth: [], linear: [], flat: ['pointSize', ...smooth, ...flat], ...rest }),
    ];
    for (const { slot, type } of vertex.inputs) {
      this.integerComponents[slot >> 2] |= type === 'f32' ? 0 : 1 << (slot & 3);
    }
    this.inputs = distinct(vertex.inputs.map(({ slot }) => slot >> 2));
    this.textures = distinct([...vertex.textures, ...fragment.textures]);
    this.buffers = distinct([...vertex.buffers, ...fragment.buffers]);

    const fixedWords = Math.max(vertex.uniformWords, fragment.uniformWords, 1);
    this.bindings = layOutBindings(DRAW.bytes, this, Math.min(fixedWords, MOST_UNCHECKED_UNIFORMS));
  }

  /** A point has nothing to interpolate, and has its size as its first varying. */
  varyings(points: boolean): VaryingLayout {
    return this.layouts[Number(points)];
  }
}

/** `used` has the binding numbers of each table. */
export function layOutBindings(
  start: number,
  used: Record<'inputs' | 'textures' | 'buffers', readonly number[]>,
  uniformWords: number,
): Bindings {
  const tableBytes = (numbers: readonly number[], bytes: number): number =>
    alignToVector((Math.max(-1, ...numbers) + 1) * bytes);
  const textures = start + tableBytes(used.inputs, VERTEX_INPUT.bytes);
  const buffers = textures + tableBytes(used.textures, WORD_BYTES);
  const uniforms = buffers + tableBytes(used.buffers, BUFFER.bytes);
  return { inputs: start, textures, buffers, uniforms, uniformWords };
}

function distinct(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

function numbered(name: 'clipDistance' | 'cullDistance' | 'capture', count: number): OutputName[] {
  return Array.from({ length: count }, (_, at) => `${name}.${at}` as const);
}

/** Up to the last that it gives, so that each has the place of its bit in an outcode. */
function distancesOf({ outputs }: Shader): OutputName[] {
  return DISTANCES.slice(0, DISTANCES.map((name) => outputs.has(name)).lastIndexOf(true) + 1);
}

type Section = 'smooth' | 'linear' | 'flat' | 'distances' | 'captured';

function layOut(sections: Record<Section, readonly OutputName[]>): VaryingLayout {
  const words: (OutputName | null)[] = [...POSITION];
  const append = (names: readonly OutputName[]): number => {
    words.push(...names);
    while (words.length % LANES) words.push(null);
    return words.length * WORD_BYTES;
  };
  const smoothBytes = append(sections.smooth) - VERTEX.bytes;
  const distances = append(sections.flat);
  const captured = append(sections.distances);
  const vertexBytes = append(sections.captured);
  const distanceBytes = sections.distances.length * WORD_BYTES;
  const { linear } = sections;
  return { words, linear, smoothBytes, distances, distanceBytes, captured, vertexBytes };
}
