/**
 * Feeds damaged shaders to the WGSL front end. It must give a verdict with positions inside the
 * source, without throwing, and whatever it lowers must be IR that the optimiser and interpreter take.
 *
 * usage: npm run fuzz:wgsl -- [--minutes 1] [--seed 1]
 */
import { EndlessLoopError, interpret } from '../../spec-tests/shader/interpreter.ts';
import { optimize } from '../../src/shader/ir/optimize.ts';
import { compile, lowerStage, WgslError } from '../../src/shader/wgsl/index.ts';
import { Slots } from '../../src/webgpu/pipeline/program.ts';
import { search } from '../fuzz/search.ts';
import { damagedSource } from './damaged.ts';

const SOURCES_PER_SEED = 100;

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
    const shader = lowerStage(module, entryPoint, new Map(), new Slots());
    interpret(shader);
    interpret(optimize(shader));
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

await search((random) =>
  random.list(SOURCES_PER_SEED, SOURCES_PER_SEED, () => damagedSource(random)).flatMap(faultsOf),
);
