/** What the two stages share while they are written: the uniforms and the varyings. */
import { Builder } from '../ir/builder.ts';
import { toColumns, type Vector } from '../ir/library.ts';
import type { Stage, Value } from '../ir/types.ts';
import type { Matrix } from './matrix.ts';
import type { Numbers, Parameters } from './types.ts';

export type Reader<T> = (parameters: Parameters) => T;

/** Each uniform is declared with the function that finds its value, so the two cannot disagree. */
export class UniformLayout {
  private readonly fields: { offset: number; length: number; read: Reader<Numbers> }[] = [];
  private words = 0;

  /** Gives the offset of the first word. */
  add(length: number, read: Reader<Numbers>): number {
    this.fields.push({ offset: this.words, length, read });
    this.words += length;
    return this.words - length;
  }

  /** Gives a function that fills in the uniforms. It reuses one array, which draws copy. */
  packer(): Reader<Int32Array> {
    const floats = new Float32Array(this.words);
    const words = new Int32Array(floats.buffer);
    return (parameters) => {
      for (const { offset, length, read } of this.fields) {
        const values = read(parameters);
        for (let at = 0; at < length; at++) floats[offset + at] = values[at];
      }
      return words;
    };
  }
}

/** A builder that also reads `Parameters`. */
export class Writer extends Builder {
  constructor(
    stage: Stage,
    private readonly layout: UniformLayout,
  ) {
    super(stage);
  }

  vector(length: number, read: Reader<Numbers>): Value[] {
    const offset = this.layout.add(length, read);
    return Array.from({ length }, (_, at) => this.uniform('f32', 'uniforms', offset + at));
  }

  scalar(read: Reader<number>): Value {
    return this.vector(1, (parameters) => [read(parameters)])[0];
  }

  matrix(read: Reader<Matrix>): Value[][] {
    return toColumns(this.vector(16, read), 4);
  }

  /** The first components of one of the draw's inputs. */
  attribute(input: number, length = 4): Value[] {
    return Array.from({ length }, (_, at) => this.input('f32', 4 * input + at));
  }

  literal(...numbers: number[]): Value[] {
    return numbers.map((number) => this.constant('f32', number));
  }
}

/** Hands values of the vertex stage to the fragment stage. */
export class Varyings {
  private slots = 0;

  constructor(
    private readonly vertex: Builder,
    private readonly fragment: Builder,
  ) {}

  pass(values: Vector, flat = false): Value[] {
    return values.map((value) => {
      if (value.kind === 'constant') return value;
      const slot = this.slots++;
      this.vertex.output(`varying.${slot}`, value);
      return this.fragment.input('f32', slot, flat);
    });
  }
}
