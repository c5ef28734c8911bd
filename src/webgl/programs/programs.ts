import { link } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { INTERNAL } from '../idl.ts';
import { MAX_NAME_LENGTH } from '../limits.ts';
import { WebGLActiveInfo, WebGLProgram, WebGLUniformLocation } from '../objects/handles.ts';
import { GLObject, mayBind, mayUse, swapHold } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import { checkAttributeIndex } from '../vertices/vertex-arrays.ts';
import { assignLocations, Executable } from './executable.ts';
import type { Shader } from './shaders.ts';
import { VALUE_TYPES } from './types.ts';

export class Program extends GLObject {
  static readonly interfaceName = 'WebGLProgram';
  /** By type. */
  readonly shaders = new Map<number, Shader>();
  /** What `bindAttribLocation` asked for. It counts from the next link. */
  readonly requestedLocations = new Map<string, number>();
  /** Null unless the last link succeeded. */
  executable: Executable | null = null;
  log = '';
  validated = false;

  constructor(state: State) {
    super(state, WebGLProgram);
  }

  protected free(): void {
    for (const shader of this.shaders.values()) shader.release();
    this.shaders.clear();
    this.executable = null;
  }
}

export function attachShader(state: State, program: Program, shader: Shader): undefined {
  if (!mayUse(state, program) || !mayUse(state, shader)) return;
  if (program.shaders.has(shader.type)) {
    return state.errors.invalidOperation(`${program} already has a ${enumName(shader.type)}`);
  }
  program.shaders.set(shader.type, shader);
  shader.hold();
}

export function detachShader(state: State, program: Program, shader: Shader): undefined {
  if (!mayUse(state, program) || !mayUse(state, shader)) return;
  if (program.shaders.get(shader.type) !== shader) {
    return state.errors.invalidOperation(`${shader} is not attached to ${program}`);
  }
  program.shaders.delete(shader.type);
  shader.release();
}

export function getAttachedShaders(state: State, program: Program): WebGLShader[] | null {
  if (!mayUse(state, program)) return null;
  const shaders = [...program.shaders.values()].sort((a, b) => b.type - a.type);
  return shaders.map(({ handle }) => handle);
}

/** The executable, or the log that says why there is none. */
function build({ shaders, requestedLocations }: Program): Executable | string {
  const vertex = shaders.get(GL.VERTEX_SHADER);
  const fragment = shaders.get(GL.FRAGMENT_SHADER);
  if (!vertex || !fragment)
    return `ERROR: no ${vertex ? 'fragment' : 'vertex'} shader is attached\n`;
  if (!vertex.unit || !fragment.unit) {
    return `ERROR: the ${vertex.unit ? 'fragment' : 'vertex'} shader is not compiled\n`;
  }
  const { program: linked, log } = link(vertex.unit, fragment.unit);
  if (!linked) return log;
  const locations = assignLocations(linked, requestedLocations);
  return typeof locations === 'string'
    ? `ERROR: ${locations}\n`
    : new Executable(linked, locations);
}

export function linkProgram(state: State, program: Program): void {
  if (!mayUse(state, program)) return;
  const result = build(program);
  program.executable = typeof result === 'string' ? null : result;
  program.log = typeof result === 'string' ? result : '';
  program.validated = false;
}

export function validateProgram(state: State, program: Program): void {
  if (!mayUse(state, program)) return;
  const conflict = program.executable?.samplerConflict();
  program.validated = conflict === '';
  if (conflict !== undefined) program.log = conflict && `ERROR: ${conflict}\n`;
}

export function useProgram(state: State, program: Program | null): void {
  if (!mayBind(state, program) || (program && !linkedExecutable(state, program))) return;
  state.program = swapHold(state.program, program);
}

export function linkedExecutable(state: State, program: Program): Executable | undefined {
  return program.executable ?? state.errors.invalidOperation(`${program} is not linked`);
}

const QUERIES = new Map<number, (program: Program) => unknown>([
  [GL.DELETE_STATUS, ({ deleted }) => deleted],
  [GL.LINK_STATUS, ({ executable }) => executable !== null],
  [GL.VALIDATE_STATUS, ({ validated }) => validated],
  [GL.ATTACHED_SHADERS, ({ shaders }) => shaders.size],
  [GL.ACTIVE_ATTRIBUTES, ({ executable }) => executable?.attributes.length ?? 0],
  [GL.ACTIVE_UNIFORMS, ({ executable }) => executable?.uniforms.length ?? 0],
]);

export function getProgramParameter(state: State, program: Program, name: number): unknown {
  if (!mayUse(state, program)) return null;
  const query = QUERIES.get(name);
  return query ? query(program) : state.errors.invalidEnum('program parameter', name);
}

export function getActiveInfo(
  state: State,
  program: Program,
  list: 'attributes' | 'uniforms',
  index: number,
): WebGLActiveInfo | undefined {
  if (!mayUse(state, program)) return undefined;
  const variables = program.executable?.[list] ?? [];
  if (index >= variables.length) {
    return state.errors.invalidValue(
      `the index is ${index}, but ${program} has ${variables.length} active ${list}`,
    );
  }
  const variable = variables[index];
  const length = 'length' in variable ? variable.length : null;
  const name = length === null ? variable.name : `${variable.name}[0]`;
  return new WebGLActiveInfo(INTERNAL, name, VALUE_TYPES[variable.type].value, length ?? 1);
}

/** White space and printable ASCII, bar the six characters that GLSL has no use for. */
const OUTSIDE_GLSL = /[^\t-\r -~]|["$'@\\`]/;
const RESERVED = /^(gl_|_?webgl_)/;

function checkName(state: State, name: string): boolean {
  const stranger = OUTSIDE_GLSL.exec(name);
  if (name.length > MAX_NAME_LENGTH) {
    state.errors.invalidValue(
      `a name of ${name.length} characters is past the limit of ${MAX_NAME_LENGTH}`,
    );
  } else if (stranger) {
    state.errors.invalidValue(
      `the name holds ${JSON.stringify(stranger[0])}, which GLSL does not have`,
    );
  }
  return name.length <= MAX_NAME_LENGTH && !stranger;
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

function searchable(state: State, program: Program, name: string): Executable | undefined {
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
