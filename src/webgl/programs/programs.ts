/** Building programs and putting them to use. */
import { linkInSteps, type Steps } from '../../shader/glsl/index.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { swapHold } from '../objects/object.ts';
import { mayBind, mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { Executable } from './executable.ts';
import { Job } from './job.ts';
import { assignLocations } from './locations.ts';
import type { Link, Program, Shader } from './program.ts';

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

/** All that a link takes from its program, as that is at the call. */
interface Inputs {
  /** Undefined for a shader that is not attached, and null for one that was never compiled. */
  readonly vertex: Shader['compilation'] | undefined;
  readonly fragment: Shader['compilation'] | undefined;
  readonly locations: ReadonlyMap<string, number>;
  readonly capture: Program['requestedCapture'];
}

function* build({ vertex, fragment, locations, capture }: Inputs): Steps<Link> {
  const failure = (problem: string) => ({ executable: null, log: `ERROR: ${problem}\n` });
  if (vertex === undefined) return failure('no vertex shader is attached');
  if (fragment === undefined) return failure('no fragment shader is attached');
  const first = vertex && (yield* vertex.rest()).unit;
  const second = fragment && (yield* fragment.rest()).unit;
  if (!first) return failure('the vertex shader is not compiled');
  if (!second) return failure('the fragment shader is not compiled');
  const { program: linked, log } = yield* linkInSteps(first, second, capture);
  if (!linked) return { executable: null, log };
  const assigned = assignLocations(linked, locations);
  if (typeof assigned === 'string') return failure(assigned);
  return { executable: new Executable(linked, assigned, capture?.separate ?? false), log: '' };
}

export function linkProgram(state: State, program: Program): undefined {
  if (!mayUse(state, program)) return;
  if (program.feedbacks > 0) {
    return state.errors.invalidOperation(`an active transform feedback uses ${program}`);
  }
  const vertex = program.shaders.get(GL.VERTEX_SHADER)?.compilation;
  const fragment = program.shaders.get(GL.FRAGMENT_SHADER)?.compilation;
  const locations = new Map(program.requestedLocations);
  const steps = build({ vertex, fragment, locations, capture: program.requestedCapture });
  program.link = new Job(steps, Boolean(vertex?.isLong || fragment?.isLong));
  program.validated = false;
}

export function validateProgram(state: State, program: Program): void {
  if (!mayUse(state, program)) return;
  const link = program.link?.result;
  const conflict = link?.executable?.samplerConflict();
  program.validated = conflict === '';
  if (link && conflict !== undefined) link.log = conflict && `ERROR: ${conflict}\n`;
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
