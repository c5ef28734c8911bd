/**
 * Prints the optimised IR of a GLSL program.
 * usage: npm run inspect -- shader.vert shader.frag
 */
import { readFileSync } from 'node:fs';
import { compileFile, versionOf } from '../src/host/cli/shader-file.ts';
import { link } from '../src/shader/glsl/index.ts';
import { optimize } from '../src/shader/ir/optimize.ts';
import { printShader } from '../src/shader/ir/print.ts';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const paths = process.argv.slice(2);
if (paths.length !== 2) fail('usage: npm run inspect -- shader.vert shader.frag');
const sources = paths.map((path) => readFileSync(path, 'utf8'));
const [vertex, fragment] = (['vertex', 'fragment'] as const).map(
  (stage, at) =>
    compileFile(paths[at], sources[at], stage, versionOf(sources[0]) === 100)?.unit ??
    fail(`${paths[at]} does not compile`),
);
const { program, log } = link(vertex, fragment);
const { code } = program ?? fail(log);
for (const shader of [code.vertex, code.fragment])
  console.log(`${printShader(optimize(shader))}\n`);
