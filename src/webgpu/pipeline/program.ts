/** The stages of a pipeline as the renderer's shaders, and the resources that they use. */
import { Builder } from '../../shader/ir/builder.ts';
import type { Program, Shader, Stage } from '../../shader/ir/types.ts';
import {
  type Binder,
  type EntryPoint,
  lowerStage,
  type Resource,
  WgslError,
} from '../../shader/wgsl/index.ts';
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { stateOf } from '../object.ts';
import type { StageDescriptor } from './descriptor.ts';
import { invalidShader, type ModuleState } from './shader-module.ts';

export interface ChosenStage {
  readonly source: ModuleState;
  readonly entryPoint: EntryPoint;
  readonly constants: ReadonlyMap<string, number>;
}

export function chooseStage(
  core: Core,
  stage: Stage,
  { module, entryPoint: name, constants }: StageDescriptor,
): ChosenStage {
  const source = stateOf(core, module);
  const [entryPoint, another] = source.module.entryPoints.filter(
    (one) => one.stage === stage && (name === undefined || one.name === name),
  );
  if (!entryPoint)
    invalid(`${source.name} has no ${stage} entry point${name === undefined ? '' : ` '${name}'`}`);
  if (another)
    invalid(`${source.name} has several ${stage} entry points, so entryPoint must name one`);
  for (const key of constants.keys()) {
    if (!source.module.globals.some((global) => global.kind === 'override' && global.key === key)) {
      invalid(`${source.name} has no override '${key}'`);
    }
  }
  return { source, entryPoint, constants };
}

export interface TextureSlot {
  readonly texture: Resource;
  readonly sampler: Resource | null;
}

/** What a draw or a dispatch must list, in order. Each pair of a texture and a sampler has a slot of its own. */
export class Slots implements Binder {
  readonly buffers: Resource[] = [];
  readonly textures: TextureSlot[] = [];

  buffer(resource: Resource): number {
    const at = this.buffers.indexOf(resource);
    return at >= 0 ? at : this.buffers.push(resource) - 1;
  }

  texture(texture: Resource, sampler: Resource | null): number {
    const at = this.textures.findIndex(
      (slot) => slot.texture === texture && slot.sampler === sampler,
    );
    return at >= 0 ? at : this.textures.push({ texture, sampler }) - 1;
  }
}

export function lower({ source, entryPoint, constants }: ChosenStage, slots: Slots): Shader {
  try {
    return lowerStage(source.module, entryPoint, constants, slots);
  } catch (error) {
    if (error instanceof WgslError) invalidShader(source.name, source.code, error);
    throw error;
  }
}

export function linkProgram(
  vertex: ChosenStage,
  fragment: ChosenStage | undefined,
): { program: Program; slots: Slots } {
  const slots = new Slots();
  const program = {
    vertex: lower(vertex, slots),
    fragment: fragment ? lower(fragment, slots) : new Builder('fragment').finish(),
  };
  return { program, slots };
}
