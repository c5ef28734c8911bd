// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods for uniform blocks. */
import { enter, Face } from '../face.ts';
import { enumList, stringList } from '../idl.ts';
import { required } from '../objects/objects.ts';
import { Program } from '../programs/program.ts';
import * as blocks from './blocks.ts';

export class UniformBlockFace extends Face {
  getUniformIndices(program: WebGLProgram, names: Iterable<string>): GLuint[] | null {
    const state = enter(this, 'getUniformIndices', arguments.length, 2);
    const object = required(state, Program, program);
    return blocks.getUniformIndices(state, object, stringList(state.errors.call, names));
  }

  getActiveUniforms(program: WebGLProgram, indices: Iterable<GLuint>, name: GLenum): unknown {
    const state = enter(this, 'getActiveUniforms', arguments.length, 3);
    const object = required(state, Program, program);
    const list = enumList(state.errors.call, indices);
    return blocks.getActiveUniforms(state, object, list, name >>> 0) ?? null;
  }

  getUniformBlockIndex(program: WebGLProgram, name: string): GLuint {
    const state = enter(this, 'getUniformBlockIndex', arguments.length, 2);
    return blocks.getUniformBlockIndex(state, required(state, Program, program), `${name}`);
  }

  getActiveUniformBlockName(program: WebGLProgram, index: GLuint): string | null {
    const state = enter(this, 'getActiveUniformBlockName', arguments.length, 2);
    return blocks.blockAt(state, required(state, Program, program), index >>> 0)?.name ?? null;
  }

  getActiveUniformBlockParameter(program: WebGLProgram, index: GLuint, name: GLenum): unknown {
    const state = enter(this, 'getActiveUniformBlockParameter', arguments.length, 3);
    const object = required(state, Program, program);
    return blocks.getBlockParameter(state, object, index >>> 0, name >>> 0) ?? null;
  }

  uniformBlockBinding(program: WebGLProgram, index: GLuint, binding: GLuint): void {
    const state = enter(this, 'uniformBlockBinding', arguments.length, 3);
    const object = required(state, Program, program);
    blocks.uniformBlockBinding(state, object, index >>> 0, binding >>> 0);
  }
}
