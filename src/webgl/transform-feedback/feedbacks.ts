/** Binding transform feedback objects, starting and stopping them, and choosing what they record. */
import * as GL2 from '../constants-2.ts';
import { INTERNAL } from '../idl.ts';
import { MAX_FEEDBACK_BUFFERS } from '../limits.ts';
import { WebGLActiveInfo } from '../objects/handles.ts';
import { mayBind, mayDelete, mayUse } from '../objects/objects.ts';
import type { Program } from '../programs/program.ts';
import { itemOf } from '../programs/reflection.ts';
import { VALUE_TYPES } from '../programs/types.ts';
import type { State } from '../state/state.ts';
import { checkBuffersBound, PRIMITIVES } from './capture.ts';
import type { TransformFeedback } from './feedback.ts';

export function bindFeedback(
  state: State,
  target: number,
  object: TransformFeedback | null,
): undefined {
  const { errors } = state;
  if (!mayBind(state, object)) return;
  if (target !== GL2.TRANSFORM_FEEDBACK)
    return errors.invalidEnum('transform feedback target', target);
  if (state.feedback.captures) {
    return errors.invalidOperation('the bound transform feedback is active and not paused');
  }
  state.feedback = object ?? state.defaultFeedback;
  state.feedback.everBound = true;
}

export function deleteFeedback(state: State, object: TransformFeedback | null): undefined {
  if (!mayDelete(state, object)) return;
  if (object.active) return state.errors.invalidOperation(`${object} is active`);
  if (state.feedback === object) state.feedback = state.defaultFeedback;
  object.delete();
}

export function beginFeedback(state: State, mode: number): undefined {
  const { errors, feedback, program } = state;
  if (!PRIMITIVES.has(mode)) return errors.invalidEnum('mode for transform feedback', mode);
  if (feedback.active) return errors.invalidOperation('transform feedback is already active');
  if (!program) return errors.invalidOperation('no program is in use');
  const { executable } = program;
  if (!executable?.linked.captured.length) {
    return errors.invalidOperation(
      `${program} records nothing: call transformFeedbackVaryings, and then link it`,
    );
  }
  if (!checkBuffersBound(state, executable)) return;
  const buffers = feedback.ranges.flatMap((range) => range?.buffer ?? []);
  const twice = buffers.find((buffer, index) => buffers.indexOf(buffer) !== index);
  if (twice) return errors.invalidOperation(`${twice} is bound to two indices`);
  feedback.begin(program, mode);
}

function checkActive({ errors, feedback }: State): boolean {
  return feedback.active || errors.refuse('transform feedback is not active');
}

export function endFeedback(state: State): void {
  if (checkActive(state)) state.feedback.end();
}

export function setPaused(state: State, paused: boolean): undefined {
  const { errors, feedback } = state;
  if (!checkActive(state)) return;
  if (feedback.paused === paused) {
    return errors.invalidOperation(`transform feedback is ${paused ? 'already' : 'not'} paused`);
  }
  if (!paused && feedback.program !== state.program) {
    return errors.invalidOperation('the program that transform feedback began with is not in use');
  }
  feedback.paused = paused;
}

export function setVaryings(
  state: State,
  program: Program,
  names: string[],
  mode: number,
): undefined {
  if (!mayUse(state, program)) return;
  const separate = mode === GL2.SEPARATE_ATTRIBS;
  if (!separate && mode !== GL2.INTERLEAVED_ATTRIBS)
    return state.errors.invalidEnum('buffer mode', mode);
  if (separate && names.length > MAX_FEEDBACK_BUFFERS) {
    return state.errors.invalidValue(
      `${names.length} separate varyings is past the limit of ${MAX_FEEDBACK_BUFFERS}`,
    );
  }
  program.requestedCapture = { names, separate };
}

export function getVarying(
  state: State,
  program: Program,
  index: number,
): WebGLActiveInfo | undefined {
  const varying = itemOf(
    state,
    program,
    'recorded varyings',
    ({ linked }) => linked.captured,
    index,
  );
  if (!varying) return undefined;
  return new WebGLActiveInfo(INTERNAL, varying.name, VALUE_TYPES[varying.type].value, varying.size);
}
