/** The rules that a draw's outputs must meet in the framebuffer. */
import type { Destination } from '../framebuffers/destination.ts';
import type { Executable } from '../programs/executable.ts';
import { mixesConstants } from '../state/blend.ts';
import { RASTERIZER_DISCARD, STENCIL_TEST } from '../state/flags.ts';
import type { NumberClass } from '../state/records.ts';
import type { State } from '../state/state.ts';

export const CLASS_NAMES: Readonly<Record<NumberClass, string>> = {
  float: 'floats',
  int: 'signed integers',
  uint: 'unsigned integers',
};

/** The class of a destination's draw buffer, or of a program's output. */
export function numbersAt(
  { signed, unsigned }: Destination | Executable,
  index: number,
): NumberClass {
  return (signed >> index) & 1 ? 'int' : (unsigned >> index) & 1 ? 'uint' : 'float';
}

function bufferConflict(state: State, destination: Destination, executable: Executable): string {
  const missing = state.has('WEBGL_draw_buffers') ? ~executable.linked.colorOutputs : 0;
  const unlike =
    (destination.signed ^ executable.signed) | (destination.unsigned ^ executable.unsigned);
  const suspects = destination.drawn & (missing | unlike);
  for (let index = 0; suspects >> index; index++) {
    if (!((suspects >> index) & 1) || state.colorMaskOf(index) === 0) continue;
    if ((missing >> index) & 1)
      return `draw buffer ${index} is on, but the shader does not write it`;
    const [held, written] = [numbersAt(destination, index), numbersAt(executable, index)];
    return `draw buffer ${index} holds ${CLASS_NAMES[held]}, but the shader writes ${CLASS_NAMES[written]}`;
  }
  return '';
}

function blendConflict({ blends, enabled }: State, { drawn }: Destination): string {
  const active = blends.filter((_, index) => ((drawn & enabled) >> index) & 1);
  return mixesConstants(active.flatMap((blend) => [blend.sourceRgb, blend.destinationRgb]))
    ? 'one draw buffer blends with the constant colour, and another with the constant alpha'
    : '';
}

/** Empty if there is none. The raster state has been filled. */
export function outputConflict(
  state: State,
  destination: Destination,
  executable: Executable,
): string {
  const { stencilFront: front, stencilBack: back } = state.commands.raster;
  if (state.enabled & STENCIL_TEST && destination.target.stencil) {
    const sameMasks = front.readMask === back.readMask && front.writeMask === back.writeMask;
    if (!sameMasks || front.reference !== back.reference) {
      return 'the front and back stencil references and masks must be equal';
    }
  }
  const { drawn, signed, unsigned } = destination;
  const isPlain =
    !(drawn & ~executable.linked.colorOutputs) &&
    signed === executable.signed &&
    unsigned === executable.unsigned;
  if (!isPlain && !(state.enabled & RASTERIZER_DISCARD)) {
    const conflict = bufferConflict(state, destination, executable);
    if (conflict) return conflict;
  }
  return state.blends.length > 1 ? blendConflict(state, destination) : '';
}
