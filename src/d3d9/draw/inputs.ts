/** Feeds each of the generator's inputs from the vertex, the material or a default. */
import { type DataBuffer, RENDERER_LIMITS, type VertexInput } from '../../renderer/index.ts';
import { INPUTS } from '../../shader/fixed-function/index.ts';
import * as D from '../constants.ts';
import { MATERIAL_SOURCES } from '../enumerations.ts';
import { rgba } from '../lights.ts';
import type { DeviceState } from '../state.ts';
import type { Element, VertexLayout } from '../vertex-layout.ts';
import type { ActiveStage } from './stages.ts';

const MATERIAL_PARTS = [
  [INPUTS.front.diffuse, 'Diffuse', D.D3DRS_DIFFUSEMATERIALSOURCE],
  [INPUTS.front.specular, 'Specular', D.D3DRS_SPECULARMATERIALSOURCE],
  [INPUTS.front.ambient, 'Ambient', D.D3DRS_AMBIENTMATERIALSOURCE],
  [INPUTS.front.emission, 'Emissive', D.D3DRS_EMISSIVEMATERIALSOURCE],
] as const;

export function vertexInputs(
  { render, material }: DeviceState,
  layout: VertexLayout,
  { buffer, offset, stride }: { buffer: DataBuffer; offset: number; stride: number },
  stages: readonly ActiveStage[],
  lit: boolean,
): (VertexInput | null)[] {
  const input = (element: Element | null, otherwise = [0, 0, 0, 1]): VertexInput =>
    element
      ? { buffer, format: element.format, offset: offset + element.offset, stride, divisor: 0 }
      : { buffer: null, value: otherwise };

  const inputs = new Array<VertexInput | null>(RENDERER_LIMITS.vertexInputs).fill(null);
  inputs[INPUTS.position] = input(layout.position);
  inputs[INPUTS.normal] = input(layout.normal);
  inputs[INPUTS.pointSize] = input(layout.pointSize, [render.value(D.D3DRS_POINTSIZE), 0, 0, 1]);
  for (const [at, { element }] of stages.entries())
    inputs[INPUTS.coordinates + at] = input(element);
  if (!lit) {
    inputs[INPUTS.front.diffuse] = input(layout.diffuse, [1, 1, 1, 1]);
    inputs[INPUTS.front.specular] = input(layout.specular);
    return inputs;
  }
  inputs[INPUTS.front.shininess] = input(null, [material.value.Power, 0, 0, 1]);
  for (const [at, member, state] of MATERIAL_PARTS) {
    const source = render.isOn(D.D3DRS_COLORVERTEX)
      ? MATERIAL_SOURCES.get(render.value(state))
      : null;
    inputs[at] = input(source && layout[source], rgba(material.value[member]));
  }
  return inputs;
}
