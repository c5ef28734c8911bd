/** Building programs and putting them to use. */
import { link } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { swapHold } from '../objects/object.ts';
import { mayBind, mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { Executable } from './executable.ts';
import { assignLocations } from './locations.ts';
import type { Program, Shader } from './program.ts';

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
function build({ shaders, requestedLocations, requestedCapture }: Program): Executable | string {
  const vertex = shaders.get(GL.VERTEX_SHADER);
  const fragment = shaders.get(GL.FRAGMENT_SHADER);
  if (!vertex || !fragment)
    return `ERROR: no ${vertex ? 'fragment' : 'vertex'} shader is attached\n`;
  if (!vertex.unit || !fragment.unit) {
    return `ERROR: the ${vertex.unit ? 'fragment' : 'vertex'} shader is not compiled\n`;
  }
  const { program: linked, log } = link(vertex.unit, fragment.unit, requestedCapture);
  if (!linked) return log;
  const locations = assignLocations(linked, requestedLocations);
  return typeof locations === 'string'
    ? `ERROR: ${locations}\n`
    : new Executable(linked, locations, requestedCapture?.separate ?? false);
}

export function linkProgram(state: State, program: Program): undefined {
  if (!mayUse(state, program)) return;
  if (program.feedbacks > 0) {
    return state.errors.invalidOperation(`an active transform feedback uses ${program}`);
  }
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

export function useProgram(state: State, program: Program | null): undefined {
  if (!mayBind(state, program) || (program && !linkedExecutable(state, program))) return;
  if (state.feedback.captures) {
    return state.errors.invalidOperation('transform feedback is active and not paused');
  }
  state.program = swapHold(state.program, program);
}

export function linkedExecutable(state: State, program: Program): Executable | undefined {
  return program.executable ?? state.errors.invalidOperation(`${program} is not linked`);
}
