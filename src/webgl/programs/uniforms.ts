import { numberList, unsignedLongLong, wrongType } from '../idl.ts';
import { MAX_TEXTURE_UNITS } from '../limits.ts';
import { locationOf } from '../objects/handles.ts';
import { mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import type { UniformLocation } from './executable.ts';
import type { Program } from './program.ts';
import { floatSetter } from './types.ts';

export function requiredLocation(state: State, handle: unknown): UniformLocation {
  const location = locationOf(handle);
  if (location) return location as UniformLocation;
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

/** Turns matrices that were given row by row into columns. */
function storeTransposed(
  { values, offset, type: { columns, components } }: UniformLocation,
  list: ArrayLike<number>,
  first: number,
  count: number,
): void {
  const rows = components / columns;
  for (let at = 0; at < count; at++) {
    const within = at % components;
    const given = (within % rows) * columns + Math.floor(within / rows);
    values[offset + at] = list[first + at - within + given];
  }
}

/** `from` and `length` choose a range of the list, in WebGL 2. A length of zero is all the rest. */
export function setList(
  state: State,
  handle: unknown,
  setter: number,
  value: unknown,
  from: number,
  length: number,
  transpose = false,
): undefined {
  const { errors, version } = state;
  const list = numberList(state.errors.call, value);
  const location = settable(state, handle, setter);
  if (!location) return;
  if (transpose && !version.transposesMatrices) {
    return errors.invalidValue('transpose must be false in WebGL 1');
  }
  const first = from && version.takesRanges ? unsignedLongLong(from) : 0;
  const given = (version.takesRanges && length >>> 0) || list.length - first;
  if (given < 0 || first + given > list.length) {
    return errors.invalidValue(
      `the range from ${first} passes the end of a list of ${list.length}`,
    );
  }
  const { values, offset, uniform } = location;
  const { kind, components } = location.type;
  if (given === 0 || given % components !== 0) {
    return state.errors.invalidValue(
      `the list has ${given} values, ` +
        `and the ${uniform.type} ${uniform.name} takes them in sets of ${components}`,
    );
  }
  if (uniform.length === null && given > components) {
    return state.errors.invalidOperation(
      `the list has ${given} values, but the ${uniform.type} ${uniform.name} is not an array`,
    );
  }
  const count = Math.min(given, location.elements * components);
  if (kind === 'sampler') {
    for (let at = 0; at < count; at++) if (!checkUnit(state, list[first + at] | 0)) return;
    location.executable.unitsChanged();
  }
  if (kind === 'bool') {
    const floats = setter === floatSetter(components);
    for (let at = 0; at < count; at++) {
      values[offset + at] = truth(floats ? list[first + at] : list[first + at] | 0);
    }
  } else if (transpose) {
    storeTransposed(location, list, first, count);
  } else {
    for (let at = 0; at < count; at++) values[offset + at] = list[first + at];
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
