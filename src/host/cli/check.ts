import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { link } from '../../shader/glsl/index.ts';
import type { Stage } from '../../shader/ir/types.ts';
import { compileFile, printLinkError, versionOf, withoutComments } from './shader-file.ts';
import { readText } from './text.ts';

const STAGES: readonly { stage: Stage; name: RegExp; text: RegExp }[] = [
  { stage: 'vertex', name: /\.(vert|vertex|vs|vsh)(\.glsl)?$/i, text: /\bgl_Position\b/ },
  {
    stage: 'fragment',
    name: /\.(frag|fragment|fs|fsh)(\.glsl)?$/i,
    text: /\b(gl_Frag(Color|Data)|mainImage)\b/,
  },
];

export function check(args: string[]): boolean {
  const { values: flags, positionals: paths } = parseArgs({
    args,
    options: { stage: { type: 'string' }, link: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (paths.length === 0) throw new Error('name at least one shader file');
  const given = STAGES.find(({ stage }) => stage === flags.stage)?.stage;
  if (flags.stage !== undefined && !given) {
    throw new Error(`--stage is vertex or fragment, not "${flags.stage}"`);
  }

  const files = paths.map((path) => {
    const source = readText(path);
    return { path, source, stage: stageOf(path, source, given) };
  });
  const preferOld = flags.link && files.every(({ source }) => versionOf(source) === 100);
  const shaders = files.map(({ path, source, stage }) => ({
    stage,
    unit: compileFile(path, source, stage, preferOld)?.unit,
  }));
  if (shaders.some(({ unit }) => !unit)) return false;
  if (!flags.link) return true;

  const [vertex, fragment] = STAGES.map(
    ({ stage }) => shaders.find((shader) => shader.stage === stage)?.unit,
  );
  if (!vertex || !fragment || shaders.length !== 2) {
    throw new Error('--link takes one vertex shader and one fragment shader');
  }
  const { program, log } = link(vertex, fragment);
  if (!program) printLinkError(paths, log);
  return program !== null;
}

function stageOf(path: string, source: string, given: Stage | undefined): Stage {
  const known = STAGES.find(({ name }) => name.test(basename(path)))?.stage ?? given;
  if (known) return known;
  const code = withoutComments(source);
  const fitting = STAGES.filter(({ text }) => text.test(code));
  if (fitting.length === 1) return fitting[0].stage;
  // In 3.00 a fragment shader names its own outputs.
  if (fitting.length === 0 && versionOf(source) === 300 && /\bout\b/.test(code)) return 'fragment';
  throw new Error(`cannot tell the stage of ${path}: name it .vert or .frag, or pass --stage`);
}
