import type { Rect, Surface } from '../../renderer/index.ts';
import { bytesOfPixel } from '../../renderer/pixels/packing.ts';
import { convertRows, rowsOf } from '../../renderer/pixels/texels.ts';
import { partOfView } from '../buffers/buffers.ts';
import type { State } from '../state/state.ts';
import { checkBufferBinding, locate, type Memory } from '../textures/client-memory.ts';
import { type ImageFormat, readPacking } from '../textures/format.ts';
import { packingOf } from '../textures/pixel-types.ts';
import { singleSampleImage, visiblePart } from './bindings.ts';
import {
  preferredRead,
  READ_FORMATS,
  READ_TYPES,
  type ReadPair,
  USUAL_READS,
} from './read-formats.ts';

function checkPair(state: State, image: ImageFormat, wanted: ReadPair): boolean {
  const usual = USUAL_READS[image.kind];
  const matches = ({ format, type }: ReadPair) => format === wanted.format && type === wanted.type;
  if (matches(usual) || matches(preferredRead(state, image))) return true;
  const nameOf = ({ format, type }: ReadPair) => `${state.nameOf(format)}/${state.nameOf(type)}`;
  return state.errors.refuse(`this framebuffer is read as ${nameOf(usual)}, not ${nameOf(wanted)}`);
}

export function readPixels(
  state: State,
  area: Rect,
  format: number,
  type: number,
  memory: Memory | null,
): undefined {
  const { errors } = state;
  const { width, height } = area;
  if (state.lost || !checkBufferBinding(state, 'pack', memory?.view === null)) return;
  if (!memory) return errors.invalidValue('the destination is null');
  const { view, offset } = memory;
  if (view && offset > 0 && !partOfView(state, view, offset, 0)) return;
  if (!state.lookUp(READ_FORMATS, 'format to read', format)) return;
  if (!state.lookUp(READ_TYPES, 'type to read', type)) return;
  if (width < 0 || height < 0) return errors.negativeSize(width, height);
  const image = singleSampleImage(state);
  if (!image || !checkPair(state, image.format, { format, type })) return;
  const packing = packingOf(format, type);
  const size = { width, height, depth: 1, dimensions: 2 } as const;
  const found = locate(state, 'pack', memory, size, type, packing);
  const part = visiblePart(image, area);
  if (!found || !part) return;

  const { holder, rowStride: stride } = found;
  const start =
    found.start + (part.y - area.y) * stride + (part.x - area.x) * bytesOfPixel(packing);
  const surface = image.surface as Surface;
  const copy = (input: Uint8Array, bytes: Uint8Array, top: number, bottom: number): void => {
    const y = Math.max(top, part.y);
    const height = Math.max(Math.min(bottom, part.y + part.height) - y, 0);
    const from = rowsOf(surface, input, part.x, y, readPacking(image.format));
    const to = { bytes, start: start + (y - part.y) * stride, stride, packing };
    convertRows(from, to, { width: part.width, height }, 'nothing');
  };
  try {
    if (ArrayBuffer.isView(holder)) {
      state.renderer.readInBands(surface, (input, top, bottom) => copy(input, holder, top, bottom));
    } else {
      copy(...state.renderer.access(surface, holder.changing()), 0, surface.height);
    }
  } catch (thrown) {
    errors.outOfMemory(thrown);
  }
}
