import type { Case } from '../bench.ts';
import { attachments } from './attachments.ts';
import { copies } from './copies.ts';
import { drawing } from './drawing.ts';
import { encoding } from './encoding.ts';
import { objects } from './objects.ts';
import { pipelines } from './pipelines.ts';
import { scissor } from './scissor.ts';
import { textures } from './textures.ts';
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
  'the values of WGSL': wgslValues,
  'the rules of WGSL': wgslRules,
};
