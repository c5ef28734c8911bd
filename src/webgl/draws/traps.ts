/** Warnings about legal calls that leave a blank picture and no reason. */
import type { RenderTarget } from '../../renderer/index.ts';
import type { Executable } from '../programs/executable.ts';
import { RASTERIZER_DISCARD, SCISSOR_TEST } from '../state/flags.ts';
import type { State } from '../state/state.ts';
import { sampled, samplingProblem } from '../textures/sampling.ts';
import { sampledTexture, samplingOn } from './resources.ts';

export function warnOfScissor(state: State, target: RenderTarget): void {
  if (!(state.enabled & SCISSOR_TEST)) return;
  const { x, y, width, height } = state.scissorBox;
  const empty = width === 0 || height === 0;
  if (empty || x >= target.width || y >= target.height || x + width <= 0 || y + height <= 0) {
    const cause = empty ? 'empty' : `outside the ${target.width}x${target.height} framebuffer`;
    state.errors.warn(
      `nothing is drawn, because the scissor box (${x}, ${y}, ${width}, ${height}) is ${cause}`,
    );
  }
}

/** Discarding is meant only where transform feedback records the draw. */
export function warnOfDiscard(state: State): void {
  if (state.enabled & RASTERIZER_DISCARD)
    state.errors.warn('nothing is drawn, because RASTERIZER_DISCARD is on');
}

export function warnOfOutputs(state: State, target: RenderTarget, { linked }: Executable): void {
  if (linked.colorOutputs === 0 && target.colors.length > 0 && state.colorMaskOf(0) !== 0) {
    state.errors.warn(
      'the shader writes no colour; browsers refuse that unless colorMask is all false',
    );
  }
}

export function warnOfTextures(state: State, executable: Executable): void {
  executable.samplers.forEach(({ name }, binding) => {
    if (executable.textures[binding]) return;
    const texture = sampledTexture(state, executable, binding);
    const unit = executable.units[binding];
    const problem =
      texture &&
      samplingProblem(state, texture, sampled(texture, samplingOn(state, unit, texture)));
    const cause = texture
      ? `${texture} on unit ${unit} is incomplete: ${problem}`
      : `no texture of its kind is bound to unit ${unit}`;
    state.errors.warn(`the sampler ${name} reads as black, because ${cause}`);
  });
}
