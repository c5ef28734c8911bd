import { numberList, wrongType } from '../idl.ts';
import { MAX_TEXTURE_UNITS } from '../limits.ts';
import { locationOf } from '../objects/handles.ts';
import { mayUse } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import type { UniformLocation } from './executable.ts';
import type { Program } from './programs.ts';
import { intSetter } from './types.ts';

export function requiredLocation(state: State, handle: unknown): UniformLocation {
  const location = locationOf(handle);
  if (location) return location;
  throw wrongType(state.errors.call, handle, 'a WebGLUniformLocation');
}

/** The location, if the call may set it. A null one is ignored without an error. */
function settable(state: State, handle: unknown, setter: number): UniformLocation | undefined {
  if (handle === null || handle === undefined) return undefined;
  const location = requiredLocation(state, handle);
  const { uniform } = location;
  if (location.executable !== state.program?.executable) {
    return state.errors.invalidOperation(
      `the location of ${uniform.name} is not from the last link of the program in use`,
    );
  }
  if (location.type.setters & setter) return location;
  return state.errors.invalidOperation(`this call cannot set the ${uniform.type} ${uniform.name}`);
}

function checkUnit(state: State, unit: number): boolean {
  if (unit >= 0 && unit < MAX_TEXTURE_UNITS) return true;
  state.errors.invalidValue(
    `the texture unit ${unit} is not between 0 and ${MAX_TEXTURE_UNITS - 1}`,
  );
  return false;
}

/** `setter` is the call's bit among a type's `setters`. */
export function setVector(
  state: State,
  handle: unknown,
  setter: number,
  x: number,
  y = 0,
  z = 0,
  w = 0,
): void {
  const location = settable(state, handle, setter);
  if (!location) return;
  const { values, offset } = location;
  const { kind, components } = location.type;
  if (kind === 'sampler') {
    if (!checkUnit(state, x)) return;
    if (values[offset] !== x) location.executable.unitsChanged();
  }
  const bool = kind === 'bool';
  values[offset] = bool ? truth(x) : x;
  if (components > 1) values[offset + 1] = bool ? truth(y) : y;
  if (components > 2) values[offset + 2] = bool ? truth(z) : z;
  if (components > 3) values[offset + 3] = bool ? truth(w) : w;
}

const truth = (value: number) => (Math.fround(value) === 0 ? 0 : 1);

export function setList(
  state: State,
  handle: unknown,
  setter: number,
  value: unknown,
  transpose = false,
): undefined {
  const list = numberList(state.errors.call, value);
  const location = settable(state, handle, setter);
  if (!location) return;
  if (transpose) return state.errors.invalidValue('transpose must be false in WebGL 1');
  const { values, offset, uniform } = location;
  const { kind, components } = location.type;
  if (list.length === 0 || list.length % components !== 0) {
    return state.errors.invalidValue(
      `the list has ${list.length} values, ` +
        `and the ${uniform.type} ${uniform.name} takes them in sets of ${components}`,
    );
  }
  if (uniform.length === null && list.length > components) {
    return state.errors.invalidOperation(
      `the list has ${list.length} values, but the ${uniform.type} ${uniform.name} is not an array`,
    );
  }
  const count = Math.min(list.length, location.elements * components);
  if (kind === 'sampler') {
    for (let at = 0; at < count; at++) if (!checkUnit(state, list[at] | 0)) return;
    location.executable.unitsChanged();
  }
  if (kind === 'bool') {
    const ints = setter === intSetter(components);
    for (let at = 0; at < count; at++) values[offset + at] = truth(ints ? list[at] | 0 : list[at]);
  } else {
    for (let at = 0; at < count; at++) values[offset + at] = list[at];
  }
}

export function getUniform(state: State, program: Program, location: UniformLocation): unknown {
  if (!mayUse(state, program)) return null;
  const { values, offset, type, uniform } = location;
  if (location.executable !== program.executable) {
    return state.errors.invalidOperation(
      `the location of ${uniform.name} is not from the last link of ${program}`,
    );
  }
  const stored = values.slice(offset, offset + type.components);
  const value = type.kind === 'bool' ? Array.from(stored, Boolean) : stored;
  return type.components === 1 ? value[0] : value;
}
