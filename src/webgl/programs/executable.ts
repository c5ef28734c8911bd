/** The result of one successful link: the code, where its attributes are, and its uniforms. */
import type { TextureBinding, VertexArray, VertexInput } from '../../renderer/index.ts';
import type { ActiveUniform, LinkedProgram } from '../../shader/glsl/types.ts';
import { MAX_ATTRIBUTES } from '../limits.ts';
import { VALUE_TYPES, type ValueType } from './types.ts';

/** One uniform, from one of its elements to its last. */
export interface UniformLocation {
  readonly executable: Executable;
  readonly uniform: ActiveUniform;
  readonly type: ValueType;
  /** Where its values are kept: `floats`, `words` or `units`. */
  readonly values: Float32Array | Int32Array;
  readonly offset: number;
  readonly elements: number;
}

/** One input of the vertex shader, and the attribute location that feeds it. */
export interface Feed {
  readonly name: string;
  readonly input: number;
  readonly location: number;
  /** Made on the first draw from an array, and refilled by each later one. */
  array: VertexArray | null;
}

/** These are listed among the active uniforms of a program that reads them, but have no location. */
const DEPTH_RANGE = ['near', 'far', 'diff'].map((member) => ({
  name: `gl_DepthRange.${member}`,
  type: 'float' as const,
  length: null,
}));

export class Executable {
  readonly attributes: LinkedProgram['attributes'];
  readonly uniforms: readonly Omit<ActiveUniform, 'offset'>[];
  readonly words: Int32Array;
  readonly floats: Float32Array;
  /** The texture unit of each binding. */
  readonly units: Int32Array;
  /** The uniform behind each binding. */
  readonly samplers: ActiveUniform[] = [];
  readonly feeds: Feed[];
  /** What each draw refills. */
  readonly inputs: (VertexInput | null)[];
  readonly textures: (TextureBinding | null)[];
  private conflict: string | null = null;
  private byName: Map<string, ActiveUniform> | null = null;

  constructor(
    readonly linked: LinkedProgram,
    readonly locations: ReadonlyMap<string, number>,
  ) {
    this.attributes = linked.attributes;
    this.uniforms = [...linked.uniforms, ...(linked.depthRangeOffset === null ? [] : DEPTH_RANGE)];
    this.words = new Int32Array(linked.uniformWords);
    this.floats = new Float32Array(this.words.buffer);
    this.units = new Int32Array(linked.textureBindings);
    for (const uniform of linked.uniforms) {
      if (VALUE_TYPES[uniform.type].kind !== 'sampler') continue;
      for (let at = 0; at < (uniform.length ?? 1); at++)
        this.samplers[uniform.offset + at] = uniform;
    }
    this.feeds = linked.attributes.flatMap(({ name, type, input }) =>
      Array.from({ length: VALUE_TYPES[type].columns }, (_, column) => ({
        name,
        input: input + column,
        location: (locations.get(name) as number) + column,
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
    const words = type.kind === 'sampler' ? this.units : this.words;
    return {
      executable: this,
      uniform,
      type,
      values: type.kind === 'float' ? this.floats : words,
      offset: uniform.offset + element * type.components,
      elements: (uniform.length ?? 1) - element,
    };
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

/** Gives each active attribute its location, or says why that cannot be done. */
export function assignLocations(
  { attributes, referencedAttributes }: LinkedProgram,
  requested: ReadonlyMap<string, number>,
): Map<string, number> | string {
  const occupants = new Array<string | null>(MAX_ATTRIBUTES).fill(null);
  for (const { name, type } of referencedAttributes) {
    const first = requested.get(name);
    if (first === undefined) continue;
    for (let location = first; location < first + VALUE_TYPES[type].columns; location++) {
      if (location >= MAX_ATTRIBUTES)
        return `the ${type} ${name} does not fit at location ${first}`;
      const other = occupants[location];
      if (other)
        return `the attributes ${other} and ${name} are both bound to location ${location}`;
      occupants[location] = name;
    }
  }
  const locations = new Map<string, number>();
  for (const { name, type } of attributes) {
    const { columns } = VALUE_TYPES[type];
    const isFree = (_: unknown, at: number) =>
      at + columns <= MAX_ATTRIBUTES && occupants.slice(at, at + columns).every((other) => !other);
    const first = requested.get(name) ?? occupants.findIndex(isFree);
    if (first < 0)
      return `there is no room among ${MAX_ATTRIBUTES} locations for the attribute ${name}`;
    occupants.fill(name, first, first + columns);
    locations.set(name, first);
  }
  return locations;
}
