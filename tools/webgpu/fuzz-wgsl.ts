/**
 * Feeds damaged shaders to the WGSL front end. It must give a verdict with positions inside the
 * source, without throwing, and whatever it lowers must be IR that the optimiser and interpreter
 * take, and that stays inside the shortest bindings allowed. It also dispatches random kernels,
 * which must leave in their buffers what the interpreter does.
 *
 * usage: npm run fuzz:wgsl -- [--minutes 1] [--seed 1]
 */
import {
  EndlessLoopError,
  type Environment,
  interpret,
  interpretDispatch,
} from '../../spec-tests/shader/interpreter.ts';
import { create } from '../../src/host/webgpu/index.ts';
import { optimize } from '../../src/shader/ir/optimize.ts';
import type { Shader } from '../../src/shader/ir/types.ts';
import { compile, lowerStage, WgslError } from '../../src/shader/wgsl/index.ts';
import { Slots } from '../../src/webgpu/pipeline/program.ts';
import { search } from '../fuzz/search.ts';
import { damagedSource } from './damaged.ts';
import { benchOf, differences, type Kernel, randomKernel, runKernel } from './kernels.ts';

const SOURCES_PER_SEED = 300;
/** Damage can ask for more than a device has, or than the interpreter would finish. */
const MOST_INVOCATIONS = 64;
const MOST_WORDS = 1 << 16;

function withBuffers(buffers: Int32Array[]): Environment {
  return { buffers, size: ({ of, binding }) => (of === 'buffer' ? buffers[binding].length : 1) };
}

function run(shader: Shader, slots: Slots): void {
  const { size = [1], words = 0 } = shader.workgroup ?? {};
  const lengths = slots.buffers.map(({ type }) => type.size / Int32Array.BYTES_PER_ELEMENT);
  const invocations = size.reduce((product, length) => product * length);
  if (invocations > MOST_INVOCATIONS || Math.max(words, ...lengths) > MOST_WORDS) return;
  const environment = withBuffers(lengths.map((length) => new Int32Array(length).fill(3)));
  if (shader.workgroup) interpretDispatch(shader, [2, 1, 1], environment);
  else interpret(shader, environment);
}

function exercise(source: string): void {
  const { module, messages } = compile(source);
  if (messages.some(({ severity }) => severity === 'error') === (module !== null)) {
    throw new Error('the messages do not agree with the verdict');
  }
  for (const { span, message } of messages) {
    const isInside = span.start >= 0 && span.start <= span.end && span.end <= source.length;
    if (!isInside) throw new Error(`'${message}' is at ${span.start} to ${span.end}`);
  }
  if (!module) return;
  for (const entryPoint of module.entryPoints) {
    const slots = new Slots();
    const shader = lowerStage(module, entryPoint, new Map(), slots);
    run(shader, slots);
    run(optimize(shader), slots);
  }
}

function faultsOf(source: string): string[] {
  try {
    exercise(source);
    return [];
  } catch (error) {
    // Damage can make a loop endless, or leave an override without a value.
    if (error instanceof EndlessLoopError || error instanceof WgslError) return [];
    return [`${error instanceof Error ? error.stack : error}\n${source}`];
  }
}

function interpreted({ code, workgroups, invocations, ...kernel }: Kernel): number[][] {
  const { module, messages } = compile(code);
  if (!module) throw new Error(`${messages[0].message}\n${code}`);
  const shader = lowerStage(module, module.entryPoints[0], new Map(), {
    buffer: ({ binding }) => binding,
    texture: () => 0,
  });
  const buffers = kernel.buffers.map((words) => new Int32Array(words));
  const texels = new Uint32Array(invocations);
  interpretDispatch(shader, [...workgroups, 1], {
    ...withBuffers(buffers),
    sample: (_, [column]) => [texels[column], 0, 0, 1],
    writeTexel: (_, [column], [red]) => texels.set([red], column),
  });
  return buffers.map((words) => [...new Uint32Array(words)]);
}

const bench = await benchOf(create());

await search(async (random) => {
  const kernel = randomKernel(random);
  const sources = random.list(SOURCES_PER_SEED, SOURCES_PER_SEED, () => damagedSource(random));
  const expected = interpreted(kernel);
  return [
    ...differences(kernel, await runKernel(bench, kernel), expected),
    ...sources.flatMap(faultsOf),
  ];
});
bench.device.destroy();
