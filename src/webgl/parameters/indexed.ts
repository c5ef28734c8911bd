/** `getIndexedParameter`: the state that each buffer binding or draw buffer has a copy of. */
import type { BufferRange } from '../buffers/buffer.ts';
import { INDEXED_TARGETS, type IndexedTarget } from '../buffers/targets.ts';
import * as GL from '../constants.ts';
import type { Gated } from '../gate.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import type { State } from '../state/state.ts';

type Getter = (state: State, index: number) => unknown;

interface Parameter extends Gated {
  readonly get: Getter;
  readonly limitName: string;
  readonly limit: number;
}

/** `getParameter` gives these for the first draw buffer. */
export const DRAW_BUFFER_ROWS: readonly (readonly [number, Getter])[] = [
  [GL.BLEND_EQUATION_RGB, (state, buffer) => state.blendOf(buffer).equationRgb],
  [GL.BLEND_EQUATION_ALPHA, (state, buffer) => state.blendOf(buffer).equationAlpha],
  [GL.BLEND_SRC_RGB, (state, buffer) => state.blendOf(buffer).sourceRgb],
  [GL.BLEND_SRC_ALPHA, (state, buffer) => state.blendOf(buffer).sourceAlpha],
  [GL.BLEND_DST_RGB, (state, buffer) => state.blendOf(buffer).destinationRgb],
  [GL.BLEND_DST_ALPHA, (state, buffer) => state.blendOf(buffer).destinationAlpha],
  [
    GL.COLOR_WRITEMASK,
    (state, buffer) => [1, 2, 4, 8].map((bit) => (state.colorMaskOf(buffer) & bit) !== 0),
  ],
];

function rangeRows({ queries, rangesOf, limitName, limit }: IndexedTarget): [number, Parameter][] {
  const row = (name: number, read: (range: BufferRange | null) => unknown): [number, Parameter] => [
    name,
    { get: (state, index) => read(rangesOf(state)[index]), limitName, limit },
  ];
  return [
    row(queries.buffer, (range) => range?.buffer.handle),
    row(queries.offset, (range) => range?.offset ?? 0),
    row(queries.size, (range) => range?.size ?? 0),
  ];
}

const PARAMETERS = new Map<number, Parameter>([
  ...[...INDEXED_TARGETS.values()].flatMap(rangeRows),
  ...DRAW_BUFFER_ROWS.map(([name, get]): [number, Parameter] => [
    name,
    {
      get,
      limitName: 'MAX_DRAW_BUFFERS',
      limit: MAX_DRAW_BUFFERS,
      needs: 'OES_draw_buffers_indexed',
    },
  ]),
]);

export function getIndexedParameter(state: State, name: number, index: number): unknown {
  const parameter = !state.lost && state.lookUp(PARAMETERS, 'indexed parameter', name);
  if (!parameter) return null;
  const { get, limitName, limit } = parameter;
  return state.errors.checkIndex(index, limitName, limit) ? get(state, index) : null;
}
