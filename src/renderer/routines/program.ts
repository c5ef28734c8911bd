/** A program made ready for code generation: both stages optimised, and their data laid out. */
import { optimize } from '../../shader/ir/optimize.ts';
import type { OutputName, Program } from '../../shader/ir/types.ts';
import { alignToVector, LANES, WORD_BYTES } from '../../wasm/index.ts';
import { RENDERER_LIMITS } from '../commands.ts';
import { BUFFER, DRAW, VERTEX, VERTEX_INPUT } from '../layouts.ts';
import { Stage } from '../shading/stage.ts';

/** Where the tables that follow a `DRAW` record start. Each is indexed by binding number. */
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
  readonly smoothBytes: number;
  readonly vertexBytes: number;
}

const POSITION: OutputName[] = ['position.0', 'position.1', 'position.2', 'position.3'];
const MOST_UNCHECKED_UNIFORMS = 1 << 14;

export class PreparedProgram {
  readonly vertex: Stage;
  readonly fragment: Stage;
  /** False if w is a constant, so that varyings need no correction. */
  readonly perspective: boolean;
  readonly inputs: number[];
  readonly textures: number[];
  readonly buffers: number[];
  readonly bindings: Bindings;
  private readonly layouts: VaryingLayout[];

  constructor(program: Program) {
    const fragment = new Stage(optimize(program.fragment));
    const read = (flat: boolean): OutputName[] =>
      distinct(fragment.inputs.filter((input) => input.flat === flat).map(({ slot }) => slot)).map(
        (slot) => `varying.${slot}` as const,
      );
    const [smooth, flat] = [read(false), read(true)];
    if (smooth.length + flat.length > RENDERER_LIMITS.varyingSlots) {
      throw new RangeError(`it has more than ${RENDERER_LIMITS.varyingSlots} varying components`);
    }
    const wanted = new Set<OutputName>([...POSITION, 'pointSize', ...smooth, ...flat]);
    const vertex = new Stage(optimize(program.vertex, (name) => wanted.has(name)));

    this.vertex = vertex;
    this.fragment = fragment;
    this.perspective = vertex.shader.outputs.get('position.3')?.kind !== 'constant';
    this.layouts = [layOut(smooth, flat), layOut([], ['pointSize', ...smooth, ...flat])];
    this.inputs = distinct(vertex.inputs.map(({ slot }) => slot >> 2));
    this.textures = distinct([...vertex.textures, ...fragment.textures]);
    this.buffers = distinct([...vertex.buffers, ...fragment.buffers]);

    const after = (start: number, used: readonly number[], bytes: number): number =>
      start + alignToVector(((used.at(-1) ?? -1) + 1) * bytes);
    const textures = after(DRAW.bytes, this.inputs, VERTEX_INPUT.bytes);
    const buffers = after(textures, this.textures, WORD_BYTES);
    const uniforms = after(buffers, this.buffers, BUFFER.bytes);
    const fixedWords = Math.max(vertex.uniformWords, fragment.uniformWords, 1);
    const uniformWords = Math.min(fixedWords, MOST_UNCHECKED_UNIFORMS);
    this.bindings = { inputs: DRAW.bytes, textures, buffers, uniforms, uniformWords };
  }

  /** A point has nothing to interpolate, and has its size as its first varying. */
  varyings(points: boolean): VaryingLayout {
    return this.layouts[Number(points)];
  }
}

function distinct(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

function layOut(smooth: readonly OutputName[], flat: readonly OutputName[]): VaryingLayout {
  const padded = (names: readonly OutputName[]): (OutputName | null)[] =>
    Array.from({ length: Math.ceil(names.length / LANES) * LANES }, (_, at) => names[at] ?? null);
  const words = [...POSITION, ...padded(smooth), ...padded(flat)];
  const vertexBytes = words.length * WORD_BYTES;
  return {
    words,
    vertexBytes,
    smoothBytes: vertexBytes - VERTEX.bytes - padded(flat).length * WORD_BYTES,
  };
}
