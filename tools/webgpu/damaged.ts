/** WGSL that is a few changes away from the shaders of the WebGPU tests, or from a random kernel. */
import { create, globals } from '../../src/host/webgpu/index.ts';
import { mutate } from '../fuzz/mutate.ts';
import type { Random } from '../fuzz/search.ts';
import { randomKernel } from './kernels.ts';
import { CASES, outcomeOf } from './suite.ts';

const WORDS = `
  fn var let const override struct alias const_assert if else switch case default loop continuing for
  while break continue return discard true false f32 i32 u32 bool vec2 vec3f vec4<u32> mat2x2 mat3x2f
  array array<i32,2> ptr<function,i32> function private uniform storage sampler texture_2d<f32> select
  bitcast<u32> arrayLength dot abs max dpdx frexp textureLoad @location(0) @builtin(position) @fragment
  @vertex @size(16) @align(8) @must_use @interpolate(flat) @diagnostic(off,derivative_uniformity)
  workgroup read read_write write atomic<u32> atomic<i32> atomicAdd atomicLoad workgroupBarrier();
  workgroupUniformLoad textureStore texture_storage_2d<r32uint,write> texture_cube_array<f32> buffer
  buffer<16> bufferView<u32> bufferLength @compute @workgroup_size(2) @builtin(workgroup_id) modf ldexp
  ( ) [ ] { } < > , ; : . -> = += <<= ++ -- + - * / % & | ^ && || ! ~ << >> == <= _ () [1] .x .yx /* */ //
  0 1 -1 2u 3i 0.5 1f 32 1e38 0x1p-200 2147483648 4294967295 9223372036854775807`
  .trim()
  .split(/\s+/);

/** Runs the cases, and keeps each source that they compile. */
async function collectSources(): Promise<string[]> {
  Object.assign(globalThis, globals);
  const sources = new Set<string>();
  const { prototype } = globals.GPUDevice;
  const { createShaderModule } = prototype;
  prototype.createShaderModule = function (descriptor) {
    sources.add(descriptor.code);
    return createShaderModule.call(this, descriptor);
  };
  for (const index of CASES.keys()) await outcomeOf(create(), index);
  prototype.createShaderModule = createShaderModule;
  return [...sources];
}

const SOURCES = await collectSources();
const COMPUTE_SOURCES = SOURCES.filter((source) => source.includes('@compute'));

export function damagedSource(random: Random): string {
  const sources = random.pick([SOURCES, SOURCES, COMPUTE_SOURCES]);
  const source = random.below(20) === 0 ? randomKernel(random).code : random.pick(sources);
  return mutate(random, source, random.pick([1, 1, 1, 2, 3]), WORDS);
}
