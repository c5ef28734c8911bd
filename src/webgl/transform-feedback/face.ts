// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for transform feedback. */
import { enter, Face } from '../face.ts';
import { stringList } from '../idl.ts';
import { exists, nullable, required } from '../objects/objects.ts';
import { Program } from '../programs/program.ts';
import { TransformFeedback } from './feedback.ts';
import * as feedbacks from './feedbacks.ts';

export class FeedbackFace extends Face {
  createTransformFeedback(): WebGLTransformFeedback {
    return new TransformFeedback(enter(this, 'createTransformFeedback', 0, 0)).handle;
  }

  deleteTransformFeedback(feedback: WebGLTransformFeedback | null): void {
    const state = enter(this, 'deleteTransformFeedback', arguments.length, 1);
    feedbacks.deleteFeedback(state, nullable(state, TransformFeedback, feedback));
  }

  isTransformFeedback(feedback: WebGLTransformFeedback | null): GLboolean {
    const state = enter(this, 'isTransformFeedback', arguments.length, 1);
    return exists(state, nullable(state, TransformFeedback, feedback));
  }

  bindTransformFeedback(target: GLenum, feedback: WebGLTransformFeedback | null): void {
    const state = enter(this, 'bindTransformFeedback', arguments.length, 2);
    feedbacks.bindFeedback(state, target >>> 0, nullable(state, TransformFeedback, feedback));
  }

  beginTransformFeedback(mode: GLenum): void {
    feedbacks.beginFeedback(enter(this, 'beginTransformFeedback', arguments.length, 1), mode >>> 0);
  }

  endTransformFeedback(): void {
    feedbacks.endFeedback(enter(this, 'endTransformFeedback', 0, 0));
  }

  pauseTransformFeedback(): void {
    feedbacks.setPaused(enter(this, 'pauseTransformFeedback', 0, 0), true);
  }

  resumeTransformFeedback(): void {
    feedbacks.setPaused(enter(this, 'resumeTransformFeedback', 0, 0), false);
  }

  transformFeedbackVaryings(program: WebGLProgram, names: Iterable<string>, mode: GLenum): void {
    const state = enter(this, 'transformFeedbackVaryings', arguments.length, 3);
    const object = required(state, Program, program);
    feedbacks.setVaryings(state, object, stringList(state.errors.call, names), mode >>> 0);
  }

  getTransformFeedbackVarying(program: WebGLProgram, index: GLuint): WebGLActiveInfo | null {
    const state = enter(this, 'getTransformFeedbackVarying', arguments.length, 2);
    return feedbacks.getVarying(state, required(state, Program, program), index >>> 0) ?? null;
  }
}
