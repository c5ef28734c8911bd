/** WGSL that is a few changes away from the shaders of the WebGPU tests. */
import { create, globals } from '../../src/host/webgpu/index.ts';
import { mutate } from '../fuzz/mutate.ts';
import type { Random } from '../fuzz/search.ts';
import { CASES, outcomeOf } from './suite.ts';

const WORDS = `
  fn var let const override struct alias const_assert if else switch case default loop continuing for
  while break continue return discard true false f32 i32 u32 bool vec2 vec3f vec4<u32> mat2x2 mat3x2f
  array array<i32,2> ptr<function,i32> function private uniform storage sampler texture_2d<f32> select
  bitcast<u32> arrayLength dot abs max dpdx frexp textureLoad @location(0) @builtin(position) @fragment
  @vertex @size(16) @align(8) @must_use @interpolate(flat) @diagnostic(off,derivative_uniformity)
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

export function damagedSource(random: Random): string {
  return mutate(random, random.pick(SOURCES), random.pick([1, 1, 1, 2, 3]), WORDS);
}
