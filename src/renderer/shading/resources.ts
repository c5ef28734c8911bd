/** A shader's reads and writes of memory. Every index is clamped to its own resource. */
import type { SpacingOf } from '../../shader/ir/spacing.ts';
import type { Declare, Load, Size, Store, Uniform } from '../../shader/ir/types.ts';
import {
  byPart,
  EACH_LANE,
  fixed,
  gather,
  gatherVectors,
  type Int,
  int,
  ints,
  LANES,
  lane,
  load,
  type Mask,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { BUFFER, DRAW, SCRATCH } from '../layouts.ts';
import type { Bindings } from '../routines/program.ts';
import type { TextureKind } from '../sampler/kind.ts';
import { Texture } from '../sampler/texture.ts';
import type { Stage } from './stage.ts';
import { storeZeros } from './words.ts';

export interface Environment {
  readonly scratch: Word;
  /** The record of the draw, or of the dispatch. */
  readonly draw: Word;
  readonly bindings: Bindings;
  readonly textures: readonly (TextureKind | null)[];
  /** These three are for compute shaders. */
  readonly workgroupMemory?: Word;
  readonly spacingOf?: SpacingOf;
  /** The buffers whose atomic additions may be put off. */
  readonly summed?: ReadonlySet<number>;
}

/** An index, and whether it may differ from lane to lane. */
export interface Index {
  readonly value: Int;
  readonly varying: boolean;
}

export class Resources {
  /** Where the running lanes have their variables, if not in the scratch. */
  variables: Word | null = null;

  constructor(
    private readonly stage: Stage,
    private readonly environment: Environment,
  ) {}

  texture(binding: number): Texture | null {
    const { draw, bindings, textures } = this.environment;
    const kind = textures[binding];
    return kind && new Texture(kind, fixed.word(draw, bindings.textures + binding * WORD_BYTES));
  }

  uniform({ buffer, offset, type }: Uniform, index: Index | null): Int {
    const bits = this.uniformBits(buffer, offset, index);
    return type === 'bool' ? bits.eq(0).not() : bits;
  }

  size({ of, binding }: Size, level: Int | null): Int {
    const { draw, bindings } = this.environment;
    if (of === 'buffer')
      return fixed.int(draw, bindings.buffers + binding * BUFFER.bytes + BUFFER.words);
    return this.texture(binding)?.size(of, level ?? int(0)) ?? int(1);
  }

  declare({ variable }: Declare): void {
    storeZeros(this.wordAddress(variable, 0), variable.length * this.wordBytes);
  }

  load(place: Load, index: Index | null): Int {
    if (index?.varying) return gather(load, this.laneAddresses(place, index));
    const address = this.sharedAddress(place, index);
    return byPart(this.stage.parts, (part) => load.ints(address, part * VECTOR_BYTES));
  }

  store(place: Store, index: Index | null, value: Int, active: Mask): void {
    const { parts } = this.stage;
    if (!index?.varying) {
      const address = this.sharedAddress(place, index);
      const old = byPart(parts, (part) => load.ints(address, part * VECTOR_BYTES));
      store.vector(address, 0, value.where(active, old).widen(parts));
      return;
    }
    const addresses = this.laneAddresses(place, index);
    const merged = value.where(active, gather(load, addresses));
    for (let part = 0; part < parts; part++) {
      for (const at of EACH_LANE)
        store.lane(lane(addresses.part(part), at), 0, merged.part(part), at);
    }
  }

  private uniformBits(buffer: Uniform['buffer'], offset: number, index: Index | null): Int {
    const { draw, bindings } = this.environment;
    let base = draw.add(bindings.uniforms);
    let last = fixed.word(draw, DRAW.lastUniform);
    if (buffer !== 'uniforms') {
      const record = bindings.buffers + buffer * BUFFER.bytes;
      base = fixed.word(draw, record + BUFFER.address);
      last = fixed
        .word(draw, record + BUFFER.words)
        .sub(1)
        .max(0);
    } else if (!index && offset < bindings.uniformWords) {
      return fixed.int(draw, bindings.uniforms + offset * WORD_BYTES);
    }
    if (index?.varying && buffer === 'uniforms') {
      // Neighbouring words share their loads. Zeros follow the last uniform.
      const first = index.value.add(offset & -LANES).minUnsigned(int(last));
      return gatherVectors(fixed, first.shl(2).add(int(base)))[offset % LANES];
    }
    if (index?.varying) {
      return gather(fixed, index.value.add(offset).minUnsigned(int(last)).shl(2).add(int(base)));
    }
    const word = lane(index?.value ?? int(0), 0).add(offset);
    return fixed.int(base.add(word.below(last).select(word, last).shl(2)));
  }

  /** A variable's word is a vector for each part, so that a shared index needs no gather. */
  private get wordBytes(): number {
    return this.stage.parts * VECTOR_BYTES;
  }

  private wordAddress(variable: Load['variable'], word: number): Word {
    const first = this.stage.variables.get(variable) ?? 0;
    const offset = (first + word) * this.wordBytes;
    return this.variables?.add(offset) ?? this.environment.scratch.add(SCRATCH.variables + offset);
  }

  private byteOffsets({ variable, offset }: Load | Store, index: Index): Int {
    return index.value
      .add(offset)
      .minUnsigned(variable.length - 1)
      .shl(Math.log2(this.wordBytes));
  }

  private sharedAddress(place: Load | Store, index: Index | null): Word {
    if (!index) return this.wordAddress(place.variable, place.offset);
    return this.wordAddress(place.variable, 0).add(lane(this.byteOffsets(place, index), 0));
  }

  private laneAddresses(place: Load | Store, index: Index): Int {
    const own = byPart(this.stage.parts, (part) =>
      ints(...EACH_LANE.map((at) => part * VECTOR_BYTES + at * WORD_BYTES)),
    );
    return this.byteOffsets(place, index).add(int(this.wordAddress(place.variable, 0)).add(own));
  }
}
