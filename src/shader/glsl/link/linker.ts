import { ShaderLimitError } from '../../ir/builder.ts';
import { innermost } from '../data-types.ts';
import { lower } from '../lower/stage.ts';
import type { Steps } from '../steps.ts';
import { type CheckedShader, declaredGlobals, type Variable } from '../tree.ts';
import type { CaptureRequest, Linkage } from '../types.ts';
import { bytesOf } from './blocks.ts';
import { planCapture } from './capture.ts';
import { activeGlobals, activeVaryings, inputsOf, layOut } from './layout.ts';
import { mismatches } from './matching.ts';
import { firstThatDoesNotFit } from './packing.ts';

/** `work` measures the size of the program's code. */
export function* linkUnits(
  vertex: CheckedShader,
  fragment: CheckedShader,
  request: CaptureRequest,
): Steps<{ linkage: Linkage; work: number }> {
  const capture = planCapture(vertex, request);
  const problems = [
    ...mismatches(vertex, fragment),
    ...excesses(vertex, fragment),
    ...capture.problems,
  ];
  if (problems.length === 0) {
    const { layout, reflection } = layOut(vertex, fragment, capture.captures);
    try {
      yield;
      const first = lower(vertex, layout);
      yield;
      const second = lower(fragment, layout);
      const code = { vertex: first.shader, fragment: second.shader };
      return {
        linkage: { program: { code, ...reflection }, log: '' },
        work: first.work + second.work,
      };
    } catch (error) {
      if (!(error instanceof ShaderLimitError)) throw error;
      problems.push(`The program is too large: ${error.message}`);
    }
  }
  const log = problems.map((problem) => `ERROR: ${problem}.\n`).join('');
  return { linkage: { program: null, log }, work: log.length };
}

function total(variables: readonly Variable[], count: (variable: Variable) => number): number {
  return variables.reduce((sum, variable) => sum + count(variable), 0);
}

/** Gives a message for each resource that the program wants too much of. */
function excesses(vertex: CheckedShader, fragment: CheckedShader): string[] {
  const { limits } = vertex;
  const [vertexSamplers, fragmentSamplers] = [vertex, fragment].map((unit) =>
    total(activeGlobals(unit, 'uniform'), ({ type }) => type.samplers),
  );
  const needs: [string, number, number][] = [
    [
      'attribute vectors',
      total(activeGlobals(vertex, 'attribute'), inputsOf),
      limits.maxVertexAttribs,
    ],
    ['samplers in its vertex shader', vertexSamplers, limits.maxVertexTextureImageUnits],
    ['samplers in its fragment shader', fragmentSamplers, limits.maxTextureImageUnits],
    ['samplers', vertexSamplers + fragmentSamplers, limits.maxCombinedTextureImageUnits],
  ];
  for (const unit of [vertex, fragment]) {
    const blocks = declaredGlobals(unit, 'uniform block');
    const count = total(blocks, ({ type }) => (type.kind === 'array' ? type.length : 1));
    needs.push([`uniform blocks in its ${unit.stage} shader`, count, limits.maxUniformBlocks]);
    for (const { name, type } of blocks.slice(0, limits.maxUniformBlocks)) {
      const bytes = bytesOf(innermost(type));
      needs.push([`bytes in the uniform block '${name.text}'`, bytes, limits.maxUniformBlockBytes]);
    }
  }
  const messages = needs
    .filter(([, count, limit]) => count > limit)
    .map(([what, count, limit]) => `The program has ${count} ${what}, past the limit of ${limit}`);
  const rows = limits.maxVaryingVectors;
  const varying = firstThatDoesNotFit(activeVaryings(fragment), rows);
  if (varying) {
    messages.push(
      `The varying '${varying.name.text}' does not pack into the limit of ${rows} vectors`,
    );
  }
  return messages;
}
