/** The result of one successful link: the code, where its attributes are, and its uniforms. */
import type {
  BufferBinding,
  TextureBinding,
  VertexArray,
  VertexInput,
} from '../../renderer/index.ts';
import type { ActiveUniform, BlockMember, LinkedProgram } from '../../shader/glsl/types.ts';
import type { NumberClass } from '../state/records.ts';
import { VALUE_TYPES, type ValueType } from './types.ts';

/** One uniform, from one of its elements to its last. */
export interface UniformLocation {
  readonly executable: Executable;
  readonly uniform: ActiveUniform;
  readonly type: ValueType;
  /** Where its values are kept: a view of `words`, or `units`. */
  readonly values: Float32Array | Int32Array | Uint32Array;
  readonly offset: number;
  readonly elements: number;
}

/** One input of the vertex shader, and the attribute location that feeds it. */
export interface Feed {
  readonly name: string;
  readonly input: number;
  readonly location: number;
  readonly numbers: NumberClass;
  /** Made on the first draw from an array, and refilled by each later one. */
  array: VertexArray | null;
}

/** What `getActiveAttrib` and `getActiveUniform` tell of a variable. */
export type Listed = Omit<ActiveUniform, 'offset'>;

/** A uniform of a block has the index of the first block that it is in. */
export type ListedUniform = Listed | (BlockMember & { readonly block: number });

/** A binding of the draw's textures. */
export type SamplerUse = ActiveUniform & NonNullable<ValueType['sampler']>;

/** These are listed among the active uniforms of a program that reads them, but have no location. */
const DEPTH_RANGE = ['near', 'far', 'diff'].map((member) => ({
  name: `gl_DepthRange.${member}`,
  type: 'float' as const,
  length: null,
}));

function blockMembers({ blocks }: LinkedProgram): ListedUniform[] {
  return blocks.flatMap(({ members }, block) =>
    members === blocks[block - 1]?.members ? [] : members.map((member) => ({ ...member, block })),
  );
}

function outputsOf({ outputs }: LinkedProgram, kind: ValueType['kind']): number {
  return outputs
    .filter(({ type }) => VALUE_TYPES[type].kind === kind)
    .reduce((bits, { length, location }) => bits | (((1 << (length ?? 1)) - 1) << location), 0);
}

export class Executable {
  readonly attributes: readonly Listed[];
  readonly uniforms: readonly ListedUniform[];
  readonly words: Int32Array;
  readonly floats: Float32Array;
  /** The texture unit of each binding. */
  readonly units: Int32Array;
  /** The uniform behind each binding. */
  readonly samplers: SamplerUse[] = [];
  /** The index of `UNIFORM_BUFFER` that each block reads. */
  readonly blockBindings: number[];
  /** Bit n is set if output n gives signed integers, and unsigned ones. */
  readonly signed: number;
  readonly unsigned: number;
  readonly feeds: Feed[];
  /** What each draw refills. */
  readonly inputs: (VertexInput | null)[];
  readonly textures: (TextureBinding | null)[];
  readonly buffers: BufferBinding[] = [];
  private conflict: string | null = null;
  private byName: Map<string, ActiveUniform> | null = null;

  constructor(
    readonly linked: LinkedProgram,
    readonly locations: ReadonlyMap<string, number>,
    /** Each captured varying has a buffer of its own. */
    readonly capturesApart: boolean,
  ) {
    this.attributes = [
      ...linked.attributes.map(({ name, type }) => ({ name, type, length: null })),
      ...linked.builtInAttributes.map((name) => ({ name, type: 'int' as const, length: null })),
    ];
    this.uniforms = [
      ...linked.uniforms,
      ...(linked.depthRangeOffset === null ? [] : DEPTH_RANGE),
      ...blockMembers(linked),
    ];
    this.blockBindings = linked.blocks.map(() => 0);
    this.signed = outputsOf(linked, 'int');
    this.unsigned = outputsOf(linked, 'uint');
    this.words = new Int32Array(linked.uniformWords);
    this.floats = new Float32Array(this.words.buffer);
    this.units = new Int32Array(linked.textureBindings);
    for (const uniform of linked.uniforms) {
      const { sampler } = VALUE_TYPES[uniform.type];
      for (let at = 0; sampler && at < (uniform.length ?? 1); at++) {
        this.samplers[uniform.offset + at] = { ...uniform, ...sampler };
      }
    }
    this.feeds = linked.attributes.flatMap(({ name, type, input }) =>
      Array.from({ length: VALUE_TYPES[type].columns }, (_, column) => ({
        name,
        input: input + column,
        location: (locations.get(name) as number) + column,
        numbers: VALUE_TYPES[type].kind as NumberClass,
        array: null,
      })),
    );
    const inputCount = Math.max(0, ...this.feeds.map(({ input }) => input + 1));
    this.inputs = new Array(inputCount).fill(null);
    this.textures = new Array(linked.textureBindings).fill(null);
  }

  unitsChanged(): void {
    this.conflict = null;
  }

  /** Says which samplers of different types share a texture unit. Empty if none do. */
  samplerConflict(): string {
    this.conflict ??= this.findConflict();
    return this.conflict;
  }

  /** Takes `name`, or `name[3]` for an array. */
  locate(name: string): UniformLocation | undefined {
    this.byName ??= new Map(this.linked.uniforms.map((uniform) => [uniform.name, uniform]));
    const [, stem = name, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
    const uniform = this.byName.get(stem);
    const element = Number(index ?? 0);
    if (!uniform || (index !== undefined && element >= (uniform.length ?? 0))) return undefined;
    const type = VALUE_TYPES[uniform.type];
    return {
      executable: this,
      uniform,
      type,
      values: this.valuesOf(type),
      offset: uniform.offset + element * type.components,
      elements: (uniform.length ?? 1) - element,
    };
  }

  private valuesOf({ kind }: ValueType): UniformLocation['values'] {
    if (kind === 'uint') return new Uint32Array(this.words.buffer);
    return kind === 'float' ? this.floats : kind === 'sampler' ? this.units : this.words;
  }

  private findConflict(): string {
    const { samplers, units } = this;
    for (let binding = 1; binding < samplers.length; binding++) {
      const first = samplers[units.indexOf(units[binding])];
      const { name, type } = samplers[binding];
      if (first.type !== type) {
        return `the ${first.type} ${first.name} and the ${type} ${name} both use unit ${units[binding]}`;
      }
    }
    return '';
  }
}
