import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import { createContext } from '../context.ts';
import { reasonOf, writeWhole } from '../files.ts';
import { toPNG } from '../images/png.ts';
import { parseAssignments, parseBox, parseSize } from './flags.ts';
import { compileFile, printLinkError, withoutComments } from './shader-file.ts';
import { readText } from './text.ts';
import { setUniforms } from './uniforms.ts';

const FLAGS = {
  size: { type: 'string', default: '512x512' },
  out: { type: 'string' },
  uniform: { type: 'string', multiple: true },
  texture: { type: 'string', multiple: true },
  scissor: { type: 'string' },
} as const;

const VEC2_VARYINGS = /\bvarying\s+(?:\w+p\s+)?vec2\s+([\w\s,]+);/g;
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
  const source = readText(path);
  if (!compileFile(path, source, 'fragment')) return false;

  let warning = '';
  const gl = createContext(width, height, {
    depth: false,
    onError: 'throw',
    onWarning({ message }) {
      warning = message;
    },
  });
  for (const name of gl.getSupportedExtensions() ?? []) gl.getExtension(name);
  const program = linkProgram(gl, source);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    printLinkError([path], gl.getProgramInfoLog(program) ?? '');
    return false;
  }
  gl.useProgram(program);
  setUniforms(gl, program, values, textures);
  if (box) {
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(...box);
  }
  drawEverywhere(gl);
  if (gl.isContextLost()) throw new Error(warning);
  if (warning) console.error(`warning: ${warning}`);

  const out = flags.out ?? `${parse(path).name}.png`;
  const png = toPNG(gl);
  try {
    writeWhole(out, png);
  } catch (cause) {
    throw new Error(`cannot write ${out}: ${reasonOf(cause)}`, { cause });
  }
  return true;
}

/** Each `vec2` varying, whatever its name, runs from 0 to 1 from the lower left corner. */
function vertexShaderFor(fragment: string): string {
  const lists = [...withoutComments(fragment).matchAll(VEC2_VARYINGS)];
  const names = [...new Set(lists.flatMap(([, list]) => list.match(/\w+/g) ?? []))];
  return `attribute vec2 cpugl_corner;
    ${names.map((name) => `varying vec2 ${name};`).join('\n')}
    void main() {
      ${names.map((name) => `${name} = cpugl_corner * 0.5 + 0.5;`).join('\n')}
      gl_Position = vec4(cpugl_corner, 0.0, 1.0);
    }`;
}

function linkProgram(gl: WebGLRenderingContext, fragment: string): WebGLProgram {
  const program = gl.createProgram();
  const sources = new Map<GLenum, string>([
    [gl.VERTEX_SHADER, vertexShaderFor(fragment)],
    [gl.FRAGMENT_SHADER, fragment],
  ]);
  for (const [type, source] of sources) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, 'cpugl_corner');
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
