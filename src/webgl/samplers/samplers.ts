/** Binding sampler objects, and the parameters that they share with textures. */
import { RENDERER_LIMITS } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { TEXTURE_MAX_ANISOTROPY_EXT } from '../extensions/constants.ts';
import type { Gated } from '../gate.ts';
import { MAX_TEXTURE_UNITS } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import { COMPARISONS } from '../state/comparisons.ts';
import type { State } from '../state/state.ts';
import {
  MAG_FILTERS,
  MIN_FILTERS,
  type Sampler,
  type SamplerState,
  type SamplingField,
  WRAPS,
} from './sampler.ts';

interface Parameter extends Gated {
  readonly field: SamplingField;
  /** Absent for a parameter that is a number. */
  readonly values?: ReadonlyMap<number, Gated>;
}

const COMPARE_MODES = new Map([GL.NONE, GL2.COMPARE_REF_TO_TEXTURE].map((mode) => [mode, {}]));

export const SAMPLING_PARAMETERS = new Map<number, Parameter>([
  [GL.TEXTURE_MIN_FILTER, { field: 'minFilter', values: MIN_FILTERS }],
  [GL.TEXTURE_MAG_FILTER, { field: 'magFilter', values: MAG_FILTERS }],
  [GL.TEXTURE_WRAP_S, { field: 'wrapS', values: WRAPS }],
  [GL.TEXTURE_WRAP_T, { field: 'wrapT', values: WRAPS }],
  [GL2.TEXTURE_WRAP_R, { field: 'wrapR', values: WRAPS, needs: 'webgl2' }],
  [GL2.TEXTURE_MIN_LOD, { field: 'minLod', needs: 'webgl2' }],
  [GL2.TEXTURE_MAX_LOD, { field: 'maxLod', needs: 'webgl2' }],
  [GL2.TEXTURE_COMPARE_MODE, { field: 'compareMode', values: COMPARE_MODES, needs: 'webgl2' }],
  [GL2.TEXTURE_COMPARE_FUNC, { field: 'compareFunc', values: COMPARISONS, needs: 'webgl2' }],
  [TEXTURE_MAX_ANISOTROPY_EXT, { field: 'anisotropy', needs: 'EXT_texture_filter_anisotropic' }],
]);

/** `role` is what the message calls an unknown name. */
export function setSampling(
  state: State,
  sampling: SamplerState,
  role: string,
  name: number,
  value: number,
): undefined {
  const parameter = state.lookUp(SAMPLING_PARAMETERS, role, name);
  if (!parameter) return;
  const { field, values } = parameter;
  if (values) {
    const choice = Math.round(value) >>> 0;
    if (state.lookUp(values, 'value for this parameter', choice)) sampling.set(field, choice);
  } else if (field !== 'anisotropy') {
    sampling.set(field, Math.fround(value));
  } else if (value >= 1) {
    sampling.set(field, Math.min(value, RENDERER_LIMITS.anisotropy));
  } else {
    state.errors.invalidValue(`the anisotropy ${value} is less than 1`);
  }
}

export function getSampling(
  state: State,
  sampling: SamplerState,
  role: string,
  name: number,
): number | undefined {
  const parameter = state.lookUp(SAMPLING_PARAMETERS, role, name);
  return parameter && sampling.values[parameter.field];
}

export function samplerParameter(
  state: State,
  sampler: Sampler,
  name: number,
  value: number,
): void {
  if (mayBind(state, sampler))
    setSampling(state, sampler.sampling, 'sampler parameter', name, value);
}

export function getSamplerParameter(state: State, sampler: Sampler, name: number): unknown {
  if (!mayBind(state, sampler)) return null;
  return getSampling(state, sampler.sampling, 'sampler parameter', name);
}

export function bindSampler(state: State, unit: number, sampler: Sampler | null): void {
  if (!mayBind(state, sampler)) return;
  if (!state.errors.checkIndex(unit, 'MAX_COMBINED_TEXTURE_IMAGE_UNITS', MAX_TEXTURE_UNITS)) return;
  state.samplers[unit] = sampler;
}

export function deleteSampler(state: State, sampler: Sampler | null): void {
  if (!mayDelete(state, sampler)) return;
  for (let unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
    if (state.samplers[unit] === sampler) state.samplers[unit] = null;
  }
  sampler.delete();
}
