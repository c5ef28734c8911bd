/** Asking a program about itself and its variables. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { COMPLETION_STATUS_KHR } from '../extensions/constants.ts';
import { choices } from '../gate.ts';
import { INTERNAL } from '../idl.ts';
import { WebGLActiveInfo, WebGLUniformLocation } from '../objects/handles.ts';
import { mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { checkAttributeIndex } from '../vertices/vertex-arrays.ts';
import type { Executable, Listed } from './executable.ts';
import type { Program } from './program.ts';
import { linkedExecutable } from './programs.ts';
import { PARALLEL } from './shaders.ts';
import { VALUE_TYPES } from './types.ts';

const QUERIES = choices<(program: Program, state: State) => unknown>([
  [GL.DELETE_STATUS, ({ deleted }) => deleted],
  [GL.LINK_STATUS, ({ executable }) => executable !== null],
  [GL.VALIDATE_STATUS, ({ validated }) => validated],
  [GL.ATTACHED_SHADERS, ({ shaders }) => shaders.size],
  [GL.ACTIVE_ATTRIBUTES, ({ executable }) => executable?.attributes.length ?? 0],
  [GL.ACTIVE_UNIFORMS, ({ executable }) => executable?.uniforms.length ?? 0],
  [GL2.ACTIVE_UNIFORM_BLOCKS, ({ executable }) => executable?.linked.blocks.length ?? 0, 'webgl2'],
  [
    GL2.TRANSFORM_FEEDBACK_VARYINGS,
    ({ executable }) => executable?.linked.captured.length ?? 0,
    'webgl2',
  ],
  [
    GL2.TRANSFORM_FEEDBACK_BUFFER_MODE,
    ({ executable }) =>
      executable?.capturesApart ? GL2.SEPARATE_ATTRIBS : GL2.INTERLEAVED_ATTRIBS,
    'webgl2',
  ],
  [COMPLETION_STATUS_KHR, ({ link }, state) => link?.poll(state.lifecycle) ?? true, PARALLEL],
]);

export function getProgramParameter(state: State, program: Program, name: number): unknown {
  if (state.lost && name === COMPLETION_STATUS_KHR) return true;
  if (!mayUse(state, program)) return null;
  return state.lookUp(QUERIES, 'program parameter', name)?.name(program, state);
}

/** An item of one of the program's lists. `what` is the list's name in a message. */
export function itemOf<Item>(
  state: State,
  program: Program,
  what: string,
  listOf: (executable: Executable) => readonly Item[],
  index: number,
): Item | undefined {
  if (!mayUse(state, program)) return undefined;
  const items = program.executable ? listOf(program.executable) : [];
  if (index < items.length) return items[index];
  return state.errors.invalidValue(
    `the index is ${index}, but ${program} has ${items.length} ${what}`,
  );
}

export const listedName = ({ name, length }: Listed) => (length === null ? name : `${name}[0]`);

export function getActiveInfo(
  state: State,
  program: Program,
  list: 'attributes' | 'uniforms',
  index: number,
): WebGLActiveInfo | undefined {
  const variable = itemOf(
    state,
    program,
    `active ${list}`,
    (executable) => executable[list],
    index,
  );
  if (!variable) return undefined;
  const { type, length } = variable;
  return new WebGLActiveInfo(INTERNAL, listedName(variable), VALUE_TYPES[type].value, length ?? 1);
}

/** White space and printable ASCII, bar the six characters that GLSL has no use for. */
const OUTSIDE_GLSL = /[^\t-\r -~]|["$'@\\`]/;
const RESERVED = /^(gl_|_?webgl_)/;

export function checkName(state: State, name: string): boolean {
  const { nameLength } = state.version;
  const stranger = OUTSIDE_GLSL.exec(name);
  if (name.length > nameLength) {
    state.errors.invalidValue(
      `a name of ${name.length} characters is past the limit of ${nameLength}`,
    );
  } else if (stranger) {
    state.errors.invalidValue(
      `the name holds ${JSON.stringify(stranger[0])}, which GLSL does not have`,
    );
  }
  return name.length <= nameLength && !stranger;
}

export function bindAttribLocation(
  state: State,
  program: Program,
  index: number,
  name: string,
): undefined {
  if (!mayUse(state, program) || !checkName(state, name)) return;
  if (RESERVED.test(name)) return state.errors.invalidOperation(`the name ${name} is reserved`);
  if (checkAttributeIndex(state, index)) program.requestedLocations.set(name, index);
}

export function searchable(state: State, program: Program, name: string): Executable | undefined {
  const valid = mayUse(state, program) && checkName(state, name);
  return valid ? linkedExecutable(state, program) : undefined;
}

export function getAttribLocation(state: State, program: Program, name: string): number {
  return searchable(state, program, name)?.locations.get(name) ?? -1;
}

export function getUniformLocation(
  state: State,
  program: Program,
  name: string,
): WebGLUniformLocation | null {
  const location = searchable(state, program, name)?.locate(name);
  return location ? new WebGLUniformLocation(INTERNAL, location) : null;
}

/** Takes `name`, or `name[3]` for an array. */
export function getFragDataLocation(state: State, program: Program, name: string): number {
  const [, stem = name, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
  const output = searchable(state, program, name)?.linked.outputs.find(
    (each) => each.name === stem,
  );
  if (!output || (index !== undefined && Number(index) >= (output.length ?? 0))) return -1;
  return output.location + Number(index ?? 0);
}
