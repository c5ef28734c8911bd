/**
 * Random compute shaders whose results WGSL defines exactly: they have no races, no floats and no
 * index outside an array. Any two implementations must leave the same words in their buffers.
 */
import { Bench } from '../../spec-tests/webgpu/bench.ts';
import type { Random } from '../fuzz/search.ts';

export interface Kernel {
  readonly code: string;
  readonly workgroups: readonly [number, number];
  /** What the bindings from 0 up hold at first. The storage texture comes after them. */
  readonly buffers: readonly number[][];
  /** The texture is one row, with a texel for each invocation. */
  readonly invocations: number;
}

const SIZES = [
  [1, 1, 1],
  [3, 1, 1],
  [4, 2, 1],
  [5, 3, 2],
  [32, 1, 1],
  [8, 8, 1],
];
const OWN_WORDS = 12;
const TABLE_WORDS = 37;
/** Their order does not matter, as long as each has words of its own. */
const ORDERLESS = ['Add', 'Sub', 'Min', 'Max', 'And', 'Or', 'Xor'];
const LITERALS = [0, 1, 2, 3, 7, 31, 32, 255, 0x7fff_ffff, 0x8000_0000, 0xffff_ffff];
const BIT_FUNCTIONS = ['countOneBits', 'reverseBits', 'firstLeadingBit', 'countTrailingZeros', '~'];

/** Where a statement stands. */
interface Place {
  readonly depth: number;
  /** The whole workgroup comes here together. */
  readonly together: boolean;
  /** It may `break` or `continue`. */
  readonly inLoop: boolean;
}

class Writer {
  constructor(private readonly random: Random) {}

  private choose(...options: (() => string)[]): string {
    return this.random.pick(options)();
  }

  /** Memory that no other invocation touches. */
  private target(depth: number): string {
    const index = (count: number) => `${this.value(depth - 1)} % ${count}`;
    return this.choose(
      () => this.random.pick(['x', 'y', 'kept', 'v.y', 'own[id].a', 'own[id].v.z']),
      () => this.random.pick(['x', 'y']),
      () => (depth > 0 ? `list[${index(10)}]` : 'list[3]'),
      () => (depth > 0 ? `own[id].list[${index(5)}]` : 'own[id].list[1]'),
      () => (depth > 0 ? `v[${index(3)}]` : 'v.x'),
    );
  }

  /** It is never a constant expression, which could be an error. */
  private value(depth = 3): string {
    const { random } = this;
    if (depth <= 0) return random.pick(['x', 'y', 'id', 'i', 'group.x', 'local.y', 'v.z', 'kept']);
    const next = () => this.value(depth - 1 - random.below(2));
    const operator = () => random.pick(['+', '-', '*', '/', '%', '&', '|', '^']);
    return this.choose(
      () => `(${next()} ${operator()} ${next()})`,
      () => `(${next()} ${operator()} ${random.pick(LITERALS.slice(1))}u)`,
      () => `u32(i32(${next()}) ${operator()} i32(${next()}))`,
      () => `(${next()} ${random.pick(['<<', '>>'])} ${next()})`,
      () => `${random.pick(['min', 'max'])}(${next()}, ${random.pick(LITERALS)}u)`,
      () => `${random.pick(BIT_FUNCTIONS)}(${next()})`,
      () => `select(${next()}, ${next()}, ${this.condition(depth - 1)})`,
      () => `table[${next()} % arrayLength(&table)]`,
      () =>
        `table[min(${random.pick(['i', 'id', 'local.x'])} + ${random.below(4)}, ${TABLE_WORDS - 1})]`,
      () => `dot(own[id].v, v + ${next()})`,
      () => `stir(&${random.pick(['x', 'y', 'list[2]'])}, ${next()})`,
      () => 'textureLoad(image, vec2(id, 0)).x',
      () => this.target(depth),
    );
  }

  private condition(depth = 2): string {
    const test = () => `${this.value(depth)} % 5 ${this.random.pick(['<=', '==', '!=', '>='])} 2`;
    return this.choose(test, () => `(${test()} ${this.random.pick(['&&', '||'])} ${test()})`);
  }

  private alone({ inLoop, together }: Place): string {
    const { random } = this;
    const kind = random.below(ORDERLESS.length);
    const assign = () =>
      `${this.target(2)} ${random.pick(['=', '+=', '^=', '*='])} ${this.value()};`;
    const ways = inLoop ? ['break', 'continue'] : [];
    return this.choose(
      assign,
      assign,
      () => `own[id].v = v.zxy + ${this.value(1)};`,
      () => `textureStore(image, vec2(id, 0), vec4(${this.value()}));`,
      () => `atomic${ORDERLESS[kind]}(&totals[${kind}][${this.value(1)} % 4], ${this.value()});`,
      () =>
        together || ways.length === 0
          ? assign()
          : `if ${this.condition()} { ${random.pick(ways)}; }`,
    );
  }

  private exchange(): string {
    return this.choose(
      () => `tile[i] = ${this.value()}; workgroupBarrier();
        x += tile[${this.value(1)} % COUNT]; workgroupBarrier();`,
      () => `atomicAdd(&sum, ${this.value()}); y ^= workgroupUniformLoad(&sum);`,
      () =>
        `if i == group.x % COUNT { tile[0] = ${this.value()}; } x += workgroupUniformLoad(&tile[0]);`,
    );
  }

  private compound(place: Place): string {
    const { random } = this;
    const depth = place.depth - 1;
    const apart = (inLoop = place.inLoop && !place.together) =>
      this.block({ depth, together: false, inLoop });
    const counter = `n${depth}`;
    const repeat = (bound: string) =>
      `for (var ${counter} = 0u; ${counter} < ${bound}; ${counter}++)`;
    return this.choose(
      () => `if ${this.condition()} ${apart()} else ${apart()}`,
      () => `switch ${this.value(1)} % 4 { case 0, 2 ${apart()} case 1 {} default ${apart()} }`,
      () => `${repeat(`${random.pick(['i', 'id', 'local.x'])} % 4`)} ${apart(true)}`,
      () =>
        `${repeat(random.pick(['2', 'group.x + 1']))} ${this.block({ ...place, depth, inLoop: true })}`,
      () => `if group.x != ${random.below(2)} ${this.block({ ...place, depth })}`,
    );
  }

  block(place: Place, least = 1): string {
    const statements = this.random.list(least, least + 3, () => {
      const kind = this.random.below(5);
      if (kind === 0 && place.together) return this.exchange();
      return kind < 3 && place.depth > 0 ? this.compound(place) : this.alone(place);
    });
    return `{\n${statements.join('\n')}\n}`;
  }
}

export function randomKernel(random: Random): Kernel {
  const size = random.pick(SIZES);
  const count = size[0] * size[1] * size[2];
  const workgroups = [1 + random.below(3), 1 + random.below(2)] as const;
  const invocations = count * workgroups[0] * workgroups[1];
  const body = new Writer(random).block(
    { depth: 2, together: random.below(4) > 0, inLoop: false },
    3,
  );
  const code = `
    struct Own { a: u32, v: vec3u, list: array<u32, 5> }
    @group(0) @binding(0) var<storage, read_write> own: array<Own>;
    @group(0) @binding(1) var<storage> table: array<u32>;
    @group(0) @binding(2) var<storage, read_write> totals: array<array<atomic<u32>, 4>>;
    @group(0) @binding(3) var image: texture_storage_2d<r32uint, read_write>;
    const COUNT = ${count};
    var<workgroup> tile: array<u32, COUNT>;
    var<workgroup> sum: atomic<u32>;
    var<private> kept = 5u;
    fn stir(p: ptr<function, u32>, by: u32) -> u32 {
      if by % 3 == 0 { return *p; }
      *p += by;
      kept++;
      return by;
    }
    @compute @workgroup_size(${size}) fn main(
      @builtin(local_invocation_index) i: u32, @builtin(local_invocation_id) local: vec3u,
      @builtin(workgroup_id) group: vec3u, @builtin(num_workgroups) groups: vec3u,
    ) {
      let id = (group.y * groups.x + group.x) * COUNT + i;
      var x = table[id % ${TABLE_WORDS}];
      var y = group.x;
      var v = local;
      var list: array<u32, 10>;
      ${body}
      own[id].a ^= x + 3 * y + 5 * kept + dot(v, vec3(7, 11, 13)) + list[id % 10];
      atomicAdd(&totals[0][0], textureLoad(image, vec2(id, 0)).x);
    }`;
  const words = (length: number) =>
    random.list(length, length, () =>
      random.below(2) ? random.pick(LITERALS) : random.below(100),
    );
  const buffers = [OWN_WORDS * invocations, TABLE_WORDS, 4 * ORDERLESS.length].map(words);
  return { code, workgroups, buffers, invocations };
}

export async function benchOf(gpu: GPU): Promise<Bench> {
  const adapter = await gpu.requestAdapter();
  if (!adapter) throw new Error('there is no WebGPU adapter');
  return new Bench(gpu, await adapter.requestDevice());
}

/** The words of each buffer after the dispatch. It uses the standard API alone. */
export async function runKernel(t: Bench, kernel: Kernel): Promise<number[][]> {
  const module = t.device.createShaderModule({ code: kernel.code });
  const pipeline = await t.device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module },
  });
  const buffers = kernel.buffers.map((words) =>
    t.buffer('STORAGE COPY_SRC', new Uint32Array(words)),
  );
  const size = [kernel.invocations, 1];
  const image = t.texture({ format: 'r32uint', usage: 'STORAGE_BINDING', size });
  t.submit((encoder: GPUCommandEncoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, t.group(pipeline, ...buffers, image));
    pass.dispatchWorkgroups(...kernel.workgroups);
    pass.end();
  });
  const results = await Promise.all(buffers.map((buffer) => t.readBuffer(buffer, Uint32Array)));
  for (const resource of [...buffers, image]) resource.destroy();
  return results;
}

/** Describes the first word in which two results differ, if one does. */
export function differences({ code }: Kernel, ours: number[][], theirs: number[][]): string[] {
  for (const [binding, words] of ours.entries()) {
    const at = words.findIndex((word, index) => word !== theirs[binding][index]);
    if (at < 0) continue;
    return [
      `word ${at} of binding ${binding} is ${words[at]}, not ${theirs[binding][at]}\n${code}`,
    ];
  }
  return [];
}
