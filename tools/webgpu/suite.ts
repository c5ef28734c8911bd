/** Runs the WebGPU cases and scenes on any implementation. It is bundled for Chromium's page too. */
import { type Case, type Outcome, runCase } from '../../spec-tests/webgpu/bench.ts';
import { SUBJECTS } from '../../spec-tests/webgpu/cases/index.ts';
import { SCENES } from '../../spec-tests/webgpu/scenes.ts';

export const CASES: readonly Case[] = Object.values(SUBJECTS).flat();

export interface Drawn {
  readonly width: number;
  readonly height: number;
  readonly bytes: number[];
}

export async function outcomeOf(gpu: GPU, index: number): Promise<Outcome> {
  return runCase(gpu, CASES[index]).catch((error) => ({
    value: null,
    stray: `${error}`,
    message: '',
  }));
}

export async function draw(gpu: GPU, name: keyof typeof SCENES): Promise<Drawn> {
  const run: Case['run'] = async (t) => {
    const texture = await SCENES[name](t);
    return { width: texture.width, height: texture.height, bytes: await t.read(texture) };
  };
  const { value, stray } = await runCase(gpu, { name, run });
  if (stray) throw new Error(`${name}: ${stray}`);
  return value as Drawn;
}
