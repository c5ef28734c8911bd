import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import { createContext } from '../context.ts';
import { parseAssignments, parseBox, parseSize } from './flags.ts';
import { outputTo } from './output.ts';
import { compileFile, printLinkError, type ShaderFile } from './shader-file.ts';
import { readText } from './text.ts';
import { setUniforms } from './uniforms.ts';
import { CORNER, vertexShaderFor } from './vertex-shader.ts';

const FLAGS = {
  size: { type: 'string', default: '512x512' },
  out: { type: 'string' },
  uniform: { type: 'string', multiple: true },
  texture: { type: 'string', multiple: true },
  scissor: { type: 'string' },
} as const;

const COVERING_TRIANGLE = [-1, -1, 3, -1, -1, 3];

export function render(args: string[]): boolean {
  const { values: flags, positionals } = parseArgs({
    args,
    options: FLAGS,
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error('name one fragment shader file');
  const [path] = positionals;
  const [width, height] = parseSize(flags.size);
  const box = flags.scissor === undefined ? null : parseBox(flags.scissor);
  const values = parseAssignments('--uniform', flags.uniform);
  const textures = parseAssignments('--texture', flags.texture);
  const save = outputTo(flags.out ?? `${parse(path).name}.png`, [path, ...textures.values()]);
  const shader = compileFile(path, readText(path), 'fragment');
  if (!shader) return false;

  let warning = '';
  const gl = createContext(width, height, {
    createWebGL2Context: shader.unit.shader.language.version === 300,
    depth: false,
    onError: 'throw',
    onWarning({ message }) {
      warning = message;
    },
  });
  for (const name of gl.getSupportedExtensions() ?? []) gl.getExtension(name);
  const program = linkProgram(gl, shader);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    printLinkError([path], gl.getProgramInfoLog(program) ?? '');
    return false;
  }
  gl.useProgram(program);
  setUniforms(gl, program, shader, values, textures);
  if (box) {
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(...box);
  }
  drawEverywhere(gl);
  if (gl.isContextLost()) throw new Error(warning);
  if (warning) console.error(`warning: ${warning}`);

  save(gl);
  return true;
}

function linkProgram(gl: WebGLRenderingContext, fragment: ShaderFile): WebGLProgram {
  const program = gl.createProgram();
  const sources = new Map<GLenum, string>([
    [gl.VERTEX_SHADER, vertexShaderFor(fragment.unit)],
    [gl.FRAGMENT_SHADER, fragment.source],
  ]);
  for (const [type, source] of sources) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, CORNER);
  gl.linkProgram(program);
  return program;
}

function drawEverywhere(gl: WebGLRenderingContext): void {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(COVERING_TRIANGLE), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.finish();
}
