import type { Case } from '../bench.ts';
import { attachments } from './attachments.ts';
import { compute } from './compute.ts';
import { copies } from './copies.ts';
import { drawing } from './drawing.ts';
import { encoding } from './encoding.ts';
import { formats } from './formats.ts';
import { objects } from './objects.ts';
import { pipelines } from './pipelines.ts';
import { queries } from './queries.ts';
import { scissor } from './scissor.ts';
import { textures } from './textures.ts';
import { wgslCompute } from './wgsl-compute.ts';
import { wgslRules } from './wgsl-rules.ts';
import { wgslValues } from './wgsl-values.ts';

export const SUBJECTS: Record<string, Case[]> = {
  'the scissor rectangle': scissor,
  drawing,
  attachments,
  textures,
  'copies and mappings': copies,
  objects,
  pipelines,
  encoding,
  compute,
  'occlusion queries': queries,
  'formats and images': formats,
  'the values of WGSL': wgslValues,
  'WGSL in compute shaders': wgslCompute,
  'the rules of WGSL': wgslRules,
};
