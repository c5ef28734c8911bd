/**
 * Feeds damaged shaders to the GLSL front end. It must give a verdict and a well-formed log for
 * each, without throwing, and whatever links must be IR that the optimiser and interpreter take.
 *
 * usage: npm run fuzz:glsl -- [--minutes 1] [--seed 1]
 */
import { EndlessLoopError, interpret } from '../../spec-tests/shader/interpreter.ts';
import {
  type CaptureRequest,
  compile,
  type GlslVersion,
  link,
} from '../../src/shader/glsl/index.ts';
import { optimize } from '../../src/shader/ir/optimize.ts';
import { glslExtensions } from '../../src/webgl/extensions/registry.ts';
import { GLSL_LIMITS } from '../../src/webgl/limits.ts';
import { mutate } from '../fuzz/mutate.ts';
import { type Random, search } from '../fuzz/search.ts';
import { damagedProgram, EXTENSIONS, WORDS } from './damaged.ts';
import { generate, type Sources } from './generate.ts';

const LOG = /^(?:(?:ERROR|WARNING): 0:-?\d+: '[ -~]*' : [ -~]+\n)*$/;

const CAPTURED = ['gl_Position', 'gl_ClipDistance', 'color', 'v', 'v.i', 'w', 'w[1]', 'x[0]', '['];

function exercise(sources: Sources, newestVersion: GlslVersion, capture: CaptureRequest): void {
  const [vertex, fragment] = (['vertex', 'fragment'] as const).map((stage) => {
    const { unit, log } = compile(sources[stage], {
      stage,
      newestVersion,
      extensions: glslExtensions(EXTENSIONS),
      limits: GLSL_LIMITS,
    });
    if (!LOG.test(log) || /^ERROR/m.test(log) === (unit !== null))
      throw new Error(`bad log: ${log}`);
    return unit;
  });
  const program = vertex && fragment && link(vertex, fragment, capture).program;
  for (const shader of program ? [program.code.vertex, program.code.fragment] : []) {
    interpret(shader);
    interpret(optimize(shader));
  }
}

function attempt(random: Random): string[] {
  const version = random.pick([100, 300] as const);
  const newestVersion = random.pick([version, 300] as const);
  const { vertex, fragment } = generate(random, 4, version);
  const programs = [
    {
      vertex: mutate(random, vertex, random.below(2), WORDS[version]),
      fragment: mutate(random, fragment, random.below(2), WORDS[version]),
    },
    ...random.list(50, 50, () => damagedProgram(random, 1 + random.below(4), version)),
  ];
  return programs.flatMap((sources) => {
    try {
      const names = random.list(0, random.below(3), () => random.pick(CAPTURED));
      exercise(sources, newestVersion, { names, separate: random.below(2) === 0 });
      return [];
    } catch (error) {
      // Damage can make a loop endless, which is the shader's own right.
      if (error instanceof EndlessLoopError) return [];
      return [
        `${error instanceof Error ? error.stack : error}\n${sources.vertex}\n---\n${sources.fragment}`,
      ];
    }
  });
}

await search(attempt);
