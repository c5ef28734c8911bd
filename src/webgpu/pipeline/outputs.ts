/** From the fragment stage to the attachments: blending, depth, stencil and samples. */
import type { BlendEquation, ColorState, OutputState, StencilFace } from '../../renderer/index.ts';
import type { EntryPoint, Port } from '../../shader/wgsl/index.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { ColorWrite, requireKnownFlags } from '../flags.ts';
import { can, type Format, planeOf } from '../resources/formats.ts';
import type { ColorTarget, DepthStencil, PipelineDescriptor } from './descriptor.ts';
import { hasBuiltin, located } from './interfaces.ts';

/**
 * Checks a set of attachment formats, and describes it. A pipeline, a bundle and a pass fit each
 * other if their descriptions are equal.
 */
export function checkPassLayout(
  core: Core,
  colors: readonly (Format | null | undefined)[],
  depthStencil: Format | undefined,
  samples: number,
): string {
  if (samples !== 1 && samples !== 4) invalid(`the sample count (${samples}) must be 1 or 4`);
  core.requireWithin('maxColorAttachments', 'the number of colour attachments', colors.length);
  let cost = 0;
  for (const format of colors) {
    if (!format) continue;
    if (!planeOf(format, 'color') || !can(core, format, 'render'))
      invalid(`${format.name} cannot be a colour attachment`);
    cost = Math.ceil(cost / format.costAlignment) * format.costAlignment + format.cost;
  }
  core.requireWithin('maxColorAttachmentBytesPerSample', 'the bytes in a sample', cost);
  if (depthStencil && planeOf(depthStencil, 'color'))
    invalid(`${depthStencil.name} has neither depth nor stencil`);
  if (cost === 0 && !depthStencil) invalid('there is no attachment');
  const names = colors
    .slice(0, colors.findLastIndex(Boolean) + 1)
    .map((format) => format?.name ?? 'none');
  return `colours [${names.join(', ')}], depth-stencil ${depthStencil?.name ?? 'none'}, ${samples} samples`;
}

function blendEquation(given: NonNullable<ColorTarget['blend']>['color']): BlendEquation {
  const { operation, srcFactor: source, dstFactor: destination } = given;
  if ((operation === 'min' || operation === 'max') && (source !== 'one' || destination !== 'one')) {
    invalid(`the blend operation '${operation}' needs both factors to be 'one'`);
  }
  return { operation, source, destination };
}

const OUTPUT_SCALARS: Partial<Record<GPUTextureSampleType, string>> = { sint: 'i32', uint: 'u32' };

function colorState(
  core: Core,
  { format, blend, writeMask }: ColorTarget,
  at: number,
  output: Port | undefined,
): ColorState {
  const name = `target ${at} (${format.name})`;
  requireKnownFlags('writeMask', writeMask, ColorWrite);
  if (blend && !can(core, format, 'blend')) invalid(`${name} cannot be blended`);
  if (!output && writeMask !== 0)
    invalid(`the shader has no output for ${name}, so its writeMask must be 0`);
  if (output) {
    const { scalar, rows } = output.type;
    const wanted = OUTPUT_SCALARS[format.planes[0].sampleType] ?? 'f32';
    if (scalar !== wanted || rows < format.channels) {
      invalid(
        `${name} needs ${format.channels} components of ${wanted}, but gets ${output.type.name}`,
      );
    }
    if (rows < 4 && `${blend?.color.srcFactor} ${blend?.color.dstFactor}`.includes('src-alpha')) {
      invalid(`${name} is blended by the source's alpha, but gets ${output.type.name}`);
    }
  }
  if (!blend) return { blend: null, writeMask };
  return {
    blend: { color: blendEquation(blend.color), alpha: blendEquation(blend.alpha) },
    writeMask,
  };
}

function stencilFace({
  compare,
  failOp,
  depthFailOp,
  passOp,
}: DepthStencil['stencilFront']): StencilFace {
  return { compare, fail: failOp, depthFail: depthFailOp, pass: passOp };
}

function keeps({ fail, depthFail, pass }: StencilFace): boolean {
  return fail === 'keep' && depthFail === 'keep' && pass === 'keep';
}

function depthStencilState(
  given: DepthStencil,
  topology: string,
): Pick<OutputState, 'depth' | 'stencil'> {
  const { format, depthWriteEnabled, depthCompare } = given;
  const [front, back] = [given.stencilFront, given.stencilBack].map(stencilFace);
  const depth = { compare: depthCompare ?? 'always', write: depthWriteEnabled ?? false };
  const testsDepth = depth.write || depth.compare !== 'always';
  const testsStencil = [front, back].some((face) => !keeps(face) || face.compare !== 'always');
  if (planeOf(format, 'depth')) {
    if (depthWriteEnabled === undefined)
      invalid(`depthWriteEnabled must be given for ${format.name}`);
    const needsResult = depth.write || front.depthFail !== 'keep' || back.depthFail !== 'keep';
    if (needsResult && !depthCompare) invalid('depthCompare must be given');
  } else if (testsDepth) {
    invalid(`${format.name} has no depth to test or write`);
  }
  if (testsStencil && !planeOf(format, 'stencil'))
    invalid(`${format.name} has no stencil to test or write`);
  if (
    !topology.startsWith('triangle') &&
    (given.depthBias || given.depthBiasSlopeScale || given.depthBiasClamp)
  ) {
    invalid(`depth bias is for triangles, not '${topology}'`);
  }
  return { depth: testsDepth ? depth : null, stencil: testsStencil ? { front, back } : null };
}

function checkCoverage(
  { multisample, fragment }: PipelineDescriptor,
  shader: EntryPoint | undefined,
): void {
  if (!multisample.alphaToCoverageEnabled) return;
  if (multisample.count === 1) invalid('alphaToCoverageEnabled needs several samples');
  if (fragment?.targets[0]?.format.channels !== 4)
    invalid('alphaToCoverageEnabled needs a first target with alpha');
  if (hasBuiltin(shader?.outputs, 'sample_mask'))
    invalid('alphaToCoverageEnabled cannot go with a sample_mask output');
}

export interface Outputs {
  readonly passLayout: string;
  readonly output: OutputState;
  readonly writesDepth: boolean;
  readonly writesStencil: boolean;
}

export function checkOutputs(
  core: Core,
  descriptor: PipelineDescriptor,
  shader: EntryPoint | undefined,
): Outputs {
  const { fragment, depthStencil, multisample, primitive } = descriptor;
  const targets = fragment?.targets ?? [];
  const formats = targets.map((target) => target?.format);
  const passLayout = checkPassLayout(core, formats, depthStencil?.format, multisample.count);
  const outputs = located(shader?.outputs ?? []);
  for (const location of outputs.keys())
    core.requireWithin('maxColorAttachments', '@location + 1', location + 1);
  const colors = targets.map((target, at) =>
    target ? colorState(core, target, at, outputs.get(at)) : { blend: null, writeMask: 0 },
  );
  if (
    hasBuiltin(shader?.outputs, 'frag_depth') &&
    !(depthStencil && planeOf(depthStencil.format, 'depth'))
  ) {
    invalid('the shader writes frag_depth, but there is no depth attachment');
  }
  checkCoverage(descriptor, shader);
  const { depth = null, stencil = null } = depthStencil
    ? depthStencilState(depthStencil, primitive.topology)
    : {};
  const writes = (side: 'front' | 'back') =>
    stencil !== null && primitive.cullMode !== side && !keeps(stencil[side]);
  return {
    passLayout,
    output: { colors, depth, stencil, alphaToCoverage: multisample.alphaToCoverageEnabled },
    writesDepth: depth?.write ?? false,
    writesStencil: depthStencil?.stencilWriteMask !== 0 && (writes('front') || writes('back')),
  };
}
