/** `blitFramebuffer`. */
import type { Rect, Span, Surface } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { scissorClip } from '../draws/pipeline.ts';
import { warnOfScissor } from '../draws/traps.ts';
import type { State } from '../state/state.ts';
import { isColor, numbersOf } from '../textures/format.ts';
import { formatName } from '../textures/formats.ts';
import type { Image } from '../textures/image.ts';
import { imageToRead, requireComplete } from './bindings.ts';
import type { Destination } from './destination.ts';

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;
const LARGEST_INT = 0x7fff_ffff;

/** One surface of an image, to be copied to the same of another. */
interface Copy {
  readonly source: Image;
  readonly result: Image;
  readonly plane: 'surface' | 'stencil';
}

function areaOf({ x0, y0, x1, y1 }: Span): Rect {
  const [width, height] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
  return { x: Math.min(x0, x1), y: Math.min(y0, y1), width, height };
}

/** A buffer that is missing from the draw framebuffer is skipped. One to read from must be there. */
function copiesOf(state: State, read: Destination, draw: Destination, mask: number) {
  const copies: Copy[] = [];
  if (mask & GL.COLOR_BUFFER_BIT && draw.drawn) {
    const source = imageToRead(state, read);
    if (!source) return undefined;
    for (const [index, result] of draw.colors.entries()) {
      if (result && (draw.drawn >> index) & 1) copies.push({ source, result, plane: 'surface' });
    }
  }
  for (const [bit, part, plane] of [
    [GL.DEPTH_BUFFER_BIT, 'depth', 'surface'],
    [GL.STENCIL_BUFFER_BIT, 'stencil', 'stencil'],
  ] as const) {
    const [source, result] = [read[part], draw[part]];
    if (!(mask & bit) || !result) continue;
    if (!source) return state.errors.invalidOperation(`the read framebuffer has no ${part} buffer`);
    copies.push({ source, result, plane });
  }
  return copies;
}

function copyProblem(state: State, { source, result }: Copy, linear: boolean, resolves: boolean) {
  if (source === result) return 'an image cannot be both the source and the destination';
  const [from, to] = [source.format, result.format];
  const names = `${formatName(from, state.version)} and ${formatName(to, state.version)}`;
  if (from !== to && !isColor(from))
    return `depth and stencil keep their format, and ${names} differ`;
  if (from !== to && resolves) return `a resolve keeps the format, and ${names} differ`;
  if (numbersOf(from) !== numbersOf(to)) return `${names} hold different kinds of number`;
  return linear && numbersOf(from) !== 'float' ? 'integers have no LINEAR filter' : undefined;
}

function checkArguments(
  state: State,
  spans: readonly Span[],
  mask: number,
  filter: number,
): boolean {
  const { errors } = state;
  const isTooLarge = ({ width, height }: Rect) => Math.max(width, height) > LARGEST_INT;
  if (filter !== GL.NEAREST && filter !== GL.LINEAR) {
    errors.invalidEnum('filter', filter);
  } else if (mask & ~ALL_BUFFERS) {
    errors.invalidValue(`the mask 0x${mask.toString(16)} has a bit that names no buffer`);
  } else if (spans.map(areaOf).some(isTooLarge)) {
    errors.invalidValue('the size of a rectangle is past the range of an integer');
  } else if (filter === GL.LINEAR && mask & ~GL.COLOR_BUFFER_BIT) {
    errors.invalidOperation('depth and stencil have no LINEAR filter');
  } else {
    return true;
  }
  return false;
}

export function blit(state: State, from: Span, to: Span, mask: number, filter: number): undefined {
  const { errors, lifecycle } = state;
  if (state.lost || !checkArguments(state, [from, to], mask, filter)) return;
  const read = requireComplete(state, state.readFramebuffer);
  const draw = read && requireComplete(state, state.drawFramebuffer);
  if (!read || !draw) return;
  if (draw.target.samples > 1) {
    const remedy = state.drawFramebuffer ? '' : ': make the context with antialias: false';
    return errors.invalidOperation(`the destination is multisampled${remedy}`);
  }
  const resolves = read.target.samples > 1;
  const moves = from.x0 !== to.x0 || from.y0 !== to.y0 || from.x1 !== to.x1 || from.y1 !== to.y1;
  if (resolves && moves) {
    return errors.invalidOperation('the source is multisampled, so the rectangles must be equal');
  }
  const copies = copiesOf(state, read, draw, mask);
  if (!copies) return;
  for (const copy of copies) {
    const problem = copyProblem(state, copy, filter === GL.LINEAR, resolves);
    if (problem) return errors.invalidOperation(problem);
  }
  if (copies.length === 0) return;

  const clip = scissorClip(state, draw.target);
  const how = { from, to, clip, filter: filter === GL.LINEAR ? 'linear' : 'nearest' } as const;
  try {
    if (!state.drawFramebuffer) lifecycle.touchDrawingBuffer();
    for (const { source, result, plane } of copies) {
      state.renderer.blit({
        source: source[plane] as Surface,
        destination: result[plane] as Surface,
        ...how,
      });
    }
    lifecycle.observer?.blit(draw.target, areaOf(to), clip, state);
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  if (errors.listening) warnOfScissor(state, draw.target);
}
