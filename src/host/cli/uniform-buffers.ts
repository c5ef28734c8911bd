/** A buffer for each uniform block of a program, which is zero but for what `--uniform` sets. */
import { WebGL2RenderingContext } from '../context.ts';
import type { Writer } from './values.ts';

const WORD_BYTES = 4;

export class UniformBuffers {
  /** Null in WebGL 1, which has no blocks. */
  private readonly gl: WebGL2RenderingContext | null;
  private readonly blocks: DataView[] = [];

  constructor(
    context: WebGLRenderingContext,
    private readonly program: WebGLProgram,
  ) {
    const gl = context instanceof WebGL2RenderingContext ? context : null;
    this.gl = gl;
    for (let at = 0; gl && at < gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS); at++) {
      const bytes = gl.getActiveUniformBlockParameter(program, at, gl.UNIFORM_BLOCK_DATA_SIZE);
      this.blocks.push(new DataView(new ArrayBuffer(bytes)));
    }
  }

  /** Null unless the name is that of a block's member, or of an element of one. */
  writerOf(name: string): Writer | null {
    const { gl, program } = this;
    if (!gl) return null;
    const [, stem = name, subscript = 0] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
    const [index = gl.INVALID_INDEX] = gl.getUniformIndices(program, [stem]) ?? [];
    if (index === gl.INVALID_INDEX) return null;
    const [block, size, offset, arrayStride, matrixStride, rowMajor] = [
      gl.UNIFORM_BLOCK_INDEX,
      gl.UNIFORM_SIZE,
      gl.UNIFORM_OFFSET,
      gl.UNIFORM_ARRAY_STRIDE,
      gl.UNIFORM_MATRIX_STRIDE,
      gl.UNIFORM_IS_ROW_MAJOR,
    ].map((parameter) => Number(gl.getActiveUniforms(program, [index], parameter)[0]));
    const first = Number(subscript);
    const data = this.blocks[block];
    if (!data || first >= size) return null;
    const [columnStep, rowStep] = rowMajor
      ? [WORD_BYTES, matrixStride]
      : [matrixStride, WORD_BYTES];
    return ({ scalar, columns, rows }, numbers) => {
      for (const [at, number] of numbers.slice(0, (size - first) * columns * rows).entries()) {
        const element = first + Math.floor(at / (columns * rows));
        const column = Math.floor(at / rows) % columns;
        const byte = offset + element * arrayStride + column * columnStep + (at % rows) * rowStep;
        if (scalar === 'f') data.setFloat32(byte, number, true);
        else data.setInt32(byte, scalar === 'bool' ? Number(number !== 0) : number, true);
      }
    };
  }

  upload(): void {
    const { gl, program } = this;
    if (!gl) return;
    for (const [at, data] of this.blocks.entries()) {
      gl.uniformBlockBinding(program, at, at);
      gl.bindBufferBase(gl.UNIFORM_BUFFER, at, gl.createBuffer());
      gl.bufferData(gl.UNIFORM_BUFFER, data, gl.STATIC_DRAW);
    }
  }
}
