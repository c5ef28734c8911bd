/** The texture stages that are in use, with their samplers and coordinates. */
import { RENDERER_LIMITS, type Sampler, type TextureBinding } from '../../renderer/index.ts';
import {
  type Argument,
  type Combiner,
  IDENTITY,
  interner,
  type Matrix,
  type StageParameters,
  type TextureStage,
} from '../../shader/fixed-function/index.ts';
import * as D from '../constants.ts';
import {
  ADDRESS_MODES,
  COLOR_SOURCES,
  COORDINATE_SOURCES,
  FILTERS,
  KEEP_CURRENT,
  TEXTURE_OPERATIONS,
} from '../enumerations.ts';
import { invalidCall } from '../errors.ts';
import type { DeviceState, StateTable } from '../state.ts';
import { COORDINATE_SET_MASK } from '../state-tables.ts';
import { channelsOf } from '../structs.ts';
import type { Texture } from '../texture.ts';
import type { Element, VertexLayout } from '../vertex-layout.ts';

export interface ActiveStage {
  readonly stage: TextureStage;
  readonly parameters: StageParameters;
  readonly binding: TextureBinding | null;
  /** The set of the vertex's coordinates that it reads. */
  readonly element: Element | null;
}

const COLOR_STATES = [D.D3DTSS_COLOROP, D.D3DTSS_COLORARG1, D.D3DTSS_COLORARG2, D.D3DTSS_COLORARG0];
const ALPHA_STATES = [D.D3DTSS_ALPHAOP, D.D3DTSS_ALPHAARG1, D.D3DTSS_ALPHAARG2, D.D3DTSS_ALPHAARG0];

const readsTexture = (combiner: Combiner) =>
  combiner.arguments.some(({ source }) => source === 'texture');

/** The cascade ends at the first stage whose colour operation is disabled. */
export function activeStages(
  state: DeviceState,
  layout: VertexLayout,
  sprites: boolean,
): ActiveStage[] {
  const active: ActiveStage[] = [];
  for (const [index, table] of state.stages.entries()) {
    if (table.value(D.D3DTSS_COLOROP) === D.D3DTOP_DISABLE) break;
    active.push(activeStage(state, index, layout, sprites));
  }
  return active;
}

function activeStage(
  state: DeviceState,
  index: number,
  layout: VertexLayout,
  sprites: boolean,
): ActiveStage {
  const table = state.stages[index];
  const texture = state.textures[index].value;
  const color = combinerOf(table, COLOR_STATES, texture);
  const alpha = color.operation === 'dot3' ? color : combinerOf(table, ALPHA_STATES, texture);
  const binding =
    texture && [color, alpha].some(readsTexture)
      ? bind(state, texture, state.samplers[index])
      : null;

  const choice = table.value(D.D3DTSS_TEXCOORDINDEX);
  const source = layout.preTransformed
    ? 'input'
    : COORDINATE_SOURCES.get(choice & ~COORDINATE_SET_MASK);
  const element =
    source === 'input' ? (layout.coordinates[choice & COORDINATE_SET_MASK] ?? null) : null;
  const given = source === 'input' ? (element?.format.components ?? 2) : 3;
  const flags = table.value(D.D3DTSS_TEXTURETRANSFORMFLAGS);
  const transforms = !layout.preTransformed && (flags & ~D.D3DTTFF_PROJECTED) !== D.D3DTTFF_DISABLE;
  const matrix = transforms ? state.transform(D.D3DTS_TEXTURE0 + index) : IDENTITY;
  const lodBias = state.samplers[index].value(D.D3DSAMP_MIPMAPLODBIAS);

  const stage: TextureStage = {
    lookup: binding && {
      coordinates: sprites ? 'sprite' : [source, source, source, 'input'],
      projective: !sprites && (flags & D.D3DTTFF_PROJECTED) !== 0,
      clamp: [false, false],
      biased: lodBias !== 0,
    },
    color,
    alpha,
    result: table.value(D.D3DTSS_RESULTARG) === D.D3DTA_TEMP ? 'temporary' : 'current',
  };
  const constant = channelsOf(table.value(D.D3DTSS_CONSTANT));
  const parameters = { matrix: rearranged(matrix, given, flags), constant, planes: [], lodBias };
  return { stage, parameters, binding, element };
}

function argumentOf(value: number): Argument {
  return {
    source: COLOR_SOURCES.get(value & D.D3DTA_SELECTMASK),
    alpha: (value & D.D3DTA_ALPHAREPLICATE) !== 0,
    complement: (value & D.D3DTA_COMPLEMENT) !== 0,
  };
}

/** An operation that needs a texture, where none is set, passes the current colour on. */
function combinerOf(
  table: StateTable,
  states: readonly number[],
  texture: Texture | null,
): Combiner {
  const [operation, ...values] = states.map((name) => table.value(name));
  const [first, second, third] = values.map(argumentOf);
  const combiner = TEXTURE_OPERATIONS.get(operation)(first, second, third);
  return !texture && readsTexture(combiner) ? KEEP_CURRENT : combiner;
}

/**
 * Direct3D pads the `given` coordinates with a one straight after them, and divides by the last
 * result. The generator pads with (0, 0, 0, 1), and divides by the fourth.
 */
function rearranged(matrix: Matrix, given: number, flags: number): Matrix {
  const results = flags & ~D.D3DTTFF_PROJECTED || given;
  const kept = flags & D.D3DTTFF_PROJECTED ? results - 1 : results;
  return matrix.map((_, at) => {
    const column = at >> 2 === 3 ? Math.min(given, 3) : at >> 2;
    const row = at & 3;
    if (row === 3) return matrix[4 * column + results - 1];
    return row < kept ? matrix[4 * column + row] : 0;
  });
}

const intern = interner<Sampler>();

function bind({ renderTarget }: DeviceState, texture: Texture, table: StateTable): TextureBinding {
  const [min, mag, mip] = [D.D3DSAMP_MINFILTER, D.D3DSAMP_MAGFILTER, D.D3DSAMP_MIPFILTER].map(
    (name) => table.value(name),
  );
  const anisotropy = min === D.D3DTEXF_ANISOTROPIC ? table.value(D.D3DSAMP_MAXANISOTROPY) : 1;
  const sampler = intern({
    minFilter: FILTERS.get(min),
    magFilter: FILTERS.get(mag),
    mipFilter: mip === D.D3DTEXF_NONE ? 'none' : FILTERS.get(mip),
    wrapU: ADDRESS_MODES.get(table.value(D.D3DSAMP_ADDRESSU)),
    wrapV: ADDRESS_MODES.get(table.value(D.D3DSAMP_ADDRESSV)),
    borderColor: channelsOf(table.value(D.D3DSAMP_BORDERCOLOR)),
    maxAnisotropy: Math.max(1, Math.min(anisotropy, RENDERER_LIMITS.anisotropy)),
  });
  const binding = texture.binding(sampler, table.value(D.D3DSAMP_MAXMIPLEVEL));
  for (const level of texture.levels) level.checkUnlocked();
  if (binding.levels.some(([storage]) => storage === renderTarget.storage)) {
    throw invalidCall('a texture cannot be read by a draw that has it as the render target');
  }
  return binding;
}
